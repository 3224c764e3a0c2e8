"""`assess`, and runs of cracked components, against hand calculations, quadrature and finite elements."""

import math

import pytest
from conftest import CONFIGS
from scipy import integrate, stats

TEXTBOOK = """
geometry = { type = "constant-factor", factor = 1.26 }
crack = { size = "2 mm" }
loads = { membrane_stress = "200 MPa" }
[material]
toughness = "65 MPa*m^0.5"
yield_strength = "900 MPa"
youngs_modulus = "200 GPa"
"""

PIPE = """
[geometry]
type = "pipe-{orientation}-surface"
side = "{side}"
outer_diameter = "{diameter} mm"
thickness = "20 mm"
[crack]
size = "{size} mm"
aspect_ratio = {ratio}
[loads]
{loads}
[residual_stress]
polynomial = [0.8, -2.4, 1.8]
scale = "150 MPa"
[material]
toughness = "120 MPa*m^0.5"
"""


def settings(*pairs):
    return [word for pair in pairs for word in ("--set", pair)]


def codes(tree):
    return {warning["code"] for warning in tree["warnings"]}


def test_the_textbook_calculation(flawcast):
    tree = flawcast.json("assess", flawcast.write("s.toml", TEXTBOOK))
    k = 1.26 * 200 * math.sqrt(math.pi * 0.002)
    assert tree["k"] == tree["k_parts"]["membrane_stress"] == pytest.approx(k)
    assert tree["geometry_factor"] == pytest.approx(1.26)
    assert tree["safety_factor"] == pytest.approx(65 / k)
    assert tree["critical_load_factor"] == pytest.approx(65 / k)
    assert tree["critical_size"] == pytest.approx(2 * (65 / k) ** 2)
    assert tree["plastic_zone"]["plane_strain"] == pytest.approx(1000 * (k / 900) ** 2 / (6 * math.pi))
    assert tree["energy_release_rate"]["plane_strain"] == pytest.approx(k * k / 200 * 0.91)
    assert tree["mode"] == "none"
    assert not tree["warnings"]


def test_a_failing_median_and_a_large_plastic_zone_are_said_plainly(flawcast):
    study = flawcast.write("s.toml", TEXTBOOK)
    done = flawcast("assess", study, *settings("crack.size=30 mm", "material.yield_strength=300 MPa"))
    assert "IT FAILS: fracture" in done.stdout
    assert "21.18 mm" in done.stdout
    assert "NOT MET" in done.stdout
    assert "lefm_validity" in done.stderr


def test_a_closed_crack_has_no_limit(flawcast):
    study = flawcast.write("s.toml", TEXTBOOK)
    closed = settings("loads.membrane_stress=-200 MPa")
    tree = flawcast.json("assess", study, *closed)
    assert tree["k"] < 0
    assert tree["critical_size"] is None
    assert tree["energy_release_rate"]["plane_stress"] == 0
    assert "the crack is closed" in flawcast("assess", study, *closed).stdout


def test_a_crack_beyond_the_range_gets_no_k(flawcast):
    tree = flawcast.json("assess", CONFIGS / "girth-weld.toml", *settings("crack.size=18 mm"))
    assert tree["k"] is None
    assert tree["fad"]["kr"] is None
    assert tree["mode"] == "out_of_range"
    assert "out_of_range" in codes(tree)


def test_k_against_size_as_a_table(flawcast):
    lines = flawcast("assess", flawcast.write("s.toml", TEXTBOOK), "--csv").stdout.splitlines()
    assert lines[0].startswith("size")
    assert lines[2].startswith("0.5,")
    assert len(lines) > 50
    for line in lines[1:]:
        size, k = map(float, line.split(",")[:2])
        assert k == pytest.approx(252 * math.sqrt(math.pi * size / 1000))


def test_a_limit_state_is_evaluated_at_the_medians(flawcast):
    text = 'limit_state = { expression = "R - 2" }\n'
    text += 'variables.R = { distribution = "uniform", min = 1, max = 9 }'
    assert flawcast.json("assess", flawcast.write("s.toml", text))["limit_state"] == pytest.approx(3)


@pytest.mark.parametrize(
    ("orientation", "side", "diameter", "size", "ratio", "loads", "deepest", "surface"),
    [
        ("axial", "inner", 352, 8.68, 0.654, 'pressure = "15.38 MPa"', 25.432, 31.177),
        ("axial", "outer", 2080, 2.86, 0.363, 'pressure = "2.35 MPa"', 19.257, 14.492),
        (
            *("circumferential", "inner", 436, 10.46, 0.162),
            'pressure = "12.12 MPa"\nforce = "784 kN"\nmoment = "182 kN*m"',
            *(54.535, 28.685),
        ),
        (
            *("circumferential", "outer", 2184, 14.14, 0.706),
            'pressure = "2.24 MPa"\nforce = "4079 kN"\nmoment = "5102 kN*m"',
            *(33.733, 48.423),
        ),
    ],
)
def test_combined_loads_meet_finite_element_runs_off_the_grid(
    flawcast, orientation, side, diameter, size, ratio, loads, deepest, surface
):
    text = PIPE.format(
        orientation=orientation, side=side, diameter=diameter, size=size, ratio=ratio, loads=loads
    )
    tree = flawcast.json("assess", flawcast.write("s.toml", text))
    assert tree["k_points"] == pytest.approx({"deepest": deepest, "surface": surface}, rel=0.01)
    assert sum(tree["k_parts"].values()) == pytest.approx(tree["k"])


@pytest.mark.parametrize("example", ["seam-crack", "cold-vessel"])
def test_the_critical_size_lies_on_the_diagram(flawcast, example):
    study = CONFIGS / f"{example}.toml"
    fixed = settings("material.toughness=70 MPa*m^0.5")
    first = flawcast.json("assess", study, *fixed)
    crack = f'crack={{size="{first["critical_size"]} mm", aspect_ratio={first["crack"]["aspect_ratio"]}}}'
    second = flawcast.json("assess", study, *fixed, *settings(crack))
    assert second["fad"]["kr"] == pytest.approx(second["fad"]["limit"])
    assert second["critical_load_factor"] == pytest.approx(1)


@pytest.mark.parametrize("method", ["monte-carlo", "auto"])
def test_a_master_curve_with_a_random_t0_meets_quadrature(flawcast, method):
    toughness = (
        'material.toughness={distribution="master-curve", temperature="-60 degC", front_length="50 mm",'
        't0={distribution="normal", mean="0 degC", sd="15 degC"}}'
    )
    options = settings(toughness, "material.knockdown=0.8", "crack.size=5 mm")
    tree = flawcast.json("run", flawcast.write("s.toml", TEXTBOOK), *options, "--method", method)
    k = 252 * math.sqrt(math.pi * 0.005) / 0.8

    def density(t0):
        scale = (11 + 77 * math.exp(0.019 * (-60 - t0))) * (25.4 / 50) ** 0.25
        return stats.norm.pdf(t0, 0, 15) * -math.expm1(-(((k - 20) / scale) ** 4))

    assert abs(tree["pf"] - integrate.quad(density, -120, 120)[0]) < 4 * tree["pf_se"] + 1e-9


def test_the_girth_weld_gives_one_answer_by_counting_and_by_auto(flawcast):
    study = CONFIGS / "girth-weld.toml"
    harder = settings("loads.moment.mean=900 kN*m")
    counted = flawcast.json("run", study, *harder, "--method", "monte-carlo", "--samples", 1_000_000)
    auto = flawcast.json("run", study, *harder)
    assert abs(counted["pf"] - auto["pf"]) < 4 * math.hypot(counted["pf_se"], auto["pf_se"])
    for tree in (counted, auto):
        modes = ("fracture", "collapse", "critical_size", "out_of_range", "nonphysical")
        assert sum(tree["modes"][mode] for mode in modes) == pytest.approx(tree["pf"])
        assert tree["modes"]["collapse"] > 0


@pytest.mark.parametrize(
    ("key", "parameters", "code", "cause"),
    [
        ("crack.aspect_ratio", "min=0.5, max=3", "out_of_range", ": a/c is above 2."),
        ("crack.size", 'min="1 mm", max="17 mm"', "out_of_range", ": crack.size is too large."),
        ("geometry.outer_diameter", 'min="200 mm", max="600 mm"', "out_of_range", ": Ri/t is below 5."),
        ("crack.size", 'min="-1 mm", max="3 mm"', "nonphysical", ", crack.size is 0 or less,"),
    ],
)
def test_a_warning_names_the_limit_that_was_passed(flawcast, key, parameters, code, cause):
    loads = 'pressure = "5 MPa"'
    text = PIPE.format(orientation="axial", side="inner", diameter=600, size=3, ratio=0.5, loads=loads)
    options = settings(
        'geometry.thickness={distribution="normal", mean="20 mm", cov=0.02}',
        f'{key}={{distribution="uniform", {parameters}}}',
    )
    study = flawcast.write("s.toml", text)
    tree = flawcast.json("run", study, *options, "--method", "monte-carlo", "--samples", 10_000)
    assert [cause in each["message"] for each in tree["warnings"] if each["code"] == code] == [True]


LEAKING_PLATE = """
geometry = { type = "plate-surface", solution = "handbook", width = "1000 m", thickness = "10 mm" }
crack = { size = "2 mm", length = "12 mm" }
loads.membrane_stress = "150 MPa"
material.toughness = "50 MPa*m^0.5"
[leak]
"""
CRITICAL_LENGTH = 2000 / math.pi * (50 / 150) ** 2


def test_a_crack_leaks_if_its_through_wall_length_is_short_of_the_critical_one(flawcast):
    study = flawcast.write("s.toml", LEAKING_PLATE)
    leak = flawcast.json("assess", study)["leak"]
    assert (leak["outcome"], leak["length"], leak["time_to_rupture"]) == ("leak", 22, None)
    assert leak["critical_length"] == pytest.approx(CRITICAL_LENGTH, rel=1e-6)
    assert "would RUPTURE" in flawcast("assess", study, *settings("crack.length=62 mm")).stdout


def test_a_leak_grows_to_rupture_by_paris_law(flawcast):
    units = 'rate_unit = "m/cycle", k_unit = "MPa*m^0.5"'
    growth = f'{{ law = "paris", coefficient = 1e-11, exponent = 3, {units} }}'
    cycles = '[{ rate = "1e4 /year", membrane_stress = "150 MPa" }]'
    life = settings(f"growth={growth}", f"cycles={cycles}", "service.life=10 year")
    leak = flawcast.json("assess", flawcast.write("s.toml", LEAKING_PLATE), *life)["leak"]
    start, end = leak["length"] / 2000, CRITICAL_LENGTH / 2000
    years = 2 * (start**-0.5 - end**-0.5) / (1e-7 * (150 * math.sqrt(math.pi)) ** 3)
    assert leak["length"] > 30
    assert leak["time_to_rupture"] == pytest.approx(years, rel=1e-4)


def test_a_proof_test_screens_out_cracks_beyond_its_own_critical_size(flawcast):
    tests = 'proof_tests=[{ membrane_stress = "300 MPa" }, { membrane_stress = "700 MPa" }]'
    found = flawcast.json("assess", flawcast.write("s.toml", TEXTBOOK), *settings(tests))["proof_tests"]
    assert found["mode"] == ["none", "fracture"]
    assert found["k"][0] == pytest.approx(1.26 * 300 * math.sqrt(math.pi * 0.002))
    assert found["largest_size"] == pytest.approx([1000 / math.pi * (65 / 1.26 / s) ** 2 for s in (300, 700)])
