"""Plans, against every schedule there is, priced on closed-form histories."""

import itertools
import re

import numpy as np
import pytest
from lognormal_plate import flowing
from welded_detail import LOG_SD, POD, STUDY, YEARS, Detail, agrees, pod

DETAIL = Detail()
PLAN = f'[plan]\ntarget = "3e-3 /year"\n{POD}action = "remove"\n'


@pytest.fixture
def plan(flawcast):
    return lambda text, *options: flawcast.json("plan", flawcast.write("study.toml", STUDY + text), *options)


def every_schedule(detail):
    """Each schedule of up to six removals, with its failures and finds in each year."""
    life = detail.life()
    year_of_failure = np.clip(np.ceil(life), 0, 13).astype(int)
    pods = [np.where(life > year, pod(detail.size(year)), 0) for year in YEARS]

    def extend(times, weight, finds):
        yield times, np.bincount(year_of_failure, weight, 14)[:13] / len(life), finds
        for year in range(times[-1] + 1 if times else 1, 12 if len(times) < 6 else 0):
            yield from extend(
                (*times, year), weight * (1 - pods[year]), (*finds, np.mean(weight * pods[year]))
            )

    return list(extend((), np.ones(len(life)), ()))


SCHEDULES = every_schedule(Detail(15))


@pytest.mark.parametrize("target", [2e-3, 5e-3, 0.1])
def test_the_count_is_that_of_exhaustive_search(plan, target):
    result = plan(PLAN, "--set", f"plan.target={target} /year")
    fewest = [
        min(len(times) for times, failures, _ in SCHEDULES if failures.max() <= target * slack)
        for slack in (1.05, 0.95)
    ]
    assert fewest[0] <= result["plan"]["count"] <= fewest[1]
    curve = result["curve"]
    assert result["plan"]["max_annual"] == max(curve["annual"][1:]) <= target
    assert all(
        se <= 0.0201 * max(annual, 0.8 * target)
        for annual, se in zip(curve["annual"][1:], curve["annual_se"][1:], strict=True)
    )
    agrees(curve, "cumulative", DETAIL.removal(result["plan"]["time"])[0])


def test_the_cost_is_that_of_exhaustive_search(plan):
    result = plan(PLAN + "inspection_cost = 1\nrepair_cost = 2\nfailure_cost = 150\ndiscount_rate = 0.04")
    costs = {
        times: sum((1 + 2 * found) * 1.04**-year for year, found in zip(times, finds, strict=True))
        + 150 * failures @ 1.04**-YEARS
        for times, failures, finds in SCHEDULES
    }
    least = min(costs[times] for times, failures, _ in SCHEDULES if failures.max() <= 3e-3)
    own = costs[tuple(map(int, result["plan"]["time"]))]
    assert own == pytest.approx(least, rel=0.01)
    assert result["plan"]["cost"] == pytest.approx(own, rel=0.02)


def test_a_plan_that_cost_decides_is_the_cheapest_and_takes_few_histories(plan):
    prices = "inspection_cost = 1\nrepair_cost = 2\nfailure_cost = 600\ndiscount_rate = 0.04"
    result = plan(PLAN + prices, "--set", "plan.target=0.1 /year")
    costs = {
        times: sum((1 + 2 * found) * 1.04**-year for year, found in zip(times, finds, strict=True))
        + 600 * failures @ 1.04**-YEARS
        for times, failures, finds in SCHEDULES
    }
    assert result["plan"]["decided_by"] == "cost"
    assert costs[tuple(map(int, result["plan"]["time"]))] == pytest.approx(min(costs.values()), rel=0.01)
    # A bank that resolves every step would alone have this many.
    assert result["evaluations"] - result["samples"] < 32768


def test_the_plan_stands_beside_doing_nothing_and_the_next_best(plan):
    def costs_in_parts(times, failures, finds):
        worth = 1.04 ** -np.array(times, float)
        return worth.sum(), 2 * worth @ finds, 150 * failures @ 1.04**-YEARS

    text = PLAN + "inspection_cost = 1\nrepair_cost = 2\nfailure_cost = 150\ndiscount_rate = 0.04"
    result = plan(text)
    exact = {times: (costs_in_parts(times, *rest), rest[0].max()) for times, *rest in SCHEDULES}
    own = exact[tuple(result["plan"]["time"])][0]
    for part, expected in zip(("inspections", "repairs", "failures"), own, strict=True):
        agrees(result["costs"], part, expected, slack=0.02)

    others, visits = result["alternatives"], result["alternatives"]["visits"]
    assert (others["kind"][0], others["kind"][-1]) == ("next_best", "nothing")
    listed = [
        exact[tuple(time for row, time in zip(visits["row"], visits["time"], strict=True) if row == i)]
        for i in range(len(others["kind"]))
    ]
    agrees(others, "extra_cost", np.array([sum(parts) - sum(own) for parts, _ in listed]), floor=0.02)
    agrees(others, "max_annual", np.array([largest for _, largest in listed]), slack=0.02, floor=1e-4)
    assert others["holds_until"][-1] == np.argmax(SCHEDULES[0][1] > 3e-3) - 1

    cheapest = min(exact.values(), key=lambda each: sum(each[0]))
    assert (cheapest[1] < 3e-3, result["plan"]["decided_by"]) == (True, "cost")
    # With failure free of charge, doing nothing is cheapest, and it breaks the target.
    assert plan(text, "--set", "plan.failure_cost=0")["plan"]["decided_by"] == "target"


def test_costs_are_valued_at_the_known_time_and_shown_with_dates(plan, flawcast):
    text = PLAN + 'inspection_cost = 1000\ndiscount_rate = 0.1\n[report]\ncurrency = "EUR"'
    result = plan(text, "--set", "service.survived=4 year", "--set", "service.start=2020-05-01")
    times = np.array(result["plan"]["time"])
    assert result["plan"]["cost"] == pytest.approx(1000 * (1.1**-times).sum())
    assert result["costs"]["total"] == pytest.approx(1000 * (1.1 ** (4 - times)).sum())
    said = flowing(flawcast("show", "study.h5").stdout)
    assert f"EUR {result['costs']['total']:,.0f}" in said and "valued at 2024-05-01" in said
    assert f"{2020 + times[0]:.0f}-05-01" in said and not re.search(r"years? \d", said)


def test_replacement_needs_no_more_than_any_schedule(plan):
    result = plan(PLAN.replace("remove", "replace"), "--set", "plan.target=8e-3 /year")
    times, detail = result["plan"]["time"], Detail(14)
    sizes = np.exp(LOG_SD * detail.scores[:, 2:].T)
    agrees(
        result["curve"],
        "cumulative",
        DETAIL.replacement(times, np.exp(LOG_SD * DETAIL.scores[:, 2:].T)[: len(times)])[0],
    )
    assert result["plan"]["max_annual"] <= 8e-3
    for fewer in itertools.combinations(range(4, 12), len(times) - 1):
        assert np.diff(detail.replacement(fewer, sizes[: len(fewer)])[0]).max() > 0.95 * 8e-3


def test_the_cheaper_technique_is_taken_where_it_serves(plan):
    def with_prices(fine, coarse):
        text = '[plan]\ntarget = "5e-3 /year"\naction = "remove"\n'
        for name, scale, cost in (("fine", 1, fine), ("coarse", 4, coarse)):
            text += f'[[plan.techniques]]\nname = "{name}"\ninspection_cost = {cost}\n' + POD.replace(
                "3 mm", f"{scale} mm"
            )
        return set(plan(text)["plan"]["technique"])

    assert with_prices(1.1, 1) == {"fine"}
    assert with_prices(50, 1) == {"coarse"}


def test_the_past_is_closed_and_the_study_s_own_inspections_stay(plan):
    past = f'[[inspections]]\nat = "5 year"\n{POD}result = "no-indication"\n'
    alone = plan(past + PLAN)["plan"]
    assert alone["count"] > 0 and min(alone["time"]) >= 5
    helped = plan(past + f'[[inspections]]\nat = "{alone["time"][0]} year"\n{POD}action = "remove"\n' + PLAN)
    assert helped["plan"]["count"] == alone["count"] - 1
    assert len(helped["inspections"]["time"]) == alone["count"] + 1


def test_a_target_out_of_reach_is_said_with_its_year(plan):
    result = plan(PLAN, "--set", "plan.pod.max=0.1", "--set", "plan.target=3.5e-3 /year")
    annual = np.diff(DETAIL.removal(range(12), lambda size: 0.1 * pod(size))[0])
    year = 1 + np.argmax(annual > 3.5e-3)
    assert (result["plan"]["feasible"], result["plan"]["unreachable_from"]) == (0, year)
    assert any(
        w["code"] == "target_unreachable" and f"year {year}" in w["message"] for w in result["warnings"]
    )


def test_a_target_out_of_reach_comes_with_what_would_hold_it(plan):
    def largest(times, curve, steps_a_year=1):
        life, weight = DETAIL.life(), 1.0
        for time in times:
            weight = weight * (1 - np.where(life > time, curve(DETAIL.size(time)), 0))
        ends = np.arange(12 * steps_a_year + 1) / steps_a_year
        return steps_a_year * np.histogram(life, ends, weights=weight)[0].max() / len(life)

    result = plan(PLAN, "--set", "plan.pod.scale=30 mm", "--set", "plan.target=1e-3 /year")
    remedies = result["remedies"]
    assert remedies["change"] == ["interval", "detectable_size"]
    interval, size = remedies["factor"]
    expected = np.array(
        [
            largest(np.arange(0, 12, interval), lambda a: pod(a / 10), round(1 / interval)),
            largest(range(12), lambda a: pod(a / 10 / size)),
        ]
    )
    agrees(remedies, "max_annual", expected, slack=0.05)
    assert remedies["holds"] == [int(upper <= 1e-3) for upper in remedies["max_annual_upper"]]


def test_a_plan_does_not_depend_on_the_threads_or_on_resuming(plan):
    text = PLAN + "inspection_cost = 1\nrepair_cost = 2"
    one, three, resumed = (
        plan(text, *options) for options in (("--threads", 1), ("--threads", 3), ("--resume",))
    )
    assert {**one, "run": 0} == {**three, "run": 0} == {**resumed, "run": 0}
    assert resumed["run"]["resumed"] == 1


@pytest.mark.parametrize(("text", "named"), [("", "plan"), ('[plan]\ntarget = "1e-3 /year"', "plan.pod")])
def test_a_study_with_nothing_to_plan_is_refused(flawcast, text, named):
    assert named in flawcast("plan", flawcast.write("study.toml", STUDY + text), status=2).stderr
