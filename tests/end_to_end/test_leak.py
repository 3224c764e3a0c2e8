"""Leak or rupture, and an embedded flaw that surfaces, against histories worked out here.

A surface crack in a plate keeps its shape, and Newman and Raju's K for it is integrated by SciPy. The
through-wall crack has K = S sqrt(pi a), for the plate is wide.
"""

import numpy as np
import pytest
from closed_form_crack import assert_within_errors, lognormal_nodes, size_after, unit_k
from scipy import integrate, stats

PLATE = """
geometry = { type = "plate-surface", solution = "handbook", width = "100 m", thickness = "10 mm" }
crack = { size = "4 mm", aspect_ratio = 0.5 }
leak = {}
"""
TOUGHNESS = 'material.toughness = { distribution = "lognormal", median = "35 MPa*m^0.5", log_sd = 0.25 }\n'
LIFE = """
service.life = "10 year"
cycles = [{ rate = "2.5e4 /year", membrane_stress = "100 MPa" }]
[growth]
law = "paris"
coefficient = { distribution = "lognormal", median = 1e-8, log_sd = 0.4 }
exponent = 3
rate_unit = "mm/cycle"
k_unit = "MPa*m^0.5"
"""
KEPT = ("--set", "crack.keep_shape=true")
COUNTING = ("--method", "monte-carlo", "--samples", 300_000)
both_ways = pytest.mark.parametrize("method", [(), COUNTING], ids=["auto", "counting"])


def newman_raju(size):
    """K for 1 MPa at the deepest point and at the surface, with a/c = 0.5 (Newman and Raju, 1981)."""
    depth = size / 10
    factor = 1.085 + (-0.54 + 0.89 / 0.7) * depth**2 + (0.5 - 1 / 1.15 + 14 * 0.5**24) * depth**4
    deepest = factor * unit_k(size) / np.sqrt(1 + 1.464 * 0.5**1.65)
    return deepest, deepest * (1.1 + 0.35 * depth**2) * np.sqrt(0.5)


def surface_k(size):
    return np.maximum(*newman_raju(size))


def through_k(size):
    """Of the crack of length 2c + t that a surface crack of this depth becomes."""
    return unit_k(2 * size + 5)


def toughness_cdf(k):
    return stats.norm.cdf(np.log(k / 35) / 0.25)


def check_leak(result, leak, rupture, without_leak):
    found = result["leak"]
    for name, exact in (("leak", leak), ("rupture", rupture), ("rupture_without_leak", without_leak)):
        assert abs(found[name] - exact) <= 4 * found[name + "_se"] + 4e-3 * exact, name


@both_ways
@pytest.mark.parametrize("event", ["breakthrough", "rupture"])
def test_at_one_instant_a_crack_past_its_size_leaks_or_ruptures(flawcast, method, event):
    size = 'crack.size={distribution="lognormal", median="5 mm", log_sd=0.25}'
    study = flawcast.write("study.toml", PLATE + TOUGHNESS + 'loads.membrane_stress = "110 MPa"\n')
    result = flawcast.json("run", study, "--set", size, "--set", f"failure.event={event}", *method)
    sizes, weights = lognormal_nodes(5, 0.25, 40_000)
    breaks = np.where(sizes > 8, 1, toughness_cdf(110 * surface_k(np.minimum(sizes, 8))))
    ruptures = weights @ np.minimum(breaks, toughness_cdf(110 * through_k(sizes)))
    check_leak(result, weights @ breaks - ruptures, ruptures, ruptures)
    assert_within_errors(result["pf"], result["pf_se"], ruptures if event == "rupture" else weights @ breaks)
    assert "out_of_range" not in [warning["code"] for warning in result["warnings"]]


def test_a_rupture_of_1e_9_among_leaks_of_1e_3_is_resolved_by_default(flawcast):
    study = flawcast.write("study.toml", PLATE + TOUGHNESS + 'loads.membrane_stress = "38 MPa"\n')
    result = flawcast.json(
        "run", study, "--set", 'crack.size={distribution="lognormal", median="4 mm", log_sd=0.22}'
    )
    sizes, weights = lognormal_nodes(4, 0.22, 400_000)
    ruptures = weights @ np.where(
        sizes > 8, toughness_cdf(38 * through_k(sizes)), toughness_cdf(38 * surface_k(np.minimum(sizes, 8)))
    )
    assert 5e-4 < result["pf"] < 2e-3 and ruptures < 1e-7
    assert_within_errors(result["leak"]["rupture"], result["leak"]["rupture_se"], ruptures)
    assert result["leak"]["rupture_se"] <= 0.0101 * ruptures


class Histories:
    """Over the toughness: the cycles at the median law to breakthrough, and from there to rupture."""

    def __init__(self):
        toughness, self.weights = lognormal_nodes(35, 0.25, 3000)
        sizes = np.linspace(4, 8, 400)
        cycles = integrate.cumulative_trapezoid(1e8 / (100 * newman_raju(sizes)[0]) ** 3, sizes, initial=0)
        at_breakthrough = np.interp(toughness, 100 * surface_k(sizes), sizes)
        self.to_breakthrough = np.interp(at_breakthrough, sizes, cycles)
        critical = 1000 / np.pi * (toughness / 100) ** 2
        shortening = np.maximum((2 * at_breakthrough + 5) ** -0.5 - critical**-0.5, 0)
        self.to_rupture = shortening / (1 - size_after(1.0, 1) ** -0.5)

    @staticmethod
    def p_within(cycles, years):
        """That the law is fast enough for so many of the median law's cycles to pass in that time."""
        return stats.norm.sf(np.log(np.maximum(cycles / (2.5e4 * years), 1e-300)) / 0.4)

    def breakthrough(self, years, where=True):
        return self.weights @ (self.p_within(self.to_breakthrough, years) * where)

    def rupture(self, years, leak_years=np.inf):
        in_time = self.p_within(self.to_breakthrough + self.to_rupture, years)
        return self.weights @ np.minimum(in_time, self.p_within(self.to_rupture, leak_years))


HISTORIES = Histories()


@both_ways
@pytest.mark.parametrize(("event", "leak_years"), [("breakthrough", np.inf), ("rupture", 1)])
def test_a_leak_grows_until_it_ruptures_or_is_stopped(flawcast, method, event, leak_years):
    stop = ("--set", f"leak.detection_time={leak_years} year") * (leak_years < np.inf)
    study = flawcast.write("study.toml", PLATE + TOUGHNESS + LIFE)
    result = flawcast.json("run", study, *KEPT, *stop, "--set", f"failure.event={event}", *method)
    at_once = HISTORIES.breakthrough(10, HISTORIES.to_rupture == 0)
    check_leak(result, HISTORIES.breakthrough(10) - at_once, HISTORIES.rupture(10, leak_years), at_once)
    ruptures = [HISTORIES.rupture(year, leak_years) for year in (7, 8, 9, 10)]
    assert_within_errors(
        result["leak"]["rupture_cumulative"][7:], result["leak"]["rupture_cumulative_se"][7:], ruptures
    )
    exact = ruptures[-1] if event == "rupture" else HISTORIES.breakthrough(10)
    assert_within_errors(result["pf"], result["pf_se"], exact)


@both_ways
def test_an_inspection_that_finds_no_crack_still_stops_every_leak(flawcast, method):
    blind = '[[inspections]]\nat = "7 year"\npod = { curve = "step", size = "9 mm" }\naction = "remove"'
    study = flawcast.write("study.toml", PLATE + TOUGHNESS + LIFE + blind)
    curve = flawcast.json("run", study, *KEPT, "--set", "failure.event=rupture", *method)["curve"]
    total = HISTORIES.to_breakthrough + HISTORIES.to_rupture
    after = np.maximum(HISTORIES.p_within(total, 10) - HISTORIES.p_within(HISTORIES.to_breakthrough, 7), 0)
    assert_within_errors(
        curve["cumulative"][10], curve["cumulative_se"][10], HISTORIES.rupture(7) + HISTORIES.weights @ after
    )
    assert_within_errors(
        curve["cumulative_uninspected"][10], curve["cumulative_uninspected_se"][10], HISTORIES.rupture(10)
    )


@both_ways
def test_renewed_loads_break_the_ligament_and_then_try_the_leak(flawcast, method):
    # The residual stress balances over the wall, so it loads the surface crack and not the through-wall one.
    loads = """material.toughness = "30 MPa*m^0.5"\nservice.life = "10 year"
        residual_stress.bending = "250 MPa"
        loads.membrane_stress = { distribution = "gumbel", location = "70 MPa", scale = "22 MPa" }
        loads.renewal = "1 year"\n"""
    study = flawcast.write("study.toml", PLATE + loads)
    residual = flawcast.json("assess", study, "--set", "loads.membrane_stress=0 MPa")["k_points"]
    strength = min(
        (30 - residual[point]) / k for point, k in zip(("deepest", "surface"), newman_raju(4), strict=True)
    )
    p_surface, p_through = stats.gumbel_r.sf([strength, 30 / through_k(4)], 70, 22)
    assert p_surface > 2 * p_through
    intact = (1 - p_surface) ** np.arange(10)
    leaks = intact * (p_surface - p_through)
    later = leaks @ (1 - (1 - p_through) ** np.arange(9, -1, -1))
    at_once = intact.sum() * p_through
    check_leak(flawcast.json("run", study, *method), leaks.sum(), at_once + later, at_once)


@both_ways
def test_a_leak_meets_the_load_of_its_first_period_however_soon_it_is_stopped(flawcast, method):
    # The crack is past its critical size from the start, so it breaks through at time 0.
    loads = """material.toughness = "30 MPa*m^0.5"\nloads.renewal = "1 year"\nfailure.critical_size = "3 mm"
        loads.membrane_stress = { distribution = "gumbel", location = "100 MPa", scale = "20 MPa" }
        service.life = "10 year"\n"""
    study = flawcast.write("study.toml", PLATE + loads)
    result = flawcast.json("run", study, "--set", "leak.detection_time=1 day", *method)
    at_once = stats.gumbel_r.sf(30 / through_k(4), 100, 20)
    check_leak(result, 1 - at_once, at_once, at_once)


def test_a_leak_with_no_toughness_to_rupture_it_is_refused(flawcast):
    study = flawcast.write("study.toml", PLATE + 'failure.critical_size = "7 mm"')
    assert "material.toughness" in flawcast("check", study, status=2).stderr


@both_ways
def test_an_embedded_flaw_goes_on_as_a_surface_crack(flawcast, method):
    plate = 'geometry = {{ type = "plate-{}", width = "100 m", thickness = "30 mm" }}\ncrack = {{ {} }}\n'
    life = 'failure.critical_size = "15 mm"\n' + LIFE.replace("2.5e4", "1e5").replace("10 year", "30 year")
    buried = plate.format("embedded", 'size = "2 mm", length = "12 mm", ligament = "2 mm"')
    study = flawcast.write("buried.toml", buried + life)
    # It surfaces at a = 0.8 x 4 mm, as a crack of depth 2a + 0.8 mm. Each stage is assessed on its own.
    first = flawcast.json("assess", study, "--set", "failure.critical_size=3.19999 mm")
    surfaced = plate.format("surface", f'size = "7.2 mm", length = "{first["history"]["length"][-1]} mm"')
    whole = first["life"] + flawcast.json("assess", flawcast.write("surfaced.toml", surfaced + life))["life"]
    assert flawcast.json("assess", study)["life"] == pytest.approx(whole, rel=1e-4)

    # The life is in inverse proportion to the lognormal coefficient.
    years = round(0.6 * whole)
    result = flawcast.json("run", study, "--set", f"service.life={years} year", *method)
    assert_within_errors(result["pf"], result["pf_se"], stats.norm.sf(np.log(whole / years) / 0.4))
    assert result["modes"]["out_of_range"] == 0


@pytest.mark.parametrize(
    ("setting", "named"),
    [
        ('geometry={type="constant-factor", factor=1}', "cannot; use a surface"),
        ("leak.added_length=-1 mm", "leak.added_length"),
        ("failure.event=burst", "failure.event"),
    ],
)
def test_bad_input_is_refused_by_name(flawcast, setting, named):
    study = flawcast.write("study.toml", PLATE + TOUGHNESS + LIFE)
    assert named in flawcast("check", study, "--set", setting, status=2).stderr


def test_rupture_without_a_leak_table_is_refused(flawcast):
    study = flawcast.write("study.toml", PLATE.replace("leak = {}", 'failure.event = "rupture"') + TOUGHNESS)
    assert "[leak]" in flawcast("check", study, status=2).stderr
