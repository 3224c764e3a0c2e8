"""Thousands of renewed loads, against the product of each period's probability of survival."""

import numpy as np
import pytest
from closed_form_crack import STUDY, assert_within_errors, lognormal_nodes, size_after, unit_k
from scipy import stats

TOUGHNESS = 'material.toughness = { distribution = "lognormal", median = "38 MPa*m^0.5", log_sd = 0.1 }\n'
GUMBEL = '[loads]\nmembrane_stress = { distribution = "gumbel", location = "150 MPa", scale = "6 MPa" }\n'
TWO_NORMALS = """[loads]
membrane_stress = { distribution = "normal", mean = "100 MPa", sd = "12 MPa" }
bending_stress = { distribution = "normal", mean = "60 MPa", sd = "9 MPa" }
"""
QUICK = ("--set", "cycles.0.rate=2e4 /year", "--set", "analysis.target_cov=0.02")


def exact_cumulative(load, periods_a_year):
    sizes, size_weights = lognormal_nodes(2, 0.4, 100)
    toughness, toughness_weights = lognormal_nodes(38, 0.1, 50)
    log_survival, cumulative = 0, []
    for period in range(1, 10 * periods_a_year + 1):
        strength = np.outer(1 / unit_k(size_after(sizes, 2e4 * period / periods_a_year)), toughness)
        log_survival += load(strength)
        if period % periods_a_year == 0:
            cumulative.append(size_weights @ -np.expm1(log_survival) @ toughness_weights)
    return cumulative


def log_gumbel_cdf(stress):
    return -np.exp(-(stress - 150) / 6)


@pytest.mark.parametrize(
    ("loads", "log_cdf", "periods_a_year", "method"),
    [
        (GUMBEL, log_gumbel_cdf, 1, ()),
        (GUMBEL, log_gumbel_cdf, 360, ()),
        (GUMBEL, log_gumbel_cdf, 52, ("--method", "monte-carlo", "--samples", 40_000)),
        (TWO_NORMALS, stats.norm(160, 15).logcdf, 52, ()),
    ],
    ids=["yearly", "daily", "weekly, counted", "weekly, two loads"],
)
def test_the_curve_is_that_of_independent_periods(flawcast, loads, log_cdf, periods_a_year, method):
    study = flawcast.write("study.toml", f'{STUDY}{TOUGHNESS}{loads}renewal = "{1 / periods_a_year!r} year"')
    curve = flawcast.json("run", study, *QUICK, *method)["curve"]
    exact = exact_cumulative(log_cdf, periods_a_year)
    assert_within_errors(curve["cumulative"][3:], curve["cumulative_se"][3:], exact[2:])


def test_a_load_that_breaks_with_either_sign_is_integrated_on_both_sides(flawcast):
    study = """
        geometry = { type = "plate-centre", solution = "handbook", width = "10 m", thickness = "20 mm" }
        crack.size = "5 mm"
        material.toughness = "40 MPa*m^0.5"
        service.life = "10 year"
        loads.bending_stress = { distribution = "normal", mean = "5 MPa", sd = "60 MPa" }
        loads.renewal = "0.1 year"
    """
    result = flawcast.json("run", flawcast.write("study.toml", study))
    load, strength = stats.norm(5, 60), 40 / unit_k(5)
    exact = -np.expm1(100 * np.log1p(-load.sf(strength) - load.cdf(-strength)))
    assert_within_errors(result["pf"], result["pf_se"], exact)


def test_modes_and_pf_under_a_diagram_agree_with_plain_counting(flawcast):
    study = """
        geometry = { type = "plate-centre", solution = "handbook", width = "200 mm", thickness = "20 mm" }
        crack.size = { distribution = "lognormal", median = "2 mm", log_sd = 0.4 }
        material = { toughness = "45 MPa*m^0.5", yield_strength = "300 MPa", tensile_strength = "360 MPa" }
        failure.criterion = "fad-api-579"
        service.life = "10 year"
        loads.membrane_stress = { distribution = "gumbel", location = "220 MPa", scale = "20 MPa" }
        loads.renewal = "1 year"
    """
    path = flawcast.write("study.toml", study)
    integrated = flawcast.json("run", path)["modes"]
    counted = flawcast.json("run", path, "--method", "monte-carlo", "--samples", 200_000)["modes"]
    for mode in ("collapse", "fracture"):
        assert counted[mode] > 1e-3
        error = np.hypot(integrated[mode + "_se"], counted[mode + "_se"])
        assert_within_errors(integrated[mode], error, counted[mode])


@pytest.mark.parametrize("rate", [2e3, 2e4, 6e4], ids=["slow", "moderate", "fast"])
def test_one_cracks_interpolated_hazard_is_that_of_each_period(flawcast, rate):
    """The load is the only random input, and it is integrated out, so the curve has no sampling error."""
    loads = f'material.toughness = "20 MPa*m^0.5"\n{GUMBEL}renewal = "1 month"'
    fixed = ["--set=crack.size=2 mm", f"--set=cycles.0.rate={rate} /year", "--set=output.brief=true"]
    curve = flawcast.json("run", flawcast.write("study.toml", STUDY + loads), *fixed)["curve"]
    strengths = 20 / unit_k(size_after(2, rate * np.arange(1, 121) / 12))
    exact = -np.expm1(np.cumsum(log_gumbel_cdf(strengths)))[11::12]
    np.testing.assert_allclose(curve["cumulative"][1:], exact, rtol=3e-3)
