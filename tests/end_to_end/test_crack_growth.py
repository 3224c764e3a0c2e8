"""Lives from `assess`, against quadrature of each law as its source states it, and published values."""

import math

import numpy as np
import pytest
from scipy import integrate, special

BASE = """
[geometry]
type = "constant-factor"
factor = 1
[crack]
size = "1 mm"
[failure]
critical_size = "20 mm"
[service]
life = "30 year"
"""
UNITS = 'rate_unit = "m/cycle"\nk_unit = "MPa*m^0.5"\n'
PARIS = '[growth]\nlaw = "paris"\ncoefficient = 1e-11\nexponent = 3\n' + UNITS
CYCLES = '[[cycles]]\nrate = "1e5 /year"\nmembrane_stress = "100 MPa"\n'
PEAK = '[loads]\nmembrane_stress = "150 MPa"\n[residual_stress]\nmembrane = "50 MPa"\n'
N_PER_MM15 = math.sqrt(1000)


def years(rate, points=()):
    """From 1 to 20 mm, for a rate in m/year against sqrt(pi a)."""
    return integrate.quad(
        lambda a: 1 / rate(math.sqrt(math.pi * a)), 1e-3, 20e-3, epsrel=1e-9, limit=500, points=points or None
    )[0]


@pytest.fixture
def assess(flawcast):
    def call(text, *settings, base=BASE):
        options = [word for setting in settings for word in ("--set", setting)]
        return flawcast.json("assess", flawcast.write("study.toml", base + text), *options)

    return call


def test_paris_life_is_the_closed_form_in_any_units_and_for_any_step(assess):
    expected = 2 * (1e-3**-0.5 - 20e-3**-0.5) / (1e-11 * 1e5 * (100 * math.sqrt(math.pi)) ** 3)
    result = assess(CYCLES + PARIS)
    assert result["life"] == pytest.approx(expected, rel=1e-5)
    assert (result["life_mode"], result["life_cycles"]) == (
        "critical_size",
        pytest.approx(1e5 * expected, rel=1e-5),
    )
    history = result["history"]
    assert history["size"][5] == pytest.approx(
        1000 * (1e-3**-0.5 - 2.5e-6 * (100 * math.pi**0.5) ** 3) ** -2, rel=1e-5
    )
    assert history["size"][-1] == pytest.approx(20)
    assert assess(CYCLES + PARIS, "service.step=7 year")["life"] == result["life"]
    in_mm = assess(
        CYCLES + PARIS,
        f"growth.coefficient={1e-8 / N_PER_MM15**3}",
        "growth.rate_unit=mm/cycle",
        "growth.k_unit=N/mm^1.5",
    )
    assert in_mm["life"] == pytest.approx(expected, rel=1e-5)


def test_paris_takes_the_whole_range_unless_the_peak_is_closed(assess):
    from_zero = assess(CYCLES + PARIS)["life"]
    assert assess(CYCLES + PARIS + '[loads]\nmembrane_stress = "10 MPa"')["life"] == pytest.approx(from_zero)
    for still in ('[residual_stress]\nmembrane = "-100 MPa"', '[loads]\nmembrane_stress = "-1 MPa"'):
        assert assess(CYCLES + PARIS + still)["life_mode"] == "none"
    assert assess(CYCLES + PARIS, "cycles.0.membrane_stress=0 MPa")["life"] is None


def test_without_loads_the_largest_block_and_the_residual_stress_make_the_peak(assess):
    text = CYCLES + CYCLES.replace("1e5", "10").replace("100 MPa", "250 MPa") + PARIS
    result = assess(text + '[residual_stress]\nmembrane = "50 MPa"\n[material]\ntoughness = "40 MPa*m^0.5"')
    assert result["k"] == pytest.approx(300 * math.sqrt(math.pi * 1e-3))
    assert result["life_mode"] == "fracture"
    assert result["life_size"] == pytest.approx(1000 * (40 / 300) ** 2 / math.pi, rel=1e-4)


def test_walker_and_forman_take_r_with_the_residual_stress(assess):
    ratio = (200 - 100) / 200
    walker = assess(CYCLES + PARIS + PEAK, "growth.law=walker", "growth.gamma=0.6")
    assert walker["life"] == pytest.approx(
        years(lambda k: 1e-6 * (100 * k / (1 - ratio) ** 0.4) ** 3), rel=1e-4
    )
    by_peak = assess(CYCLES + PARIS + PEAK, "growth.law=walker", "growth.gamma=0")
    assert by_peak["life"] == pytest.approx(years(lambda k: 1e-6 * (200 * k) ** 3), rel=1e-4)
    forman = assess(
        CYCLES + PARIS + PEAK,
        "growth.law=forman",
        "growth.critical_k=40 MPa*m^0.5",
        "growth.coefficient=1e-9",
    )
    # Beyond the instability no more time passes.
    unstable = (40 / 200) ** 2 / math.pi
    expected = years(lambda k: 1e-4 * (100 * k) ** 3 / max((1 - ratio) * 40 - 100 * k, 1e-30), [unstable])
    assert forman["life"] == pytest.approx(expected, rel=1e-4)


def test_each_block_meets_the_threshold_on_its_own(assess):
    text = (
        CYCLES
        + CYCLES.replace("1e5", "1e7").replace("100 MPa", "30 MPa")
        + PARIS
        + 'threshold = "4 MPa*m^0.5"'
    )
    expected = years(
        lambda k: 1e-6 * (100 * k) ** 3 + 1e-4 * (30 * k) ** 3 * (30 * k > 4), [(4 / 30) ** 2 / math.pi]
    )
    assert assess(text)["life"] == pytest.approx(expected, rel=1e-4)


def test_a_histogram_is_its_rows_as_blocks(assess, flawcast):
    flawcast.write("ranges.csv", "Membrane stress [MPa];Count\n100;1\n50;6\n20,5;13\n500;0\n")
    result = assess('[[cycles]]\nrate = "2e6 /year"\nhistogram = "ranges.csv"\n' + PARIS)
    moment = 1e5 * (100**3 + 6 * 50**3 + 13 * 20.5**3)
    assert result["life"] == pytest.approx(years(lambda k: 1e-11 * moment * k**3), rel=1e-5)
    assert result["k"] == pytest.approx(100 * math.sqrt(math.pi * 1e-3))


@pytest.mark.parametrize("shape", [0.5, 0.8, 2])
def test_a_spectrum_through_a_two_stage_law_is_its_partial_moments(assess, shape):
    scale, threshold = 12, 63
    (m_a, a), (m_b, b) = (5.10, 4.80e-18), (2.88, 5.86e-13)
    knee = (b / a) ** (1 / (m_a - m_b))

    def rate(k):
        unit = scale * k * N_PER_MM15

        def moment(m, above):
            return (
                unit**m
                * special.gamma(1 + m / shape)
                * special.gammaincc(1 + m / shape, (above / unit) ** shape)
            )

        return 1e4 * (a * (moment(m_a, threshold) - moment(m_a, knee)) + b * moment(m_b, knee))

    text = f'[[cycles]]\nrate = "1e7 /year"\nweibull_shape = {shape}\nmembrane_stress = "{scale} MPa"\n'
    text += '[growth]\nlaw = "two-stage"\npreset = "air"\n'
    assert assess(text)["life"] == pytest.approx(years(rate), rel=2e-4)
    # A random shape has no closed form, and goes by quadrature.
    doubtful = f'cycles.0.weibull_shape={{distribution="lognormal", median={shape}, log_sd=0.1}}'
    assert assess(text, doubtful)["life"] == pytest.approx(years(rate), rel=2e-4)
    once = f"cycles.0.membrane_stress={scale * math.log(1e8) ** (1 / shape)} MPa"
    assert assess(text, once, "cycles.0.exceeded_once_in=1e8")["life"] == pytest.approx(years(rate), rel=2e-4)


@pytest.mark.parametrize(
    ("preset", "ratio", "median_knee", "upper_knee"),
    [
        ("air", "low", 363, 315),
        ("air", "high", 196, 144),
        ("marine-free-corrosion", "low", 1336, 993),
        ("marine-free-corrosion", "high", 1098, 748),
        ("marine-cathodic-850", "low", 462, 434),
        ("marine-cathodic-850", "high", 323, 290),
        ("marine-cathodic-1100", "low", 576, 514),
        ("marine-cathodic-1100", "high", 517, 415),
    ],
)
def test_the_steel_presets_bend_at_their_published_knees(assess, preset, ratio, median_knee, upper_knee):
    text = CYCLES + f'[growth]\nlaw = "two-stage"\npreset = "{preset}"\nstress_ratio = "{ratio}"\n'

    def log_rate(k_range, curve):
        stress = f"cycles.0.membrane_stress={k_range / math.sqrt(math.pi)} MPa"
        return -math.log(
            assess(text, stress, f"growth.curve={curve}", "failure.critical_size=1.0001 mm")["life"]
        )

    for curve, knee in (("scatter", median_knee), ("upper", upper_knee)):
        x = np.log(knee * np.array([0.6, 0.8, 1.2, 1.6]))
        y = [log_rate(k_range, curve) for k_range in np.exp(x)]
        low, high = np.polyfit(x[:2], y[:2], 1), np.polyfit(x[2:], y[2:], 1)
        assert math.exp((high[1] - low[1]) / (low[0] - high[0])) == pytest.approx(knee, abs=0.7)


@pytest.mark.parametrize(("ratio", "fraction", "cycles"), [(0.5, 1, 71), (0.7, 1, 793), (0.5, 0.2, 114)])
def test_the_hydrogen_law_gives_the_cycles_that_sandia_published(assess, ratio, fraction, cycles):
    # 0.127 mm of growth, in which the peak K goes from 33.00 to 33.94 MPa*m^0.5.
    size = 0.127 / ((33.94 / 33) ** 2 - 1)
    peak = 33 / math.sqrt(math.pi * size / 1000)
    text = f"""[loads]\nmembrane_stress = "{peak} MPa"
[[cycles]]\nrate = "1 /year"\nmembrane_stress = "{peak * (1 - ratio)} MPa"
[growth]\nlaw = "hydrogen"\npressure = "20 MPa"\ntemperature = "293 K"\nhydrogen_fraction = {fraction}"""
    result = assess(text, f"crack.size={size} mm", f"failure.critical_size={size + 0.127} mm")
    assert result["life_cycles"] == pytest.approx(cycles, rel=0.012)


def test_a_table_is_straight_on_logarithmic_axes(assess, flawcast):
    ranges, rates = [4, 8, 15, 40], [1e-10, 6e-9, 3e-8, 2e-6]
    flawcast.write(
        "law.csv", "delta_k,rate\n" + "".join(f"{k},{r}\n" for k, r in zip(ranges, rates, strict=True))
    )
    result = assess(CYCLES + '[growth]\nlaw = "table"\nfile = "law.csv"\n' + UNITS)
    expected = years(lambda k: 1e5 * math.exp(np.interp(math.log(100 * k), np.log(ranges), np.log(rates))))
    assert result["life"] == pytest.approx(expected, rel=1e-4)


def test_stress_corrosion_acts_alone_or_adds_to_fatigue(assess):
    corrosion = """[[growth]]\nlaw = "stress-corrosion"\ncoefficient = 2.67e-12\nexponent = 1.16
threshold = "9 MPa*m^0.5"\nrate_unit = "m/s"\nk_unit = "MPa*m^0.5"
activation_energy = "130 kJ/mol"\ntemperature = "290 degC"\nreference_temperature = "325 degC"\n"""
    arrhenius = math.exp(-130000 / 8.314 * (1 / 563.15 - 1 / 598.15))

    def rate(k):
        return 2.67e-12 * arrhenius * (200 * k - 9) ** 1.16 * 365.25 * 86400

    assert assess(PEAK + corrosion)["life"] == pytest.approx(years(rate), rel=1e-4)
    both = assess(
        PEAK + CYCLES + corrosion + PARIS.replace("[growth]", "[[growth]]"), "service.initiation=3 year"
    )
    assert both["life"] == pytest.approx(3 + years(lambda k: rate(k) + 1e-6 * (100 * k) ** 3), rel=1e-4)
    assert both["history"]["size"][:4] == pytest.approx([0, 0, 0, 1])


def test_a_surface_crack_grows_in_depth_and_length_separately(assess):
    def k_per_stress(a, c, angle):
        """Newman and Raju (1981) in tension, for a <= c, in a plate 20 mm by 500 mm."""
        shape, depth = a / c, a / 0.02
        m = 1.13 - 0.09 * shape + (0.89 / (0.2 + shape) - 0.54) * depth**2
        m += (0.5 - 1 / (0.65 + shape) + 14 * (1 - shape) ** 24) * depth**4
        front = (1 + (0.1 + 0.35 * depth**2) * (1 - math.sin(angle)) ** 2) * (
            (shape * math.cos(angle)) ** 2 + math.sin(angle) ** 2
        ) ** 0.25
        width = math.cos(math.pi * c / 0.5 * math.sqrt(depth)) ** -0.5
        return math.sqrt(math.pi * a / (1 + 1.464 * shape**1.65)) * m * front * width

    def slopes(a, state):
        deep, surface = (1e-6 * (100 * k_per_stress(a, state[1], angle)) ** 3 for angle in (math.pi / 2, 0))
        return [1 / deep, surface / deep]

    life, half_length = integrate.solve_ivp(slopes, (1e-3, 12e-3), [0, 4e-3], rtol=1e-9, atol=1e-12).y[:, -1]
    plate = 'geometry={type="plate-surface", solution="handbook", width="500 mm", thickness="20 mm"}'
    result = assess(CYCLES + PARIS, plate, "crack.length=8 mm", "failure.critical_size=12 mm")
    assert result["life"] == pytest.approx(life, rel=1e-4)
    assert result["history"]["length"][-1] == pytest.approx(2000 * half_length, rel=1e-4)


def test_renewed_loads_break_the_median_crack_at_a_period_end(assess):
    text = CYCLES + PARIS + '[material]\ntoughness = "15 MPa*m^0.5"\n[loads]\nmembrane_stress = "150 MPa"\n'
    steady = assess(text)["life"]
    assert 4 < steady < 6
    assert assess(text + 'renewal = "2 year"')["life"] == 6


@pytest.mark.parametrize("setting", ["growth.rate_unit=mm/cycle", "growth.k_unit=N/mm^1.5"])
def test_mixed_units_get_a_warning(assess, setting):
    assert "growth_rate" not in [warning["code"] for warning in assess(CYCLES + PARIS)["warnings"]]
    assert "growth_rate" in [warning["code"] for warning in assess(CYCLES + PARIS, setting)["warnings"]]


PLATE = """
geometry = { type = "plate-surface", solution = "handbook", width = "2000 mm", thickness = "25 mm" }
crack = { size = "2 mm", aspect_ratio = 0.2 }
failure.critical_size = "15 mm"
service.life = "30 year"
"""


def newman_raju(a, c, wall=0.025, half_width=1.0):
    """K over the stress in tension, at the deepest point and at the surface, for a <= c in metres."""
    r, d = a / c, a / wall
    m3 = 0.5 - 1 / (0.65 + r) + 14 * (1 - r) ** 24
    m = 1.13 - 0.09 * r + (0.89 / (0.2 + r) - 0.54) * d**2 + m3 * d**4
    k = m * math.sqrt(math.pi * a / (1 + 1.464 * r**1.65) / math.cos(math.pi / 2 * c / half_width * d**0.5))
    return k, k * (1.1 + 0.35 * d**2) * r**0.5


def test_a_crack_that_keeps_its_shape_grows_by_its_deepest_point_alone(assess):
    result = assess(CYCLES + PARIS, "crack.keep_shape=true", base=PLATE)
    expected = integrate.quad(lambda a: 1e6 / (100 * newman_raju(a, 5 * a)[0]) ** 3, 2e-3, 15e-3)[0]
    assert result["life"] == pytest.approx(expected, rel=2e-4)
    assert result["history"]["length"][-1] == pytest.approx(150, rel=1e-4)


def test_a_toe_crack_grows_with_mk_at_both_points(assess):
    def mk(a):
        z = a / 0.025
        return max(0.51 * z**-0.31 if z <= 0.05 else 0.83 * z**-0.15, 1)

    def slopes(a, state):
        deepest, surface = newman_raju(a, state[0])
        deepening = 1e-6 * (100 * mk(a) * deepest) ** 3
        return [1e-6 * (100 * mk(0.15e-3) * surface) ** 3 / deepening, 1 / deepening]

    path = integrate.solve_ivp(slopes, (0.2e-3, 15e-3), [1e-3, 0], rtol=1e-9, atol=1e-13)
    result = assess(CYCLES + PARIS, "crack.size=0.2 mm", "weld.attachment_length=25 mm", base=PLATE)
    assert result["life"] == pytest.approx(path.y[1, -1], rel=1e-3)
    assert result["magnification"]["mk_membrane"] == pytest.approx(mk(0.2e-3))


def test_a_through_crack_grows_under_bending_of_either_sign(assess):
    text = CYCLES.replace("membrane", "bending") + PARIS
    centre = ("geometry.type=plate-centre", 'crack={ size = "2 mm" }')
    expected = integrate.quad(lambda a: 1e6 / (100 * math.sqrt(math.pi * a)) ** 3, 2e-3, 15e-3)[0]
    for stress in (100, -100):
        result = assess(text, *centre, f"cycles.0.bending_stress={stress} MPa", base=PLATE)
        assert result["life"] == pytest.approx(expected, rel=3e-4)


def test_an_upper_bound_profile_does_not_stop_a_crack(assess):
    profile = 'residual_stress={ profile = "girth-weld-high-heat", mirror = true, scale = "450 MPa" }'
    assert assess(CYCLES + PARIS, profile, base=PLATE)["life"] == assess(CYCLES + PARIS, base=PLATE)["life"]


def test_two_stages_with_shared_scatter_fail_as_one_quantile_of_both(flawcast):
    # The published upper lines lie two standard deviations above the medians.
    text = BASE + CYCLES + '[growth]\nlaw = "two-stage"\npreset = "air"\n'
    study = flawcast.write("study.toml", text)
    life = flawcast.json("assess", study, "--set", "growth.curve=upper")["life"]
    found = flawcast.json(
        "run", study, "--set", "growth.scatter=shared", "--set", f"service.life={life} year"
    )
    assert found["pf"] == pytest.approx(special.ndtr(-2), abs=4 * found["pf_se"] + 2e-4)
