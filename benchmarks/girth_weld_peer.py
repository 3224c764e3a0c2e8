"""The study of configs/girth-weld-life.toml in Numba, as a competent user would write it.

It resamples the project's finite-element data onto a fine grid, grows each crack in depth and length by the
classical Runge-Kutta method against ln a, and checks the diagram at the start and the end of the life. It
gives pf alone, with no curve over time. Lengths are in mm, stresses in MPa.
"""

import math
from typing import Any

import numba
import numpy as np
from harness import ROOT
from scipy.interpolate import CubicSpline, RectBivariateSpline

OUTER, WALL, CRITICAL, PRESSURE = 305.0, 19.1, 15.0, 12.0
INNER, MEAN = OUTER - WALL, OUTER - WALL / 2
THRUST = PRESSURE * INNER**2 / (2 * MEAN * WALL)
STRESS_PER_KNM = 1e6 * OUTER / (math.pi / 4 * (OUTER**4 - INNER**4))
THIN_WALL_STRESS_PER_KNM = 1e6 / (math.pi * MEAN**2 * WALL)
YIELD, TENSILE, MODULUS = 450.0, 550.0, 207e3
CYCLES = 40 * 1e5
NODES, LEAST_ASPECT, MOST_ASPECT, DEEPEST = 256, math.log(1 / 16), math.log(2), 0.8
LONGEST_STEP = 0.5


def factor_grid() -> Any:
    """Over ln(a/c) and a/t: g0 and the moment's factor, at the deepest point and then at the surface."""
    data = ROOT / "src" / "fracture" / "data"
    pipe, plate = (
        np.genfromtxt(data / f"surface-{name}.csv", delimiter=",", names=True)
        for name in ("circumferential-inner", "plate")
    )
    radii, aspects = np.unique(pipe["ri_over_t"]), np.unique(plate["a_over_c"])
    depths = np.unique(plate["a_over_t"])
    fine = np.linspace(LEAST_ASPECT, MOST_ASPECT, NODES), np.linspace(0, DEEPEST, NODES)
    grid = np.empty((NODES, NODES, 4))
    for channel, name in enumerate(("deepest_g0", "deepest_own_load", "surface_g0", "surface_own_load")):
        is_moment = name.endswith("load")
        flat = plate[name.replace("own_load", "g0")].reshape(len(aspects), -1)
        layers = [flat]
        for radius in radii[::-1]:
            rows = pipe[name][pipe["ri_over_t"] == radius].reshape(len(aspects), -1)
            layers.append(np.hstack([flat[:, :1], rows * (1 + 1 / radius if is_moment else 1)]))
        here = CubicSpline(np.append(0, radii[::-1] ** -0.5), layers)(math.sqrt(WALL / INNER))
        box = [LEAST_ASPECT, MOST_ASPECT, 0, DEEPEST]
        spline = RectBivariateSpline(np.log(aspects), depths, here, bbox=box)
        grid[:, :, channel] = spline(*fine) * (INNER / OUTER if is_moment else 1)
    return grid


@numba.njit(fastmath=True, inline="always")  # type: ignore[misc]
def factor(grid: Any, a: float, aspect: float, channel: int) -> float:
    x = min(max((aspect - LEAST_ASPECT) / (MOST_ASPECT - LEAST_ASPECT), 0.0), 0.999999) * (NODES - 1)
    y = min(a / (WALL * DEEPEST), 0.999999) * (NODES - 1)
    i, j = int(x), int(y)
    low = grid[i, j, channel] + (y - j) * (grid[i, j + 1, channel] - grid[i, j, channel])
    high = grid[i + 1, j, channel] + (y - j) * (grid[i + 1, j + 1, channel] - grid[i + 1, j, channel])
    return float(low + (x - i) * (high - low))


@numba.njit(fastmath=True, inline="always")  # type: ignore[misc]
def slopes(grid: Any, a: float, aspect: float) -> tuple[float, float]:
    """Of ln(a/c), and of the cycles times C times the range cubed, against ln a."""
    deep, surface = factor(grid, a, aspect, 1), factor(grid, a, aspect, 3)
    k = deep * math.sqrt(math.pi * a / 1000)
    return 1 - (surface / deep) ** 3 * math.exp(aspect), a / (1000 * k**3)


@numba.njit(fastmath=True)  # type: ignore[misc]
def grown(grid: Any, a: float, aspect: float, drive: float) -> tuple[float, float]:
    """The crack at the end of the life, or at the critical size."""
    while a < CRITICAL:
        d1, t1 = slopes(grid, a, aspect)
        step = min(LONGEST_STEP, math.log(CRITICAL / a) + 1e-9, drive / t1)
        half = math.exp(step / 2)
        d2, t2 = slopes(grid, a * half, aspect + step / 2 * d1)
        d3, t3 = slopes(grid, a * half, aspect + step / 2 * d2)
        d4, t4 = slopes(grid, a * half * half, aspect + step * d3)
        a, aspect = a * half * half, aspect + step / 6 * (d1 + 2 * (d2 + d3) + d4)
        drive -= step / 6 * (t1 + 2 * (t2 + t3) + t4)
        if drive < 0.02 * t4:
            return a * math.exp(drive / t4), aspect + d4 * drive / t4
    return a, aspect


@numba.njit(fastmath=True)  # type: ignore[misc]
def breaks(grid: Any, a: float, aspect: float, moment: float, residual: float, toughness: float) -> bool:
    depth, angle = a / WALL, min(a * math.exp(-aspect) / INNER, math.pi)
    kastner = (math.pi * (1 - depth) + 2 * depth * math.sin(angle)) / (1 - depth) / (math.pi - depth * angle)
    lr = (THRUST + moment * THIN_WALL_STRESS_PER_KNM) * kastner / YIELD
    held = min(lr, 1.0) ** 2
    limit = (0.3 + 0.7 * math.exp(-MODULUS / YIELD / 1000 * held**3)) / math.sqrt(1 + held / 2)
    if lr > 1:
        limit *= lr ** (0.5 - 0.5 / (0.3 * (1 - YIELD / TENSILE)))
    for point in (0, 2):
        uniform = factor(grid, a, aspect, point)
        primary = uniform * (THRUST + PRESSURE) + factor(grid, a, aspect, point + 1) * moment * STRESS_PER_KNM
        secondary = uniform * max(residual, 0.0)
        chi = secondary * lr / primary
        rho = (0.1 * chi**0.714 - 0.007 * chi**2 + 0.00003 * chi**5) * min(max(4.2 - 4 * lr, 0.0), 1.0)
        if (primary + secondary) * math.sqrt(math.pi * a / 1000) / toughness + rho >= limit:
            return True
    return bool(lr >= (1 + TENSILE / YIELD) / 2)


@numba.njit(fastmath=True, inline="always")  # type: ignore[misc]
def log_of_lognormal(generator: Any, mean: float, cov: float) -> float:
    variance = math.log1p(cov * cov)
    return float(math.log(mean) - variance / 2 + math.sqrt(variance) * generator.standard_normal())


@numba.njit(fastmath=True)  # type: ignore[misc]
def count_failures(generator: Any, grid: Any, samples: int) -> int:
    failures = 0
    scale = 40 * math.sqrt(6) / math.pi
    for _ in range(samples):
        a = math.exp(log_of_lognormal(generator, 1.5, 0.35))
        aspect = 1.0
        while not math.log(0.1) <= aspect <= 0:
            aspect = log_of_lognormal(generator, 0.3, 0.25)
        moment = 400 - scale * (np.euler_gamma + math.log(generator.standard_exponential()))
        residual = generator.normal(90, 18)
        toughness = 20 + 140 * math.sqrt(math.sqrt(generator.standard_exponential()))
        log_range = log_of_lognormal(generator, 250 * STRESS_PER_KNM, 0.15)
        drive = CYCLES * math.exp(log_of_lognormal(generator, 8e-12, 0.4) + 3 * log_range)
        last, last_aspect = grown(grid, a, aspect, drive)
        failures += (
            last >= CRITICAL
            or breaks(grid, last, last_aspect, moment, residual, toughness)
            or breaks(grid, a, aspect, moment, residual, toughness)
        )
    return failures


GRID = factor_grid()


def pf_with_numba(samples: int) -> float:
    return float(count_failures(np.random.default_rng(1), GRID, samples)) / samples
