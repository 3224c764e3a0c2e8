"""Thermal transients, against the series solution of quenched_plate.py and against static studies."""

import numpy as np
import pytest
import quenched_plate as plate
from conftest import CONFIGS
from scipy import stats

PIPE = 'geometry={ type = "pipe-axial-surface", thickness = "50 mm", outer_diameter = "100 m" }'
STRENGTHS = ['material.yield_strength="350 MPa"', 'material.tensile_strength="500 MPa"']


@pytest.fixture
def study(flawcast):
    path = flawcast.write("plate.toml", plate.STUDY)

    def run(command, *changes, options=(), status=0):
        arguments = [command, path, *(word for change in changes for word in ("--set", change)), *options]
        return flawcast(*arguments, status=status) if status else flawcast.json(*arguments)

    return run


def codes(tree):
    return {warning["code"] for warning in tree["warnings"]}


def test_k_and_temperature_follow_the_series_whatever_the_step(study):
    found = study("assess")
    (k_deepest, tip), (k_surface, face) = plate.courses()
    course = found["transient"]
    assert course["time"] == list(range(0, 301, 30))
    for name, exact, tolerance in [
        ("k_deepest", k_deepest, 0.12),
        ("k_surface", k_surface, 0.12),
        ("tip_temperature", tip, 0.3),
        ("surface_temperature", face, 0.6),
    ]:
        assert course[name][1:] == pytest.approx(exact[119::120], abs=tolerance), name
    assert found["k_points"] == pytest.approx(
        {"deepest": k_deepest.max(), "surface": k_surface.max()}, rel=2e-3
    )
    assert found["k"] == pytest.approx(sum(found["k_parts"].values()))
    assert study("assess", "transient.step=7 s")["k"] == found["k"]


@pytest.mark.parametrize("prestress", [False, True])
def test_pf_is_that_of_the_worst_point_and_moment(study, prestress):
    # At this load K's second peak stays under its first, so warm prestress matters.
    changes = ["transient.load_factor=0.2", f"transient.warm_prestress={str(prestress).lower()}"]
    chances, admitted = [], []
    for point, depth in (("deepest", 10), ("surface", 0)):
        thermal, unit = plate.k_parts(point)
        k = thermal + 0.2 * unit * plate.LOAD
        chances.append(plate.master_curve(k, plate.temperature(depth) + 20))
        admitted.append(np.where(plate.is_rising(k) | (not prestress), chances[-1], 0))
    found = study("run", *changes)
    assert found["pf"] == pytest.approx(np.max(admitted), rel=0.03)
    assert found["transient"]["worst_time"] == pytest.approx(
        plate.TIMES[np.max(admitted, axis=0).argmax()], abs=1.5
    )
    if prestress:
        assert found["transient"]["pf_without_prestress"] == pytest.approx(np.max(chances), rel=0.03)
        assert found["pf"] < 0.8 * np.max(chances)


@pytest.mark.parametrize("method", ["auto", "monte-carlo", "subset", "form"])
def test_every_method_takes_a_random_crack_and_shift(study, method):
    sizes = '{ distribution = "empirical", values = ["10 mm", "20 mm"] }'
    changes = ['transient.temperature_shift={ distribution = "normal", mean = "0 K", sd = "10 K" }']
    nodes, weights = np.polynomial.hermite_e.hermegauss(12)

    def pf(size):
        worst = [
            max(plate.master_curve(k, t + 20 + 10 * z).max() for k, t in plate.courses(size)) for z in nodes
        ]
        return np.average(worst, weights=weights)

    if method == "form":
        assert stats.norm.ppf(study("run", *changes, options=["--method", method])["pf"]) == pytest.approx(
            stats.norm.ppf(pf(10)), abs=0.03
        )
        return
    options = ["--method", method, *(["--samples", 100_000] if method == "monte-carlo" else [])]
    found = study("run", *changes, f"crack.size={sizes}", "analysis.target_cov=0.03", options=options)
    assert found["pf"] == pytest.approx((pf(10) + pf(20)) / 2, abs=4 * found["pf_se"] + 0.02 * found["pf"])


def test_a_shape_that_is_drawn_gives_what_a_fixed_one_does(study):
    size = 'crack.size={ distribution = "uniform", min = "1 mm", max = "39 mm" }'
    drawn = 'crack.aspect_ratio={ distribution = "uniform", min = 0.03, max = 0.03000001 }'
    options = ["--method", "monte-carlo", "--samples", 4096]
    fixed, general = (
        study("run", size, shape, options=options)["k"] for shape in ("crack.aspect_ratio=0.03", drawn)
    )
    for name in ("mean", "min", "max"):
        assert fixed[name] == pytest.approx(general[name], rel=1e-3)


def test_the_ornl_curve_is_shifted_by_the_fluence_at_each_point(flawcast, study):
    irradiation = '{ chemistry_factor = "180 degF", fluence = 2e19, attenuation = "0.24 /in" }'
    curve = f'distribution = "ornl-weibull", rt_ndt = "-80 degC", irradiation = {irradiation}'

    def index(depth):
        fluence = 2 * np.exp(-0.24 * depth / 25.4)
        return -80 + 100 * fluence ** (0.28 - 0.1 * np.log10(fluence))

    exact = max(plate.ornl(k, t - index(x)).max() for (k, t), x in zip(plate.courses(), (10, 0), strict=True))
    assert study("run", f"material.toughness={{ {curve} }}")["pf"] == pytest.approx(exact, rel=0.02)

    # With no transient, each point still has its own fluence. The wall shields an outer crack.
    steady = plate.STUDY.split("[material]")[0] + 'loads.membrane_stress = "300 MPa"\n'
    path = flawcast.write(
        "steady.toml", f'{steady}material.toughness = {{ {curve}, temperature = "0 degC" }}'
    )
    for side, depths in (("inner", (10, 0)), ("outer", (40, 50))):
        options = ["--set", PIPE, "--set", f"geometry.side={side}"]
        k = flawcast.json("assess", path, *options)["k_points"]
        exact = max(plate.ornl(k["deepest"], -index(depths[0])), plate.ornl(k["surface"], -index(depths[1])))
        assert flawcast.json("run", path, *options)["pf"] == pytest.approx(exact, rel=1e-3)


def test_an_embedded_flaw_takes_the_stress_and_temperature_at_its_ends(study):
    flaw = ["geometry.type=plate-embedded", 'crack={ size = "1 mm", aspect_ratio = 0.01, ligament = "9 mm" }']
    found = study("assess", *flaw, "transient.load_factor=0")["transient"]
    # A tunnel crack's tip has the K of the stress half way from its middle to that tip.
    exact = plate.thermal_stress(np.array([9.5]))[:, 0] * np.sqrt(np.pi * 0.001)
    assert found["k_deepest"][1:] == pytest.approx(exact[119::120], rel=0.015)
    assert found["tip_temperature"][1:] == pytest.approx(plate.temperature(9)[119::120], abs=0.3)


def test_a_crack_in_the_dry_face_of_a_pipe_is_closed_by_a_quench(study):
    found = study(
        "assess",
        PIPE,
        "geometry.side=outer",
        "transient.load_factor=0",
    )
    exact = plate.k_parts("deepest", dry_face=True)[0]
    assert found["k"] == pytest.approx(0, abs=0.01)
    assert found["transient"]["k_deepest"][1:] == pytest.approx(exact[119::120], rel=0.01)
    assert found["transient"]["tip_temperature"][1:] == pytest.approx(
        plate.temperature(40)[119::120], abs=0.3
    )


@pytest.mark.parametrize("criterion", ["fad-option-1", "fad-api-579"])
def test_a_diagram_takes_thermal_stress_as_a_residual_stress(flawcast, study, criterion):
    common = [*STRENGTHS, f"failure.criterion={criterion}"]
    found = study("assess", *common, "transient.load_factor=2")
    # The worst moment is the second peak of the load, whose stress is frozen here into a static study.
    moment = np.searchsorted(plate.TIMES, 120)
    depths = np.linspace(0, 12, 25)
    rows = "".join(f"{x},{s}\n" for x, s in zip(depths, plate.thermal_stress(depths)[moment], strict=True))
    flawcast.write("stress.csv", f"depth [mm],stress [MPa]\n{rows}")
    static = flawcast.write("static.toml", plate.STUDY.split("[transient]")[0])
    frozen = [*common, "loads.membrane_stress=180 MPa", "residual_stress.file=stress.csv"]
    frozen.append(f"material.toughness.temperature={plate.temperature(10)[moment]} degC")
    expected = flawcast.json("assess", static, *(word for change in frozen for word in ("--set", change)))
    assert found["transient"]["worst_time"] == pytest.approx(120)
    assert found["fad"] == pytest.approx(expected["fad"], rel=5e-3)
    assert found["safety_factor"] == pytest.approx(
        study("assess", "transient.load_factor=2")["safety_factor"], rel=1e-4
    )
    # Under a light load the crack is worst when it is cold, long after the load has peaked.
    early = study("assess", *common, 'transient.membrane_stress=[["0 s", "45 MPa"], ["10 s", "9 MPa"]]')
    assert early["fad"]["lr"] == pytest.approx(expected["fad"]["lr"] / 20)
    assert early["transient"]["largest_lr"] == pytest.approx(expected["fad"]["lr"] / 4)
    assert (
        study("assess", *common, "transient.load_factor=5", "material.toughness=900 MPa*m^0.5")["mode"]
        == "collapse"
    )


def test_over_a_life_the_event_is_a_cycle_and_a_check(study):
    life = [
        'service={ life = "10 year" }',
        'cycles=[{ transient = true, rate = "10 /year" }]',
        'growth={ law = "paris", coefficient = 1e-11, exponent = 3, rate_unit = "m/cycle" }',
        "growth.k_unit=MPa*m^0.5",
    ]
    history = study("assess", *life, "material.toughness=200 MPa*m^0.5")["history"]
    # K is least at the start, where only the load acts.
    ranges = [
        k.max() - min(k.min(), 60 * plate.k_parts(point)[1])
        for (k, _), point in zip(plate.courses(), ("deepest", "surface"), strict=True)
    ]
    assert history["size"][1] - 10 == pytest.approx(1e-7 * ranges[0] ** 3 * history["time"][1], rel=0.015)
    assert history["length"][1] - 80 == pytest.approx(2e-7 * ranges[1] ** 3 * history["time"][1], rel=0.015)

    # The median crack's life ends at the size at which the event would break it.
    weak = [*life, "crack.keep_shape=true", "material.toughness.t0=60 degC"]
    found = study("assess", *weak)
    assert (found["life_mode"], found["life_size"]) == (
        "fracture",
        pytest.approx(found["critical_size"], rel=1e-3),
    )
    curve = study("run", *weak, options=["--method", "monte-carlo", "--samples", 4096])["curve"]
    at_start = max(plate.master_curve(k, t - 60).max() for k, t in plate.courses())
    assert curve["cumulative"][0] == pytest.approx(
        at_start, abs=4 * curve["cumulative_se"][0] + 0.03 * at_start
    )
    assert curve["cumulative"][-1] > curve["cumulative"][0]


def test_a_passed_proof_test_removes_the_weakest_quantiles(study):
    test = '{ membrane_stress = "172 MPa", temperature = "0 degC", result = "passed" }'
    in_event = max(plate.master_curve(k, t + 20).max() for k, t in plate.courses())
    in_test = plate.master_curve(172 * plate.k_parts("deepest")[1], 20)
    assert 0.2 < in_test / in_event < 0.8
    assert study("run", f"proof_tests=[{test}]")["pf"] == pytest.approx(
        in_event - in_test, abs=0.03 * in_event
    )
    cold = study("check", 'proof_tests=[{ membrane_stress = "172 MPa" }]', status=2)
    assert "proof_tests.0.temperature" in cold.stderr


def test_cladding_is_stressed_when_cold_and_is_not_judged(flawcast):
    def run(command, *changes):
        return flawcast.json(
            command, CONFIGS / "clad-vessel.toml", *(word for change in changes for word in ("--set", change))
        )

    inside = ["crack.size=5 mm", "material.toughness=1 MPa*m^0.5", "transient.thermal_factor=1"]
    assert run("assess", *inside)["mode"] == "none"
    assert run("assess", *inside, "crack.size=6.1 mm")["mode"] == "fracture"
    # The cladding's stress is then its misfit strain times its biaxial modulus, less the base's share.
    cold = [
        "transient.initial_temperature=20 degC",
        "transient.fluid_temperature=20 degC",
        "transient.pressure=0 MPa",
    ]
    cold += ["material.expansion=1.3e-5 /K", "material.youngs_modulus=180 GPa"]
    found = run("assess", *inside, *cold)["k"]
    uniform = run("assess", *inside, *cold, "transient.thermal_factor=0", "loads.membrane_stress=1 MPa")["k"]
    assert found / uniform == pytest.approx(1.8e5 / 0.7 * 0.45e-5 * 233 * (1 - 6 / 200), rel=3e-3)


def test_a_file_and_a_ramp_give_the_same_histories_as_pairs(flawcast, study):
    flawcast.write(
        "event.csv",
        "time [min],fluid temperature [degF],membrane_stress [MPa]\n0,212,60\n1,,0\n2,-76,90\n5,,0\n",
    )
    pairs = study("assess", 'transient.fluid_temperature=[["0 s", "100 degC"], ["120 s", "-60 degC"]]')
    ramp = study("assess", 'transient.fluid_temperature={ to = "-60 degC", rate = "80 K/min" }')
    bare = "".join(
        line for line in plate.STUDY.splitlines(True) if not line.startswith(("fluid", "membrane"))
    )
    filed = flawcast.json("assess", flawcast.write("filed.toml", bare + 'file = "event.csv"\n'))
    for other in (ramp, filed):
        assert other["transient"]["k_deepest"] == pytest.approx(pairs["transient"]["k_deepest"], rel=1e-4)
    assert "conflict" in codes(study("assess", "transient.file=event.csv"))


def test_a_solve_finds_the_allowable_cooling_rate_and_a_sweep_gives_both_probabilities(study):
    ramp = 'transient.fluid_temperature={ to = "-60 degC", rate = "80 K/min" }'
    solve = 'solve={ key = "transient.fluid_temperature.rate", from = "5 K/min", to = "200 K/min" }'
    rate = study("run", ramp, solve, "failure.target=1e-5")["solve"]["value"]
    assert study("run", ramp, f"transient.fluid_temperature.rate={rate} K/h")["pf"] == pytest.approx(
        1e-5, rel=0.03
    )
    sweep = study(
        "run",
        'sweep={ key = "transient.warm_prestress", values = [false, true] }',
        "transient.load_factor=0.2",
    )["sweep"]
    assert sweep["pf_without_prestress"] == pytest.approx([sweep["pf"][0]] * 2, rel=0.005)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (
            'transient.fluid_temperature=[["9 s", "1 degC"], ["3 s", "2 degC"]]',
            "fluid_temperature.1.0: found 3 s after 9 s",
        ),
        ('transient.fluid_temperature=["0 s", "1 degC"]', "give a pair"),
        ("transient.restraint=clamped", "transient.restraint"),
        (
            'material.conductivity={ distribution = "normal", mean = "40 W/m/K", cov = 0.1 }',
            "conductivity: cannot be random",
        ),
        (
            'geometry.thickness={ distribution = "normal", mean = "50 mm", cov = 0.1 }',
            "thickness: cannot be random",
        ),
        ('cladding={ thickness = "50 mm" }', "cladding.thickness: found 50 mm"),
        ("transient.pressure=1 MPa", "pressure does not apply to plate-surface"),
        ("geometry.type=plate-centre", "does not apply to plate-centre"),
        ("transient.step=0.001 s", "a longer step costs no accuracy"),
    ],
)
def test_bad_input_is_refused_by_name(study, change, words):
    assert words in " ".join(study("check", change, status=2).stderr.split())


def test_a_plate_must_state_its_restraint(flawcast):
    path = flawcast.write("loose.toml", plate.STUDY.replace('restraint = "flat"', ""))
    assert "transient.restraint" in flawcast("check", path, status=2).stderr


def test_mixed_units_and_an_event_that_ends_too_soon_get_warnings(study):
    assert codes(study("check")) == set()
    assert codes(study("check", "material.specific_heat=0.5 J/kg/K")) >= {"unlikely_property"}
    assert "upper_shelf" in codes(study("check", "transient.load_factor=9"))
    assert codes(study("check", "transient.duration=10 s")) >= {"still_worsening"}


def test_the_report_draws_the_event(flawcast):
    flawcast("run", CONFIGS / "blowdown.toml", "--set", "analysis.target_cov=0.1", "--report", "event.html")
    page = (flawcast.folder / "event.html").read_text(encoding="utf-8")
    for words in ("K and toughness against time", "K and toughness against temperature", "Worst moment"):
        assert words in page


def test_the_sketch_shows_the_cladding_and_the_loads_of_the_event(flawcast):
    def sketch(example):
        flawcast("run", CONFIGS / f"{example}.toml", "--method", "form", "--report", "event.html")
        page = (flawcast.folder / "event.html").read_text(encoding="utf-8")
        return page.split("Sketch of", 1)[1].split("</svg>", 1)[0]

    clad, bare = sketch("clad-vessel"), sketch("blowdown")
    assert "cladding = 6 mm" in clad
    assert "cladding" not in bare
    assert ">p<" in bare


def test_the_warning_of_yielding_takes_the_largest_load_of_the_event(study):
    def warnings(*changes):
        return [
            each["message"]
            for each in study("check", *changes)["warnings"]
            if each["code"] == "lefm_validity"
        ]

    # The event's load peaks at 90 MPa, part way through it.
    assert warnings("loads.membrane_stress=250 MPa", *STRENGTHS) == []
    assert "360 MPa is past the yield" in warnings("loads.membrane_stress=270 MPa", *STRENGTHS)[0]
    assert "360 MPa" in warnings("transient.load_factor=4")[0]
