"""The plan of repairs for a listing of seam cracks over 15 years: against release 1.0, and as the rows grow.

A row matters unless its upper limit is under a twentieth of a year's target, shared among the rows of its
kilometre. Release 1.0 runs the same rows as a plain register, each to the same cov, and the two must agree on
every row that matters. On the line that is cycled hard all do, so nothing is saved by bounds.
"""

import math
import random
import re
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from statistics import NormalDist

import harness
from harness import CONFIGS, Figure, Measured

STUDY = CONFIGS / "crack-listing.toml"
WALL = 9.5
ROWS_PER_KM = 7
TO_TEN_PERCENT = ("--threads", "1", "--set", "analysis.target_cov=0.1")
CYCLED_HARD = ("--set", "cycles.0.rate=4000 /year")
# Rows are sampled apart from one another, so a few draws each show all that could grow faster than the job.
FEW_DRAWS = ("--method", "monte-carlo", "--samples", "256")
COVERAGE_ROWS = 30
COVERAGE_SEEDS = 30


@dataclass(frozen=True)
class Feature:
    metres: float
    percent_deep: int
    length: int


def features(count: int) -> list[Feature]:
    """Most cracks are shallow, as in a real listing, and a few in a hundred need repair."""
    stream = random.Random(1)
    sizes = [(min(10 + stream.expovariate(1 / 9), 65), stream.uniform(25, 70)) for _ in range(count)]
    return [Feature(1000 * stream.uniform(0, count / ROWS_PER_KM), *map(round, size)) for size in sizes]


def plan_listing(rows: list[Feature], *options: object) -> Measured:
    lines = [f"F-{n},{row.metres:.1f},{row.percent_deep},{row.length}" for n, row in enumerate(rows)]
    with tempfile.TemporaryDirectory() as scratch:
        table = Path(scratch) / "listing.csv"
        table.write_text("\n".join(["Feature,Log distance (m),Depth (%),Length (mm)", *lines]))
        measured = harness.run("plan", STUDY, "--set", f"register.file={table}", *options)
    if max(measured.tree["segments"]["likelihood"]) > measured.tree["plan"]["target"]:
        raise RuntimeError("the plan leaves a segment over its target")
    return measured


def as_plain_register(rows: list[Feature], folder: Path) -> Path:
    """The same study in the words of release 1.0, which has no tolerances, dates or segments."""

    def normal(tolerance: re.Match[str]) -> str:
        return f'"normal", sd = "{float(tolerance[1]) / NormalDist().inv_cdf(0.9)} mm", lower = "0 mm"'

    text = re.sub(r'"measured", tolerance = "(\d+) mm"', normal, STUDY.read_text())
    text = re.sub(r"\[register\].*(?=\[geometry\])", '[register]\nfile = "rows.csv"\n', text, flags=re.DOTALL)
    (folder / "rows.toml").write_text(re.sub(r"\nstart = .*", "", text).replace("/km/year", "/year"))
    lines = [f"F-{n},{row.percent_deep * WALL / 100},{row.length}" for n, row in enumerate(rows)]
    (folder / "rows.csv").write_text("\n".join(["id,crack.size.mean [mm],crack.length.mean [mm]", *lines]))
    return folder / "rows.toml"


def rows_that_matter(plan: Measured) -> list[int]:
    found = plan.tree["register"]
    sharing = Counter(found["segment"])
    limits = (0.05 * plan.tree["plan"]["target"] / sharing[segment] for segment in found["segment"])
    return [row for row, limit in enumerate(limits) if found["pf_upper"][row] >= limit]


def against_release(label: str, goal: float | None, *options: str) -> list[Figure]:
    rows = features(300)
    plan = min(
        (plan_listing(rows, *TO_TEN_PERCENT, *options) for _ in range(2)), key=lambda run: run.cpu_seconds
    )
    with tempfile.TemporaryDirectory() as scratch:
        study = as_plain_register(rows, Path(scratch))
        release = harness.run("run", study, *TO_TEN_PERCENT, *options, program=harness.RELEASE)
    ours, theirs = plan.tree["register"], release.tree["register"]
    mattering = rows_that_matter(plan)
    for row in mattering:
        if ours["pf_se"][row] > 0.1 * ours["pf"][row]:
            raise RuntimeError(f"F-{row} matters, but missed the target of 10 %")
        harness.require_agreement(
            f"F-{row}", ours["pf"][row], ours["pf_se"][row], theirs["pf"][row], theirs["pf_se"][row]
        )
    return [
        Figure(f"{label}, to 10 % for the {len(mattering)} that matter: CPU time", plan.cpu_seconds, "s"),
        Figure("Release 1.0 on the same rows", release.cpu_seconds, "s"),
        Figure("Its time over ours", release.cpu_seconds / plan.cpu_seconds, at_least=goal),
    ]


def coverage() -> list[Figure]:
    """The truth is a run of each row by itself, with the thorough pilot, to 1 %."""
    rows = features(COVERAGE_ROWS)
    options = ("--set", "cycles.0.rate=1500 /year")
    with tempfile.TemporaryDirectory() as scratch:
        study = as_plain_register(rows, Path(scratch))
        truths = harness.run("run", study, "--set", "analysis.target_cov=0.01", *options).tree["register"][
            "pf"
        ]
    held: dict[bool, list[bool]] = {True: [], False: []}
    for seed in range(2, 2 + COVERAGE_SEEDS):
        plan = plan_listing(rows, *TO_TEN_PERCENT, *options, "--seed", seed)
        found, mattering = plan.tree["register"], rows_that_matter(plan)
        for row, truth in enumerate(truths):
            held[row in mattering].append(found["pf_lower"][row] <= truth <= found["pf_upper"][row])
    return [
        Figure(
            f"Intervals that hold, of {len(flags)} for rows {kind}",
            100 * math.fsum(flags) / len(flags),
            "%",
            90,
        )
        for kind, flags in (("that matter", held[True]), ("with a bound", held[False]))
    ]


def figures_of(name: str, run: Measured) -> list[Figure]:
    return [
        Figure(f"{name}: CPU time", run.cpu_seconds, "s"),
        Figure(f"{name}: peak memory", run.peak_megabytes, "MB", at_most=500),
    ]


def measure() -> list[Figure]:
    figures = (
        against_release("300 rows", 10)
        + against_release("300 rows, cycled hard", None, *CYCLED_HARD)
        + coverage()
    )
    figures += figures_of("3,000 rows, to 2 % where they matter", plan_listing(features(3000)))
    small, large = (plan_listing(features(count), *FEW_DRAWS) for count in (500, 5000))
    growth = large.cpu_seconds / small.cpu_seconds
    return [*figures, Figure("CPU time of 5,000 rows over 500, with 256 draws each", growth, at_most=11)]


if __name__ == "__main__":
    harness.main(measure)
