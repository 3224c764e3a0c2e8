"""Proof tests, passed and planned, at one instant and over a life, against quadrature on closed forms."""

import numpy as np
import pytest
from closed_form_crack import (
    SIZE_WEIGHTS,
    SIZES,
    STUDY,
    assert_within_errors,
    lognormal_nodes,
    size_after,
    unit_k,
)
from scipy import stats

INSTANT = """
geometry = { type = "constant-factor", factor = 1 }
crack.size = { distribution = "lognormal", median = "2 mm", log_sd = 0.4 }
"""
LOAD = 'loads.membrane_stress = { distribution = "lognormal", median = "250 MPa", log_sd = 0.15 }\n'
TOUGHNESS = 'material.toughness = { distribution = "lognormal", median = "40 MPa*m^0.5", log_sd = 0.2 }\n'
COUNTING = ("--method", "monte-carlo", "--samples", 400_000)
both_ways = pytest.mark.parametrize("method", [(), COUNTING], ids=["auto", "counting"])
LOADS, LOAD_WEIGHTS = lognormal_nodes(250, 0.15)


def proof_test(stress, more=""):
    return f'[[proof_tests]]\nmembrane_stress = "{stress} MPa"\n{more}\n'


def p_breaks(stress, sizes=SIZES):
    """By size, and by stress if that is an array."""
    return stats.norm.cdf(np.log(np.multiply.outer(unit_k(sizes), stress) / 40) / 0.2)


def p_breaks_beyond(floor, sizes=SIZES):
    """By size: that the service load breaks a crack whose toughness is above the quantile `floor`."""
    return np.maximum(p_breaks(LOADS, sizes) - floor[:, None], 0) @ LOAD_WEIGHTS


def check(result, exact_pf, exact_failures):
    assert_within_errors(result["pf"], result["pf_se"], exact_pf)
    tests = result["proof_tests"]
    assert_within_errors(tests["failure"], tests["failure_se"], exact_failures)


@both_ways
@pytest.mark.parametrize("passed", [True, False])
def test_at_one_instant(flawcast, method, passed):
    text = INSTANT + LOAD + TOUGHNESS + proof_test(330, 'result = "passed"' * passed)
    result = flawcast.json("run", flawcast.write("study.toml", text), *method)
    failed = SIZE_WEIGHTS @ p_breaks(330)
    check(result, SIZE_WEIGHTS @ p_breaks_beyond(p_breaks(330)) / (1 - passed * failed), [failed])


@both_ways
def test_a_planned_test_takes_what_a_passed_one_left(flawcast, method):
    text = INSTANT + LOAD + TOUGHNESS + proof_test(330) + proof_test(300, 'result = "passed"')
    result = flawcast.json("run", flawcast.write("study.toml", text), *method)
    first, both = (SIZE_WEIGHTS @ p_breaks(stress) for stress in (300, 330))
    exact = SIZE_WEIGHTS @ p_breaks_beyond(p_breaks(330)) / (1 - first)
    check(result, exact, [(both - first) / (1 - first), first])


def test_one_quantile_of_the_master_curve_holds_for_a_warm_test_and_cold_service(flawcast):
    curve = (
        'material.toughness = { distribution = "master-curve", t0 = "0 degC", temperature = "-60 degC" }\n'
    )
    text = INSTANT + 'loads.membrane_stress = "400 MPa"\n' + curve
    study = flawcast.write("study.toml", text + proof_test(500, 'temperature = "0 degC"\nresult = "passed"'))

    def p_cleaves(stress, temperature):
        scale = 11 + 77 * np.exp(0.019 * temperature)
        return stats.weibull_min.cdf(stress * unit_k(SIZES), 4, 20, scale)

    failed = SIZE_WEIGHTS @ p_cleaves(500, 0)
    exact = SIZE_WEIGHTS @ np.maximum(p_cleaves(400, -60) - p_cleaves(500, 0), 0) / (1 - failed)
    check(flawcast.json("run", study), exact, [failed])
    untold = flawcast.json("check", flawcast.write("study.toml", text + proof_test(500)))
    assert "test_temperature" in [warning["code"] for warning in untold["warnings"]]


@both_ways
@pytest.mark.parametrize("passed", [True, False])
@pytest.mark.parametrize("year", [0, 4])
def test_over_a_life(flawcast, method, passed, year):
    text = STUDY + LOAD + TOUGHNESS + proof_test(330, f'at = "{year} year"\n' + 'result = "passed"' * passed)
    result = flawcast.json(
        "run", flawcast.write("study.toml", text), "--set", "cycles.0.rate=1e4 /year", *method
    )
    tested = size_after(SIZES, 1e4 * year)
    in_test = p_breaks(330, tested)[:, None]
    # A test at time 0 comes before any service load, and a later one after the failures so far.
    before = p_breaks(LOADS, tested) * (year > 0)
    later = np.maximum(p_breaks(LOADS, size_after(SIZES, 1e5)) - np.maximum(before, in_test), 0)
    before, failed, later = (
        SIZE_WEIGHTS @ p @ LOAD_WEIGHTS for p in (before, np.maximum(in_test - before, 0), later)
    )
    check(result, later / (1 - before - failed) if passed else before + later, [failed])


def test_a_passed_test_leaves_a_thin_wedge_of_a_slow_life(flawcast):
    fixed = 'loads.membrane_stress = "250 MPa"\n'
    text = STUDY + fixed + TOUGHNESS + proof_test(250, 'result = "passed"')
    result = flawcast.json("run", flawcast.write("study.toml", text))
    failed = SIZE_WEIGHTS @ p_breaks(250)
    check(result, (SIZE_WEIGHTS @ p_breaks(250, size_after(SIZES, 10)) - failed) / (1 - failed), [failed])


def test_a_test_outside_the_environment_of_service_has_the_full_toughness(flawcast):
    text = INSTANT + LOAD + TOUGHNESS + "material.knockdown = 0.7\n"
    result = flawcast.json("run", flawcast.write("study.toml", text + proof_test(330, "knockdown = 1")))
    in_service = np.maximum(p_breaks(LOADS / 0.7) - p_breaks(330)[:, None], 0) @ LOAD_WEIGHTS
    check(result, SIZE_WEIGHTS @ in_service, [SIZE_WEIGHTS @ p_breaks(330)])
    untold = flawcast.json("check", flawcast.write("study.toml", text + proof_test(330)))
    assert "test_environment" in [warning["code"] for warning in untold["warnings"]]


def test_a_test_that_hardly_any_could_pass_gets_a_warning(flawcast):
    study = flawcast.write("study.toml", INSTANT + LOAD + TOUGHNESS + proof_test(3300))
    assert "severe_test" in [warning["code"] for warning in flawcast.json("run", study)["warnings"]]


@pytest.mark.parametrize(
    ("test", "named"),
    [
        ("[[proof_tests]]\n", "has no load"),
        (proof_test(300, 'result = "failed"'), "proof_tests.0.result"),
        (proof_test(300, 'at = "11 year"'), "proof_tests.0.at"),
        (proof_test(300, 'force = "1 kN"'), "proof_tests.0.force"),
    ],
)
def test_bad_input_is_refused_by_name(flawcast, test, named):
    assert named in flawcast("check", flawcast.write("study.toml", STUDY + TOUGHNESS + test), status=2).stderr
