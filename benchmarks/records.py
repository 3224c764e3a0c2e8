"""Counting a record of pressure, against pandas with a compiled rainflow count; and its cost in growth."""

import tempfile
from pathlib import Path

import harness
import numba
import numpy as np
import pandas as pd
from harness import Figure, Measured
from numpy.typing import NDArray

STUDY = """
[geometry]
type = "pipe-axial-surface"
outer_diameter = "508 mm"
thickness = "8 mm"
[crack]
size = { distribution = "measured", value = "2 mm", tolerance = "1 mm" }
length = "50 mm"
[material]
toughness = "100 MPa*m^0.5"
[service]
life = "15 year"
[growth]
law = "two-stage"
preset = "air"
[[cycles]]
"""
HISTORIES = ("--threads", 1, "--method", "monte-carlo", "--samples", 200_000)
SHORT_ROWS = 20


def write_record(path: Path, readings: int) -> None:
    """A year of slow swings about 50 bar, with the noise of a gauge."""
    random = np.random.default_rng(1)
    days = np.linspace(0, 365, readings)
    swings = np.interp(days, np.linspace(0, 365, 3000), random.normal(50, 5, 3000))
    times = np.datetime64("2025-01-01") + (days * 86400).astype("timedelta64[s]")
    pressures = np.round(swings + random.normal(0, 0.2, readings), 2)
    pd.DataFrame({"Timestamp": times, "Pressure [barg]": pressures}).to_csv(path, index=False)


def three_point_ranges(loads: NDArray[np.float64]) -> NDArray[np.float64]:
    """Of turning points that start and end at the highest peak."""
    stack, ranges = np.empty(loads.size), np.empty(loads.size)
    top = count = 0
    for load in loads:
        stack[top] = load
        top += 1
        while top > 2 and abs(stack[top - 1] - stack[top - 2]) >= abs(stack[top - 2] - stack[top - 3]):
            ranges[count] = abs(stack[top - 2] - stack[top - 3])
            count += 1
            stack[top - 3] = stack[top - 1]
            top -= 2
    return ranges[:count]


compiled_ranges = numba.njit(three_point_ranges)


def peer_ranges(path: Path) -> NDArray[np.float64]:
    loads = pd.read_csv(path, parse_dates=["Timestamp"])["Pressure [barg]"].to_numpy()
    loads = np.roll(loads, -np.argmax(loads))
    loads = np.append(loads, loads[0])
    loads = loads[np.append(True, np.diff(loads) != 0)]
    turns = np.concatenate([[True], np.diff(np.sign(np.diff(loads))) != 0, [True]])
    return np.asarray(compiled_ranges(loads[turns]))


def stated(checked: Measured, name: str) -> float:
    listed = checked.tree["understood"]
    return float(listed["value"][listed["key"].index(f"cycles.0.history.{name}")])


def growth_seconds(study: Path) -> float:
    """Without the cost of reading the study."""
    return (
        harness.best_run("run", study, *HISTORIES).cpu_seconds - harness.best_run("check", study).cpu_seconds
    )


def measure() -> list[Figure]:
    with tempfile.TemporaryDirectory() as scratch:
        record, study, short = (Path(scratch) / name for name in ("gauge.csv", "record.toml", "short.toml"))
        study.write_text(STUDY + 'history = "gauge.csv"')
        write_record(record, 100_000)
        small = harness.best_run("check", study)
        write_record(record, 1_000_000)
        large = harness.best_run("check", study)
        peer_seconds, ranges = harness.best_time(lambda: peer_ranges(record))
        if stated(large, "cycles") != ranges.size:
            raise RuntimeError(
                f"{stated(large, 'cycles')} cycles were counted, but the peer has {ranges.size}"
            )

        counts, edges = np.histogram(ranges, SHORT_ROWS)
        rows = (f"{low}-{high},{count}" for low, high, count in zip(edges, edges[1:], counts, strict=False))
        (Path(scratch) / "short.csv").write_text("\n".join(["pressure [bar],cycles per year", *rows]))
        short.write_text(STUDY + 'histogram = "short.csv"')
        cost = growth_seconds(study) / growth_seconds(short)
    return [
        Figure("Record of 100,000 readings with time stamps, CPU time", small.cpu_seconds, "s"),
        Figure("Record of 1,000,000 readings, CPU time", large.cpu_seconds, "s"),
        Figure("CPU time of 1,000,000 over 100,000", large.cpu_seconds / small.cpu_seconds, at_most=11),
        Figure("Speed over pandas and Numba, 1,000,000 readings", peer_seconds / large.cpu_seconds),
        Figure("Peak memory, 100,000 readings", small.peak_megabytes, "MB"),
        Figure("Peak memory, 1,000,000 readings", large.peak_megabytes, "MB", at_most=60),
        Figure("Groups of cycles under the two-stage law with its threshold", stated(large, "groups")),
        Figure(f"Cost of growth under them, over a histogram of {SHORT_ROWS} rows", cost, at_most=2),
    ]


if __name__ == "__main__":
    harness.main(measure)
