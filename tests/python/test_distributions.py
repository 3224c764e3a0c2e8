"""SciPy distributions as inputs. Expected values are closed forms, most of them through SciPy."""

import math

import numpy as np
import pytest
from scipy import special, stats

import flawcast

pytestmark = pytest.mark.filterwarnings("error:extrapolated")


def understood(distribution):
    study = {"limit_state": {"expression": "X"}, "variables": {"X": distribution}}
    return flawcast.check(study)["inputs/variables.X"]


def probability(distribution, expression):
    """In one dimension, FORM is exact."""
    study = {"limit_state": {"expression": expression}, "variables": {"X": distribution}}
    with pytest.warns(flawcast.FlawcastWarning):
        return flawcast.run(study, method="form").pf


@pytest.mark.parametrize(
    ("distribution", "family"),
    [
        (stats.norm(3, 2), "normal"),
        (stats.truncnorm(-1, np.inf, loc=3, scale=2), "normal"),
        (stats.lognorm(0.4, scale=5), "lognormal"),
        (stats.weibull_min(c=4, loc=20, scale=70), "weibull"),
        (stats.expon(scale=3), "exponential"),
        (stats.expon(1, 3), "weibull"),
        (stats.rayleigh(1, 2), "weibull"),
        (stats.gumbel_r(3, 2), "gumbel"),
        (stats.uniform(1, 3), "uniform"),
        (stats.loguniform(2, 30, scale=2), "log-uniform"),
        (stats.triang(0.2, 1, 5), "triangular"),
        (stats.gamma(2.5, scale=3), "gamma"),
        (stats.beta(2, 5, 1, 4), "beta"),
        (stats.lognorm(0.4, loc=2, scale=5), "tabulated"),
        (stats.gamma(0.5, loc=1), "tabulated"),
        (stats.gumbel_l(3, 2), "tabulated"),
        (stats.t(5, 1), "tabulated"),
        (stats.laplace(2), "tabulated"),
        (stats.arcsine(1, 2), "tabulated"),
        (stats.rv_histogram(([1, 0, 5, 2], [0, 1, 2, 3, 4])), "tabulated"),
        (stats.poisson(3.3), "tabulated"),
        (stats.rv_discrete(values=([0.5, 2, 7], [0.2, 0.5, 0.3])), "tabulated"),
    ],
)
def test_a_distribution_keeps_its_moments_and_quantiles(distribution, family):
    found = understood(distribution)
    assert found["description"].startswith(family)
    expected = [distribution.mean(), distribution.std(), *distribution.ppf([0.05, 0.5, 0.95])]
    assert [found[name] for name in ("mean", "sd", "p05", "median", "p95")] == pytest.approx(
        expected, rel=2e-5
    )


class DensityAlone(stats.rv_continuous):
    """The logistic distribution, whose upper tail SciPy can then find only as 1 - cdf."""

    def _pdf(self, x):
        return special.expit(x) * special.expit(-x)

    def _cdf(self, x):
        return special.expit(x)


@pytest.mark.parametrize("p", [1e-3, 1e-9, 1e-15])
@pytest.mark.parametrize(
    ("distribution", "lower", "upper"),
    [
        (DensityAlone(), math.log, lambda p: -math.log(p)),
        (stats.fisk(8), lambda p: p ** (1 / 8), lambda p: p ** (-1 / 8)),
        (stats.invweibull(3), lambda p: (-math.log(p)) ** (-1 / 3), lambda p: p ** (-1 / 3)),
        (stats.gumbel_l(), math.log, lambda p: math.log(-math.log(p))),
    ],
)
def test_both_far_tails(distribution, lower, upper, p):
    # The bounds are those of the far tail, which at 1e-3 are off by up to that much themselves.
    tolerance = 1e-3 + 2 * p
    assert probability(distribution, f"X - ({lower(p)!r})") == pytest.approx(p, rel=tolerance, abs=0)
    assert probability(distribution, f"{upper(p)!r} - X") == pytest.approx(p, rel=tolerance, abs=0)


def test_a_tail_that_scipy_cannot_resolve_is_reported():
    class Coarse(stats.rv_continuous):
        def _cdf(self, x):
            return np.round(special.expit(x), 13)

        def _pdf(self, x):
            return np.round(special.expit(x) * special.expit(-x), 13)

    with pytest.warns(flawcast.FlawcastWarning, match="extrapolated: variables.X"):
        understood(Coarse())


def test_units_truncation_and_integrating_a_tabulated_toughness_out():
    study = flawcast.Study.example("tie-plate").set("analysis", {"target_cov": 0.003})
    study.set(
        "material.toughness",
        {
            "distribution": "weibull",
            "shape": 4,
            "scale": 70,
            "location": 20,
            "unit": "ksi*in^0.5",
            "upper": 100,
        },
    )
    own = flawcast.run(study)
    # With its first shape at 1, this is that Weibull distribution, which the package cannot know.
    study.set(
        "material.toughness",
        {"distribution": stats.exponweib(1, 4, 20, 70), "unit": "ksi*in^0.5", "upper": 100},
    )
    tabulated = flawcast.run(study)
    assert tabulated["inputs/material.toughness/description"].startswith("tabulated exponweib")
    assert abs(tabulated.pf - own.pf) < 4 * math.hypot(own.pf_se, tabulated.pf_se)


def test_a_family_that_starts_from_zero_on_another_temperature_scale():
    changes = {"material.toughness.temperature": (stats.lognorm(0.02, scale=280), "K")}
    results = flawcast.check(flawcast.Study.example("girth-weld"), set=changes)
    assert results["inputs/material.toughness.temperature/median"] == pytest.approx(280 - 273.15)


@pytest.mark.parametrize(
    "wrong",
    [
        stats.norm,
        stats.norm(0, -1),
        stats.norm([1, 2]),
        stats.fisk(-1),
        stats.randint(0, 10**6),
        stats.multivariate_normal([0, 0]),
        {"distribution": stats.norm(), "mean": 3},
        {"distribution": "tabulated", "scores": [-3, 3], "values": [0, 1]},
        {"distribution": "tabulated", "scores": [-9, 9], "values": [1, 0]},
        {"distribution": "tabulated", "scores": [-9, 0, 9], "values": [0, 1]},
        {"distribution": "tabulated", "scores": [], "values": []},
    ],
)
def test_a_wrong_distribution_is_named(wrong):
    with pytest.raises(flawcast.InputError) as caught:
        understood(wrong)
    assert caught.value.keys[0].startswith("variables.X")
