"""The progress of a run, and the bar that shows it."""

import math
import os
import shutil
import sys
from typing import NamedTuple


class Progress(NamedTuple):
    """How far the present stage of a run has come."""

    stage: str
    unit: str
    """What is counted: "samples", "evaluations", "schedules", or "cases" such as the rows of a register."""
    done: int
    expected: int
    """A forecast when sampling to a target; 0 if unknown."""
    per_second: float
    pf: float
    """The running estimate; NaN where there is none."""
    pf_se: float


def is_watched() -> bool:
    """True in a notebook, or on a terminal that can redraw a line."""
    return _in_notebook() or (
        sys.stderr is not None and sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
    )


class ProgressBar:
    """One line that is drawn over itself, and wiped at the end."""

    def __init__(self) -> None:
        # A notebook paints standard error as if something had gone wrong.
        self._stream = sys.stdout if _in_notebook() else sys.stderr
        self._width = 0

    def __call__(self, progress: Progress) -> None:
        columns = 120 if _in_notebook() else shutil.get_terminal_size().columns - 1
        line = _line_of(progress)[:columns].ljust(self._width)
        print("\r" + line, end="", file=self._stream, flush=True)
        self._width = len(line)

    def wipe(self) -> None:
        if self._width:
            print("\r" + " " * self._width + "\r", end="", file=self._stream, flush=True)


def _in_notebook() -> bool:
    return "ipykernel" in sys.modules


def _line_of(progress: Progress) -> str:
    parts = []
    if progress.expected > 0:
        share = min(1.0, progress.done / progress.expected)
        parts.append(f"[{'#' * int(20 * share):.<20}] {int(100 * share):3d}%")
    if progress.pf > 0 and math.isfinite(progress.pf_se):
        parts.append(f"pf {progress.pf:.3e} cov {100 * progress.pf_se / progress.pf:.2g}%")
    if progress.expected > progress.done and progress.per_second > 0:
        seconds = math.ceil((progress.expected - progress.done) / progress.per_second)
        parts.append(f"{seconds} s left" if seconds < 100 else f"{seconds / 60:,.0f} min left")
    return "  ".join([*parts, f"{progress.done:,} {progress.unit}", progress.stage])
