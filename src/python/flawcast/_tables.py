"""Results as pandas and xarray have them."""

from typing import TYPE_CHECKING, Any

from ._errors import optional_module

if TYPE_CHECKING:
    from pandas import DataFrame

    from ._results import Results

_ERRORS = ("_se", "_lower", "_upper")


def table_of(results: "Results", group: str) -> "DataFrame":
    if group and group not in results:
        raise results._missing(group)
    if group in results._entries:
        parent, axis = _group_of(group), results.axis(group)
        if axis is None:
            raise KeyError(f"{group!r} is a single value; name a group or an array")
        return _columns(results, [path for path in _members(results, parent) if results.axis(path) == axis])
    arrays = [path for path in _members(results, group) if results.axis(path)]
    if group == "warnings" or any(results._entries[path].kind != "text" for path in arrays):
        return _columns(results, arrays)
    prefix = f"{group}/" if group else ""
    paths = [path for path in results if path.startswith(prefix)]
    if group and all(_group_of(_group_of(path)) == group and not results.axis(path) for path in paths):
        return _row_for_each_input(results, group, paths)
    return _row_for_each_value(results, prefix, paths)


def _columns(results: "Results", paths: list[str]) -> "DataFrame":
    """Each axis is followed by the arrays along it. Shorter ones are filled up with NaN."""
    pandas = optional_module("pandas")
    axes = list(dict.fromkeys(map(results.axis, paths)))
    paths = sorted(
        paths, key=lambda path: (axes.index(results.axis(path)), _name_of(path) != results.axis(path))
    )
    table: DataFrame = pandas.DataFrame({_name_of(path): pandas.Series(results[path]) for path in paths})
    table.attrs["units"] = {_name_of(path): _shown_units(results, path) for path in paths}
    return table


def _row_for_each_input(results: "Results", group: str, paths: list[str]) -> "DataFrame":
    """The inputs may be the groups, as in inputs/KEY/mean, or the values, as in sensitivity/total/KEY."""
    rows: dict[str, dict[str, Any]] = {}
    units: dict[str, str] = {}
    for path in paths:
        outer, inner = path.split("/")[-2:]
        suffix = _error_suffix(results, path)
        stem = inner.removesuffix(suffix)
        key, column = (
            (stem, outer + suffix) if group != "inputs" and f"inputs/{stem}" in results else (outer, inner)
        )
        rows.setdefault(key, {"key": key})[column] = results[path]
        units[key] = units.get(key) or _shown_units(results, path)
    table: DataFrame = optional_module("pandas").DataFrame(list(rows.values()))
    return table.assign(units=list(units.values()))


def _row_for_each_value(results: "Results", prefix: str, paths: list[str]) -> "DataFrame":
    rows = []
    for path in paths:
        is_array = results.axis(path) is not None
        if _error_suffix(results, path) or (is_array and results._entries[path].kind != "text"):
            continue
        errors = [results[path + end] if path + end in results._entries else float("nan") for end in _ERRORS]
        for value in results[path] if is_array else [results[path]]:
            rows.append([path.removeprefix(prefix), value, *errors, _shown_units(results, path)])
    headings = ["name", "value", "se", "lower", "upper", "units"]
    table: DataFrame = optional_module("pandas").DataFrame(rows, columns=headings)
    return table


def dataset_of(results: "Results", group: str) -> Any:
    """As in the results file, the texts at the root are attributes."""
    if group and (group not in results or group in results._entries):
        raise results._missing(f"{group}/")
    variables, attributes = {}, {}
    for path in _members(results, group):
        if not group and isinstance(results[path], str):
            attributes[path] = results[path]
        else:
            variables[_name_of(path)] = (
                results.axis(path) or (),
                results[path],
                {"units": results.units(path)},
            )
    return optional_module("xarray").Dataset(variables, attrs=attributes)


def tree_of(results: "Results") -> Any:
    xarray = optional_module("xarray")
    datasets = {f"/{group}": dataset_of(results, group) for group in dict.fromkeys(map(_group_of, results))}
    return xarray.DataTree.from_dict(datasets) if hasattr(xarray, "DataTree") else _DatasetsByPath(datasets)


class _DatasetsByPath(dict[str, Any]):
    """Stands in for DataTree in an xarray that has none."""

    def __missing__(self, path: str) -> Any:
        path = path.strip("/")
        if f"/{path}" in self:
            return self[f"/{path}"]
        if f"/{_group_of(path)}" not in self:
            raise KeyError(path)
        return self[f"/{_group_of(path)}"][_name_of(path)]


def _group_of(path: str) -> str:
    return path.rpartition("/")[0]


def _name_of(path: str) -> str:
    return path.rpartition("/")[2]


def _members(results: "Results", group: str) -> list[str]:
    return [path for path in results if _group_of(path) == group]


def _shown_units(results: "Results", path: str) -> str:
    return "" if results.units(path) == "1" else results.units(path)


def _error_suffix(results: "Results", path: str) -> str:
    """ "_se" for "pf_se" if there is a "pf"; otherwise empty."""
    return next(
        (end for end in _ERRORS if path.endswith(end) and path.removesuffix(end) in results._entries), ""
    )
