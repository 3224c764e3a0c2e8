"""The Python package: what a call costs, and a NumPy limit state beside OpenTURNS with the same function.

All times here are by the clock, on one thread. OpenTURNS runs FORM with a gradient method and then importance
sampling, and gets the function in its vectorised form, with blocks of 4,096 draws.
"""

import math
import statistics
import time
import warnings
from collections.abc import Callable
from typing import Any, TypeVar

import harness
import numpy as np
import openturns as ot
import pandas as pd
import register
import tie_plate_peers as plate
from harness import Figure
from rare_event_peer import form_then_sampling
from scipy import stats

import flawcast

T = TypeVar("T")
TO_ONE_PERCENT = {"analysis.method": "auto", "analysis.target_cov": 0.01}
TOUGHNESS_LOG_SD = 0.1
stress_intensity = plate.k_formula(np)


def quickest(work: Callable[[], T], repeats: int) -> tuple[float, T]:
    timings = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        timings.append(time.perf_counter() - start)
    return min(timings), result


def added_by_a_call(study: flawcast.Study) -> float:
    """The time of a call, less the time that the library records for the run."""
    timings = [quickest(lambda: flawcast.run(study, samples=10_000, threads=1), 1) for _ in range(200)]
    return statistics.median(seconds - float(results["run/seconds"]) for seconds, results in timings)


def loops_over_register(study: flawcast.Study) -> tuple[float, float]:
    """The time of a loop over that of the register: with the results that a row gets, and with all."""
    rows = register.components(1000)
    table = pd.DataFrame(rows, columns=["geometry.thickness [mm]", "crack.size.mean [mm]"]).rename_axis("id")
    changes = [{"geometry.thickness": (wall, "mm"), "crack.size.mean": (size, "mm")} for wall, size in rows]
    register_seconds, together = quickest(
        lambda: flawcast.run(study, set=TO_ONE_PERCENT | {"register.file": table}, threads=1), 2
    )

    def loop(settings: dict[str, Any]) -> float:
        seconds, singles = quickest(
            lambda: [flawcast.run(study, set=settings | change, threads=1).pf for change in changes], 2
        )
        if singles != list(together["register/pf"]):
            raise RuntimeError("the loop and the register disagree")
        return seconds / register_seconds

    return loop(TO_ONE_PERCENT | {"output.brief": True}), loop(TO_ONE_PERCENT)


def shallow_crack(a: Any, force: Any, moment: Any, residual: Any, toughness: Any) -> Any:
    stress = force * plate.STRESS_PER_KN + moment * plate.STRESS_PER_KNM + residual
    return toughness - 1.12 * stress * np.sqrt(math.pi * a)


def any_crack(a: Any, force: Any, moment: Any, residual: Any, toughness: Any) -> Any:
    return toughness - stress_intensity(np.minimum(a, 0.9 * plate.WIDTH), force, moment, residual)


def with_flawcast(margin: Callable[..., Any], toughness: float) -> tuple[float, flawcast.Results]:
    variables = {
        "a": stats.lognorm(plate.LOG_SD, scale=math.exp(plate.LOG_MEAN)),
        "force": stats.norm(200, 20),
        "moment": stats.gumbel_r(plate.GUMBEL_LOCATION, plate.GUMBEL_SCALE),
        "residual": stats.norm(60, 20),
        "toughness": stats.lognorm(TOUGHNESS_LOG_SD, scale=toughness),
    }
    return quickest(lambda: flawcast.run({"limit_state": margin, "variables": variables}), 9)


def with_openturns(margin: Callable[..., Any], toughness: float) -> Any:
    function = ot.PythonFunction(5, 1, func_sample=lambda draws: margin(*np.asarray(draws).T)[:, None])
    distribution = ot.LogNormal(math.log(toughness), TOUGHNESS_LOG_SD)
    return form_then_sampling(function, distribution, ot.AbdoRackwitz(), block_size=4096, target_cov=0.01)


def beside_openturns(name: str, margin: Callable[..., Any], toughness: float) -> list[Figure]:
    """The median toughness is chosen for a pf near 1e-9."""
    seconds, own = with_flawcast(margin, toughness)
    peer_seconds, peer = quickest(lambda: with_openturns(margin, toughness), 5)
    harness.require_agreement(
        "pf by OpenTURNS", peer.getProbabilityEstimate(), peer.getStandardDeviation(), own.pf, own.pf_se
    )
    return [
        Figure(f"The tie plate with {name}, pf {own.pf:.1e}, to 1 %", 1000 * seconds, "ms"),
        Figure(f"OpenTURNS {ot.__version__}, the same", 1000 * peer_seconds, "ms"),
        Figure("Flawcast against OpenTURNS", peer_seconds / seconds, "times", at_least=10),
    ]


def measure() -> list[Figure]:
    study = flawcast.Study(register.TIE_PLATE)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", flawcast.FlawcastWarning)
        added = added_by_a_call(study)
        brief_loop, full_loop = loops_over_register(study)
    return [
        Figure("What a call adds to a run", 1000 * added, "ms", at_most=2),
        Figure(
            "A loop over 1,000 tie plates with `output.brief`, over their register", brief_loop, at_most=1.5
        ),
        Figure("The same with the distribution of K and the design point of each", full_loop),
        *beside_openturns("a shallow crack's K, in 9 NumPy operations", shallow_crack, 150),
        *beside_openturns("Tada's K, in 30 NumPy operations", any_crack, 220),
    ]


if __name__ == "__main__":
    harness.main(measure)
