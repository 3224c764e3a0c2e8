"""Epistemic bands: their cost in runs of the same study, and how often their intervals hold the truth.

The truth is that of a crack with K = S sqrt(pi a) under Paris's law with an exponent of 3. Only its first
size is scatter, so pf has a closed form at each point of the epistemic inputs, and half a million such points
give its quantiles. The intervals are those of all three bands of `cumulative` and `annual`, in every year.
"""

import math
import tempfile
from pathlib import Path
from typing import TypeAlias

import harness
import numpy as np
from harness import CONFIGS, Figure
from numpy.typing import NDArray
from scipy import special, stats

Array: TypeAlias = NDArray[np.float64]

GROWTH = ("growth.coefficient", "cycles.0.moment")
ALL_BUT_THE_CRACK = (*GROWTH, "material.toughness", "residual_stress.membrane")
SEEDS = 30
BANDS = {"p05": 0.05, "p50": 0.5, "p95": 0.95}
YEARS = 10

CRACK = f"""
geometry = {{ type = "constant-factor", factor = 1 }}
crack.size = {{ distribution = "lognormal", median = "1.5 mm", log_sd = 0.5 }}
loads.membrane_stress = "250 MPa"
failure.critical_size = "20 mm"
service.life = "{YEARS} year"
[material.toughness]
distribution = "lognormal"
median = "60 MPa*m^0.5"
log_sd = 0.15
epistemic = true
[growth]
law = "paris"
coefficient = {{ distribution = "lognormal", median = 6e-12, log_sd = 0.3, epistemic = true }}
exponent = 3
rate_unit = "m/cycle"
k_unit = "MPa*m^0.5"
[[cycles]]
rate = "6e4 /year"
membrane_stress = {{ distribution = "lognormal", median = "80 MPa", log_sd = 0.1, epistemic = true }}
"""


def cost_in_runs(label: str, study: Path, keys: tuple[str, ...]) -> list[Figure]:
    plain = harness.best_run("run", study, "--threads", 1)
    marks = (word for key in keys for word in ("--set", f"{key}.epistemic=true"))
    banded = harness.best_run("run", study, "--threads", 1, *marks, repeats=2)
    evaluations = banded.tree["evaluations"] + banded.tree["epistemic"]["evaluations"]
    return [
        Figure(f"{label}: CPU time", banded.cpu_seconds, "s"),
        Figure("The same, in runs of the study", banded.cpu_seconds / plain.cpu_seconds, at_most=30),
        Figure("The same, by evaluations", evaluations / plain.tree["evaluations"], at_most=30),
    ]


def true_bands(survived: int) -> dict[str, Array]:
    """By the names of the results, for each year after the one that the crack is known to have survived."""
    scores = special.ndtri(stats.qmc.Sobol(3, seed=1).random_base2(19)).T
    critical = np.minimum(20, 1000 / math.pi * (60 * np.exp(0.15 * scores[0]) / 250) ** 2)
    stress = 80 * np.exp(0.1 * scores[1])
    speed = 6e-12 * np.exp(0.3 * scores[2]) * 6e4 * (stress * math.sqrt(math.pi)) ** 3 / 2 / math.sqrt(1000)
    least_size = (critical**-0.5 + np.outer(np.arange(survived, YEARS + 1), speed)) ** -2
    failed = special.ndtr(np.log(1.5 / least_size) / 0.5)
    # Survival weighs the points, and rules out what had failed by then.
    weights = 1 - failed[0] if survived else np.ones(speed.size)
    cumulative = (failed - failed[0]) / weights if survived else failed

    def quantiles(values: Array) -> Array:
        order = np.argsort(values)
        ranks = np.cumsum(weights[order]) / weights.sum()
        return np.interp(list(BANDS.values()), ranks, values[order])

    found = {}
    for name, curve in (("cumulative", cumulative[1:]), ("annual", np.diff(cumulative, axis=0))):
        for band, values in zip(BANDS, np.array([quantiles(year) for year in curve]).T, strict=True):
            found[f"{name}_{band}"] = values
    return found


def coverage(label: str, study: Path, survived: int) -> list[Figure]:
    truths = true_bands(survived)
    known = ("--set", f"service.survived={survived} year") if survived else ()
    held, errors = [], []
    for seed in range(1, SEEDS + 1):
        bands = harness.run("run", study, "--seed", seed, *known).tree["epistemic"]
        for name, truth in truths.items():
            lower, upper = (
                np.array(bands["curve"][name + end][survived + 1 :]) for end in ("_lower", "_upper")
            )
            held.append((lower <= truth) & (truth <= upper))
        errors += [bands[band] / truths[f"cumulative_{band}"][-1] - 1 for band in BANDS]
    return [
        Figure(f"{label}: intervals that hold, {SEEDS} seeds", 100 * float(np.mean(held)), "%", at_least=93),
        Figure(
            "The root mean square error of the bands of pf", 100 * math.sqrt(np.mean(np.square(errors))), "%"
        ),
    ]


def measure() -> list[Figure]:
    weld = CONFIGS / "girth-weld-life.toml"
    figures = cost_in_runs("Girth weld's life, growth coefficient and stress range epistemic", weld, GROWTH)
    figures += cost_in_runs("With toughness and residual stress too", weld, ALL_BUT_THE_CRACK)
    tube = harness.best_run("run", CONFIGS / "limit-state.toml", "--threads", 1)
    figures.append(Figure("The example `limit-state`: CPU time", tube.cpu_seconds, "s"))
    with tempfile.TemporaryDirectory() as scratch:
        study = Path(scratch) / "crack.toml"
        study.write_text(CRACK, encoding="utf-8")
        figures += coverage("Three epistemic inputs", study, 0)
        figures += coverage("The same, having survived 7 years", study, 7)
    return figures


if __name__ == "__main__":
    harness.main(measure)
