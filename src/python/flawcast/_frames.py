"""A DataFrame as CSV text, so that the library's reader, with its units and warnings, serves it too."""

import numbers
from typing import Any

from ._arguments import is_instance_from
from ._errors import fault_at

# A long record is written in parts, between which Ctrl-C is heard.
_ROWS_AT_ONCE = 50_000


def is_frame(value: object) -> bool:
    return is_instance_from(value, "pandas", "DataFrame", "Series")


def frame_as_csv(key: str, data: Any) -> bytes:
    """The header is line 1, and every number keeps all its digits."""
    units = data.attrs.get("units")
    frame = data.to_frame("value" if data.name is None else data.name) if data.ndim == 1 else data
    frame = _with_index_as_columns(frame).copy(deep=False)
    if frame.shape[1] == 0:
        raise fault_at(key, "the DataFrame has no columns")

    names = [" ".join(map(str, name)) if isinstance(name, tuple) else name for name in frame.columns]
    # A header of numbers alone would be taken for a row of data.
    if all(isinstance(name, numbers.Real) for name in names):
        names = [f"column {name}" for name in names]
    frame.columns = range(len(names))
    headings = []
    for place, name in enumerate(names):
        unit = units.get(name, "") if isinstance(units, dict) else ""
        if frame[place].dtype.kind == "m":
            frame[place], unit = frame[place].dt.total_seconds(), "s"
        headings.append(f"{name} [{unit}]" if unit else str(name))

    # In a single column, an empty cell would be an empty line, which is no missing value.
    options = {"index": False, "na_rep": "NA" if len(names) == 1 else "", "lineterminator": "\n"}
    try:
        parts = [frame.iloc[:0].to_csv(header=headings, **options)]
        for start in range(0, len(frame), _ROWS_AT_ONCE):
            parts.append(frame.iloc[start : start + _ROWS_AT_ONCE].to_csv(header=False, **options))
    except (RecursionError, ValueError) as error:
        raise fault_at(key, f"a cell of the DataFrame cannot be written as text: {error}") from error
    return "".join(parts).encode(errors="replace")


def _with_index_as_columns(frame: Any) -> Any:
    """An index counts as data if it has a name, or holds times or labels."""
    if frame.index.nlevels == 1 and frame.index.name is None:
        kind = frame.index.dtype.kind
        name = "time" if kind in "Mm" else "id"
        if kind in "iuf" or len(frame) == 0 or name in frame.columns:
            return frame
        frame = frame.rename_axis(name)
    is_repeated = frame.index.nlevels == 1 and frame.index.name in frame.columns
    return frame.reset_index(drop=is_repeated, allow_duplicates=True)
