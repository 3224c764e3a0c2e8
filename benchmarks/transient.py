"""A blowdown with a random crack and T0: time to 1 % beside a static vessel, and plain counting beside NumPy.

NumPy reads K and the temperature at both points of the front from tables over the crack's depth, at as many
instants as Flawcast uses, with the Master Curve's exponential tabulated too. It looks at the instants alone,
where Flawcast also finds the worst moment between them.
"""

import math
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from harness import CONFIGS, Figure, best_run, best_time, main, require_agreement, run
from numpy.typing import NDArray
from scipy.interpolate import CubicSpline

Array: TypeAlias = NDArray[np.float64]

BLOWDOWN = CONFIGS / "blowdown.toml"
DURATION, DEEPEST, MEAN_SIZE, SIZE_COV = 1800, 40, 8, 0.35
FRONT = ("--set", "material.toughness.front_length=100 mm")
# It keeps NumPy's arrays in the cache.
BLOCK = 512
ROWS = 1024


@dataclass(frozen=True)
class Tables:
    """[depth, instant]. The surface has one temperature for all depths."""

    k_deepest: Array
    k_surface: Array
    warmth_deepest: Array
    warmth_surface: Array


def tabulate() -> Tables:
    instants = run("assess", BLOWDOWN, *FRONT).tree["transient"]["instants"]
    step = ("--set", f"transient.step={DURATION / (instants - 1)} s")
    roots = np.linspace(0.5, math.sqrt(DEEPEST), 16)
    courses = [
        run("assess", BLOWDOWN, *FRONT, *step, "--set", f"crack.size={root**2:.9g} mm").tree["transient"]
        for root in roots
    ]

    def over_depth(name: str) -> Array:
        spline = CubicSpline(roots, [course[name] for course in courses])
        return np.asarray(spline(np.sqrt(np.linspace(0, DEEPEST, ROWS + 1))))

    warmth = 77 * np.exp(0.019 * over_depth("tip_temperature"))
    at_surface = 77 * np.exp(0.019 * np.array(courses[0]["surface_temperature"]))
    return Tables(over_depth("k_deepest"), over_depth("k_surface"), warmth, at_surface)


def pf_with_numpy(tables: Tables, blocks: int) -> float:
    generator = np.random.default_rng(1)
    variance = math.log1p(SIZE_COV**2)
    values = np.hstack([tables.k_deepest, tables.k_surface, tables.warmth_deepest])
    slopes = np.diff(values, axis=0)
    failures, k_sum = 0, 0.0
    for _ in range(blocks):
        size = generator.lognormal(math.log(MEAN_SIZE) - variance / 2, math.sqrt(variance), BLOCK)
        brittleness = np.exp(-0.019 * generator.normal(-40, 15, BLOCK))[:, None]
        quantile = (generator.weibull(4, BLOCK) * (25.4 / 100) ** 0.25)[:, None]
        position = np.minimum(size * (ROWS / DEEPEST), ROWS - 1e-9)
        row = position.astype(np.intp)
        deepest, surface, warmth = np.hsplit(values[row] + (position - row)[:, None] * slopes[row], 3)
        k_sum += np.maximum(deepest.max(axis=1), surface.max(axis=1)).sum()
        gain = quantile * brittleness
        excess = np.maximum(
            (deepest - gain * warmth).max(axis=1), (surface - gain * tables.warmth_surface).max(axis=1)
        )
        failures += np.count_nonzero((excess >= 20 + 11 * quantile[:, 0]) | (size > DEEPEST))
    return failures / (blocks * BLOCK)


def measure() -> list[Figure]:
    static = best_run("run", CONFIGS / "cold-vessel.toml", "--threads", 1).cpu_seconds
    figures = [Figure("The static `cold-vessel` to 1 %", static, "CPU s")]
    for size, t0 in (("12 mm", "-30 degC"), ("1.2 mm", "-60 degC")):
        changes = ("--set", f"crack.size.mean={size}", "--set", f"material.toughness.t0.mean={t0}")
        found = best_run("run", BLOWDOWN, *changes, "--threads", 1)
        name = f"The blowdown to 1 % at a pf of {found.tree['pf']:.0e}, over that"
        figures.append(Figure(name, found.cpu_seconds / static, "times", at_most=10))

    blocks, samples = 1000, 10_000_000
    tables = tabulate()
    seconds, pf = best_time(lambda: pf_with_numpy(tables, blocks))
    counted = best_run(
        "run", BLOWDOWN, *FRONT, "--method", "monte-carlo", "--samples", samples, "--threads", 1
    )
    require_agreement("pf", pf, math.sqrt(pf / (blocks * BLOCK)), counted.tree["pf"], counted.tree["pf_se"])
    numpy_rate, rate = blocks * BLOCK / seconds, samples / counted.cpu_seconds
    return [
        *figures,
        Figure("Plain counting in NumPy", numpy_rate, "draws/CPU s"),
        Figure("The same in Flawcast", rate, "draws/CPU s"),
        Figure("Flawcast over NumPy", rate / numpy_rate, "times", at_least=5),
    ]


if __name__ == "__main__":
    main(measure)
