"""Draws per CPU second for every geometry and solution, beside the tie plate.

The first girth weld is judged by K alone, and raises a validity flag in too many draws for single precision
to pay.
"""

import tempfile
from pathlib import Path

from harness import CONFIGS, Figure, best_beside_release, best_run, main, release_study, require_agreement

SAMPLES = 10_000_000
COUNTING = ("--method", "monte-carlo", "--threads", 1)

PLATE = 'width = "400 mm"\nthickness = "20 mm"'
SPECIMEN = 'width = "20 mm"\nthickness = "10 mm"'
PIPE = 'outer_diameter = "610 mm"\nthickness = "20 mm"'
FACTORS = "size [mm],membrane\n0,1.12\n10,1.2\n20,1.4\n40,2.1\n"
BOTH = ("tables", "handbook")

STRESS = 'membrane_stress = { distribution = "normal", mean = "120 MPa", cov = 0.1 }'
FORCE = 'force = { distribution = "normal", mean = "4 kN", cov = 0.1 }'
PRESSURE = 'pressure = { distribution = "normal", mean = "8 MPa", cov = 0.1 }'
SHAPE = 'aspect_ratio = { distribution = "uniform", min = 0.2, max = 1 }'

# Type, its keys, its solutions, the crack's shape and the load.
GEOMETRIES: list[tuple[str, str, tuple[str, ...], str, str]] = [
    ("constant-factor", "factor = 1.12", (), "", STRESS),
    ("plate-edge", PLATE, BOTH, "", STRESS),
    ("plate-centre", PLATE, BOTH, "", STRESS),
    ("plate-surface", PLATE, BOTH, SHAPE, STRESS),
    ("plate-corner", PLATE, (), SHAPE, STRESS),
    ("plate-double-edge", PLATE, (), "", STRESS),
    ("plate-embedded", PLATE, (), SHAPE, STRESS),
    ("plate-hole", PLATE + '\nradius = "10 mm"\ncracks = 2', (), "", STRESS),
    ("compact-specimen", SPECIMEN, (), "", FORCE),
    ("bend-specimen", SPECIMEN, (), "", FORCE),
    ("pipe-axial-surface", PIPE, BOTH, SHAPE, PRESSURE),
    ("pipe-circumferential-surface", PIPE, BOTH, SHAPE, PRESSURE),
    ("pipe-axial-through", PIPE, BOTH, "", PRESSURE),
    ("pipe-circumferential-through", PIPE, BOTH, "", PRESSURE),
    ("pipe-full-circumference", PIPE, BOTH, "", PRESSURE),
    ("table", 'file = "factors.csv"', (), "", STRESS),
]

STUDY = """
[geometry]
type = "{name}"
{keys}
[crack]
size = {{ distribution = "lognormal", mean = "5.5 mm", cov = 0.1 }}
{shape}
[loads]
{load}
[material]
toughness = {{ distribution = "weibull", shape = 4, scale = "70 MPa*m^0.5", location = "20 MPa*m^0.5" }}
"""


def rate(study: Path, *settings: str, samples: int = SAMPLES) -> float:
    """Million draws per CPU second, without the start-up."""
    options = [*COUNTING, *(word for setting in settings for word in ("--set", setting))]
    start_up = best_run("run", study, *options, "--samples", 1).cpu_seconds
    whole = best_run("run", study, *options, "--samples", samples).cpu_seconds
    return samples / (whole - start_up) / 1e6


def gain_on_release(setting: str) -> float:
    """On the girth weld as release 1.0 had it, with the start-up."""
    with tempfile.TemporaryDirectory() as scratch:
        study = release_study("girth-weld.toml", Path(scratch))
        ours, release = best_beside_release(
            "run", study, *COUNTING, "--set", setting, "--samples", 2 * SAMPLES
        )
    pfs = [measured.tree[name] for measured in (ours, release) for name in ("pf", "pf_se")]
    require_agreement("pf by release 1.0", *pfs)
    return release.cpu_seconds / ours.cpu_seconds


def girth_weld() -> list[Figure]:
    study = CONFIGS / "girth-weld.toml"
    tie_plate = rate(CONFIGS / "tie-plate.toml", samples=4 * SAMPLES)
    lefm = rate(study, "failure.criterion=lefm")
    wall = 'geometry.thickness={ distribution = "normal", mean = "19.1 mm", cov = 0.03 }'
    return [
        Figure("Tie plate", tie_plate, "million/s"),
        Figure("Girth weld: tables, both points, six random inputs", lefm, "million/s"),
        Figure("The same, over the tie plate's rate", lefm / tie_plate, at_least=0.25),
        Figure("Girth weld with a failure assessment diagram", rate(study), "million/s"),
        Figure("The same with a random wall", rate(study, wall), "million/s"),
        Figure("The same against release 1.0", gain_on_release(wall), "times", at_least=2),
    ]


def every_geometry() -> list[Figure]:
    figures = []
    with tempfile.TemporaryDirectory() as scratch:
        (Path(scratch) / "factors.csv").write_text(FACTORS, encoding="utf-8")
        study = Path(scratch) / "study.toml"
        for name, keys, solutions, shape, load in GEOMETRIES:
            study.write_text(STUDY.format(name=name, keys=keys, shape=shape, load=load), encoding="utf-8")
            for solution in solutions:
                measured = rate(study, f"geometry.solution={solution}")
                figures.append(Figure(f"`{name}`, {solution}", measured, "million/s"))
            if not solutions:
                figures.append(Figure(f"`{name}`", rate(study), "million/s"))
    return figures


def measure() -> list[Figure]:
    return girth_weld() + every_geometry()


if __name__ == "__main__":
    main(measure)
