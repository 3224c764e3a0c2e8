"""What ten times the draws, inputs, time steps or inspections cost, by plain counting on one thread.

Work in proportion to the job gives a time ratio of 10. Registers are measured above.
"""

import tempfile
from collections.abc import Callable
from pathlib import Path

import harness
from harness import Figure

FATIGUE = """
geometry = { type = "plate-edge", width = "100 mm", thickness = "20 mm" }
crack.size = { distribution = "lognormal", mean = "1 mm", cov = 0.5 }
loads.force = { distribution = "normal", mean = "300 kN", cov = 0.1 }
material.toughness = { distribution = "lognormal", mean = "80 MPa*m^0.5", cov = 0.2 }
cycles = [{ rate = "30000 /year", force = "150 kN" }]
growth = { law = "paris", coefficient = 8e-12, exponent = 3, rate_unit = "m/cycle", k_unit = "MPa*m^0.5" }
analysis.samples = 2000000
"""


def with_draws(count: int) -> str:
    return with_inputs(5, count)


def with_inputs(count: int, draws: int = 4_000_000) -> str:
    names = [f"x{i}" for i in range(count)]
    variables = (f'variables.{name} = {{ distribution = "gumbel", mean = 0, sd = 1 }}' for name in names)
    expression = f'limit_state.expression = "{3 * count**0.5} - {" - ".join(names)}"'
    return "\n".join([f"analysis.samples = {draws}", expression, *variables])


def with_steps(count: int) -> str:
    return f'{FATIGUE}service = {{ life = "40 year", step = "{40 / count} year" }}\n'


def with_inspections(count: int) -> str:
    times = ", ".join(f'"{i * 40 / (count + 1)} year"' for i in range(1, count + 1))
    pod = '{ curve = "exponential", scale = "20 mm" }'
    return f'{with_steps(40)}inspections = [{{ at = [{times}], pod = {pod}, action = "remove" }}]\n'


JOBS: list[tuple[str, Callable[[int], str], int]] = [
    ("draws", with_draws, 20_000_000),
    ("inputs", with_inputs, 10),
    ("time steps", with_steps, 40),
    ("inspections", with_inspections, 3),
]


def cost(text: str) -> harness.Measured:
    with tempfile.TemporaryDirectory() as folder:
        study = Path(folder) / "study.toml"
        study.write_text(text)
        return harness.best_run("run", study, "--method", "monte-carlo", "--threads", 1, repeats=2)


def measure() -> list[Figure]:
    figures = []
    for what, study_with, usual in JOBS:
        small, large = cost(study_with(usual)), cost(study_with(10 * usual))
        job = f"{10 * usual:,} {what} against {usual:,}"
        figures.append(Figure(f"{job}: time", large.cpu_seconds / small.cpu_seconds, "times", at_most=12))
        figures.append(
            Figure(f"{job}: memory", large.peak_megabytes / small.peak_megabytes, "times", at_most=10)
        )
    return figures


if __name__ == "__main__":
    harness.main(measure)
