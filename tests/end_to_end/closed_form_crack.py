"""A crack with K = S sqrt(pi a) under Paris's law with an exponent of 3, whose growth has a closed form."""

import math

import numpy as np
from scipy import stats

STUDY = """
geometry = { type = "constant-factor", factor = 1 }
crack.size = { distribution = "lognormal", median = "2 mm", log_sd = 0.4 }
service.life = "10 year"
cycles = [{ rate = "1 /year", membrane_stress = "100 MPa" }]
growth = { law = "paris", coefficient = 1e-8, exponent = 3, rate_unit = "mm/cycle", k_unit = "MPa*m^0.5" }
"""


def size_after(size, cycles):
    """In mm, by integrating da/dN = 1e-8 (100 sqrt(pi a / 1000))^3. Negative cycles go back in time."""
    root = size**-0.5 - 0.5e-8 * (100 * math.sqrt(math.pi / 1000)) ** 3 * cycles
    return np.maximum(root, 1e-6) ** -2.0


def unit_k(size):
    return np.sqrt(np.pi * size / 1000)


def lognormal_nodes(median, log_sd, count=400):
    """Values and weights of the trapezoidal rule in the normal score."""
    scores = np.linspace(-8, 8, count)
    return median * np.exp(log_sd * scores), stats.norm.pdf(scores) * (scores[1] - scores[0])


SIZES, SIZE_WEIGHTS = lognormal_nodes(2, 0.4)


def assert_within_errors(found, error, exact):
    """Four standard errors, and 0.2 % for the integration of growth."""
    np.testing.assert_array_less(
        np.abs(np.subtract(found, exact)), 4 * np.array(error) + 2e-3 * np.array(exact)
    )
