"""A study of a crack with constant Y under the Paris law, and its size at any time in closed form."""

import numpy as np
from scipy import stats

STUDY = """
[geometry]
type = "constant-factor"
factor = 1
[crack]
size = { distribution = "lognormal", median = "1 mm", log_sd = 0.5 }
[failure]
critical_size = "20 mm"
[service]
life = "12 year"
step = "1 year"
[[cycles]]
rate = "1e5 /year"
membrane_stress = "80 MPa"
[growth]
law = "paris"
coefficient = { distribution = "lognormal", median = 6e-12, log_sd = 0.5 }
exponent = 3
rate_unit = "m/cycle"
k_unit = "MPa*m^0.5"
"""
POD = 'pod = { curve = "exponential", scale = "3 mm" }\n'
YEARS = np.arange(13)
LOG_SD = 0.5
SPEED = 6e-12 * 1e5 * (80 * np.sqrt(np.pi)) ** 3 / 2 / np.sqrt(1000)
"""The median fall of a^-0.5 in a year, for a in mm."""


def pod(size):
    return 1 - np.exp(-size / 3)


class Detail:
    """Sobol' points of the inputs; `scores` has spare normal columns."""

    def __init__(self, power=17):
        self.scores = stats.norm.ppf(stats.qmc.Sobol(6, seed=1).random_base2(power))
        self.first_size = np.exp(LOG_SD * self.scores[:, 0])
        self.speed = SPEED * np.exp(LOG_SD * self.scores[:, 1])

    def life(self, first_size=None):
        return ((self.first_size if first_size is None else first_size) ** -0.5 - 20**-0.5) / self.speed

    def size(self, age, first_size=None):
        root = (self.first_size if first_size is None else first_size) ** -0.5 - self.speed * age
        return np.maximum(root, 20**-0.5) ** -2

    def removal(self, times, curve=pod, weight=1.0):
        """`cumulative` and `detection`."""
        life, finds = self.life(), []
        for time in times:
            found = np.where(life > time, curve(self.size(time)), 0)
            finds.append(np.mean(weight * found))
            weight = weight * (1 - found)
        return np.array([np.mean(weight * (life <= year)) for year in YEARS]), np.array(finds)

    def replacement(self, times, new_sizes):
        """The same, with one column of sizes for each inspection."""
        cracks, finds = [[0, self.first_size, 1.0]], []
        for time, new_size in zip(times, new_sizes, strict=True):
            found = 0
            for crack in cracks:
                start, size, weight = crack
                share = weight * np.where(
                    self.life(size) > time - start, pod(self.size(time - start, size)), 0
                )
                found, crack[2] = found + share, weight - share
            cracks.append([time, new_size, found])
            finds.append(np.mean(found))
        failed = [
            sum(
                np.mean(weight * (self.life(size) <= year - start))
                for start, size, weight in cracks
                if year > start
            )
            for year in YEARS
        ]
        return np.array(failed), np.array(finds)


def agrees(group, name, expected, slack=0.005, floor=4e-5):
    """Within four standard errors, and the reference's own error."""
    value, error = (np.array(group[key], float) for key in (name, name + "_se"))
    np.testing.assert_array_less(np.abs(value - expected), 4 * error + slack * np.abs(expected) + floor)
