"""Where cracks hardly grow, the failures after a known time lie in a thin sheet. Against quadrature."""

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

LOAD = 'loads.membrane_stress = { distribution = "lognormal", median = "200 MPa", log_sd = 0.2 }\n'
TOUGHNESS = 'material.toughness = { distribution = "lognormal", median = "50 MPa*m^0.5", log_sd = 0.15 }\n'
SURVIVED = ("--set", "service.survived=5 year")


def p_broken(cycles):
    """By size. ln(K / toughness) is normal, with an sd of 0.25."""
    return stats.norm.cdf(np.log(200 * unit_k(size_after(SIZES, cycles)) / 50) / 0.25)


@pytest.mark.parametrize("rate", [1e-3, 1, 300])
def test_the_toughness_is_integrated_out_after_a_survival(flawcast, rate):
    study = flawcast.write("study.toml", STUDY + LOAD + TOUGHNESS)
    result = flawcast.json("run", study, *SURVIVED, "--set", f"cycles.0.rate={rate} /year")
    failed = np.array([SIZE_WEIGHTS @ p_broken(rate * year) for year in range(5, 11)])
    exact = (failed[1:] - failed[0]) / (1 - failed[0])
    assert_within_errors(result["curve"]["cumulative"][6:], result["curve"]["cumulative_se"][6:], exact)
    assert result["pf_cov"] <= 0.01 and result["samples"] < 100_000
    assert any("material.toughness" in note for note in result["estimator"]["notes"])


def test_annual_is_resolved_beside_far_more_failures_at_time_0(flawcast):
    curve = flawcast.json("run", flawcast.write("study.toml", STUDY + LOAD + TOUGHNESS))["curve"]
    failed = [SIZE_WEIGHTS @ p_broken(year) for year in range(11)]
    assert_within_errors(curve["cumulative"][0], curve["cumulative_se"][0], failed[0])
    assert_within_errors(curve["annual"][1:], curve["annual_se"][1:], np.diff(failed))
    assert np.all(np.divide(curve["annual_se"][1:], curve["annual"][1:]) < 0.2)


@pytest.mark.parametrize("scattered", [False, True], ids=["size alone", "with a random law"])
def test_the_size_is_integrated_out_where_no_toughness_is_random(flawcast, scattered):
    law = ("--set", 'growth.coefficient={distribution="lognormal", median=1e-8, log_sd=0.5}') * scattered
    study = flawcast.write("study.toml", STUDY + 'failure.critical_size = "9 mm"\n')
    result = flawcast.json("run", study, *SURVIVED, *law)
    factors, weights = lognormal_nodes(1, 0.5) if scattered else (np.ones(1), np.ones(1))
    failed = np.array(
        [weights @ stats.norm.sf(np.log(size_after(9, -factors * year) / 2) / 0.4) for year in range(5, 11)]
    )
    exact = (failed[1:] - failed[0]) / (1 - failed[0])
    assert_within_errors(result["curve"]["cumulative"][6:], result["curve"]["cumulative_se"][6:], exact)
    assert result["pf_cov"] <= 0.01


def test_findings_and_removals_weight_the_sheet(flawcast):
    inspections = """inspections = [
        { at = "5 year", pod = { curve = "exponential", scale = "4 mm" }, result = "no-indication" },
        { at = "7 year", pod = { curve = "exponential", scale = "8 mm" }, action = "remove" },
    ]"""
    result = flawcast.json("run", flawcast.write("study.toml", STUDY + LOAD + TOUGHNESS + inspections))
    weights = SIZE_WEIGHTS * np.exp(-SIZES / 4)
    later = p_broken(7) - p_broken(5) + np.exp(-SIZES / 8) * (p_broken(10) - p_broken(7))
    evidence = weights @ (1 - p_broken(5))
    assert_within_errors(result["pf"], result["pf_se"], weights @ later / evidence)
    assert_within_errors(result["findings"]["likelihood"], result["findings"]["likelihood_se"], evidence)


def test_a_plan_sees_the_sheet(flawcast):
    annual = SIZE_WEIGHTS @ (p_broken(6) - p_broken(5))
    plan = f"""[plan]\ntarget = "{0.6 * annual:.3g} /year"\naction = "remove"
        pod = {{ curve = "exponential", scale = "1 mm" }}"""
    result = flawcast.json("plan", flawcast.write("study.toml", STUDY + LOAD + TOUGHNESS + plan), *SURVIVED)
    # One inspection, as soon as can be, leaves a twentieth of the failures.
    assert result["plan"]["time"] == [5]
    exact = SIZE_WEIGHTS @ (np.exp(-SIZES) * (p_broken(10) - p_broken(5)))
    assert_within_errors(result["pf"], result["pf_se"], exact)
