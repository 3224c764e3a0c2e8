"""How often the 95 % interval holds the true pf of a service life, over 200 seeds, with default settings.

The crack has K = S sqrt(pi a) and grows by Paris's law with an exponent of 3, so its history has a closed
form, and the true values come from quadrature over its first size and the toughness.
"""

import math
import tempfile
from pathlib import Path
from typing import TypeAlias

import harness
import numpy as np
from harness import Figure
from interval_coverage import measure_folder
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]

CRACK = """
geometry = { type = "constant-factor", factor = 1 }
crack.size = { distribution = "lognormal", median = "2 mm", log_sd = 0.4 }
growth = { law = "paris", coefficient = 1e-8, exponent = 3, rate_unit = "mm/cycle", k_unit = "MPa*m^0.5" }
material.toughness = { distribution = "lognormal", median = "50 MPa*m^0.5", log_sd = 0.15 }
service.life = "10 year"
"""
FIXED = 'loads.membrane_stress = { distribution = "lognormal", median = "200 MPa", log_sd = 0.2 }\n'
RENEWED = 'loads.membrane_stress = { distribution = "gumbel", location = "180 MPa", scale = "8 MPa" }\n'
SURVIVED = 'service.survived = "5 year"\n'
NOT_FOUND = '{ at = "5 year", pod = { curve = "exponential", scale = "2 mm" }, result = "no-indication" }'
MEASURED = '{ at = "5 year", result = { size = "4 mm", sd = "0.5 mm" } }'

SCORES = np.linspace(-8, 8, 321)
WEIGHTS = np.exp(-(SCORES**2) / 2) / math.sqrt(2 * math.pi) * (SCORES[1] - SCORES[0])


def sizes_after(cycles: float) -> Array:
    root = (2 * np.exp(0.4 * SCORES)) ** -0.5 - 0.5e-8 * (100 * math.sqrt(math.pi / 1000)) ** 3 * cycles
    return np.asarray(np.maximum(root, 1e-6) ** -2.0)


def broken_by_fixed_load(cycles: float) -> Array:
    """By first size. ln(K / toughness) is normal, with an sd of 0.25."""
    scores = np.log(200 * np.sqrt(np.pi * sizes_after(cycles) / 1000) / 50) / 0.25
    return np.array([math.erfc(-score / math.sqrt(2)) / 2 for score in scores])


def broken_by_renewed_loads(cycles: float, periods: int) -> Array:
    log_survival = np.zeros((SCORES.size, SCORES.size))
    for period in range(1, periods + 1):
        unit_k = np.sqrt(np.pi * sizes_after(cycles * period / periods) / 1000)
        log_survival -= np.exp(-(np.outer(1 / unit_k, 50 * np.exp(0.15 * SCORES)) - 180) / 8)
    return np.asarray(-np.expm1(log_survival) @ WEIGHTS)


def study(rate: float, text: str, before: Array, after: Array, likelihood: Array | float = 1) -> str:
    """`before` and `after` are the failed shares of each first size, at the known time and at the end."""
    weights = WEIGHTS * likelihood
    pf = float(weights @ (after - before) / (weights @ (1 - before)))
    return (
        f'# pf = {pf!r}\n{CRACK}{text}cycles = [{{ rate = "{rate} /year", membrane_stress = "100 MPa" }}]\n'
    )


def problems() -> dict[str, str]:
    def fixed(rate: float, text: str, likelihood: Array | float = 1) -> str:
        return study(
            rate, FIXED + text, broken_by_fixed_load(5 * rate), broken_by_fixed_load(10 * rate), likelihood
        )

    def renewed(a_year: int, text: str, known: int, likelihood: Array | float = 1) -> str:
        before, after = (broken_by_renewed_loads(1e4 * years, a_year * years) for years in (known, 10))
        return study(
            1e4, f'{RENEWED}loads.renewal = "{1 / a_year!r} year"\n{text}', before, after, likelihood
        )

    not_found = f"inspections = [{NOT_FOUND}]\n"
    return {
        "survival, and hardly any growth": fixed(1, SURVIVED),
        "survival, and moderate growth": fixed(5e3, SURVIVED),
        "no indication, and slow growth": fixed(300, not_found, np.exp(-sizes_after(1500) / 2)),
        "no indication, and fast growth": fixed(3e4, not_found, np.exp(-sizes_after(1.5e5) / 2)),
        "a measured size": fixed(
            1e4, f"inspections = [{MEASURED}]\n", np.exp(-2 * (sizes_after(5e4) - 4) ** 2)
        ),
        "a new load every month": renewed(12, "", 0),
        "a new load every year, and no indication": renewed(1, not_found, 5, np.exp(-sizes_after(5e4) / 2)),
    }


def measure() -> list[Figure]:
    with tempfile.TemporaryDirectory() as scratch:
        for name, text in problems().items():
            (Path(scratch) / f"{name}.toml").write_text(text, encoding="utf-8")
        return measure_folder(Path(scratch))


if __name__ == "__main__":
    harness.main(measure)
