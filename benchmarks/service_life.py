"""Histories per CPU second beside NumPy and Numba, and the time to 1 % beside release 1.0.

For the tie plate, NumPy tabulates the Paris integral once. For the girth weld, whose crack grows in depth and
length and is judged on a diagram, Numba integrates each history. Neither peer follows a crack past its
repair, as Flawcast does for the curve without inspections, nor gathers K's distribution.

One tie plate in eleven fails uninspected, or lies too near a decision for single precision. Each of those is
followed and scored singly, and together they take about half of Flawcast's time.
"""

import math
from typing import TypeAlias

import numpy as np
from girth_weld_peer import pf_with_numba
from harness import CONFIGS, Figure, best_beside_release, best_run, best_time, main, require_agreement, run
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]

TIE_PLATE = CONFIGS / "tie-plate-life.toml"
GIRTH_WELD = CONFIGS / "girth-weld-life.toml"
COUNTING = ("--method", "monte-carlo", "--threads", 1)

# The study of the tie plate, in m and MPa.
WIDTH, THICKNESS = 0.1, 0.02
STRESS_PER_KN = 1e-3 / (WIDTH * THICKNESS)
STRESS_PER_KNM = 6e-3 / (THICKNESS * WIDTH**2)
DEEPEST = 0.8 * WIDTH
YEARS, CYCLES_PER_YEAR = 40, 20000
A50, POD_SLOPE = 0.002, math.log(9) / math.log(5 / 2)
BLOCK = 65536
SMALLEST, NODES = 5e-5, 32768


def k_per_stress(size: Array) -> tuple[Array, Array]:
    """Tada's edge crack, in tension and in bending."""
    alpha = np.minimum(size, DEEPEST) / WIDTH
    sine = np.sin(alpha * (math.pi / 2))
    cosine = np.sqrt(1 - sine * sine)
    rest = 1 - sine
    cube = rest * rest * rest
    shared = np.sqrt(2 * WIDTH * sine / cosine) / cosine
    return shared * (0.752 + 2.02 * alpha + 0.37 * cube), shared * (0.923 + 0.199 * cube * rest)


def lognormal(generator: np.random.Generator, mean: float, cov: float) -> Array:
    variance = math.log1p(cov**2)
    return generator.lognormal(math.log(mean) - variance / 2, math.sqrt(variance), BLOCK)


class ParisIntegral:
    """G(a), the integral of da / (range of K)^3, which rises by C for each cycle.

    G is tabulated evenly in ln a, and the crack evenly in G, so that neither look-up needs a search.
    """

    def __init__(self) -> None:
        self.log_sizes = np.linspace(math.log(SMALLEST), math.log(DEEPEST), NODES)
        sizes = np.exp(self.log_sizes)
        tension, bending = k_per_stress(sizes)
        slope = sizes / (tension * (100 * STRESS_PER_KN) + bending * STRESS_PER_KNM) ** 3
        self.integral = np.append(0, np.cumsum((slope[1:] + slope[:-1]) / 2 * np.diff(self.log_sizes)))
        self.sizes = np.interp(np.linspace(0, self.integral[-1], NODES), self.integral, sizes)
        self.tension, self.bending = k_per_stress(self.sizes)
        self.pod = 1 / (1 + (A50 / self.sizes) ** POD_SLOPE)
        self.nodes_per_integral = (NODES - 1) / self.integral[-1]

    def node_of(self, size: Array) -> Array:
        """The crack's place in the table that is even in G."""
        place = (np.log(size) - self.log_sizes[0]) / (self.log_sizes[1] - self.log_sizes[0])
        nearest = np.clip(place + 0.5, 0, NODES - 1).astype(np.intp)
        return np.asarray(self.integral[nearest] * self.nodes_per_integral)


PARIS = ParisIntegral()


def failures_in_block(generator: np.random.Generator) -> NDArray[np.int64]:
    """The count for each year. Only the cracks that fail within a decade are followed year by year."""
    start = PARIS.node_of(lognormal(generator, 0.001, 0.5))
    membrane = generator.normal(200, 20, BLOCK) * STRESS_PER_KN + generator.normal(60, 20, BLOCK)
    scale = 0.6 * math.sqrt(6) / math.pi
    bending = generator.gumbel(3 - np.euler_gamma * scale, scale, BLOCK) * STRESS_PER_KNM
    toughness = 20 + 70 * generator.weibull(4, BLOCK)
    speed = lognormal(generator, 8e-12, 0.4) * (CYCLES_PER_YEAR * PARIS.nodes_per_integral)

    def state(year: int, among: slice | NDArray[np.intp]) -> tuple[NDArray[np.intp], NDArray[np.bool_]]:
        node = np.minimum(start[among] + speed[among] * year + 0.5, NODES - 1).astype(np.intp)
        k = PARIS.tension[node] * membrane[among] + PARIS.bending[node] * bending[among]
        return node, (k >= toughness[among]) | (node == NODES - 1)

    failing = np.zeros(BLOCK, bool)
    in_service = np.ones(BLOCK, bool)
    for year in range(10, YEARS + 1, 10):
        node, has_failed = state(year, slice(None))
        failing |= in_service & has_failed
        if year < YEARS:
            in_service &= ~has_failed & (generator.random(BLOCK) > PARIS.pod[node])
    failed = np.flatnonzero(failing)
    return np.diff([0, *(np.count_nonzero(state(year, failed)[1]) for year in range(YEARS + 1))])


def pf_with_numpy(blocks: int) -> float:
    generator = np.random.default_rng(1)
    return float(sum(failures_in_block(generator).sum() for _ in range(blocks))) / (blocks * BLOCK)


def measure() -> list[Figure]:
    blocks, plate_samples, pipe_samples = 60, 40_000_000, 4_000_000
    seconds, pf = best_time(lambda: pf_with_numpy(blocks))
    numpy_rate = blocks * BLOCK / seconds

    plate = best_run("run", TIE_PLATE, *COUNTING, "--samples", plate_samples)
    require_agreement("pf", pf, math.sqrt(pf / (blocks * BLOCK)), plate.tree["pf"], plate.tree["pf_se"])
    plate_rate = plate_samples / plate.cpu_seconds
    few = run("run", TIE_PLATE, *COUNTING, "--samples", plate_samples // 100)
    pipe = best_run("run", GIRTH_WELD, *COUNTING, "--samples", pipe_samples)
    numba_seconds, pf = best_time(lambda: pf_with_numba(pipe_samples))
    require_agreement("pf", pf, math.sqrt(pf / pipe_samples), pipe.tree["pf"], pipe.tree["pf_se"])

    single, released = best_beside_release("run", GIRTH_WELD, "--threads", 1, repeats=9)
    require_agreement("pf", *(each.tree[key] for each in (single, released) for key in ("pf", "pf_se")))
    plan = best_run("plan", GIRTH_WELD, "--threads", 1)
    return [
        Figure("Tie plate over 40 years, NumPy with the integral tabulated", numpy_rate, "histories/CPU s"),
        Figure("The same by plain counting in Flawcast", plate_rate, "histories/CPU s"),
        Figure("Flawcast over NumPy", plate_rate / numpy_rate, "times", at_least=8),
        Figure("Girth weld over 40 years, Numba", pipe_samples / numba_seconds, "histories/CPU s"),
        Figure("The same by plain counting in Flawcast", pipe_samples / pipe.cpu_seconds, "histories/CPU s"),
        Figure("Flawcast over Numba", numba_seconds / pipe.cpu_seconds, "times"),
        Figure("`girth-weld-life` to 1 %, start to results file", single.cpu_seconds, "CPU s"),
        Figure("That over release 1.0's time", single.cpu_seconds / released.cpu_seconds, at_most=0.25),
        Figure(
            "Memory at 100 times the histories",
            plate.peak_megabytes / few.peak_megabytes,
            "times",
            at_most=1.2,
        ),
        Figure("Plan for the girth weld over 40 steps", plan.cpu_seconds, "CPU s"),
        Figure("That over one run of the study", plan.cpu_seconds / single.cpu_seconds, "times", at_most=10),
        Figure("Memory of the plan", plan.peak_megabytes, "MB", at_most=500),
    ]


if __name__ == "__main__":
    main(measure)
