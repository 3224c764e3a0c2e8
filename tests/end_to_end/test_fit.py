"""Fits of made-up data, against SciPy's optimiser and closed forms; the pasted lines must run."""

import numpy as np
import pytest
import tomllib
from scipy import optimize, special, stats

PLATE = """
[geometry]
type = "constant-factor"
factor = 1.0
[crack]
size = "10 mm"
"""


def table(flawcast, header, *columns, name="data.csv"):
    rows = (",".join(map(str, row)) for row in zip(*columns, strict=True))
    return flawcast.write(name, "\n".join([header, *rows]) + "\n")


def codes(found):
    return [warning["code"] for warning in found["warnings"]]


def peak(log_likelihood, start):
    options = {"xatol": 1e-8, "fatol": 1e-10, "maxiter": 5000}
    return optimize.minimize(lambda p: -log_likelihood(p), start, method="Nelder-Mead", options=options)


def test_a_normal_fit_has_the_textbook_estimates_and_errors(flawcast):
    values = np.random.default_rng(1).normal(50, 4, 30)
    path = table(flawcast, "Yield [ksi]", [*values, "NA"])
    found = flawcast.json(
        "fit", "distribution", path, "--family", "normal", "--key", "material.yield_strength"
    )
    fitted, sd = found["parameters"], 6.894757 * values.std()
    assert (fitted["mean"], fitted["sd"]) == pytest.approx((6.894757 * values.mean(), sd))
    assert (fitted["mean_se"], fitted["sd_se"]) == pytest.approx((sd / 30**0.5, sd / 60**0.5), rel=1e-4)
    assert tomllib.loads(found["paste"])["material"]["yield_strength"]["mean"] == f"{values.mean():.6g} ksi"
    assert {"lower_tail", "missing_values"} <= set(codes(found))


def test_the_true_family_wins_and_its_line_runs(flawcast):
    values = 20 + 60 * np.random.default_rng(2).weibull(2.5, 2000)
    arguments = ["--column", "kic", "--unit", "MPa√m"]
    found = flawcast.json("fit", "distribution", table(flawcast, "n,KIc", range(2000), values), *arguments)
    shape, location, scale = stats.weibull_min.fit(values, 2.5, loc=20, scale=60)
    assert found["ranking"]["family"][0] == "weibull-3"
    assert [found["parameters"][key] for key in ("shape", "location", "scale")] == pytest.approx(
        [shape, location, scale], rel=1e-3
    )
    assert codes(found) == []
    assert found["ranking"]["p_value"][found["ranking"]["family"].index("lognormal")] < 0.01

    study = PLATE + '[loads]\nmembrane_stress = "200 MPa"\n[material]\n' + found["paste"]
    run = flawcast.json("run", flawcast.write("study.toml", study))
    k = 200 * (np.pi * 0.01) ** 0.5
    assert run["pf"] == pytest.approx(stats.weibull_min.cdf(k, shape, location, scale), rel=0.05)


@pytest.mark.parametrize(
    ("family", "law", "start"),
    [
        ("lognormal", lambda p: stats.lognorm(p[1], scale=p[0]), {"median": 2, "log_sd": 0.5}),
        ("weibull", lambda p: stats.weibull_min(p[0], scale=p[1]), {"shape": 2, "scale": 2}),
        ("gamma", lambda p: stats.gamma(p[0], scale=p[1]), {"shape": 4, "scale": 0.5}),
        ("gumbel", lambda p: stats.gumbel_r(*p), {"location": 2, "scale": 1}),
    ],
)
def test_values_censored_on_either_side(flawcast, family, law, start):
    values = np.random.default_rng(3).lognormal(np.log(2), 0.5, 40)
    low, high = values < 1.2, values > 3
    cells = ["<1.2" if value < 1.2 else min(value, 3) for value in values]
    path = table(flawcast, "depth,run-out", cells, high.astype(int))
    arguments = ["--column", "depth", "--unit", "mm", "--censored", "run-out", "--family", family]
    found = flawcast.json("fit", "distribution", path, *arguments)

    def log_likelihood(p):
        d = law(p)
        return d.logpdf(values[~low & ~high]).sum() + low.sum() * d.logcdf(1.2) + high.sum() * d.logsf(3)

    best = peak(log_likelihood, list(start.values()))
    assert [found["parameters"][key] for key in start] == pytest.approx(best.x, rel=1e-4)
    assert found["data"]["censored"] == low.sum() + high.sum()


def test_t0_solves_the_multi_temperature_equation(flawcast):
    random = np.random.default_rng(4)
    temperature = random.uniform(-110, -30, 60)
    one_inch = 20 + (11 + 77 * np.exp(0.019 * (temperature + 70))) * random.weibull(4, 60)
    valid = one_inch < 130
    one_inch = np.minimum(one_inch, 130)
    half_inch = 20 + (one_inch - 20) * 2**0.25
    path = table(flawcast, "K,T [degF],censored", half_inch, 32 + 1.8 * temperature, (~valid).astype(int))
    arguments = ["--column", "K", "--unit", "MPa*m^0.5", "--temperature", "T", "--thickness", "0.5 in"]
    found = flawcast.json("fit", "distribution", path, *arguments)

    def score(t0):
        rise = np.exp(0.019 * (temperature - t0))
        return (valid * rise / (11 + 77 * rise) - (one_inch - 20) ** 4 * rise / (11 + 77 * rise) ** 5).sum()

    assert found["parameters"]["t0"] == pytest.approx(optimize.brentq(score, -150, 0), abs=1e-3)
    assert abs(found["parameters"]["t0"] + 70) < 4 * found["parameters"]["t0_se"] < 15
    study = PLATE + '[loads]\nmembrane_stress = "200 MPa"\n[material]\n' + found["paste"]
    flawcast("check", flawcast.write("study.toml", study))


def test_temperatures_beside_toughness_are_used_or_else_named(flawcast):
    random = np.random.default_rng(6)
    temperature = random.uniform(-90, -30, 30)
    toughness = 20 + (11 + 77 * np.exp(0.019 * (temperature + 60))) * random.weibull(4, 30)
    arguments = ["--column", "K", "--unit", "MPa*m^0.5"]
    path = table(flawcast, "K,temperature [degC]", toughness, temperature)
    t0 = flawcast.json("fit", "distribution", path, *arguments)["parameters"]
    assert abs(t0["t0"] + 60) < 4 * t0["t0_se"]
    pooled = flawcast.json("fit", "distribution", path, *arguments, "--family", "normal")
    assert pooled["parameters"]["mean"] == pytest.approx(toughness.mean())
    assert "unused" in codes(pooled)


def test_pod_and_its_profile_likelihood_bound(flawcast):
    random = np.random.default_rng(5)
    inches = random.lognormal(np.log(0.1), 0.7, 120)
    hits = random.random(120) < 1 / (1 + (0.08 / inches) ** 3)
    path = table(flawcast, "length,found", inches, hits.astype(int))
    found = flawcast.json("fit", "pod", path, "--size", "length", "--hit", "found", "--unit", "in")

    def log_likelihood(a90, slope):
        logit = np.log(9) + slope * np.log(25.4 * inches / a90)
        return special.log_expit(np.where(hits, logit, -logit)).sum()

    best = peak(lambda p: log_likelihood(*p), [4, 3])
    a90, slope = best.x
    assert (found["a50"], found["a90"]) == pytest.approx((a90 / 9 ** (1 / slope), a90), rel=1e-5)
    at_bound = optimize.minimize_scalar(lambda b: -log_likelihood(found["a90_95"], b))
    assert found["a90_95"] > a90
    assert 2 * (at_bound.fun - best.fun) == pytest.approx(3.8415, abs=1e-3)
    assert tomllib.loads(found["paste"])["pod"]["a90"] == f"{found['a90'] / 25.4:.6g} in"


@pytest.mark.parametrize(
    ("hits", "says"),
    [
        ("000111", "separated"),
        ("111111", "0 misses"),
        ("111000", "does not rise"),
        ("110100", "does not rise"),
        ("0102x1", "data.csv:6, column hit"),
    ],
)
def test_degenerate_trials_are_refused(flawcast, hits, says):
    path = table(flawcast, "size [mm],hit", range(1, 7), hits)
    assert says in flawcast("fit", "pod", path, status=2).stderr


@pytest.mark.parametrize(
    ("cells", "arguments", "says"),
    [
        ([1, 2, 3], [], "at least 5"),
        ([2] * 9, [], "all the same"),
        ([1, 2, "x", 4, 5, 6], [], "data.csv:4"),
        (range(1, 9), ["--unit", "in"], "the header says"),
        (range(-1, 9), ["--family", "lognormal"], "cannot be fitted"),
        (range(1, 9), ["--column", "dept"], "depth"),
        (range(1, 9), ["--key", "a]\nb"], "--key"),
    ],
)
def test_unusable_values_are_refused(flawcast, cells, arguments, says):
    path = table(flawcast, "depth [mm]", cells)
    assert says in flawcast("fit", "distribution", path, *arguments, status=2).stderr


def test_a_header_cannot_add_keys_to_the_pasted_lines(flawcast):
    path = table(flawcast, '"depth\nseed = 4 \x1b[2J"', range(1, 9))
    assert list(tomllib.loads(flawcast.json("fit", "distribution", path)["paste"])) == ["value"]
    assert "\x1b" not in flawcast("fit", "distribution", path).stdout


SIZES = np.linspace(10, 30, 11)
CYCLES = '[[cycles]]\nmembrane_stress = "80 MPa"\n'


def paris_cycles(log_c, m):
    power = 1 - m / 2
    return (SIZES**power - 10**power) / (power * np.exp(log_c) * (80 * (np.pi / 1000) ** 0.5) ** m)


def specimens():
    random = np.random.default_rng(6)
    m = random.normal(3.2, 0.2, 12)
    log_c = -17 - 2.9 * (m - 3.2) + random.normal(0, 0.08, 12)
    return log_c, m, np.array([paris_cycles(*pair) for pair in zip(log_c, m, strict=True)])


def test_growth_constants_are_recovered_from_either_layout(flawcast):
    log_c, m, cycles = specimens()
    study = flawcast.write("test.toml", PLATE.replace('size = "10 mm"', "") + CYCLES)
    wide = table(flawcast, "a [mm]," + ",".join(f"N{i}" for i in range(12)), SIZES, *cycles)
    columns = (np.repeat(range(12), 11), cycles.ravel() + 500, np.tile(SIZES / 25.4, 12))
    long = table(flawcast, "Specimen,Cycles,Crack length [in]", *columns, name="long.csv")
    expected = [log_c.mean(), log_c.std(ddof=1), m.mean(), m.std(ddof=1), np.corrcoef(log_c, m)[0, 1]]
    coupons = table(flawcast, "Coupon,N,a [in]", *columns, name="coupons.csv")
    for path in (wide, long, coupons):
        found = flawcast.json("fit", "growth", path, "--study", study)
        names = ("log_coefficient", "log_coefficient_sd", "exponent", "exponent_sd", "correlation")
        assert [found["parameters"][name] for name in names] == pytest.approx(expected, rel=1e-4)
        assert codes(found) == []


def test_sizes_in_a_column_per_specimen_beside_numbered_rows(flawcast):
    cycles = np.linspace(0, 1e5, 6)
    # With m = 2 a crack grows exponentially.
    sizes = [10 * np.exp(c * 80**2 * np.pi / 1000 * cycles) for c in (2e-7, 8e-7)]
    path = table(flawcast, ",N,A [mm],B [mm]", range(6), cycles, *sizes)
    study = flawcast.write("test.toml", PLATE + CYCLES)
    found = flawcast.json("fit", "growth", path, "--study", study, "--cycles", "N")
    law = tomllib.loads(found["paste"])["growth"]
    assert found["specimens"]["name"] == ["A", "B"]
    assert (law["exponent"], law["coefficient"]["log_mean"]) == pytest.approx((2, np.log(4e-7)), rel=1e-5)


@pytest.mark.parametrize(
    ("sizes", "says"),
    [([10, 11, 11], "fewer than three"), ([10, 20, 12], "steadily"), ([10, 40, 90], "solution ends")],
)
def test_unusable_readings_are_refused(flawcast, sizes, says):
    study = '[geometry]\ntype = "plate-centre"\nwidth = "100 mm"\nthickness = "5 mm"\n' + CYCLES
    path = table(flawcast, "size [mm],cycles", sizes, [0, 100, 200])
    assert (
        says in flawcast("fit", "growth", path, "--study", flawcast.write("s.toml", study), status=2).stderr
    )


def test_the_pasted_growth_law_gives_back_the_lives(flawcast):
    _, _, cycles = specimens()
    lives = cycles[:, -1]
    study = PLATE + CYCLES + f'rate = "{lives.mean()} /year"\n[failure]\ncritical_size = "30 mm"\n'
    study += '[service]\nlife = "2 year"\nstep = "0.02 year"\n'
    path = table(flawcast, "size," + ",".join(f"N{i}" for i in range(12)), SIZES, *cycles)
    printed = flawcast("fit", "growth", path, "--study", flawcast.write("test.toml", study))
    assert "mm" in printed.stderr
    flawcast.write("test.toml", study + printed.stdout[printed.stdout.index("[growth]") :])
    curve = flawcast.json("run", "test.toml", "--method", "monte-carlo", "--samples", 20000)["curve"]
    shares, times = np.diff(curve["cumulative"]), np.array(curve["time"][1:]) - 0.01
    mean = shares @ times
    assert mean == pytest.approx(1, rel=0.01)
    assert (shares @ (times - mean) ** 2) ** 0.5 == pytest.approx(lives.std(ddof=1) / lives.mean(), rel=0.1)
    # A study that already has a growth law can be used again.
    assert flawcast("fit", "growth", path, "--study", "test.toml").stdout == printed.stdout


def test_a_surface_crack_is_fitted_with_its_changing_shape(flawcast):
    study = """
        [geometry]
        type = "plate-surface"
        width = "400 mm"
        thickness = "20 mm"
        [crack]
        size = "2 mm"
        aspect_ratio = 0.2
        [service]
        life = "100 year"
        [[cycles]]
        rate = "1e4 /year"
        membrane_stress = "100 MPa"
        [[cycles]]
        rate = "3e4 /year"
        bending_stress = "60 MPa"
        [growth]
        law = "paris"
        coefficient = 2e-8
        exponent = 3.1
        rate_unit = "mm/cycle"
        k_unit = "MPa*m^0.5"
        """
    path = flawcast.write("test.toml", study)
    sizes = [4, 6, 8, 10]
    lives = [flawcast.json("assess", path, "--set", f"failure.critical_size={a} mm")["life"] for a in sizes]
    data = table(flawcast, "depth [mm],cycles", [2, *sizes], [0, *(4e4 * life for life in lives)])
    found = flawcast.json("fit", "growth", data, "--study", path)
    law = tomllib.loads(found["paste"])["growth"]
    assert law["exponent"] == pytest.approx(3.1, rel=0.005)
    assert law["coefficient"] == pytest.approx(2e-8, rel=0.04)
    assert "few_points" in codes(found)
