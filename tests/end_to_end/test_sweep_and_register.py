"""Sweeps and registers, against the closed form for a normal stress on a normal toughness."""

import math

import pytest
from conftest import CONFIGS
from scipy import stats

PLATE = """
[geometry]
type = "constant-factor"
factor = 1.0
[crack]
size = "10 mm"
[loads]
membrane_stress = { distribution = "normal", mean = "200 MPa", sd = "20 MPa" }
[material]
toughness = { distribution = "normal", mean = "55 MPa*m^0.5", sd = "5 MPa*m^0.5" }
"""
NO_SIZE = PLATE.replace('size = "10 mm"', "")
REGISTER = '[register]\nfile = "plant.csv"\n'

# The size after t years is 1 / (a0^-1/2 - 0.002 t)^2 mm, since da/dt = 0.004 a^1.5.
LIFE = f"""
[geometry]
type = "constant-factor"
factor = 1.0
[crack]
size = {{ distribution = "lognormal", median = "4 mm", log_sd = 0.3 }}
[failure]
critical_size = "15 mm"
[service]
life = "20 year"
step = "2 year"
[[cycles]]
rate = "1e3 /year"
membrane_stress = "100 MPa"
[growth]
law = "paris"
coefficient = {0.004 / 1e3 / (100 * math.sqrt(math.pi / 1000)) ** 3}
exponent = 3
rate_unit = "mm/cycle"
k_unit = "MPa*m^0.5"
[plan]
target = "1e-4 /year"
"""


def exact(size=10.0, stress=200.0, stress_sd=20.0):
    root = math.sqrt(math.pi * size / 1000)
    return stats.norm.sf((55 - root * stress) / math.hypot(5, root * stress_sd))


def cumulative(median, years):
    return stats.lognorm.sf((15**-0.5 + 0.002 * years) ** -2, 0.3, scale=median)


def annual(median):
    return {t: (cumulative(median, t) - cumulative(median, t - 2)) / 2 for t in range(2, 21, 2)}


def assert_estimates(group, name, expected):
    assert len(group[name]) == len(expected)
    for value, se, truth in zip(group[name], group[f"{name}_se"], expected, strict=True):
        assert abs(value - truth) <= 4 * se + 2e-3 * truth
        assert se <= 0.06 * truth


def sweep(flawcast, lines, study=PLATE):
    return flawcast.write("sweep.toml", f"{study}\n[sweep]\n{lines}\n")


def plant(flawcast, table, study=PLATE, options=""):
    (flawcast.folder / "plant.csv").write_bytes(table if isinstance(table, bytes) else table.encode())
    return flawcast.write("plant.toml", study + REGISTER + options)


def test_each_point_meets_the_target_and_the_top_level_is_the_study_as_written(flawcast):
    found = flawcast.json(
        "run", sweep(flawcast, 'key = "crack.size"\nvalues = ["4 mm", "0.25 in", "0.02 m"]')
    )
    points = found["sweep"]
    assert points["values"] == pytest.approx([4, 6.35, 20])
    assert_estimates(points, "pf", [exact(4), exact(6.35), exact(20)])
    assert all(se <= 0.01 * pf for pf, se in zip(points["pf"], points["pf_se"], strict=True))
    assert abs(found["pf"] - exact()) <= 4 * found["pf_se"]


def test_a_range_of_a_parameter_in_mixed_units(flawcast):
    lines = 'key = "loads.membrane_stress.sd"\nfrom = "100 bar"\nto = "40 MPa"\npoints = 3\nspacing = "log"'
    points = flawcast.json("run", sweep(flawcast, lines))["sweep"]
    assert points["values"] == pytest.approx([10, 20, 40])
    assert_estimates(points, "pf", [exact(stress_sd=sd) for sd in (10, 20, 40)])


def test_a_point_repeats_a_run_of_its_own_and_the_study_may_lack_the_key(flawcast):
    points = flawcast.json("run", sweep(flawcast, 'key = "crack.size"\nvalues = ["6 mm", "9 mm"]', NO_SIZE))
    alone = flawcast.json("run", flawcast.write("one.toml", PLATE), "--set", "crack.size=9 mm")
    assert points["sweep"]["pf"] == [points["pf"], alone["pf"]]


@pytest.mark.parametrize("method", ["monte-carlo", "sobol", "importance", "subset", "form"])
def test_a_limit_state_is_swept_by_any_method(flawcast, method):
    study = """limit_state = { expression = "R - S" }
        [variables]
        R = { distribution = "normal", mean = 4, sd = 1 }
        S = 1"""
    path = sweep(flawcast, 'key = "variables.S"\nfrom = 2\nto = 3\npoints = 2', study)
    accuracy = [] if method == "form" else ["--set", "analysis.target_cov=0.03"]
    points = flawcast.json("run", path, "--method", method, *accuracy)["sweep"]
    assert points["pf"] == pytest.approx(stats.norm.sf([2, 1]), rel=0.12)


def test_a_spent_budget_marks_the_point_and_the_run(flawcast):
    path = sweep(flawcast, 'key = "crack.size"\nvalues = ["25 mm", "2 mm"]')
    settings = ["--set", "crack.size=25 mm", "--set", "analysis.max_samples=100000"]
    found = flawcast.json("run", path, "--method", "monte-carlo", *settings, status=3)
    assert (found["stopped"], found["sweep"]["stopped"]) == ("budget", ["target", "budget"])


@pytest.mark.parametrize(
    ("lines", "says"),
    [
        ('key = "crack.sise"\nvalues = ["1 mm"]', "size"),
        ('key = "crack.size"\nvalues = ["1 mm", "2 MPa", "-3 mm"]', "sweep.values.2"),
        ('key = "crack.size"\nvalues = [1, 2]', "unit"),
        ('key = "crack.size"\nvalues = []', "sweep.values"),
        ('key = "crack.size"\nfrom = "1 mm"\nto = "2 MPa"\npoints = 3', "sweep.to"),
        ('key = "crack.size"\nfrom = "1 mm"\nto = "2 mm"\npoints = 1', "sweep.points"),
        (
            'key = "loads.membrane_stress.mean"\nfrom = "0 MPa"\nto = "2 MPa"\npoints = 3\nspacing = "log"',
            "log",
        ),
        ('key = "sweep.points"\nvalues = [1]', "sweep.key"),
    ],
)
def test_check_refuses_a_bad_sweep(flawcast, lines, says):
    assert says in flawcast("check", sweep(flawcast, lines), status=2).stderr


THREE = """id,crack.size [mm],loads.membrane_stress.mean,consequence
007,8.5,,1e7
B,,23 ksi,5e4
C,12,210 MPa,2e3
"""


def test_rows_are_ranked_by_risk(flawcast):
    found = flawcast.json("run", plant(flawcast, THREE))
    rows = found["register"]
    pf = [exact(8.5), exact(stress=23 * 6.894757), exact(12, 210)]
    assert rows["id"] == ["007", "B", "C"]
    assert_estimates(rows, "pf", pf)
    assert_estimates(rows, "risk", [1e7 * pf[0], 5e4 * pf[1], 2e3 * pf[2]])
    assert rows["rank"] == [1, 3, 2]
    assert (rows["likelihood_class"], rows["consequence_class"]) == ([2, 1, 4], [4, 2, 1])
    assert rows["next_inspection"] == [None] * 3
    assert (rows["highest"], found["pf"]) == ("C", rows["pf"][2])


def test_a_row_depends_on_no_other_row_nor_on_how_the_file_was_saved(flawcast):
    clean = flawcast.json("run", plant(flawcast, THREE))["register"]
    saved = (
        "Unit 2\r\n\r\nConsequence; Loads.Membrane Stress.Mean ;CRACK.SIZE [mm];ID\r\n"
        '2000;210 MPa;12;"C"\r\n;;;\r\n10000000;;8,5;007\r\n'
    )
    rows = flawcast.json("run", plant(flawcast, saved.encode("utf-16")), "--threads", 3)["register"]
    assert rows["id"] == ["C", "007"]
    assert rows["risk"] == [clean["risk"][2], clean["risk"][0]]


def test_shards_of_a_register_merge_to_the_plain_run(flawcast):
    path = plant(flawcast, THREE)
    whole = flawcast.json("run", path)
    for shard in range(2):
        flawcast("run", path, "--shard", f"{shard}/2", "-o", f"{shard}.h5")
    (flawcast.folder / "plant.csv").unlink()
    merged = flawcast.json("merge", "1.h5", "0.h5", "-o", "all.h5")
    assert (merged["register"], merged["pf"]) == (whole["register"], whole["pf"])


def test_the_study_may_lack_a_key_only_where_the_rows_supply_it(flawcast):
    rows = flawcast.json("run", plant(flawcast, "id,crack.size\nA,8 mm\nB,1 cm\n", NO_SIZE))["register"]
    assert_estimates(rows, "risk", [exact(8), exact(10)])
    assert rows["rank"] == [2, 1]
    said = flawcast("check", plant(flawcast, "id,crack.size\nA,\nB,1 cm\n", NO_SIZE), status=2).stderr
    assert "plant.csv:2, column crack.size" in said


def test_names_flags_and_distributions_in_cells(flawcast):
    study = PLATE.replace("factor = 1.0", 'outer_diameter = "400 mm"\nthickness = "20 mm"\nside = "inner"')
    study = study.replace("constant-factor", "pipe-axial-surface").replace(
        "[loads]", "aspect_ratio = 0.5\n[loads]"
    )
    study = study.replace("membrane_stress", 'pressure = "5 MPa"\nmembrane_stress')
    size = '{ distribution = "uniform", min = "8 mm", max = "9 mm" }'
    quoted = size.replace('"', '""')
    table = f'id,geometry.side,geometry.face_pressure,crack.size\nA,Outer,,\nB,,FALSE,"{quoted}"\n'
    rows = flawcast.json("run", plant(flawcast, table, study))["register"]
    path = flawcast.write("one.toml", study)
    a = flawcast.json("run", path, "--set", "geometry.side=outer")
    b = flawcast.json("run", path, "--set", "geometry.face_pressure=false", "--set", f"crack.size={size}")
    assert rows["pf"] == [a["pf"], b["pf"]]


def test_every_bad_row_is_named_before_anything_runs(flawcast):
    table = "id,crack.size [mm],consequence\nA,5,1\nB,five,1\nC,-2,1\nA,5,1\n,5,1\nF,5,-1\nG,#N/A,1\n"
    said = flawcast("run", plant(flawcast, table), status=2).stderr
    places = ["3, column crack.size", "4, column crack.size", "5, column id", "6, column id"]
    for place in [*places, "7, column consequence", "8, column crack.size"]:
        assert f"plant.csv:{place}" in said
    assert "plant.csv:2" not in said
    assert not (flawcast.folder / "plant.h5").exists()


def test_an_unknown_column_is_refused_once_unless_it_is_ignored(flawcast):
    table = "id,crack.sizes [mm]\n" + "".join(f"W{i},5\n" for i in range(300))
    said = flawcast("check", plant(flawcast, table), status=2).stderr
    assert "column crack.sizes" in said
    assert len(said.splitlines()) < 5
    flawcast("check", plant(flawcast, table, options='ignore = ["crack.sizes"]'))


def test_warnings_are_gathered_and_a_missing_consequence_is_not_taken_for_a_small_one(flawcast):
    study = PLATE.replace('"10 mm"', '{ distribution = "normal", mean = "10 mm", sd = "1 mm" }')
    table = "id,crack.size.sd [mm],consequence\nsound,,100\n" + "".join(f"W{i},5,1\n" for i in range(11))
    found = flawcast.json("run", plant(flawcast, table + "unknown,5,\n", study))
    codes = [warning["code"] for warning in found["warnings"]]
    assert codes.count("nonphysical") == 1
    assert "12 of 13" in found["warnings"][codes.index("nonphysical")]["message"]
    assert "no_consequence" in codes
    assert (found["register"]["rank"][-1], found["register"]["risk"][-1]) == (1, None)


def test_over_a_service_life_risk_is_annual_and_inspections_fall_due(flawcast):
    table = "id,crack.size.median [mm],consequence\nsmall,3,10\nlarge,4.5,10\n"
    rows = flawcast.json("run", plant(flawcast, table, LIFE))["register"]
    assert_estimates(rows, "pf", [cumulative(3, 20), cumulative(4.5, 20)])
    assert_estimates(rows, "risk", [10 * max(annual(median).values()) for median in (3, 4.5)])
    due = min(t for t, rate in annual(4.5).items() if rate > 1e-4) - 2
    assert rows["next_inspection"] == [None, due]


def test_a_component_that_breaks_at_once_does_not_pass_for_safe(flawcast):
    table = "id,crack.size.median [mm],consequence\nsmall,3,10\nbroken,60,10\n"
    rows = flawcast.json("run", plant(flawcast, table, LIFE), "--samples", 4000)["register"]
    assert ["fails_at_start" in codes for codes in rows["warnings"]] == [False, True]


def test_a_title_with_a_comma_is_not_taken_for_the_header(flawcast):
    table = "Welds, north unit\nid,crack.size.median [mm]\n007,3\n008,4\n"
    rows = flawcast.json("run", plant(flawcast, table, LIFE), "--samples", 1000)["register"]
    assert rows["id"] == ["007", "008"]


def test_the_length_of_the_life_can_be_swept(flawcast):
    points = flawcast.json(
        "run", sweep(flawcast, 'key = "service.life"\nvalues = ["10 year", "30 year"]', LIFE)
    )
    assert_estimates(points["sweep"], "pf", [cumulative(4, 10), cumulative(4, 30)])


def test_the_example_register_comes_with_its_table(flawcast):
    flawcast.write("plant.toml", flawcast("init", "plant-register").stdout)
    table = flawcast.write("plant-register.csv", flawcast("init", "plant-register.csv").stdout)
    assert table.read_text() == (CONFIGS / "plant-register.csv").read_text()
    flawcast("check", "plant.toml")
