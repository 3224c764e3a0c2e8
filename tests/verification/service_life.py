"""Crack growth and inspection, against the closed form of Paris's law and SciPy's integrators."""

import math

import numpy as np
from comparison import Comparison, estimate, flawcast
from scipy import integrate, stats

FATIGUE = """
geometry = { type = "constant-factor", factor = 1 }
crack.size = { distribution = "exponential", mean = "1 mm" }
failure.critical_size = "20 mm"
service = { life = "30 year", step = "1 year" }
cycles = [{ rate = "1e5 /year", membrane_stress = "70 MPa" }]
[growth]
law = "paris"
coefficient = { distribution = "lognormal", median = 2e-12, log_sd = 0.5 }
exponent = 3
rate_unit = "m/cycle"
k_unit = "MPa*m^0.5"
"""
INSPECTION = '[[inspections]]\nat = ["10 year"]\npod = { curve = "exponential", scale = "8 mm" }\n'

# With exponent 3, 1 / sqrt(a in mm) falls at a steady pace.
MEDIAN_PACE = 2e-12 * 1e5 * (70 * math.sqrt(math.pi)) ** 3 / 2 / math.sqrt(1000)
SCORES = np.arange(-8, 12, 0.25)


def size_failing_at(years, pace):
    return (20**-0.5 + pace * years) ** -2


def missed_at_ten_years(size, pace):
    return math.exp(-((size**-0.5 - 10 * pace) ** -2) / 8)


def over_pace(function):
    return sum(0.25 * stats.norm.pdf(z) * function(MEDIAN_PACE * math.exp(0.5 * z)) for z in SCORES)


def failed_by(years):
    return over_pace(lambda pace: math.exp(-size_failing_at(years, pace)))


def missed_at_ten_and_failing_by(years):
    def given(pace):
        limits = size_failing_at(years, pace), size_failing_at(10, pace)
        return integrate.quad(lambda a: math.exp(-a) * missed_at_ten_years(a, pace), *limits, epsabs=0)[0]

    return over_pace(given)


def curves():
    curve = flawcast("run", FATIGUE)["curve"]
    yield estimate("`cumulative` at 30 years", "Quadrature", curve, "cumulative", failed_by(30), 30)
    annual = failed_by(15) - failed_by(14)
    yield estimate("`annual` in year 15", "Quadrature", curve, "annual", annual, 15)

    expected = failed_by(10) + missed_at_ten_and_failing_by(30)
    for method in ("auto", "monte-carlo"):
        found = flawcast("run", f'{FATIGUE}{INSPECTION}action = "remove"', "--method", method)
        yield estimate(f"An inspection that removes, `{method}`", "Quadrature", found, "pf", expected)

    expected = missed_at_ten_and_failing_by(30) / missed_at_ten_and_failing_by(math.inf)
    found = flawcast("run", f'{FATIGUE}{INSPECTION}result = "no-indication"')
    yield estimate("Updating on no indication", "Quadrature", found, "pf", expected)


def newman_raju_k(a, c, stress):
    """At the deepest point and the surface of a 20 mm plate 500 mm wide, in tension, for a <= c in mm."""
    r, d = a / c, a / 20
    bulk = (
        1.13
        - 0.09 * r
        + (0.89 / (0.2 + r) - 0.54) * d**2
        + (0.5 - 1 / (0.65 + r) + 14 * (1 - r) ** 24) * d**4
    )
    width = math.cos(math.pi * c / 500 * math.sqrt(d)) ** -0.5
    deepest = stress * bulk * width * math.sqrt(math.pi * a / 1000 / (1 + 1.464 * r**1.65))
    return deepest, deepest * (1.1 + 0.35 * d**2) * math.sqrt(r)


def lives():
    found = flawcast("assess", FATIGUE)["life"]
    expected = (math.log(2) ** -0.5 - 20**-0.5) / MEDIAN_PACE
    yield Comparison("Life under Paris's law", "Closed form", found, expected, 0, 1e-4)

    def slopes(a, state):
        deepest, surface = newman_raju_k(a, state[0], 70)
        return (surface / deepest) ** 3, 1 / (2e-9 * 1e5 * deepest**3)

    expected = integrate.solve_ivp(slopes, (1, 12), (4, 0), rtol=1e-10, atol=1e-12).y[1, -1]
    plate = '{ type = "plate-surface", solution = "handbook", width = "500 mm", thickness = "20 mm" }'
    changes = [f"geometry={plate}", 'crack={ size = "1 mm", length = "8 mm" }', "failure.critical_size=12 mm"]
    found = flawcast("assess", FATIGUE, *(word for change in changes for word in ("--set", change)))["life"]
    yield Comparison(
        "Life of a crack growing in two directions", "SciPy's Runge-Kutta", found, expected, 0, 1e-3
    )


def comparisons():
    yield from lives()
    yield from curves()
