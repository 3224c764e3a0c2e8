"""Fits to seeded data, against SciPy's maximum likelihood."""

import math

import numpy as np
from comparison import Comparison, flawcast
from scipy import optimize, special, stats


def as_csv(header, *columns):
    return "\n".join(
        [header, *(",".join(f"{cell:.10g}" for cell in row) for row in zip(*columns, strict=True))]
    )


def comparisons():
    generator = np.random.default_rng(1)
    values = 80 * generator.weibull(4, 200)
    options = "--column", "value", "--unit", "MPa", "--family", "weibull"
    found = flawcast("fit distribution", as_csv("value", values), *options, name="data.csv")["parameters"]
    shape = stats.weibull_min.fit(values, floc=0)[0]
    yield Comparison("`fit distribution`, Weibull shape", "SciPy's fit", found["shape"], shape, 0, 1e-4)

    sizes = generator.uniform(0.5, 6, 200)
    hits = generator.uniform(size=200) < special.expit(3 * np.log(sizes / 2))

    def deviance(line):
        return -special.log_expit((2 * hits - 1) * (line[0] + line[1] * np.log(sizes))).sum()

    intercept, slope = optimize.minimize(deviance, (0, 1), method="Nelder-Mead", tol=1e-10).x
    options = "--size", "size", "--hit", "hit", "--unit", "mm"
    found = flawcast("fit pod", as_csv("size,hit", sizes, hits.astype(int)), *options, name="data.csv")
    expected = math.exp((math.log(9) - intercept) / slope)
    yield Comparison("`fit pod`, a90", "Logistic regression in SciPy", found["a90"], expected, 0, 1e-5)
