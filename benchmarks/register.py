"""A register of tie plates against single runs of its rows, and its growth from 1,000 rows to 10,000."""

import random
import tempfile
from pathlib import Path

import harness
from harness import Figure, Measured

TIE_PLATE = harness.CONFIGS / "tie-plate.toml"
TO_ONE_PERCENT = ("--threads", 1, "--method", "auto", "--set", "analysis.target_cov=0.01")
SINGLE_RUNS = 50


def components(count: int) -> list[tuple[float, float]]:
    """Thickness and mean crack size in mm. Their pf spans several orders of magnitude."""
    stream = random.Random(1)
    return [(round(stream.uniform(16, 30), 2), round(stream.uniform(1, 6), 2)) for _ in range(count)]


def run_register(count: int) -> Measured:
    with tempfile.TemporaryDirectory() as scratch:
        table = Path(scratch) / "plant.csv"
        rows = [
            f"W-{i},{wall},{size},{10 ** (4 + i % 4)}" for i, (wall, size) in enumerate(components(count))
        ]
        table.write_text("\n".join(["id,geometry.thickness [mm],crack.size.mean [mm],consequence", *rows]))
        measured = harness.run("run", TIE_PLATE, *TO_ONE_PERCENT, "--set", f"register.file={table}")
    found = measured.tree["register"]
    if any(se > 0.01 * pf for pf, se in zip(found["pf"], found["pf_se"], strict=True)):
        raise RuntimeError("a component missed the target of 1 %")
    return measured


def single_run_seconds(register: Measured) -> float:
    """The mean over the register's first rows, less the cost of starting up and reading the study."""
    seconds = 0.0
    for (wall, size), pf in zip(components(SINGLE_RUNS), register.tree["register"]["pf"], strict=False):
        settings = ["--set", f"geometry.thickness={wall} mm", "--set", f"crack.size.mean={size} mm"]
        single = harness.run("run", TIE_PLATE, *TO_ONE_PERCENT, *settings)
        if single.tree["pf"] != pf:
            raise RuntimeError(f"a row gives {pf}, but a run of its own {single.tree['pf']}")
        seconds += single.cpu_seconds / SINGLE_RUNS
    idle = harness.best_run("check", TIE_PLATE)
    return seconds - idle.cpu_seconds


def measure() -> list[Figure]:
    thousand = run_register(1000)
    ten_thousand = run_register(10_000)
    singles = 1000 * single_run_seconds(thousand)
    return [
        Figure("Register of 1,000 tie plates to 1 % each, CPU time", thousand.cpu_seconds, "s"),
        Figure(
            "The same over 1,000 single runs, start-up excluded", thousand.cpu_seconds / singles, at_most=1
        ),
        Figure("CPU time of 10,000 over 1,000", ten_thousand.cpu_seconds / thousand.cpu_seconds, at_most=11),
        Figure("Peak memory, 1,000 components", thousand.peak_megabytes, "MB"),
        Figure("Peak memory, 10,000 components", ten_thousand.peak_megabytes, "MB", at_most=100),
    ]


if __name__ == "__main__":
    harness.main(measure)
