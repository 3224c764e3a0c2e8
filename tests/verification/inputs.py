"""Each distribution's draws, against SciPy's quantiles."""

import math

from comparison import estimate, flawcast
from scipy import stats

FAMILIES = {
    "normal": ("mean = 200, sd = 20", stats.norm(200, 20)),
    "lognormal": ("median = 5, log_sd = 0.4", stats.lognorm(0.4, scale=5)),
    "weibull": ("shape = 4, scale = 70, location = 20", stats.weibull_min(4, 20, 70)),
    "gumbel": ("location = 100, scale = 10", stats.gumbel_r(100, 10)),
    "exponential": ("mean = 3", stats.expon(scale=3)),
    "uniform": ("min = 1, max = 4", stats.uniform(1, 3)),
    "log-uniform": ("min = 1, max = 400", stats.loguniform(1, 400)),
    "triangular": ("min = 1, mode = 2, max = 5", stats.triang(0.25, 1, 4)),
    "gamma": ("shape = 0.7, scale = 30", stats.gamma(0.7, scale=30)),
    "beta": ("alpha = 2, beta = 5, min = 1, max = 3", stats.beta(2, 5, 1, 2)),
}


def share_above(variable, limit, seed=1):
    study = f'limit_state.expression = "{limit!r} - x"\nvariables.x = {{ {variable} }}'
    return flawcast("run", study, "--method", "monte-carlo", "--samples", 4_000_000, "--seed", seed)


def comparisons():
    for seed, (name, (parameters, family)) in enumerate(FAMILIES.items()):
        found = share_above(f'distribution = "{name}", {parameters}', float(family.isf(0.01)), seed)
        yield estimate(f"`{name}`", "Share above SciPy's 99 % point", found, "pf", 0.01)

    far = 'distribution = "normal", mean = 0, sd = 1, lower = 10, upper = 11'
    found = share_above(far, float(stats.truncnorm(10, 11).median()))
    yield estimate("Truncation, 10 to 11 sd out", "Share above SciPy's median", found, "pf", 0.5)

    found = share_above('distribution = "empirical", values = [1, 2, 2, 5, 9]', 4)
    yield estimate("`empirical`", "Two values in five", found, "pf", 0.4)

    study = """limit_state.expression = "R - S"
        variables.R = { distribution = "lognormal", median = 4, log_sd = 0.2 }
        variables.S = { distribution = "lognormal", median = 1, log_sd = 0.3 }
        [[correlations]]
        between = ["R", "S"]
        value = 0.5"""
    of_scores = {
        "normal": 0.5,
        "spearman": 2 * math.sin(math.pi / 12),
        "pearson": math.log1p(0.5 * math.sqrt(math.expm1(0.04) * math.expm1(0.09))) / 0.06,
    }
    for kind, correlation in of_scores.items():
        expected = stats.norm.sf(math.log(4) / math.sqrt(0.13 - 0.12 * correlation))
        found = flawcast("run", f'{study}\nkind = "{kind}"')
        yield estimate(f"Correlation, `{kind}`", "Closed form for two lognormals", found, "pf", expected)
