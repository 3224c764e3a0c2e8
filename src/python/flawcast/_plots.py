"""Matplotlib plots of results, in the fixed units. Each draws on the axes given, or on new ones."""

from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes

from ._errors import InputError, optional_module, wrong_value

if TYPE_CHECKING:
    from ._results import Results

_PROBABILITIES = {
    "pf": "Probability of failure",
    "cumulative": "Cumulative probability of failure",
    "annual": "Annual probability of failure",
    "max_annual": "Largest annual probability of failure",
    "hazard": "Hazard",
    "likelihood": "Likelihood of failure",
}
_K = "K (MPa√m)"


def k_against_toughness(results: "Results", ax: Axes | None) -> Axes:
    if "k/quantile" not in results:
        return _k_against_size(results, ax)
    ax = _axes(ax)
    ax.plot(results["k/quantile"], 1 - results["k/probability"], label="K is above this")
    if "toughness/quantile" in results:
        ax.plot(
            results["toughness/quantile"], results["toughness/probability"], label="Toughness is below this"
        )
    if (toughness := results.get("design_point/values/material.toughness")) is not None:
        ax.axvline(toughness, color="grey", linestyle=":", label="Toughness in the likeliest failure")
    ax.set(xlabel=_K, ylabel="Probability", yscale="log")
    ax.set_ylim(top=1.5)
    return _finished(ax)


def _k_against_size(results: "Results", ax: Axes | None) -> Axes:
    _require(results, "k_curve/size", "a study of a cracked component")
    ax = _axes(ax)
    points = [name for name in ("deepest", "surface") if f"k_curve/k_{name}" in results]
    for path, label in [(f"k_curve/k_{name}", f"K at the {name} point") for name in points] or [
        ("k_curve/k", "K")
    ]:
        ax.plot(results["k_curve/size"], results[path], label=label)
    if np.isfinite(toughness := results.get("k_curve/toughness", np.nan)):
        ax.axhline(toughness, color="C3", linestyle="--", label="Median toughness")
    if np.isfinite(size := results.get("k_curve/critical_size", np.nan)):
        ax.axvline(size, color="grey", linestyle=":", label="Critical size")
    ax.set(xlabel="Crack size (mm)", ylabel=_K)
    return _finished(ax)


def curve(results: "Results", ax: Axes | None, name: str) -> Axes:
    group = "system" if "system/time" in results else "curve"
    _require(results, f"{group}/time", "a run of a study with a service life")
    values = results[f"{group}/{name}"]
    others = {"_uninspected": "With no inspection", "_unrepaired": "With no repair"}
    shown = {end: label for end, label in others.items() if f"{group}/{name}{end}" in results}
    ax = _axes(ax)
    time = results[f"{group}/time"]
    # A rate belongs to the whole step that ends at its time.
    is_rate = name in ("annual", "hazard")
    _estimate(ax, results, time, f"{group}/{name}", "As planned" if shown else "Estimate", is_rate)
    for end, label in shown.items():
        _estimate(ax, results, time, f"{group}/{name}{end}", label, is_rate)
    inspections = np.unique(results.get("inspections/time", []))
    for index, year in enumerate(inspections):
        ax.axvline(year, color="grey", linestyle=":", linewidth=1, label=None if index else "Inspection")
    # A register's target holds for its parts, and not for their sum.
    if group == "curve":
        _target(ax, results, {"annual": "plan/target", "cumulative": "failure/target"}.get(name))
    ax.set(xlabel="Time (year)", ylabel=_label(results, f"{group}/{name}"))
    ax.set_title("All the rows together" if group == "system" else ax.get_title())
    _scale(ax, name, values)
    return _finished(ax)


def sweep(results: "Results", ax: Axes | None, name: str) -> Axes:
    _require(results, "sweep/values", "a run of a study with [sweep]")
    values, found = results["sweep/values"], results[f"sweep/{name}"]
    ax = _axes(ax)
    _estimate(ax, results, values, f"sweep/{name}", "Estimate", marker="o")
    _target(ax, results, {"pf": "failure/target", "max_annual": "plan/target"}.get(name))
    ax.set(
        xlabel=_label(results, "sweep/values", results["sweep/key"]), ylabel=_label(results, f"sweep/{name}")
    )
    _scale(ax, name, found)
    return _finished(ax)


def diagram(results: "Results", ax: Axes | None) -> Axes:
    _require(results, "diagram/lr", "a failure.criterion that is a diagram")
    ax = _axes(ax)
    ax.plot(results["diagram/lr"], results["diagram/kr"], color="C0", label="Failure line, median material")
    if "fad/lr" in results:
        ax.plot(results["fad/lr"], results["fad/kr"], "o", color="C1", label="Assessed point")
    elif "diagram/draw_lr" in results:
        lr, kr, failed = (results[f"diagram/draw_{name}"] for name in ("lr", "kr", "failed"))
        for chosen, colour, label in (
            (failed == 0, "grey", "Safe draws"),
            (failed != 0, "C3", "Failed draws"),
        ):
            if chosen.any():
                ax.scatter(lr[chosen], kr[chosen], s=9, color=colour, alpha=0.6, linewidths=0, label=label)
    ax.set(xlabel="Load ratio Lr", ylabel="Fracture ratio Kr")
    ax.set_xlim(left=0)
    ax.set_ylim(bottom=0)
    return _finished(ax)


def importance(results: "Results", ax: Axes | None) -> Axes:
    groups = {
        "design_point/importance": "At the design point",
        "sensitivity/first_order": "Sobol', first order",
        "sensitivity/total": "Sobol', total",
    }
    shares = {label: results[group] for group, label in groups.items() if group in results}
    if not shares:
        raise InputError(
            "this plot needs a design point; run with the default method, or analysis.sensitivity"
        )
    inputs = results["inputs"]
    largest = {key: max(each.get(key, 0) for each in shares.values()) for key in inputs}
    keys = sorted((key for key in inputs if largest[key] > 0), key=largest.__getitem__)
    ax = _axes(ax)
    height = 0.8 / len(shares)
    for index, (label, share) in enumerate(shares.items()):
        places = np.arange(len(keys)) + 0.4 - (index + 0.5) * height
        bars = ax.barh(places, [100 * share.get(key, 0) for key in keys], height, label=label)
        ax.bar_label(bars, fmt="%.1f", padding=2, fontsize="small")
    ax.set_yticks(range(len(keys)), map(_plain, keys))
    ax.set_xlabel("Importance (%)")
    ax.margins(x=0.1)
    ax.legend(loc="lower right")
    return ax


def _axes(ax: object) -> Axes:
    if ax is None:
        ax = optional_module("matplotlib.pyplot").subplots(layout="constrained")[1]
    if not isinstance(ax, Axes):
        raise wrong_value("ax", ax, "Matplotlib axes")
    return ax


def _require(results: "Results", path: str, source: str) -> None:
    if path not in results:
        raise InputError(f"these results have no {path}; this plot needs {source}")


def _estimate(
    ax: Axes, results: "Results", x: Any, path: str, label: str, is_rate: bool = False, marker: str = ""
) -> None:
    """A line within its 95 % interval."""
    order = np.argsort(x) if x.dtype.kind in "fi" else np.arange(len(x))
    x = x[order] if x.dtype.kind in "fi" else [_plain(str(each)) for each in x]

    def along(suffix: str) -> Any:
        y = results[path + suffix][order]
        return np.append(y[1:2], y[1:]) if is_rate else y

    has_interval = path + "_lower" in results and np.isfinite(results[path + "_lower"]).any()
    label += ", with its 95 % interval" if has_interval else ""
    (line,) = ax.plot(
        x, along(""), marker=marker, drawstyle="steps-pre" if is_rate else "default", label=label
    )
    if has_interval:
        band: dict[str, Any] = {"step": "pre" if is_rate else None, "alpha": 0.25, "linewidth": 0}
        ax.fill_between(x, along("_lower"), along("_upper"), color=line.get_color(), **band)


def _target(ax: Axes, results: "Results", path: str | None) -> None:
    if path is not None and np.isfinite(target := results.get(path, np.nan)):
        ax.axhline(target, color="C3", linestyle="--", label="Target")


def _scale(ax: Axes, name: str, values: Any) -> None:
    """Probabilities go on a logarithmic scale, of which early, negligible ones must not take up the most."""
    if name in _PROBABILITIES and (values > 0).any():
        ax.set_yscale("log")
        if ax.get_ylim()[0] < 1e-12 * (highest := np.nanmax(values)):
            ax.set_ylim(1e-12 * highest, 10 * max(np.nanmax(line.get_ydata()) for line in ax.lines[:1]))


def _label(results: "Results", path: str, words: str = "") -> str:
    name, units = path.rpartition("/")[2], results.units(path)
    words = words or _PROBABILITIES.get(name, name)
    return _plain(words if units == "1" else f"{words} ({units.replace('*m^0.5', '√m')})")


def _plain(text: str) -> str:
    """Matplotlib would take dollar signs for a formula."""
    return text.replace("$", r"\$")


def _finished(ax: Axes) -> Axes:
    ax.grid(alpha=0.3)
    ax.legend()
    return ax
