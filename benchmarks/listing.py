"""The plan of repairs for a listing of seam cracks over 15 years, and its growth with the number of rows."""

import random
import tempfile
from pathlib import Path

import harness
from harness import CONFIGS, Figure, Measured

ROWS_PER_KM = 7
# Rows are sampled apart from one another, so a few draws each show all that could grow faster than the job.
FEW_DRAWS = ("--method", "monte-carlo", "--samples", "256")


def plan_listing(count: int, *options: str) -> Measured:
    """Most cracks are shallow, as in a real listing, and a few in a hundred need repair."""
    stream = random.Random(1)
    rows = ["Feature,Log distance (m),Depth (%),Length (mm)"]
    for row in range(count):
        depth = min(10 + stream.expovariate(1 / 9), 65)
        length = stream.uniform(25, 70)
        rows.append(f"F-{row},{1000 * stream.uniform(0, count / ROWS_PER_KM):.1f},{depth:.0f},{length:.0f}")
    with tempfile.TemporaryDirectory() as scratch:
        table = Path(scratch) / "listing.csv"
        table.write_text("\n".join(rows))
        measured = harness.run(
            "plan", CONFIGS / "crack-listing.toml", "--set", f"register.file={table}", *options
        )
    if max(measured.tree["segments"]["likelihood"]) > measured.tree["plan"]["target"]:
        raise RuntimeError("the plan leaves a segment over its target")
    return measured


def figures_of(name: str, run: Measured) -> list[Figure]:
    return [
        Figure(f"{name}: CPU time", run.cpu_seconds, "s"),
        Figure(f"{name}: peak memory", run.peak_megabytes, "MB", at_most=500),
    ]


def measure() -> list[Figure]:
    figures = figures_of("300 rows, to 2 % where they matter", plan_listing(300))
    small, large = (plan_listing(count, *FEW_DRAWS) for count in (3000, 30_000))
    figures += figures_of("3,000 rows of 256 draws", small) + figures_of("30,000 rows of 256 draws", large)
    growth = large.cpu_seconds / small.cpu_seconds
    return [*figures, Figure("CPU time of 30,000 rows over 3,000", growth, at_most=11)]


if __name__ == "__main__":
    harness.main(measure)
