"""How often the 95 % interval holds the true pf, over 200 seeds, with default settings.

These problems have closed forms, and each is awkward in its own way. `benchmarks/interval_coverage.py FOLDER`
takes instead every study there that states its true value in a comment such as `# pf = 1.2e-5`.
"""

import math
import re
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import harness
from harness import Figure

SEEDS = 200
TRUE_VALUE = re.compile(r"^#\W*pf = ([0-9.eE+-]+)", re.MULTILINE)
NORMAL = '{ distribution = "normal", mean = 0, sd = 1 }'
EXPONENTIAL = '{ distribution = "exponential", mean = 1 }'


def tail(beta: float) -> float:
    return math.erfc(beta / math.sqrt(2)) / 2


def poisson(mean: float, counts: range) -> float:
    """Gamma and chi-squared probabilities of whole shape are sums of these."""
    return sum(math.exp(count * math.log(mean) - mean - math.lgamma(count + 1)) for count in counts)


def total(first: int, last: int, term: str = "x{}") -> str:
    return "(" + " + ".join(term.format(i) for i in range(first, last + 1)) + ")"


def study(expression: str, count: int, pf: float, distribution: str = NORMAL) -> str:
    variables = "".join(f"x{i} = {distribution}\n" for i in range(1, count + 1))
    return f'# pf = {pf!r}\nlimit_state = {{ expression = "{expression}" }}\n[variables]\n{variables}'


PROBLEMS = {
    "a plane at 1e-9": study(f"12 - {total(1, 4)}", 4, tail(6)),
    "four separate regions": study("4.5 - max(abs(x1), abs(x2))", 2, 1 - (1 - 2 * tail(4.5)) ** 2),
    "a step with no slope": study(f"if({total(1, 4)} > 10, -1, 1)", 4, tail(5)),
    "a corner hidden behind a step": study(
        "min(5.5 - x1, if(x2 > 3.5 && x3 > 3.5, -1, 10))", 3, 1 - (1 - tail(5.5)) * (1 - tail(3.5) ** 2)
    ),
    "six members in parallel": study("2 - min(x1, x2, x3, x4, x5, x6)", 6, tail(2) ** 6),
    "outside a sphere in 10 dimensions": study(f"55 - {total(1, 10, 'x{}^2')}", 10, poisson(27.5, range(5))),
    "a sum of 15 exponentials": study(f"{total(1, 15)} - 4", 15, poisson(4, range(15, 80)), EXPONENTIAL),
    "two regions in 100 dimensions": study(f"50 - abs{total(1, 100)}", 100, 2 * tail(5)),
}


def coverage_of(path: Path, pf: float) -> float:
    def holds(seed: int) -> bool:
        tree = harness.run("run", path, "--seed", seed, "--threads", 1).tree
        return bool(tree["pf_lower"] <= pf <= tree["pf_upper"])

    with ThreadPoolExecutor(4) as pool:
        return 100 * sum(pool.map(holds, range(1, SEEDS + 1))) / SEEDS


def measure_folder(folder: Path) -> list[Figure]:
    figures = []
    for path in sorted(folder.resolve().glob("*.toml")):
        if stated := TRUE_VALUE.search(path.read_text(encoding="utf-8")):
            share = coverage_of(path, float(stated[1]))
            figures.append(Figure(f"Coverage over {SEEDS} seeds: {path.stem}", share, "%", at_least=90))
    if not figures:
        sys.exit(f"no study in {folder} states its pf in a comment such as `# pf = 1.2e-5`")
    mean = sum(figure.value for figure in figures) / len(figures)
    return [*figures, Figure("Coverage over all of these", mean, "%")]


def measure() -> list[Figure]:
    with tempfile.TemporaryDirectory() as scratch:
        for name, text in PROBLEMS.items():
            (Path(scratch) / f"{name}.toml").write_text(text, encoding="utf-8")
        return measure_folder(Path(scratch))


if __name__ == "__main__":
    harness.main((lambda: measure_folder(Path(sys.argv[1]))) if len(sys.argv) > 1 else measure)
