"""[solve], against closed forms."""

import math

import pytest
from lognormal_plate import PLATE, STANDING_LIFE, codes, flowing, message, safe_stress
from scipy import optimize
from test_sweep_and_register import LIFE, annual

STRESS = 'solve = { key = "loads.membrane_stress", from = "20 MPa", to = "900 MPa" }\n'
SOLVED = PLATE + STRESS + "failure.target = 1e-3\n"


def assert_solved(group, name, exact, most_error):
    assert abs(group[name] - exact) <= 4 * group[f"{name}_se"] <= 4 * most_error * exact
    assert group[f"{name}_lower"] < group[name] < group[f"{name}_upper"]


@pytest.mark.parametrize(
    "method", ["auto", "monte-carlo", "latin-hypercube", "sobol", "importance", "subset"]
)
def test_the_highest_safe_stress_by_every_method_that_samples(flawcast, method):
    found = flawcast.json(
        "run", flawcast.write("s.toml", SOLVED), "--method", method, "--set", "analysis.target_cov=0.03"
    )
    assert_solved(found["solve"], "value", safe_stress(1e-3), 0.006)
    assert found["pf"] == pytest.approx(1e-3, rel=0.15)
    assert found["inputs"]["loads.membrane_stress"]["median"] == pytest.approx(found["solve"]["value"])
    assert (found["verdict"]["state"], codes(found)) == ("on_target", [])


@pytest.mark.parametrize("method", ["form", "sorm"])
def test_an_approximation_gives_a_value_with_no_interval(flawcast, method):
    found = flawcast.json("run", flawcast.write("s.toml", SOLVED), "--method", method)
    assert found["solve"]["value"] == pytest.approx(safe_stress(1e-3), rel=1e-3)
    assert (found["solve"]["value_se"], found["verdict"]["state"]) == (None, "unsettled")


def test_the_answer_comes_first_in_the_users_words_and_units(flawcast):
    study = PLATE.replace('median = "4 mm", ', "") + 'failure.target = 1e-6\noutput.units = "us"\n'
    study += 'solve = { key = "crack.size.median", from = "1 in", to = "0.01 mm" }'
    summary = flawcast("run", flawcast.write("s.toml", study), "--report", "s.html").stdout
    label, value = summary.splitlines()[2].strip().split(": ")
    assert label == "Largest tolerable median crack size"
    assert value.endswith(" in")
    assert float(value[:-3]) == pytest.approx(4 * (safe_stress(1e-6) / 200) ** 2 / 25.4, rel=0.01)
    assert f'class="value">{value}<' in (flawcast.folder / "s.html").read_text(encoding="utf-8")


def test_the_lowest_safe_temperature(flawcast):
    study = """
    geometry = { type = "constant-factor", factor = 1 }
    crack.size = "10 mm"
    loads.membrane_stress = "250 MPa"
    material.toughness = { distribution = "master-curve", t0 = "-40 degC", front_length = "25.4 mm" }
    failure.target = 1e-3
    solve = { key = "material.toughness.temperature", from = "-150 degC", to = "100 degC" }
    """
    found = flawcast.json("run", flawcast.write("s.toml", study))
    # The Master Curve: pf = 1 - exp(-((K - 20) / (K0 - 20))^4), with a median of 30 + 70 exp(0.019 (T - T0)).
    scale = (250 * math.sqrt(math.pi * 0.01) - 20) / (-math.log1p(-1e-3)) ** 0.25
    exact = -40 + math.log((scale * math.log(2) ** 0.25 + 20 - 30) / 70) / 0.019
    assert found["solve"]["value"] == pytest.approx(exact, abs=0.3)
    assert "Lowest safe temperature" in flawcast("show", "s.h5").stdout


@pytest.mark.parametrize(
    ("low", "units", "shown", "per_mpa"),
    [("200 bar", "si", "bar", 10), ("3000 psi", "us", "psi", 145.0377), ("20 MPa", "us", "ksi", 0.1450377)],
)
def test_the_answer_is_in_the_unit_of_the_range(flawcast, low, units, shown, per_mpa):
    changes = ["--set", f"solve.from={low}", "--set", f"output.units={units}"]
    *_, value, unit = (
        flawcast("run", flawcast.write("s.toml", SOLVED), *changes).stdout.splitlines()[2].split()
    )
    assert (float(value), unit) == (pytest.approx(per_mpa * safe_stress(1e-3), rel=0.005), shown)


def test_the_largest_tolerable_flaw_for_an_annual_target(flawcast):
    study = LIFE + '[solve]\nkey = "crack.size.median"\nfrom = "1 mm"\nto = "30 mm"\n'
    found = flawcast.json("run", flawcast.write("s.toml", study), "--set", "analysis.target_cov=0.03")
    exact = optimize.brentq(lambda size: max(annual(size).values()) - 1e-4, 2, 6)
    assert_solved(found["solve"], "value", exact, 0.015)


def test_failure_at_time_0_counts_against_an_annual_target(flawcast):
    study = PLATE + STANDING_LIFE + STRESS + 'plan.target = "1e-4 /year"\nanalysis.target_cov = 0.03'
    assert_solved(
        flawcast.json("run", flawcast.write("s.toml", study))["solve"], "value", safe_stress(1e-4), 0.01
    )


@pytest.mark.parametrize(
    ("ends", "side", "state"),
    [
        ((50, 100), "above 100 MPa", "met"),
        ((300, 400), "below 300 MPa", "exceeded"),
        ((1e4, 2e4), "below 10000 MPa", "exceeded"),
    ],
)
def test_a_range_that_does_not_hold_the_value_says_where_it_lies(flawcast, ends, side, state):
    changes = ["--set", f"solve.from={ends[0]} MPa", "--set", f"solve.to={ends[1]} MPa"]
    found = flawcast.json("run", flawcast.write("s.toml", SOLVED), *changes)
    assert (found["solve"]["value"], found["verdict"]["state"]) == (None, state)
    assert f"lies {side}" in message(found, "not_bracketed")


def test_a_study_with_no_scatter_gives_the_load_that_breaks_it(flawcast):
    fixed = ["--set", "crack.size=4 mm", "--set", "material.toughness=60 MPa*m^0.5"]
    found = flawcast.json("run", flawcast.write("s.toml", SOLVED), *fixed)
    assert found["solve"]["value"] == pytest.approx(60 / math.sqrt(math.pi * 0.004), rel=1e-4)
    assert found["pf"] == 0


def test_each_point_of_a_sweep_is_solved(flawcast):
    study = SOLVED + 'sweep = { key = "crack.size.median", values = ["1 mm", "9 mm"] }'
    found = flawcast.json("run", flawcast.write("s.toml", study))
    assert found["sweep"]["solve_value"] == pytest.approx([safe_stress(1e-3, a) for a in (1, 9)], rel=0.005)
    assert found["sweep"]["pf"] == pytest.approx([1e-3] * 2, rel=0.05)
    assert found["solve"]["value"] == pytest.approx(safe_stress(1e-3), rel=0.005)


def test_the_weakest_row_of_a_register_sets_the_value_in_shards_too(flawcast):
    flawcast.write("rows.csv", "id,crack.size.median [mm]\nA,2\nB,9\nC,0.01\n")
    study = flawcast.write("s.toml", SOLVED + 'register.file = "rows.csv"')
    found = flawcast.json("run", study)
    rows = found["register"]
    assert rows["solve_value"][:2] == pytest.approx([safe_stress(1e-3, a) for a in (2, 9)], rel=0.005)
    assert rows["solve_finding"] == ["found", "found", "met_throughout"]
    assert (found["solve"]["governing"], found["solve"]["value"]) == ("B", rows["solve_value"][1])
    assert (rows["rank"], found["verdict"]["state"]) == ([2, 1, 3], "on_target")
    assert "Set by B" in flowing(flawcast("show", "s.h5").stdout)

    for shard in range(2):
        flawcast("run", study, "--shard", f"{shard}/2", "-o", f"{shard}.h5")
    merged = flawcast.json("merge", "0.h5", "1.h5", "-o", "all.h5")
    assert (merged["register"], merged["solve"]) == (rows, found["solve"])


def test_threads_shards_and_restarts_change_no_digit(flawcast):
    def answer(tree):
        return tree["solve"], tree["pf"]

    study = flawcast.write("s.toml", SOLVED)
    counted = ["--method", "monte-carlo", "--samples", 200_000]
    for shard in range(2):
        flawcast("run", study, *counted, "--shard", f"{shard}/2", "-o", f"{shard}.h5")
    merged = flawcast.json("merge", "0.h5", "1.h5", "-o", "all.h5")
    assert answer(merged) == answer(flawcast.json("run", study, *counted, "--threads", 3, "-o", "whole.h5"))

    stopped = flawcast.json("run", study, "--set", "analysis.max_time=1e-6 s", status=3)
    assert (stopped["solve"]["value"], codes(stopped).count("not_solved")) == (None, 1)
    assert stopped["verdict"]["state"] == "unsettled"
    assert answer(flawcast.json("run", study, "--resume")) == answer(
        flawcast.json("run", study, "-o", "b.h5")
    )


@pytest.mark.parametrize(
    ("change", "says"),
    [
        ("solve.key=loads.membrane_stres", "membrane_stress"),
        ("solve.key=analysis.seed", "solve.key"),
        ("solve.to=5 mm", "solve.to"),
        ("solve.to=20 MPa", "same as from"),
        ("solve.points=3", "solve.points"),
        ('solve={ key = "crack.size", from = "1 mm", to = "-1 mm" }', "crack.size"),
        ('solve={ key = "crack.size", from = "1 mm" }', "solve.to"),
        ("failure={}", "no target"),
        ('sweep={ key = "loads.membrane_stress", values = ["1 MPa"] }', "sweep.key"),
    ],
)
def test_check_refuses_a_bad_solve(flawcast, change, says):
    assert says in flawcast("check", flawcast.write("s.toml", SOLVED), "--set", change, status=2).stderr


def test_a_limit_state_takes_a_target_and_is_solved_for_it(flawcast):
    study = """
    limit_state.expression = "R - S"
    variables = { R = { distribution = "normal", mean = 10, sd = 1 }, S = 5 }
    failure.target = 1e-3
    solve = { key = "variables.S", from = 1, to = 9 }
    """
    found = flawcast.json("run", flawcast.write("s.toml", study))
    assert found["solve"]["value"] == pytest.approx(10 - 3.0902, abs=0.01)
    assert found["verdict"]["state"] == "on_target"
