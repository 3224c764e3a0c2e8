"""Curves, inspections and updating, against closed-form histories integrated by SciPy."""

import math

import numpy as np
import pytest
from conftest import CONFIGS
from scipy import integrate, stats
from welded_detail import LOG_SD, POD, SPEED, STUDY, YEARS, Detail, agrees, pod

DETAIL = Detail()
COUNTING = ("--method", "monte-carlo", "--samples", 200_000)
INSPECTED = f'[[inspections]]\nevery = "4 year"\n{POD}action = "remove"\n'
both_ways = pytest.mark.parametrize("method", [(), COUNTING], ids=["auto", "counting"])


@pytest.fixture
def run(flawcast):
    return lambda text, *options: flawcast.json("run", flawcast.write("study.toml", STUDY + text), *options)


def codes(result):
    return [warning["code"] for warning in result["warnings"]]


def exact_cumulative(year, speed=SPEED):
    def given_size(z):
        least_speed = (math.exp(-LOG_SD * z / 2) - 20**-0.5) / year
        return stats.norm.pdf(z) * stats.norm.sf(math.log(least_speed / speed) / LOG_SD)

    critical = math.log(20) / LOG_SD
    return stats.norm.sf(critical) + integrate.quad(given_size, -8, critical - 1e-9, epsabs=0, epsrel=1e-6)[0]


def test_the_curves_follow_their_definitions_and_meet_their_accuracy(run):
    result = run("", "--set", "service.step=2.5 year")
    curve = {name: np.array(values, float) for name, values in result["curve"].items()}
    time, cumulative = curve["time"], curve["cumulative"]
    assert list(time) == [0, 2.5, 5, 7.5, 10, 12]
    agrees(result["curve"], "cumulative", [0, *map(exact_cumulative, time[1:])], slack=1e-3, floor=1e-8)
    assert result["pf"] == pytest.approx(cumulative[-1]) == result["modes"]["critical_size"]
    assert np.isnan(curve["annual"][0]) and np.isnan(curve["hazard"][0])
    np.testing.assert_allclose(curve["annual"][1:], np.diff(cumulative) / np.diff(time))
    np.testing.assert_allclose(curve["hazard"][1:], curve["annual"][1:] / (1 - cumulative[:-1]))
    for name, share in (("cumulative", 1e-3), ("annual", 1e-2)):
        counts = curve[name] >= share * result["pf"]
        assert np.all(curve[name + "_se"][counts] <= 0.05 * curve[name][counts])


def test_cumulative_does_not_depend_on_the_step(run):
    yearly = run(INSPECTED, *COUNTING)["curve"]["cumulative"]
    assert run(INSPECTED, *COUNTING, "--set", "service.step=4 month")["curve"]["cumulative"][::3] == yearly
    assert run(INSPECTED, *COUNTING, "--set", "service.step=6 year")["curve"]["cumulative"] == yearly[::6]


@pytest.mark.parametrize("method", ["auto", "importance", "subset", "form"])
def test_an_annual_probability_of_1e_7_is_resolved(run, method):
    options = ("--set", "analysis.target_cov=0.1") if method == "subset" else ()
    result = run("", "--set", "cycles.0.rate=8e3 /year", "--method", method, *options)
    last, before = (exact_cumulative(year, 0.08 * SPEED) for year in (12, 11))
    assert 1e-8 < last - before < 3e-7
    if method == "form":
        # FORM is the tail beyond the nearest point of the boundary, which SciPy finds on the closed form.
        def distance(size_score):
            least_speed = (math.exp(-LOG_SD * size_score / 2) - 20**-0.5) / 12
            return math.hypot(size_score, math.log(least_speed / (0.08 * SPEED)) / LOG_SD)

        nearest = min(map(distance, np.linspace(0, math.log(20) / LOG_SD - 1e-6, 20_000)))
        assert result["pf"] == pytest.approx(stats.norm.sf(nearest), rel=5e-3)
    else:
        assert abs(result["curve"]["annual"][12] - (last - before)) < 4 * result["curve"]["annual_se"][12]
        assert result["pf"] == pytest.approx(last, abs=4 * result["pf_se"])


def test_early_fracture_is_resolved_though_it_lies_far_from_the_failures_by_growth(run):
    result = run(
        '[material]\ntoughness = { distribution = "lognormal", median = "60 MPa*m^0.5", log_sd = 0.6 }'
    )
    # ln(toughness / K) is normal at time 0.
    at_once = stats.norm.cdf(math.log(80 * math.sqrt(math.pi / 1000) / 60) / math.hypot(0.6, LOG_SD / 2))
    assert 1e-4 < at_once / result["pf"] < 1e-3
    error = result["curve"]["cumulative_se"][0]
    assert abs(result["curve"]["cumulative"][0] - at_once) < 4 * error < 0.4 * at_once
    assert result["samples"] < 200_000


def test_fracture_just_after_a_known_survival_is_resolved(run):
    result = run(
        '[material]\ntoughness = { distribution = "lognormal", median = "60 MPa*m^0.5", log_sd = 0.6 }',
        "--set",
        "service.survived=1 year",
    )

    def broken_by(year):
        k = 80 * np.sqrt(np.pi * DETAIL.size(year) / 1000)
        return exact_cumulative(year) + np.mean(stats.norm.cdf(np.log(k / 60) / 0.6))

    exact = (broken_by(2) - broken_by(1)) / (1 - broken_by(1))
    assert (
        abs(result["curve"]["cumulative"][2] - exact) < 4 * result["curve"]["cumulative_se"][2] < 0.6 * exact
    )
    assert result["samples"] < 200_000


def test_size_and_k_quantiles_are_those_of_the_cracks_in_service(run):
    curve = run("")["curve"]
    sizes = DETAIL.size(8)[DETAIL.life() > 8]
    for name, level in (("p05", 0.05), ("p50", 0.5), ("p95", 0.95)):
        size = np.quantile(sizes, level)
        assert curve[f"size_{name}"][8] == pytest.approx(size, abs=4 * curve[f"size_{name}_se"][8])
        assert curve[f"k_{name}"][8] == pytest.approx(
            80 * math.sqrt(math.pi * curve[f"size_{name}"][8] / 1000)
        )


@pytest.mark.parametrize(
    ("keys", "curve"),
    [
        ('curve = "exponential", scale = "3 mm"', pod),
        ('curve = "log-logistic", a50 = "2 mm", a90 = "6 mm"', lambda a: 1 / (1 + (2 / a) ** 2)),
        (
            'curve = "lognormal", a50 = "2 mm", a90 = "4 mm", max = 0.9',
            lambda a: 0.9 * stats.norm.cdf(1.281552 * np.log2(a / 2)),
        ),
        ('curve = "step", size = "3 mm", max = 0.8', lambda a: 0.8 * (a >= 3)),
        ('curve = "table", file = "pod.csv"', lambda a: np.interp(a, [1, 2, 5], [0.1, 0.5, 0.95], left=0)),
    ],
)
@both_ways
def test_removal_with_each_curve(run, flawcast, keys, curve, method):
    flawcast.write("pod.csv", "size [mm],POD\n1,0.1\n2,0.5\n5,0.95\n")
    result = run(INSPECTED.replace(POD, f"pod = {{ {keys} }}\n"), *method)
    cumulative, detection = DETAIL.removal([4, 8], curve)
    assert result["inspections"]["time"] == [4, 8]
    agrees(result["curve"], "cumulative", cumulative)
    agrees(result["inspections"], "detection", detection)
    agrees(result["curve"], "cumulative_uninspected", DETAIL.removal([])[0])


@both_ways
@pytest.mark.parametrize("median", [None, 3])
def test_each_replacement_draws_a_new_size(run, method, median):
    size = (
        f'repair_size = {{ distribution = "lognormal", median = "{median} mm", log_sd = 0.5 }}'
        if median
        else ""
    )
    result = run(
        f'[[inspections]]\nat = ["3 year", "6.5 year", "9 year"]\n{POD}action = "replace"\n{size}', *method
    )
    cumulative, detection = DETAIL.replacement(
        [3, 6.5, 9], (median or 1) * np.exp(LOG_SD * DETAIL.scores[:, 2:5].T)
    )
    agrees(result["curve"], "cumulative", cumulative)
    agrees(result["inspections"], "detection", detection)


@both_ways
def test_findings_and_survival_condition_all_results(run, method):
    past = f'[[inspections]]\nat = "2 year"\n{POD}result = "no-indication"\n'
    past += f'[[inspections]]\nat = "5 year"\n{POD}result = {{ size = "3 mm", sd = "0.5 mm" }}\n'
    result = run(
        past + f'[[inspections]]\nat = "9 year"\n{POD}action = "remove"\n',
        "--set",
        "service.survived=7 year",
        *method,
    )
    weight = (
        (1 - pod(DETAIL.size(2)))
        * pod(DETAIL.size(5))
        * stats.norm.pdf(3, DETAIL.size(5), 0.5)
        * (DETAIL.life() > 7)
    )
    cumulative, detection = DETAIL.removal([9], weight=weight / weight.mean())
    assert result["curve"]["cumulative"][:8] == [0] * 8
    agrees(result["curve"], "cumulative", cumulative, floor=3e-4)
    agrees(result["inspections"], "detection", [0, 1, *detection])
    assert "unlikely_findings" not in codes(result)
    order = np.argsort(DETAIL.size(5))
    median = DETAIL.size(5)[order][np.searchsorted(np.cumsum(weight[order]), weight.sum() / 2)]
    assert result["curve"]["size_p50"][5] == pytest.approx(median, rel=0.03)


def test_cracks_removed_before_the_known_time_count_as_survivors(run):
    result = run(INSPECTED, "--set", "service.survived=9 year")
    cumulative, _ = DETAIL.removal([4, 8])
    agrees(result["curve"], "cumulative", np.maximum(cumulative - cumulative[9], 0) / (1 - cumulative[9]))


def test_barely_possible_findings_get_a_warning(run):
    assert "unlikely_findings" in codes(
        run('[[inspections]]\nat = "0 year"\nresult = { size = "9 mm", sd = "0.3 mm" }')
    )


def test_findings_that_doom_the_crack_do_not_rest_on_one_draw(run):
    result = run('[[inspections]]\nat = "0 year"\nresult = { size = "19 mm", sd = "0.2 mm" }')
    first_size = stats.lognorm(LOG_SD)
    exact = integrate.quad(
        lambda size: first_size.pdf(size) * math.exp(-(((size - 19) / 0.2) ** 2) / 2), 17, 20, epsabs=0
    )[0]
    assert (
        abs(result["findings"]["likelihood"] - exact) < 4 * result["findings"]["likelihood_se"] < 0.25 * exact
    )


def test_a_late_finding_that_leaves_a_sliver_of_the_failures_is_solved(run):
    past = '[[inspections]]\nat = "9 year"\npod = { curve = "step", size = "3 mm" }\nresult = "no-indication"'
    result = run(past, "--set", "analysis.max_samples=4000000")
    scores = np.linspace(-8, 9, 20_000)
    speed, density = SPEED * np.exp(LOG_SD * scores), stats.norm.pdf(scores)

    def smaller(size, year):
        return stats.norm.cdf(-2 * np.log(size**-0.5 + speed * year) / LOG_SD)

    exact = density @ np.maximum(smaller(3, 9) - smaller(20, 12), 0) / (density @ smaller(3, 9))
    assert abs(result["pf"] - exact) < 4 * result["pf_se"] <= 0.04 * result["pf"]


def test_an_initiation_time_delays_growth_and_detection(run):
    result = run(
        INSPECTED, "--set", 'service.initiation={distribution="lognormal", median="3 year", log_sd=0.5}'
    )
    start = 3 * np.exp(0.5 * DETAIL.scores[:, 2])
    life, weight = start + DETAIL.life(), 1
    for time in (4, 8):
        weight = weight * (1 - np.where((start <= time) & (life > time), pod(DETAIL.size(time - start)), 0))
    agrees(result["curve"], "cumulative", [np.mean(weight * (life <= year)) for year in YEARS])


RENEWED = """[material]\ntoughness = { distribution = "lognormal", median = "30 MPa*m^0.5", log_sd = 0.15 }
[loads]\nrenewal = "2 year"\nmembrane_stress = { distribution = "normal", mean = "120 MPa", sd = "30 MPa" }
bending_stress = { distribution = "normal", mean = "60 MPa", sd = "20 MPa" }
[[correlations]]\nbetween = ["loads.membrane_stress", "loads.bending_stress"]\nvalue = 0.5\n"""


@both_ways
def test_renewed_loads_are_drawn_afresh_with_their_correlation(run, method):
    result = run(RENEWED + INSPECTED, *method)
    toughness, weight, failed = 30 * np.exp(0.15 * DETAIL.scores[:, 2]), 1.0, [0]
    for year in YEARS[1:]:
        strength = toughness / np.sqrt(np.pi * DETAIL.size(year) / 1000)
        breaks = stats.norm.sf(strength, 180, math.sqrt(900 + 400 + 600)) * (year % 2 == 0)
        breaks = np.where(DETAIL.life() <= year, 1, breaks)
        failed.append(failed[-1] + np.mean(weight * breaks))
        weight = weight * (1 - breaks) * (1 - pod(DETAIL.size(year)) * (year in (4, 8)))
    agrees(result["curve"], "cumulative", failed)
    assert result["curve"]["cumulative"][0] == 0
    assert sum(result["modes"][mode] for mode in ("fracture", "critical_size")) == pytest.approx(result["pf"])


def test_failures_at_time_0_count_and_come_before_an_inspection_then(run):
    perfect = '[[inspections]]\nat = "0 year"\npod = { curve = "step", size = "0 mm" }\naction = "remove"'
    result = run(perfect, "--set", "failure.critical_size=3 mm")
    agrees(result["curve"], "cumulative", np.full(13, stats.norm.sf(math.log(3) / LOG_SD)), floor=0)


def test_draws_without_meaning_are_reported(run):
    result = run("", "--set", 'growth.coefficient={distribution="normal", mean=6e-12, sd=3e-12}', *COUNTING)
    agrees(result["validity"]["nonphysical"], "share_of_samples", stats.norm.cdf(-2))
    assert "growth.coefficient" in result["warnings"][codes(result).index("nonphysical")]["message"]


def test_sweeps_and_epistemic_bands_work_over_a_life(run):
    swept = run('[sweep]\nkey = "service.life"\nvalues = ["6 year", "9 year"]')
    agrees(swept["sweep"], "pf", [exact_cumulative(6), exact_cumulative(9)], floor=0)
    banded = run("", "--set", "growth.coefficient.epistemic=true")["epistemic"]
    root = 20**-0.5 + 12 * SPEED * math.exp(LOG_SD * stats.norm.ppf(0.95))
    assert banded["curve"]["cumulative_p95"][12] == pytest.approx(
        stats.norm.sf(-2 * math.log(root) / LOG_SD), rel=0.15
    )


def test_results_do_not_depend_on_the_threads(flawcast):
    one, three = (
        flawcast.json("run", CONFIGS / "girth-weld-life.toml", "--samples", 20_000, "--threads", n)
        for n in (1, 3)
    )
    assert {**one, "run": 0} == {**three, "run": 0}


@pytest.mark.parametrize(
    ("text", "setting", "named"),
    [
        ("", 'growth={law="paris", coefficient=1e-11, exponent=3}', ["growth.rate_unit", "growth.k_unit"]),
        ("", "growth.law=pariss", ['"paris"']),
        ("", "cycles.0.force=1 kN", ["cycles.0.force"]),
        ("", "service.step=1 min", ["service.step"]),
        ("", "service.survived=13 year", ["service.survived"]),
        (
            INSPECTED.replace('every = "4 year"', 'at = ["3 year", "13 year"]'),
            "title=x",
            ["inspections.0.at.1"],
        ),
        (INSPECTED, 'inspections.0.pod={curve="lognormal", a50="3 mm", a90="2 mm"}', ["a90", "a50"]),
        (INSPECTED, "inspections.0.result=no-indication", ["inspections.0.action"]),
        (INSPECTED, "inspections.0.every=1 min", ["inspections", "limit"]),
        (INSPECTED, "analysis.method=form", ["analysis.method"]),
        (RENEWED, "loads.renewal=5 year", ["loads.renewal", "whole number"]),
        (RENEWED, "correlations.0.between.0=crack.size", ["loads.renewal", "crack.size"]),
    ],
)
def test_bad_input_is_refused_by_name(flawcast, text, setting, named):
    errors = flawcast("check", flawcast.write("study.toml", STUDY + text), "--set", setting, status=2).stderr
    assert all(name in errors for name in named), errors
