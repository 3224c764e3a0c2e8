"""What the benchmarks share: running the program under measurement, and stating a figure."""

import json
import math
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

ROOT = Path(__file__).resolve().parents[1]
CONFIGS = ROOT / "configs"
PROGRAM = Path(os.environ.get("FLAWCAST", ROOT / "build" / "flawcast")).resolve()
RELEASE_COMMIT = "cc3d4c1"
RELEASE_TREE = ROOT / "build-release-1.0"
RELEASE = Path(os.environ.get("FLAWCAST_RELEASE", RELEASE_TREE / "build" / "flawcast")).resolve()
"""Release 1.0, which tools/benchmark builds beside this one."""

T = TypeVar("T")


@dataclass(frozen=True)
class Figure:
    """One measured number. `name` says what was measured and how, in a line."""

    name: str
    value: float
    unit: str = ""
    at_least: float | None = None
    at_most: float | None = None

    @property
    def is_met(self) -> bool:
        return (self.at_least is None or self.value >= self.at_least) and (
            self.at_most is None or self.value <= self.at_most
        )


@dataclass(frozen=True)
class Measured:
    tree: Any
    """The program's JSON output."""
    cpu_seconds: float
    wall_seconds: float
    peak_megabytes: float


def run(
    *arguments: object, folder: Path | None = None, launcher: Sequence[str] = (), program: Path = PROGRAM
) -> Measured:
    """Runs `flawcast ARGUMENTS --json` in a folder, a scratch one by default. Costs include start-up."""
    with tempfile.TemporaryDirectory() as scratch:
        memory = Path(scratch) / "memory"
        # GNU time reports the program's own peak; a child of Python would inherit Python's.
        command = ["time", "-f", "%M", "-o", str(memory), *launcher, str(program), *map(str, arguments)]
        with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
            start = time.perf_counter()
            child = subprocess.Popen(
                [*command, "--json"], cwd=folder or scratch, stdout=output, stderr=errors
            )
            _, status, usage = os.wait4(child.pid, 0)
            wall_seconds = time.perf_counter() - start
            child.returncode = os.waitstatus_to_exitcode(status)
            output.seek(0)
            errors.seek(0)
            if child.returncode != 0:
                raise RuntimeError(f"{command[5:]} ended with {child.returncode}: {errors.read().decode()}")
            cpu_seconds = usage.ru_utime + usage.ru_stime
            return Measured(json.load(output), cpu_seconds, wall_seconds, int(memory.read_text()) / 1024)


def best_run(*arguments: object, repeats: int = 3, program: Path = PROGRAM) -> Measured:
    """The quickest of several runs: other work on the machine can only add time."""
    runs = (run(*arguments, program=program) for _ in range(repeats))
    return min(runs, key=lambda measured: measured.cpu_seconds)


def best_beside_release(*arguments: object, repeats: int = 3) -> tuple[Measured, Measured]:
    """The quickest runs of this program and of release 1.0. They take turns, and so meet the same load."""
    pairs = [(run(*arguments), run(*arguments, program=RELEASE)) for _ in range(repeats)]
    ours, release = (
        min(runs, key=lambda measured: measured.cpu_seconds) for runs in zip(*pairs, strict=True)
    )
    return ours, release


def release_study(name: str, folder: Path) -> Path:
    """Writes an example as release 1.0 had it, so that both programs can be given the same study."""
    text = subprocess.check_output(["git", "-C", ROOT, "show", f"{RELEASE_COMMIT}:configs/{name}"])
    (folder / name).write_bytes(text)
    return folder / name


def best_time(work: Callable[[], T], repeats: int = 3) -> tuple[float, T]:
    """The least CPU time of a peer's work in this process, and its result."""
    timings = []
    for _ in range(repeats):
        start = time.process_time()
        result = work()
        timings.append(time.process_time() - start)
    return min(timings), result


def require_agreement(what: str, first: float, first_se: float, second: float, second_se: float) -> None:
    """A speed counts only if the answer is the same, within four standard errors."""
    if not abs(first - second) <= 4 * math.hypot(first_se, second_se):
        raise RuntimeError(f"{what}: {first:.6g} +- {first_se:.2g} against {second:.6g} +- {second_se:.2g}")


def table(figures: Sequence[Figure]) -> str:
    """As Markdown."""
    lines = ["| Figure | Measured | Goal |", "|---|---|---|"]
    for figure in figures:
        bounds = {"at least": figure.at_least, "at most": figure.at_most}
        goal = ", ".join(f"{words} {bound:,.10g}" for words, bound in bounds.items() if bound is not None)
        value = f"{figure.value:,.0f}" if abs(figure.value) >= 999.5 else f"{figure.value:.3g}"
        measured = f"{value} {figure.unit}".strip()
        lines.append(f"| {figure.name} | {measured} | {goal}{'' if figure.is_met else ': **missed**'} |")
    return "\n".join(lines)


def main(measure: Callable[[], list[Figure]]) -> None:
    """Runs one benchmark alone."""
    figures = measure()
    print(table(figures))
    sys.exit(0 if all(figure.is_met for figure in figures) else 1)
