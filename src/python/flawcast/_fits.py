"""Models fitted to the user's own data."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from ._arguments import checked_label, checked_path, is_instance_from, is_iterable
from ._call import Call, announced
from ._errors import optional_module, wrong_value
from ._frames import frame_as_csv, is_frame
from ._results import Results
from ._study import Study, StudySource, changed_study

Column = str | int | None


def fit_distribution(
    data: Any,
    *,
    column: Column = None,
    unit: str | None = None,
    censored: Column = None,
    count: Column = None,
    family: str | None = None,
    key: str | None = None,
    temperature: Column = None,
    temperature_unit: str | None = None,
    thickness: Column = None,
    sheet: str | None = None,
    ignore: Iterable[str] = (),
) -> Results:
    """Ranks the distributions by their fit to a column. `results["paste"]` holds the lines for a study.

    Args:
        data: A DataFrame, a Series, a list or an array of values, or the path of a CSV file or a workbook.
        column: The values. A column left unnamed is found from the headers, where that is unambiguous.
        unit: Needed only where neither the header nor the cells give one.
        censored: The column that is 1 where the true value is only known to exceed the one given.
        count: The column that says how often each value occurs.
        family: The family to paste, in place of the best.
        key: The study key to paste under, such as "material.toughness".
        temperature, temperature_unit: The column of test temperatures. With it, a Master Curve is fitted.
        thickness: The specimens' crack front length: a column, or one length such as "12.7 mm".
        sheet: Of a workbook; by default its first.
        ignore: Columns to leave unused, without a warning.
    """
    return _fit(
        "distribution",
        data,
        ignore,
        Study(),
        column=column,
        unit=unit,
        censored=censored,
        count=count,
        family=family,
        key=key,
        temperature=temperature,
        temperature_unit=temperature_unit,
        thickness=thickness,
        sheet=sheet,
    )


def fit_pod(
    data: Any,
    *,
    size: Column = None,
    hit: Column = None,
    unit: str | None = None,
    sheet: str | None = None,
    ignore: Iterable[str] = (),
) -> Results:
    """Fits a probability of detection (POD) to hits and misses.

    `size` and `hit` name the columns; `hit` is 1 for a hit and 0 for a miss. The other arguments are those of
    `fit_distribution`.
    """
    return _fit("pod", data, ignore, Study(), size=size, hit=hit, unit=unit, sheet=sheet)


def fit_growth(
    data: Any,
    study: StudySource,
    *,
    set: Mapping[str, Any] | None = None,
    size: Column = None,
    cycles: Column = None,
    specimen: Column = None,
    unit: str | None = None,
    sheet: str | None = None,
    ignore: Iterable[str] = (),
) -> Results:
    """Fits Paris constants to crack size against cycles. `study` gives the specimens' geometry and cycles.

    `size`, `cycles` and `specimen` name the columns. The other arguments are those of `fit_distribution`.
    """
    specimens = changed_study(study, set)
    return _fit(
        "growth", data, ignore, specimens, size=size, cycles=cycles, specimen=specimen, unit=unit, sheet=sheet
    )


def _fit(kind: str, data: Any, ignore: Any, study: Study, **options: object) -> Results:
    given = {name: checked_label(name, value) for name, value in options.items() if value is not None}
    if not is_iterable(ignore):
        raise wrong_value("ignore", ignore, "a list of columns")
    ignored = [checked_label("ignore", name) for name in ([ignore] if isinstance(ignore, str) else ignore)]
    if isinstance(data, str | bytes | os.PathLike):
        name, csv = checked_path("data", data), None
    else:
        name, csv = "<data>", frame_as_csv("data", data if is_frame(data) else _frame_of(data))
    specimens = study._for_library()
    return announced(
        Call(lambda control: control.fit(kind, name, csv, given, ignored, specimens)).results(study)
    )


def _frame_of(data: Any) -> Any:
    if isinstance(data, list | tuple | Mapping) or is_instance_from(data, "numpy", "ndarray"):
        try:
            return optional_module("pandas").DataFrame(data)
        except (TypeError, ValueError):
            pass
    raise wrong_value("data", data, "a DataFrame, a list of values or the name of a file")
