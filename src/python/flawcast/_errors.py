"""What the package raises and warns of."""

import importlib
import os
import reprlib
import sys
import warnings
from collections.abc import Iterable
from types import FrameType
from typing import Any, NamedTuple


class Fault(NamedTuple):
    """One thing that is wrong with the input. What is not known, or does not apply, is empty or 0."""

    key: str
    """A dotted key of the study, such as "crack.size", or the name of an argument."""
    message: str
    place: str = ""
    """As the error's text shows it, such as "plate.toml:14"."""
    file: str = ""
    line: int = 0


class InputError(ValueError):
    """A study, a data file or an argument is wrong. The text is the command line's, and lists every fault."""

    def __init__(self, message: str, faults: Iterable[Fault] = ()) -> None:
        super().__init__(message)
        self.faults = list(faults) or [Fault("", message)]

    @property
    def keys(self) -> list[str]:
        """The key of each fault that has one."""
        return [fault.key for fault in self.faults if fault.key]


class FlawcastWarning(UserWarning):
    """Something that the reader of a result must know. Programs test `code`; `message` may be reworded."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return f"{self.code}: {self.message}"


def fault_at(key: str, message: str) -> InputError:
    return InputError(f"{key}: {message}", [Fault(key, message)])


def wrong_value(key: str, found: object, wanted: str) -> InputError:
    is_brief = isinstance(found, str | bytes | float | tuple | None) or (
        isinstance(found, int) and abs(found) < 10**30
    )
    shown = reprlib.repr(found) if is_brief else f"a value of type {type(found).__name__}"
    return fault_at(key, f"found {shown}; give {wanted}")


def warn(warning: FlawcastWarning) -> None:
    """Places the warning at the line that called the package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(warning, stacklevel=level)


def optional_module(name: str) -> Any:
    """Imports a package that only some of the features need."""
    try:
        return importlib.import_module(name)
    except ModuleNotFoundError as error:
        package = name.partition(".")[0]
        raise ModuleNotFoundError(
            f"this needs {package}; run: pip install {package}", name=package
        ) from error
