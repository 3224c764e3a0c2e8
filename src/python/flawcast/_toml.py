"""Python values as the TOML of a study, so that results hold a study which the command line can run again."""

import datetime
import numbers
import os
import re
from collections.abc import Mapping, Sequence
from typing import Any

from ._arguments import checked_text, is_instance_from, is_number
from ._errors import fault_at, wrong_value
from ._frames import frame_as_csv, is_frame
from ._scipy import is_distribution, stated_distribution

# The library's own limits are lower. These only end a value that holds itself, or repeats without bound.
_DEEPEST = 40
_MOST_VALUES = 500_000

_BARE_KEY = re.compile(r"[A-Za-z0-9_-]+")
_TO_ESCAPE = re.compile(r'["\\\x00-\x1f\x7f]')


class TomlWriter:
    """Writes values, and gathers the DataFrames among them as CSV text under names of their own."""

    def __init__(self) -> None:
        self.tables: dict[str, bytes] = {}
        self._count = 0

    def document(self, study: Mapping[str, Any]) -> str:
        head: list[str] = []
        sections: list[str] = []
        for key, value in study.items():
            name = _written_key("", key)
            if isinstance(value, Mapping):
                sections += ["", f"[{name}]", *self._pairs(key, value, 1)]
            elif isinstance(value, list) and value and all(isinstance(each, Mapping) for each in value):
                for index, table in enumerate(value):
                    sections += ["", f"[[{name}]]", *self._pairs(f"{key}.{index}", table, 2)]
            else:
                head.append(f"{name} = {self.value(key, value)}")
        return "\n".join([*head, *sections, ""]).lstrip()

    def value(self, key: str, value: Any, depth: int = 0) -> str:
        self._count += 1
        if depth > _DEEPEST or self._count > _MOST_VALUES:
            raise fault_at(
                key, "there are too many values, or one holds itself; give a long list as a DataFrame"
            )
        if isinstance(value, str | os.PathLike):
            return _quoted(checked_text(key, os.fspath(value)))
        if isinstance(value, bool) or is_instance_from(value, "numpy", "bool_"):
            return "true" if value else "false"
        if isinstance(value, datetime.date) or is_instance_from(value, "numpy", "datetime64"):
            return _written_date(key, value)
        if isinstance(value, datetime.timedelta):
            return _quoted(f"{value.total_seconds()!r} s")
        if is_number(value):
            return _written_number(key, value)
        if isinstance(value, Mapping):
            return "{ " + ", ".join(self._pairs(key, value, depth + 1)) + " }"
        if _has_unit(value):
            return self._with_unit(key, value[0], checked_text(key, value[1]), depth)
        if is_distribution(value):
            return self.value(key, {"distribution": value}, depth)
        if is_frame(value) and key.rpartition(".")[2] != "values":
            return self._table(key, value)
        if (entries := _entries_of(value)) is not None:
            return (
                "["
                + ", ".join(self.value(f"{key}.{i}", each, depth + 1) for i, each in enumerate(entries))
                + "]"
            )
        if callable(value):
            raise fault_at(key, "only the study's limit_state can be a function")
        raise wrong_value(
            key, value, "text, a number, a list, a dict, a DataFrame or a frozen SciPy distribution"
        )

    def _pairs(self, key: str, table: Mapping[str, Any], depth: int) -> list[str]:
        if is_distribution(table.get("distribution")):
            table = stated_distribution(key, table)
        return [
            f"{_written_key(key, name)} = {self.value(f'{key}.{name}', value, depth)}"
            for name, value in table.items()
        ]

    def _with_unit(self, key: str, value: Any, unit: str, depth: int) -> str:
        if is_distribution(value):
            return self.value(key, {"distribution": value, **({"unit": unit} if unit else {})}, depth)
        if (entries := _entries_of(value)) is not None:
            return self.value(key, [(each, unit) for each in entries], depth + 1)
        if not is_number(value):
            raise wrong_value(key, value, f"a number or a frozen SciPy distribution before the unit {unit!r}")
        return _quoted(f"{_written_number(key, value)} {unit}")

    def _table(self, key: str, frame: Any) -> str:
        name = f"<{key}>"
        self.tables[name] = frame_as_csv(key, frame)
        # These two have no other use for a table than as their file.
        return f"{{ file = {_quoted(name)} }}" if key in ("register", "transient") else _quoted(name)


def _has_unit(value: object) -> bool:
    """True for (5, "mm"), and false for a pair such as (0.5, "100 MPa") or ("a", "b")."""
    return (
        isinstance(value, tuple)
        and len(value) == 2
        and not isinstance(value[0], str)
        and isinstance(value[1], str)
        and not re.match(r"\s*[-+−.\d]", value[1])
    )


def _entries_of(value: Any) -> Sequence[Any] | None:
    if is_instance_from(value, "numpy", "ndarray") or is_instance_from(value, "pandas", "Series", "Index"):
        return value if value.ndim > 0 else None
    return value if isinstance(value, list | tuple | range) else None


def _quoted(text: str) -> str:
    return '"' + _TO_ESCAPE.sub(lambda found: f"\\u{ord(found[0]):04x}", text) + '"'


def _written_key(table: str, key: object) -> str:
    name = checked_text(f"a key of {table or 'the study'}", key)
    return name if _BARE_KEY.fullmatch(name) else _quoted(name)


def _written_number(key: str, value: Any) -> str:
    if isinstance(value, numbers.Integral) and -(2**63) <= int(value) < 2**63:
        return str(int(value))
    try:
        return repr(float(value))
    except OverflowError:
        raise fault_at(key, "this number is too large") from None


def _written_date(key: str, value: Any) -> str:
    day, time = str(value)[:10], str(value)[11:]
    if not re.fullmatch(r"\d{4}-\d\d-\d\d", day) or time.strip("0:.+"):
        raise fault_at(key, f"found {value}; give a whole date, with no time of day")
    return day
