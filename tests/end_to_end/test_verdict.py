"""No failure drops out of a verdict, a rank or a date, and a warning appears where it can matter."""

import math

import pytest
from conftest import CONFIGS
from lognormal_plate import PLATE, STANDING_LIFE, codes, flowing, message, plate_pf

QUICK = "analysis.target_cov = 0.05\n"
ANNUAL = PLATE + QUICK + STANDING_LIFE + 'plan.target = "1e-4 /year"\n'


def register(flawcast, study, table):
    flawcast.write("rows.csv", table)
    return flawcast.write("plant.toml", study + 'register.file = "rows.csv"\n')


@pytest.mark.parametrize(
    ("factor", "options", "state"),
    [
        (2, [], "met"),
        (0.5, [], "exceeded"),
        (1, ["--method", "monte-carlo", "--samples", 1000], "on_target"),
        (2, ["--method", "form"], "unsettled"),
        (2, ["--samples", 20000, "--shard", "0/2"], "unsettled"),
    ],
)
def test_a_target_for_one_instant(flawcast, factor, options, state):
    study = flawcast.write("plate.toml", PLATE + f"failure.target = {factor * plate_pf()}\n")
    assert flawcast.json("run", study, *options)["verdict"]["state"] == state


def test_a_merge_is_settled_only_with_every_shard(flawcast):
    study = flawcast.write("plate.toml", PLATE + "failure.target = 0.5\n")
    for shard in range(2):
        flawcast("run", study, "--samples", 20000, "--shard", f"{shard}/2", "-o", f"{shard}.h5")
    assert flawcast.json("merge", "0.h5", "--partial", "-o", "part.h5")["verdict"]["state"] == "unsettled"
    assert flawcast.json("merge", "0.h5", "1.h5", "-o", "all.h5")["verdict"]["state"] == "met"


@pytest.mark.parametrize(
    ("target", "says"), [('"1e-4 /year"', "plan.target"), (2, "below 1"), (0, "above 0")]
)
def test_a_target_must_be_a_probability(flawcast, target, says):
    study = flawcast.write("plate.toml", PLATE + f"failure.target = {target}\n")
    assert says in flawcast("check", study, status=2).stderr


def test_failure_at_time_0_decides_a_verdict(flawcast):
    study = flawcast.write("life.toml", ANNUAL)
    found = flawcast.json("run", study)
    assert (found["verdict"]["state"], max(found["curve"]["annual"][1:])) == ("exceeded", 0)
    summary = flowing(flawcast("show", "life.h5").stdout)
    assert "Failure at time 0" in summary
    assert "service.survived" in summary


def test_a_component_that_breaks_at_once_ranks_first_and_is_due_at_once(flawcast):
    study = register(flawcast, ANNUAL, "id,crack.size.median [mm]\nsound,1\nbroken,900\nweak,4\n")
    found = flawcast.json("run", study)
    rows = found["register"]
    for value, se, size in zip(rows["likelihood"], rows["likelihood_se"], (1, 900, 4), strict=True):
        assert value == pytest.approx(plate_pf(size=size), abs=4 * se + 1e-7)
    assert rows["max_annual"] == [0, 0, 0]
    assert (rows["rank"], rows["next_inspection"]) == ([3, 1, 2], [None, 0, 0])
    assert (rows["state"][1:], found["verdict"]["state"]) == (["exceeded"] * 2, "exceeded")
    summary = flowing(flawcast("show", "plant.h5").stdout)
    assert "2 components (broken, weak)" in summary
    assert "± pf" in summary


def test_a_method_with_no_curve_leaves_no_row_unranked(flawcast):
    study = register(flawcast, ANNUAL, "id,crack.size.median [mm]\nsound,1\nweak,4\n")
    found = flawcast.json("run", study, "--method", "form")
    assert (found["register"]["rank"], found["register"]["next_inspection"]) == ([2, 1], [None, 0])
    assert found["verdict"]["state"] == "unsettled"
    assert "no_curve" in codes(found)


def test_rows_may_have_their_own_targets(flawcast):
    study = register(flawcast, PLATE + QUICK, "id,failure.target\nlax,0.1\nstrict,1e-5\nnone,\n")
    found = flawcast.json("run", study)
    assert found["register"]["state"] == ["met", "exceeded", ""]
    assert found["verdict"]["state"] == "exceeded"


def test_a_sweep_is_drawn_against_the_target_in_the_studys_units(flawcast):
    sweep = 'sweep = { key = "loads.membrane_stress", from = "20 ksi", to = "40 ksi", points = 3 }\n'
    study = flawcast.write("sweep.toml", PLATE + QUICK + sweep + 'failure.target = 5e-3\noutput.units = "us"')
    found = flawcast.json("run", study, "--report", "sweep.html")
    assert (found["verdict"]["state"], found["sweep"]["state"]) == ("met", ["met", "met", "exceeded"])
    summary = flowing(flawcast("show", "sweep.h5").stdout)
    assert "exceeded at 1 of 3 points" in summary
    assert "╌ Target 5.00e-3" in summary
    assert "Target 5.00e-3" in (flawcast.folder / "sweep.html").read_text(encoding="utf-8")

    loose = 'material.toughness={ distribution = "normal", mean = "60 MPa*m^0.5", cov = 0.4 }'
    warnings = flawcast.json("run", study, "--set", loose, "--set", "failure.target=1e-6")["warnings"]
    assert "30 ksi, 40 ksi" in warnings[-1]["message"]


DEEP = """
geometry = { type = "plate-surface", width = "2 m", thickness = "20 mm" }
crack = { size = { distribution = "lognormal", median = "3 mm", log_sd = 0.3 }, aspect_ratio = 0.3 }
loads.membrane_stress = "200 MPa"
material.toughness = { distribution = "lognormal", median = "40 MPa*m^0.5", log_sd = 0.2 }
analysis.target_cov = 0.05
"""


def test_a_few_draws_in_a_billion_are_recorded_but_raise_no_warning(flawcast):
    found = flawcast.json("run", flawcast.write("plate.toml", DEEP))
    assert found["validity"]["out_of_range"]["share_of_failures"] < 1e-3
    assert codes(found) == []


def test_a_register_warns_only_of_rows_near_their_target(flawcast):
    # With so light a load, nearly every failure is a crack past the end of the solution.
    study = DEEP.replace("200 MPa", "20 MPa") + "failure.target = 1e-4\n"
    found = flawcast.json("run", register(flawcast, study, "id,crack.size.median [mm]\nA,3\nB,5\nC,6\n"))
    assert all("out_of_range" in each for each in found["register"]["warnings"])
    assert message(found, "out_of_range").startswith("For 2 of 3 components (B, C)")
    assert "100 % of the failures" in message(found, "out_of_range")


def test_a_client_is_told_how_deep_a_crack_beyond_the_solution_is(flawcast):
    study = flawcast.write("plate.toml", DEEP.replace("200 MPa", "20 MPa"))
    assert "crack past 80 % of the wall, 100 %" in flowing(flawcast("run", study).stdout)


def test_the_design_point_gives_a_toughness_curve_as_a_toughness(flawcast):
    t0 = '{ distribution = "normal", mean = "0 degC", sd = "15 degC" }'
    curve = f'distribution = "master-curve", temperature = "0 degC", t0 = {t0}'
    found = flawcast.json(
        "run", flawcast.write("plate.toml", PLATE + QUICK), "--set", f"material.toughness={{ {curve} }}"
    )
    point = found["design_point"]["values"]
    # The design point lies on the limit state, where the toughness equals K.
    assert point["material.toughness"] == pytest.approx(
        200 * (math.pi * point["crack.size"] / 1000) ** 0.5, rel=1e-3
    )


def test_check_shows_all_that_was_understood(flawcast):
    said = flowing(flawcast("check", CONFIGS / "offshore-joint.toml").stdout)
    for line in (
        "growth.law two-stage",
        "growth.preset marine-cathodic-1100",
        "cycles.0.exceeded_once_in 1e8",
        "inspections.0.result no-indication",
        "inspections.0.at 8 years",
        "plan.target 5e-4 /year",
        "plan.failure_cost 20000",
        "plan.techniques.1.name close visual",
    ):
        assert line in said
    changes = ["--set", "output.units=us", "--set", 'inspections.0.at=["6 month", "20 year"]']
    inspection = 'inspections=[{ pod = { curve = "step", size = "1 in" }, action = "remove" }]'
    said = flowing(flawcast("check", CONFIGS / "girth-weld-life.toml", "--set", inspection, *changes).stdout)
    for line in ("growth.rate_unit m/cycle", "inspections.0.at 0.5 years, 20 years", "pod.size 1 in"):
        assert line in said
