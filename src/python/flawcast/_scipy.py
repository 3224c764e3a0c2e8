"""A SciPy distribution in a study's words: as one of our own families if it is one, or else as a table."""

import math
import re
import sys
from collections.abc import Mapping
from typing import Any

from ._errors import fault_at


def is_distribution(value: object) -> bool:
    stats = sys.modules.get("scipy.stats")
    if stats is None:
        return False
    families = (stats.rv_continuous, stats.rv_discrete)
    # SciPy 1.15 added random variables, such as stats.Normal, which have no public base class.
    is_random_variable = hasattr(value, "iccdf") and not isinstance(value, type)
    return (
        isinstance(value, families)
        or isinstance(getattr(value, "dist", None), families)
        or is_random_variable
    )


def stated_distribution(key: str, table: Mapping[str, Any]) -> dict[str, Any]:
    """The table with its SciPy distribution spelt out. Keys such as `unit` and `epistemic` stay."""
    stats = sys.modules["scipy.stats"]
    frozen = table["distribution"]
    if isinstance(frozen, stats.rv_continuous | stats.rv_discrete):
        if frozen.numargs > 0 or getattr(stats, frozen.name, None) is frozen:
            raise fault_at(key, f"give the distribution its parameters, as in scipy.stats.{frozen.name}(...)")
        frozen = frozen()

    stated, name = None, type(frozen).__name__
    if hasattr(frozen, "dist"):
        family, parameters = frozen.dist, _parameters_of(key, frozen)
        is_stock = type(family) is type(getattr(stats, family.name, None))
        shown = ", ".join(f"{each}={value:g}" for each, value in parameters.items())
        name = f"{family.name if is_stock else type(family).__name__}({shown})"
        if is_stock:
            stated = _own_family(family.name, parameters, _has_shifted_zero(table.get("unit")))
    if stated is None:
        from ._tabulate import tabulated

        stated = {"distribution": "tabulated", "name": name, **tabulated(key, frozen)}

    others = {name: value for name, value in table.items() if name != "distribution"}
    for repeated in stated.keys() & others.keys():
        raise fault_at(f"{key}.{repeated}", "the SciPy distribution sets this already; remove it")
    return stated | others


def _parameters_of(key: str, frozen: Any) -> dict[str, float]:
    names = [*re.findall(r"\w+", frozen.dist.shapes or ""), "loc", "scale"]
    parameters = {}
    for name, value in {**dict(zip(names, frozen.args, strict=False)), **frozen.kwds}.items():
        try:
            parameters[name] = float(value) if getattr(value, "ndim", 0) == 0 else math.nan
        except (TypeError, ValueError):
            parameters[name] = math.nan
        if math.isnan(parameters[name]) or (name == "scale" and not parameters[name] > 0):
            wanted = "one number above 0" if name == "scale" else "one number"
            raise fault_at(key, f"the distribution's {name} must be {wanted}")
    return parameters


def _has_shifted_zero(unit: object) -> bool:
    """True for a temperature that is not in degC, in which our families that start from 0 cannot be given."""
    pattern = r"(deg(rees?)?|°|º)?\s*(F|K|R|fahrenheit|kelvin|rankine)|℉"
    return isinstance(unit, str) and re.fullmatch(pattern, unit.strip(), re.IGNORECASE) is not None


def _own_family(name: str, given: Mapping[str, float], has_shifted_zero: bool) -> dict[str, Any] | None:
    loc, scale = given.get("loc", 0.0), given.get("scale", 1.0)
    a, b, c = (given.get(shape, math.nan) for shape in "abc")
    span = {"min": loc, "max": loc + scale}
    starts_from_zero = loc == 0 and not has_shifted_zero

    def family(distribution: str, **parameters: float) -> dict[str, Any]:
        return {"distribution": distribution, **parameters}

    match name:
        case "norm":
            return family("normal", mean=loc, sd=scale)
        case "truncnorm" if a < b:
            ends = {"lower": loc + a * scale, "upper": loc + b * scale}
            return family(
                "normal", mean=loc, sd=scale, **{end: x for end, x in ends.items() if math.isfinite(x)}
            )
        case "lognorm" if starts_from_zero and given["s"] > 0:
            return family("lognormal", median=scale, log_sd=given["s"])
        case "expon" if starts_from_zero:
            return family("exponential", mean=scale)
        case "weibull_min" | "expon":
            return family("weibull", shape=given.get("c", 1.0), scale=scale, location=loc)
        case "rayleigh":
            return family("weibull", shape=2.0, scale=scale * math.sqrt(2), location=loc)
        case "gumbel_r":
            return family("gumbel", location=loc, scale=scale)
        case "uniform":
            return family("uniform", **span)
        case "loguniform" | "reciprocal" if starts_from_zero and a < b:
            return family("log-uniform", min=a * scale, max=b * scale)
        case "triang":
            return family("triangular", mode=loc + c * scale, **span)
        case "gamma" | "erlang" if starts_from_zero:
            return family("gamma", shape=a, scale=scale)
        case "beta" if min(a, b) >= 0.01 and max(a, b) <= 1e6:
            return family("beta", alpha=a, beta=b, **span)
    return None
