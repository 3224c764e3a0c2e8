"""A crack with a constant geometry factor under the Paris law, whose life has a closed form."""

import numpy as np

STUDY = """
[geometry]
type = "constant-factor"
factor = 1
[crack]
size = "2 mm"
[failure]
critical_size = "10 mm"
[service]
life = "100 year"
[growth]
law = "paris"
coefficient = 1e-8
exponent = 3
rate_unit = "mm/cycle"
k_unit = "MPa*m^0.5"
"""


def paris_life(ranges, per_year):
    """In years, under these ranges of stress in MPa."""
    drive = 1e-8 * (np.pi / 1000) ** 1.5 * np.dot(per_year, np.power(ranges, 3.0))
    return 2 * (2**-0.5 - 10**-0.5) / drive


def warned(found, code):
    return " ".join(warning["message"] for warning in found["warnings"] if warning["code"] == code)


def understood(found, key):
    """What `check` says of a key: its words, or else its number."""
    listed = found["understood"]
    at = listed["key"].index(key)
    return listed["text"][at] or listed["value"][at]
