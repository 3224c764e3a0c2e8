"""The time and size of the HTML report, for a usual study and for the largest kinds."""

import tempfile
from pathlib import Path

from harness import CONFIGS, Figure, main, run

COMPONENTS = 10_000


def report_figures(label: str, folder: Path, study: Path, *options: str) -> list[Figure]:
    run("run", study, *options, "-o", "results.h5", folder=folder)
    seconds = min(
        run("report", "results.h5", "-o", "report.html", folder=folder).cpu_seconds for _ in range(3)
    )
    megabytes = (folder / "report.html").stat().st_size / 1e6
    return [
        Figure(f"Report of {label}: CPU time", seconds, "s", at_most=1),
        Figure(f"Report of {label}: size", megabytes, "MB", at_most=3),
    ]


def write_register(folder: Path) -> Path:
    rows = [f"W-{row},{14 + row % 97 / 10},{10 ** (3 + row % 5)}" for row in range(COMPONENTS)]
    (folder / "plant.csv").write_text("\n".join(["id,geometry.thickness [mm],consequence", *rows]))
    study = folder / "plant.toml"
    study.write_text((CONFIGS / "tie-plate.toml").read_text() + '\n[register]\nfile = "plant.csv"\n')
    return study


def measure() -> list[Figure]:
    # The report does not depend on the number of samples, so a few will do.
    few = ("--method", "monte-carlo", "--samples", "2000")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        return [
            *report_figures("the tie plate", folder, CONFIGS / "tie-plate.toml"),
            *report_figures(f"a register of {COMPONENTS:,} components", folder, write_register(folder), *few),
        ]


if __name__ == "__main__":
    main(measure)
