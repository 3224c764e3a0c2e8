"""A plate whose pf has a closed form: K = stress sqrt(pi a) against a toughness, both lognormal."""

import math

from scipy import stats

PLATE = """
geometry = { type = "constant-factor", factor = 1 }
crack.size = { distribution = "lognormal", median = "4 mm", log_sd = 0.5 }
loads.membrane_stress = "200 MPa"
material.toughness = { distribution = "lognormal", median = "60 MPa*m^0.5", log_sd = 0.2 }
"""
SPREAD = math.hypot(0.5 / 2, 0.2)
# A life in which nothing grows, so that every failure comes at time 0.
STANDING_LIFE = 'service = { life = "10 year", step = "2 year" }\n'


def plate_pf(stress=200, size=4):
    return stats.norm.cdf(math.log(stress * math.sqrt(math.pi * size / 1000) / 60) / SPREAD)


def safe_stress(target, size=4):
    return 60 / math.sqrt(math.pi * size / 1000) * math.exp(stats.norm.ppf(target) * SPREAD)


def codes(tree):
    return [warning["code"] for warning in tree["warnings"]]


def message(tree, code):
    return tree["warnings"][codes(tree).index(code)]["message"]


def flowing(text):
    """Terminal text without its line breaks and padding."""
    return " ".join(text.split())
