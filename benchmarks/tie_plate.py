"""Plain counting on the tie plate: speed per core beside other tools, threads, start-up and memory."""

import math
import os
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from importlib.metadata import version

import harness
import tie_plate_peers as peers
from harness import Figure

STUDY = ("run", harness.CONFIGS / "tie-plate.toml", "--method", "monte-carlo")
SAMPLES = 200_000_000
PEER_SAMPLES = 2**23
LEAST_RATIOS = {"NumPy": 13, "Numba": 10}


@contextmanager
def one_core() -> Iterator[None]:
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


def require_same_answer(name: str, totals: peers.Totals, ours: harness.Measured) -> None:
    pf, k = ours.tree["pf"], ours.tree["k"]
    pf_se, mean_se = math.sqrt(pf * (1 - pf) / PEER_SAMPLES), k["sd"] / math.sqrt(PEER_SAMPLES)
    harness.require_agreement(f"pf by {name}", totals.failures / PEER_SAMPLES, pf_se, pf, ours.tree["pf_se"])
    harness.require_agreement(f"K by {name}", totals.k_sum / PEER_SAMPLES, mean_se, k["mean"], k["mean_se"])


def time_scalar_program() -> tuple[float, peers.Totals]:
    command = [str(harness.PROGRAM.parent / "benchmarks" / "tie_plate_scalar"), str(PEER_SAMPLES)]
    start = time.perf_counter()
    failures, k_sum, k_squares, fullest_bin = map(float, subprocess.check_output(command).split())
    return time.perf_counter() - start, peers.Totals(failures, k_sum, k_squares, fullest_bin)


def peer_rates(ours: harness.Measured) -> dict[str, float]:
    in_python: dict[str, Callable[[int], peers.Totals]] = {
        f"NumPy {version('numpy')}": peers.with_numpy,
        f"Numba {version('numba')}": peers.with_numba,
        f"JAX {version('jax')}": peers.with_jax,
        f"OpenTURNS {version('openturns')}": peers.with_openturns,
    }
    with one_core():
        # The best of several runs leaves out the time that Numba and JAX take to compile.
        timings = {name: harness.best_time(partial(peer, PEER_SAMPLES)) for name, peer in in_python.items()}
        timings["Scalar C++ with Boost.Random"] = min(time_scalar_program() for _ in range(3))
    for name, (_, totals) in timings.items():
        require_same_answer(name, totals, ours)
    return {name: PEER_SAMPLES / seconds for name, (seconds, _) in timings.items()}


def speed_figures() -> list[Figure]:
    ours, release = harness.best_beside_release(*STUDY, "--samples", SAMPLES, "--threads", 1)
    if ours.tree["pf"] != release.tree["pf"]:
        raise RuntimeError("the same draws must give the same count as in release 1.0")
    simd, rate = ours.tree["run"]["simd"], SAMPLES / ours.cpu_seconds
    portable = harness.best_run(*STUDY, "--samples", SAMPLES // 4, "--threads", 1, "--simd", "portable")
    rates = peer_rates(ours)
    unit = "million draws/s"
    figures = [
        Figure(f"Flawcast ({simd}), one core", rate / 1e6, unit),
        Figure("Flawcast (portable), one core", SAMPLES / 4 / portable.cpu_seconds / 1e6, unit),
        *(Figure(f"{name}, one core", peer_rate / 1e6, unit) for name, peer_rate in rates.items()),
        Figure(
            f"Flawcast ({simd}) against release 1.0",
            release.cpu_seconds / ours.cpu_seconds,
            "times",
            at_least=2,
        ),
    ]
    for name, peer_rate in rates.items():
        goal = LEAST_RATIOS.get(name.split()[0])
        figures.append(Figure(f"Flawcast ({simd}) against {name}", rate / peer_rate, "times", at_least=goal))
    return figures


def measure() -> list[Figure]:
    one, two = (
        min(
            harness.run(*STUDY, "--samples", 2 * SAMPLES, "--threads", threads).wall_seconds for _ in range(3)
        )
        for threads in (1, 2)
    )
    start_up = min(harness.run(*STUDY, "--samples", 1000).wall_seconds for _ in range(10))
    long_run = harness.run(*STUDY, "--samples", 2**32 + 12345)
    if long_run.tree["samples"] != 2**32 + 12345:
        raise RuntimeError(f"the long run counted {long_run.tree['samples']} draws")
    return [
        *speed_figures(),
        Figure("Two threads against one", one / two, "times", at_least=1.8),
        Figure("A whole run of 1,000 draws, start to results file", 1000 * start_up, "ms", at_most=50),
        Figure("Peak memory over 2^32 + 12,345 draws", long_run.peak_megabytes, "MB", at_most=100),
    ]


if __name__ == "__main__":
    harness.main(measure)
