"""Checks on what a caller passes, so that a slip is named before it reaches the library."""

import numbers
import os
import sys
from collections.abc import Iterable

from ._errors import wrong_value

FilePath = str | os.PathLike[str]


def checked_text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise wrong_value(name, value, "text")
    try:
        value.encode()
    except UnicodeEncodeError:
        raise wrong_value(name, value, "valid Unicode text") from None
    return str.__str__(value)


def checked_label(name: str, value: object) -> str:
    """Text that may be given as a whole number, such as a row's id or a column's heading."""
    return str(checked_count(name, value, -(2**63), 2**63)) if _is_whole(value) else checked_text(name, value)


def checked_path(name: str, value: object) -> str:
    if isinstance(value, str | bytes | os.PathLike):
        try:
            encoded = os.fsencode(value)
        except UnicodeEncodeError:
            encoded = b""
        if encoded and b"\0" not in encoded:
            return os.fsdecode(encoded)
    raise wrong_value(name, value, "the name of a file")


def checked_count(name: str, value: object, least: int, most: int) -> int:
    if not _is_whole(value) or not isinstance(value, numbers.Integral) or not least <= int(value) <= most:
        raise wrong_value(name, value, f"a whole number from {least} to {most}")
    return int(value)


def checked_flag(name: str, value: object) -> bool:
    if not isinstance(value, bool) and not is_instance_from(value, "numpy", "bool_"):
        raise wrong_value(name, value, "True or False")
    return bool(value)


def is_instance_from(value: object, module: str, *kinds: str) -> bool:
    """isinstance, without importing a package that the caller has not used."""
    loaded = sys.modules.get(module)
    return loaded is not None and isinstance(value, tuple(getattr(loaded, kind) for kind in kinds))


def is_number(value: object) -> bool:
    is_span = is_instance_from(value, "numpy", "timedelta64")
    return isinstance(value, numbers.Real) and not isinstance(value, bool) and not is_span


def is_iterable(value: object) -> bool:
    return isinstance(value, Iterable) and getattr(value, "ndim", 1) > 0


def _is_whole(value: object) -> bool:
    return is_number(value) and isinstance(value, numbers.Integral)
