"""The study of configs/tie-plate.toml in other tools, each as a competent user would write it.

Every peer draws the five inputs in double precision, evaluates Tada's edge-crack solution, counts failures,
and keeps K's mean, spread and histogram. Lengths are in m, stresses in MPa.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import jax
import numba
import numpy as np
import openturns as ot

WIDTH, THICKNESS = 0.1, 0.02
STRESS_PER_KN = 1e-3 / (WIDTH * THICKNESS)
STRESS_PER_KNM = 6e-3 / (THICKNESS * WIDTH**2)
LOG_SD = math.sqrt(math.log1p(0.4**2))
LOG_MEAN = math.log(0.005) - LOG_SD**2 / 2
GUMBEL_SCALE = 0.6 * math.sqrt(6) / math.pi
GUMBEL_LOCATION = 3 - np.euler_gamma * GUMBEL_SCALE
BINS, BINS_PER_UNIT = 4096, 16
BLOCK = 16384


class Totals(NamedTuple):
    failures: float
    k_sum: float
    k_squares: float
    histogram: Any


def k_formula(xp: Any) -> Callable[..., Any]:
    """K for an array library, or for scalars."""

    def stress_intensity(a: Any, force: Any, moment: Any, residual: Any) -> Any:
        alpha = a / WIDTH
        angle = alpha * (math.pi / 2)
        sine, cosine = xp.sin(angle), xp.cos(angle)
        rest = 1 - sine
        cube = rest * rest * rest
        tension = (0.752 + 2.02 * alpha + 0.37 * cube) * (force * STRESS_PER_KN + residual)
        bending = (0.923 + 0.199 * cube * rest) * (moment * STRESS_PER_KNM)
        return xp.sqrt(2 * WIDTH * sine / cosine) / cosine * (tension + bending)

    return stress_intensity


def block_totals(k: Any, toughness: Any) -> Totals:
    bins = np.clip(k * BINS_PER_UNIT, 0, BINS - 1).astype(np.intp)
    return Totals(np.count_nonzero(k >= toughness), k.sum(), (k * k).sum(), np.bincount(bins, minlength=BINS))


def added(blocks: list[Totals]) -> Totals:
    return Totals(*(sum(column) for column in zip(*blocks, strict=True)))


def with_numpy(samples: int) -> Totals:
    generator = np.random.default_rng(1)
    stress_intensity = k_formula(np)

    def block() -> Totals:
        # The ziggurat's normals and exponentials are quicker than NumPy's lognormal, Gumbel and Weibull.
        z = generator.standard_normal((3, BLOCK))
        e = generator.standard_exponential((2, BLOCK))
        moment = GUMBEL_LOCATION - GUMBEL_SCALE * np.log(e[0])
        k = stress_intensity(np.exp(LOG_MEAN + LOG_SD * z[0]), 200 + 20 * z[1], moment, 60 + 20 * z[2])
        return block_totals(k, 20 + 70 * np.sqrt(np.sqrt(e[1])))

    return added([block() for _ in range(samples // BLOCK)])


scalar_k = numba.njit(k_formula(math), fastmath=True, inline="always")


def scalar_loop(generator: Any, samples: int) -> tuple[int, float, float, Any]:
    failures, k_sum, k_squares = 0, 0.0, 0.0
    histogram = np.zeros(BINS, np.int64)
    for _ in range(samples):
        a = math.exp(LOG_MEAN + LOG_SD * generator.standard_normal())
        moment = GUMBEL_LOCATION - GUMBEL_SCALE * math.log(generator.standard_exponential())
        k = scalar_k(a, generator.normal(200, 20), moment, generator.normal(60, 20))
        failures += k >= 20 + 70 * math.sqrt(math.sqrt(generator.standard_exponential()))
        k_sum += k
        k_squares += k * k
        histogram[min(max(int(k * BINS_PER_UNIT), 0), BINS - 1)] += 1
    return failures, k_sum, k_squares, histogram


compiled_loop = numba.njit(scalar_loop, fastmath=True)


def with_numba(samples: int) -> Totals:
    return Totals(*compiled_loop(np.random.default_rng(1), samples))


JAX_BLOCK = 4 * BLOCK


def jax_block(key: Any) -> Totals:
    xp = jax.numpy
    normal_key, exponential_key = jax.random.split(key)
    z = jax.random.normal(normal_key, (3, JAX_BLOCK))
    e = jax.random.exponential(exponential_key, (2, JAX_BLOCK))
    moment = GUMBEL_LOCATION - GUMBEL_SCALE * xp.log(e[0])
    k = k_formula(xp)(xp.exp(LOG_MEAN + LOG_SD * z[0]), 200 + 20 * z[1], moment, 60 + 20 * z[2])
    histogram = xp.bincount(xp.clip(k * BINS_PER_UNIT, 0, BINS - 1).astype(int), length=BINS)
    return Totals((k >= 20 + 70 * xp.sqrt(xp.sqrt(e[1]))).sum(), k.sum(), k @ k, histogram)


jax.config.update("jax_enable_x64", True)
compiled_block = jax.jit(jax_block)


def with_jax(samples: int) -> Totals:
    keys = jax.random.split(jax.random.key(1), samples // JAX_BLOCK)
    return added([jax.device_get(compiled_block(key)) for key in keys])


def with_openturns(samples: int) -> Totals:
    ot.RandomGenerator.SetSeed(1)
    inputs = ot.JointDistribution(
        [
            ot.LogNormal(LOG_MEAN, LOG_SD),
            ot.Normal(200, 20),
            ot.Gumbel(GUMBEL_SCALE, GUMBEL_LOCATION),
            ot.Normal(60, 20),
            ot.WeibullMin(70, 4, 20),
        ]
    )
    model = ot.SymbolicFunction(
        ["a", "force", "moment", "residual", "toughness"],
        ["k"],
        f"var w := a * {math.pi / 2 / WIDTH}; var r := 1 - sin(w);"
        f"k := sqrt({2 * WIDTH} * tan(w)) / cos(w) * ((0.923 + 0.199 * r^4) * moment * {STRESS_PER_KNM}"
        f" + (0.752 + {2.02 / WIDTH} * a + 0.37 * r^3) * (force * {STRESS_PER_KN} + residual))",
    )

    def block() -> Totals:
        draws = inputs.getSample(BLOCK)
        return block_totals(np.asarray(model(draws))[:, 0], np.asarray(draws)[:, 4])

    return added([block() for _ in range(samples // BLOCK)])
