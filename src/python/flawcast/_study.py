"""Studies, and the examples to start from."""

import copy
import os
import re
from collections.abc import Callable, Mapping
from typing import Any

from . import _core
from ._arguments import FilePath, checked_label, checked_path, checked_text
from ._errors import InputError, wrong_value
from ._frames import frame_as_csv, is_frame
from ._toml import TomlWriter

_UNNAMED = "study"


class Study:
    """A study as its author wrote it, with any changes. It is validated when it is used.

    `source` is the path of a TOML file, a dict of the same shape, or another Study to copy. The files that a
    dict names are looked for in the current folder. In a dict, and in `set`:

    - a DataFrame may stand for a file;
    - a frozen SciPy distribution may stand for an input, as `(distribution, "mm")` where that has a unit;
    - `(5, "mm")` is "5 mm", and `(array, "mm")` is a list of such values;
    - `limit_state` may be a function that takes the variables by name as arrays, and returns the margins.

    A Study keeps what it was given: later edits to the file, the dict or a DataFrame do not reach it.
    """

    def __init__(self, source: "StudySource | None" = None) -> None:
        self._text = ""
        self._name = _UNNAMED
        self._folder = "."
        self._made_in = os.getcwd()
        self._is_from_dict = False
        # Each is the command line's option, the key, and TOML text or a function.
        self._changes: tuple[tuple[str, str, str | Callable[..., Any]], ...] = ()
        self._row: str | None = None
        self._tables: dict[str, bytes] = {}
        if isinstance(source, Study):
            vars(self).update(vars(source))
        elif isinstance(source, Mapping):
            self._read_dict(source)
        elif isinstance(source, str) and "\n" in source:
            raise wrong_value("study", source, "the name of a file; for TOML text, use Study.from_text")
        elif isinstance(source, str | bytes | os.PathLike):
            self._name = checked_path("study", source)
            self._text = _core.read_study(self._name)
            self._folder = os.path.dirname(self._name) or "."
        elif source is not None:
            raise wrong_value("study", source, "the name of a file, a dict or a Study")

    @classmethod
    def from_file(cls, path: FilePath) -> "Study":
        """Reads a TOML file. The files that it names are looked for beside it."""
        return cls(checked_path("path", path))

    @classmethod
    def from_text(cls, toml: str, folder: FilePath = ".") -> "Study":
        """Takes TOML text. The files that it names are looked for in `folder`."""
        study = cls()
        study._text, study._folder = checked_text("toml", toml), checked_path("folder", folder)
        return study

    @classmethod
    def example(cls, name: str) -> "Study":
        """One of `examples()`, with the data files that go with it."""
        study = cls.from_text(example(name))
        study._name = name.removesuffix(".toml") + ".toml"
        study._tables = {
            file: _core.example(file) for file in examples() if f'"{file}"' in study._text and "." in file
        }
        return study

    @property
    def text(self) -> str:
        """The study as TOML, without the changes made by `set`."""
        return self._text

    def set(self, key: str, value: Any) -> "Study":
        """Replaces what a dotted key holds, and returns this study. Text is read as `--set` reads it."""
        return self._change("set", key, value)

    def set_data(self, file: str, table: Any) -> "Study":
        """Has the study read a DataFrame wherever it names this file, and returns this study."""
        if not is_frame(table):
            raise wrong_value("table", table, "a DataFrame")
        self._tables = {**self._tables, checked_text("file", file): frame_as_csv(file, table)}
        return self

    def select_row(self, row: str | int) -> "Study":
        """Takes the row of the register that has this id as a study of its own, and returns this study."""
        self._row = checked_label("row", row)
        return self

    def copy(self) -> "Study":
        """A study that can be changed without changing this one."""
        return copy.copy(self)

    def __repr__(self) -> str:
        changed = ", ".join(key for _, key, _ in self._changes)
        return f"<flawcast.Study {self._name!r}{f' with {changed} set' if changed else ''}>"

    def _read_dict(self, source: Mapping[str, Any]) -> None:
        later = {key: value for key, value in source.items() if "." in str(key) or _is_function(key, value)}
        writer = TomlWriter()
        self._text = writer.document({key: value for key, value in source.items() if key not in later})
        self._tables, self._is_from_dict = writer.tables, True
        for key, value in later.items():
            self.set(key, value)

    def _change(self, option: str, key: str, value: Any) -> "Study":
        key = checked_text("a key", key)
        if isinstance(value, str):
            value = checked_text(key, value)
        elif not _is_function(key, value):
            writer = TomlWriter()
            value = writer.value(key, value)
            self._tables = {**self._tables, **writer.tables}
        # A loop that sets one key again and again must not slow down.
        is_repeat = bool(self._changes) and self._changes[-1][:2] == (option, key)
        self._changes = (*(self._changes[:-1] if is_repeat else self._changes), (option, key, value))
        return self

    @property
    def _has_function(self) -> bool:
        return any(callable(value) for _, _, value in self._changes)

    def _for_library(self, on_many_threads: bool = False) -> _core.Study:
        folder = self._folder if os.getcwd() == self._made_in else os.path.join(self._made_in, self._folder)
        study = _core.Study(self._text, folder, os.fsencode(self._name))
        for file, csv in self._tables.items():
            study.set_data(file, csv)
        for option, key, value in self._changes:
            if isinstance(value, str):
                study.set(option, key, value)
            else:
                from ._function import set_limit_state

                set_limit_state(study, value, on_many_threads)
        if self._row is not None:
            study.select_row(self._row)
        return study

    def _as_seen_by_caller(self, error: InputError) -> InputError:
        """The lines of the TOML that was written for a dict would mean nothing to its author."""
        if self._is_from_dict:
            error.args = (re.sub(rf"(?m)^{_UNNAMED}(:\d+)?: ", "", str(error)),)
            error.faults = [
                fault._replace(place="", file="", line=0) if fault.file == _UNNAMED else fault
                for fault in error.faults
            ]
        return error


StudySource = FilePath | Mapping[str, Any] | Study


def _is_function(key: object, value: object) -> bool:
    return key == "limit_state" and callable(value)


def changed_study(source: object, changes: object, row: str | int | None = None, **analysis: object) -> Study:
    """A copy with the changes of one call, in the command line's order."""
    if not isinstance(source, str | bytes | os.PathLike | Mapping | Study):
        raise wrong_value("study", source, "the name of a file, a dict or a Study")
    if not isinstance(changes, Mapping | None):
        raise wrong_value("set", changes, 'a dict, such as {"crack.size.mean": "6 mm"}')
    study = Study(os.fsdecode(source) if isinstance(source, bytes) else source)
    for key, value in (changes or {}).items():
        study.set(key, value)
    for option, value in analysis.items():
        if value is not None:
            study._change(option, f"analysis.{option}", value)
    return study if row is None else study.select_row(row)


def examples() -> dict[str, str]:
    """The name and the description of each example, as `flawcast init` lists them."""
    return _core.examples()


def example(name: str) -> str:
    """The text of a commented study to start from, as `flawcast init NAME` prints it."""
    try:
        return _core.example(checked_text("name", name)).decode()
    except UnicodeDecodeError:
        raise InputError(f"{name} is not text; write it out with: flawcast init {name} > {name}") from None
