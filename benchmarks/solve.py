"""The cost of [solve], over that of one run of the same study at the value that it finds."""

import harness
from harness import CONFIGS, Figure

# The example, what is sought, the key, its range, and a target for pf if the example has no annual one.
SOLVES = [
    ("girth-weld", "moment", "loads.moment.mean", "100 kN*m", "1500 kN*m", 1e-3),
    ("cold-vessel", "temperature", "material.toughness.temperature.mean", "-100 degC", "60 degC", 1e-4),
    ("rare-tie-plate", "crack", "crack.size.mean", "1 mm", "30 mm", 1e-9),
    ("girth-weld-life", "crack", "crack.size.mean", "0.2 mm", "5 mm", None),
    ("offshore-joint", "range of stress", "cycles.0.membrane_stress", "100 MPa", "400 MPa", None),
]


def measure() -> list[Figure]:
    figures = []
    for example, sought, key, low, high, target in SOLVES:
        study = ["run", str(CONFIGS / f"{example}.toml"), "--threads", "1"]
        study += ["--set", f"failure.target={target}"] if target else []
        solve = f'solve={{ key = "{key}", from = "{low}", to = "{high}" }}'
        solved = harness.best_run(*study, "--set", solve)
        value = f"{solved.tree['solve']['value']:.12g} {low.split()[1]}"
        single = harness.best_run(*study, "--set", f"{key}={value}")
        if single.tree["pf"] != solved.tree["pf"]:
            raise RuntimeError(f"{example}: a run at {value} does not give the pf of the solve")
        name = f"`{example}`, for the {sought}: {solved.tree['solve']['trials']} trials"
        figures.append(Figure(name, solved.cpu_seconds / single.cpu_seconds, "runs", at_most=10))
    return figures


if __name__ == "__main__":
    harness.main(measure)
