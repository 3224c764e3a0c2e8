"""A blowdown with a random crack and T0: time to 1 % beside a static vessel, and plain counting beside NumPy.

NumPy reads K and the temperature at both points of the front from tables over the crack's depth, at as many
instants as Flawcast uses, and finds the worst moment between them by parabolas, as Flawcast does. A second,
quicker version looks at the instants alone, and tabulates the Master Curve's exponential too.
"""

import math
from dataclasses import dataclass
from functools import partial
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
    tip: Array
    face: Array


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

    face = np.array(courses[0]["surface_temperature"])
    return Tables(over_depth("k_deepest"), over_depth("k_surface"), over_depth("tip_temperature"), face)


def peak_between(series: Array) -> Array:
    """Of the parabolas through each three instants."""
    start, middle, end = series[:, :-2:2], series[:, 1::2], series[:, 2::2]
    rise, bulge = end - start, 2 * middle - start - end
    x = np.clip(rise / np.maximum(2 * bulge, 1e-100), -1, 1)
    return (middle + 0.5 * x * (rise - bulge * x)).max(axis=1)


def peak_at_instants(series: Array) -> Array:
    return series.max(axis=1)


def pf_with_numpy(tables: Tables, blocks: int, shortcuts: bool) -> float:
    generator = np.random.default_rng(1)
    variance = math.log1p(SIZE_COV**2)
    peak = peak_at_instants if shortcuts else peak_between
    values = np.hstack(
        [tables.k_deepest, tables.k_surface, np.exp(0.019 * tables.tip) if shortcuts else 0.019 * tables.tip]
    )
    slopes = np.diff(values, axis=0)
    warmth_of_face = np.exp(0.019 * tables.face)
    failures, k_sum = 0, 0.0
    for _ in range(blocks):
        size = generator.lognormal(math.log(MEAN_SIZE) - variance / 2, math.sqrt(variance), BLOCK)
        quantile = generator.weibull(4, BLOCK) * (25.4 / 100) ** 0.25
        gain = (77 * quantile * np.exp(-0.019 * generator.normal(-40, 15, BLOCK)))[:, None]
        position = np.minimum(size * (ROWS / DEEPEST), ROWS - 1e-9)
        row = position.astype(np.intp)
        deepest, surface, tip = np.hsplit(values[row] + (position - row)[:, None] * slopes[row], 3)
        k_sum += np.maximum(peak(deepest), peak(surface)).sum()
        warmth = tip if shortcuts else np.exp(tip)
        excess = np.maximum(peak(deepest - gain * warmth), peak(surface - gain * warmth_of_face))
        failures += np.count_nonzero((excess >= 20 + 11 * quantile) | (size > DEEPEST))
    return failures / (blocks * BLOCK)


def measure() -> list[Figure]:
    static = best_run("run", CONFIGS / "cold-vessel.toml", "--threads", 1).cpu_seconds
    figures = [Figure("The static `cold-vessel` to 1 %", static, "CPU s")]
    for size, t0 in (("12 mm", "-30 degC"), ("1.7 mm", "-60 degC")):
        changes = ("--set", f"crack.size.mean={size}", "--set", f"material.toughness.t0.mean={t0}")
        found = best_run("run", BLOWDOWN, *changes, "--threads", 1)
        name = f"The blowdown to 1 % at a pf of {found.tree['pf']:.0e}, over that"
        figures.append(Figure(name, found.cpu_seconds / static, "times", at_most=10))

    blocks, samples = 1000, 20_000_000
    tables = tabulate()
    counted = best_run(
        "run", BLOWDOWN, *FRONT, "--method", "monte-carlo", "--samples", samples, "--threads", 1
    )
    rate = samples / counted.cpu_seconds
    figures.append(Figure("Plain counting", rate, "draws/CPU s"))
    for name, shortcuts in (("NumPy", False), ("NumPy's quicker version", True)):
        seconds, pf = best_time(partial(pf_with_numpy, tables, blocks, shortcuts))
        require_agreement(
            name, pf, math.sqrt(pf / (blocks * BLOCK)), counted.tree["pf"], counted.tree["pf_se"]
        )
        figures.append(Figure(f"That over {name}", rate * seconds / (blocks * BLOCK), "times", at_least=5))
    return figures


if __name__ == "__main__":
    main(measure)
