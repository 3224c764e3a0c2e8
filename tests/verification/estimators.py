"""Probabilities of fracture, against quadrature and closed forms."""

import math

import numpy as np
from comparison import Comparison, estimate, flawcast
from scipy import integrate, stats

TIE_PLATE = """
geometry = { type = "plate-edge", solution = "handbook", width = "100 mm", thickness = "20 mm" }
crack.size = { distribution = "lognormal", median = "5 mm", log_sd = 0.38 }
loads.force = { distribution = "normal", mean = "200 kN", sd = "20 kN" }
loads.moment = { distribution = "gumbel", location = "2.7 kN*m", scale = "0.5 kN*m" }
residual_stress.membrane = { distribution = "normal", mean = "60 MPa", sd = "20 MPa" }
"""
WEIBULL = '{ distribution = "weibull", shape = 4, scale = "70 MPa*m^0.5", location = "20 MPa*m^0.5" }'
TOUGH = '{ distribution = "lognormal", median = "190 MPa*m^0.5", log_sd = 0.1 }'

LOGNORMALS = """
geometry = { type = "constant-factor", factor = 1.12 }
crack.size = { distribution = "lognormal", median = "4 mm", log_sd = 0.5 }
loads.membrane_stress = { distribution = "lognormal", median = "150 MPa", log_sd = 0.15 }
material.toughness = { distribution = "lognormal", median = "60 MPa*m^0.5", log_sd = 0.12 }
"""


def tie_plate_mean(function_of_k):
    """The trapezoidal rule over normal scores. Force and residual stress add to one normal stress."""
    z = np.arange(-7, 7.4, 0.1)
    weights = 0.1 * stats.norm.pdf(z)
    alpha = (0.05 * np.exp(0.38 * z))[:, None, None]
    membrane = (160 + math.hypot(10, 20) * z)[None, :, None]
    bending = 30 * stats.gumbel_r(2.7, 0.5).isf(stats.norm.sf(z))[None, None, :]
    w = math.pi / 2 * alpha
    tension, flexure = (
        0.752 + 2.02 * alpha + 0.37 * (1 - np.sin(w)) ** 3,
        0.923 + 0.199 * (1 - np.sin(w)) ** 4,
    )
    k = np.sqrt(0.2 * np.tan(w)) / np.cos(w) * (tension * membrane + flexure * bending)
    return function_of_k(k) @ weights @ weights @ weights


def on_the_tie_plate():
    study = f"{TIE_PLATE}material.toughness = {WEIBULL}"
    pf = tie_plate_mean(stats.weibull_min(4, 20, 70).cdf)
    for method in ("monte-carlo", "latin-hypercube", "sobol", "subset", "auto"):
        found = flawcast("run", study, "--method", method)
        yield estimate(f"`{method}`, tie plate", "Quadrature", found, "pf", pf)
    yield estimate("K's mean under `auto`", "Quadrature", found["k"], "mean", tie_plate_mean(lambda k: k))
    found = flawcast("run", study, "--method", "monte-carlo", "--set", "analysis.generator=mt19937_64")
    yield estimate("The `mt19937_64` generator", "Quadrature", found, "pf", pf)

    found = flawcast("run", f"{TIE_PLATE}material.toughness = {TOUGH}", "--set", "analysis.target_cov=0.001")
    rare = tie_plate_mean(stats.lognorm(0.1, scale=190).cdf)
    yield estimate("`auto`, a rare fracture to 0.1 %", "Quadrature", found, "pf", rare)


def on_lognormals():
    """ln(toughness / K) is normal, so everything has a closed form."""
    margin = math.log(60 / (1.12 * 150 * math.sqrt(math.pi * 0.004)))
    scatter = math.hypot(0.25, 0.15)
    sd = math.hypot(scatter, 0.12)
    design = flawcast("run", LOGNORMALS, "--method", "form")["design_point"]
    yield Comparison("`form`, reliability index", "Closed form", design["beta"], margin / sd, 0, 1e-5)
    importance = design["importance"]["crack.size"]
    yield Comparison("Importance factor", "Closed form", importance, (0.25 / sd) ** 2, 0, 1e-4)

    found = flawcast("run", LOGNORMALS, "--method", "importance")
    yield estimate("`importance`, three lognormals", "Closed form", found, "pf", stats.norm.sf(margin / sd))

    found = flawcast("run", LOGNORMALS, "--set", "material.toughness.epistemic=true")["epistemic"]
    upper = stats.norm.sf((margin + 0.12 * stats.norm.ppf(0.05)) / scatter)
    yield estimate("Epistemic 95 % point of pf", "Closed form", found, "p95", upper)

    sweep = 'sweep = { key = "crack.size.median", values = ["1 mm", "4 mm"] }'
    found = flawcast("run", LOGNORMALS + sweep)["sweep"]
    yield estimate(
        "A sweep's point", "Closed form", found, "pf", stats.norm.sf((margin + math.log(2)) / sd), 0
    )


def limit_state(expression, count):
    normal = '{ distribution = "normal", mean = 0, sd = 1 }'
    variables = "".join(f"variables.x{i} = {normal}\n" for i in range(1, count + 1))
    return f'limit_state.expression = "{expression}"\n{variables}'


def over_score(function):
    return integrate.quad(lambda z: stats.norm.pdf(z) * function(z), -12, 12, points=[0], epsabs=0)[0]


def on_limit_states():
    pf = over_score(lambda z: stats.norm.sf(4 + 0.1 * z * z))
    found = flawcast("run", limit_state("4 + 0.1*x2^2 - x1", 2), "--method", "sorm")
    yield Comparison("`sorm`, a parabola", "Quadrature", found["pf"], pf, 0, 1e-4)

    pf = over_score(lambda z: 2 * stats.norm.sf(12.5 / max(abs(z), 1e-9)))
    found = flawcast("run", limit_state("12.5 - abs(x1*x2)", 2))
    yield estimate("`auto`, four design points", "Quadrature", found, "pf", pf)

    found = flawcast("run", limit_state("50 - " + " - ".join(f"x{i}" for i in range(1, 101)), 100))
    yield estimate("`auto`, 100 dimensions", "Closed form", found, "pf", stats.norm.sf(5))

    study = limit_state("7 - x1 - 2*x2", 2) + "analysis.sensitivity = true"
    found = flawcast("run", study)["sensitivity"]
    yield estimate("Sobol' index", "Closed form", found["first_order"], "variables.x2", 0.8)
    beta = 7 / math.sqrt(5)
    elasticity = 0.8 * beta * stats.norm.pdf(beta) / stats.norm.sf(beta)
    yield estimate(
        "Elasticity of pf to an sd", "Closed form", found["elasticity_sd"], "variables.x2", elasticity
    )


def comparisons():
    yield from on_the_tie_plate()
    yield from on_lognormals()
    yield from on_limit_states()
