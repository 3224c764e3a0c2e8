"""A Python function as the limit state."""

import inspect
import threading
from collections.abc import Callable
from typing import Any

import numpy as np

from . import _core
from ._errors import InputError, fault_at


def set_limit_state(study: _core.Study, function: Callable[..., Any], on_many_threads: bool) -> None:
    try:
        parameters = list(inspect.signature(function).parameters.values())
    except (TypeError, ValueError):
        raise _unfit("the function does not say what its arguments are called") from None
    needs, may_take = [], set()
    for parameter in parameters:
        if parameter.kind == parameter.POSITIONAL_ONLY and parameter.default is parameter.empty:
            raise _unfit(f"the function cannot take {parameter.name} by name")
        if parameter.kind in (parameter.POSITIONAL_OR_KEYWORD, parameter.KEYWORD_ONLY):
            may_take.add(parameter.name)
            needs += [parameter.name] if parameter.default is parameter.empty else []
    takes_all = any(parameter.kind == parameter.VAR_KEYWORD for parameter in parameters)
    lock = threading.Lock()

    def margins(names: list[str], values: bytearray) -> bytes:
        columns = np.frombuffer(values).reshape(len(names), -1)
        returned = function(**dict(zip(names, columns, strict=False)))
        if type(returned) is not np.ndarray or returned.dtype != float or returned.shape != columns.shape[1:]:
            returned = _as_margins(returned, columns.shape[1])
        as_bytes: bytes = returned.tobytes()
        return as_bytes

    def margins_in_turn(names: list[str], values: bytearray) -> bytes:
        with lock:
            return margins(names, values)

    name = str(getattr(function, "__name__", type(function).__name__)).encode(errors="replace").decode()
    study.set_limit_state(
        name,
        needs,
        None if takes_all else frozenset(may_take),
        margins if on_many_threads else margins_in_turn,
    )


def _unfit(reason: str) -> InputError:
    return fault_at("limit_state", f"{reason}; wrap it, as in lambda R, S: function(R, S)")


def _as_margins(returned: object, count: int) -> "np.ndarray[Any, Any]":
    found: Any
    try:
        found = np.ma.asarray(returned)
    except ValueError:
        found = np.ma.asarray(None)
    if found.dtype.kind == "b":
        message = "the function returned True or False; return the margin, which is 0 or less in failure"
    elif found.dtype.kind not in "fiu":
        kind = found.dtype if isinstance(returned, np.ndarray) else type(returned).__name__
        message = f"the function returned {kind}; return an array of real numbers"
    elif found.shape not in ((count,), (count, 1)):
        message = (
            f"the function returned the shape {found.shape} for {count} draws; return one margin for each, "
            "as np.minimum does and np.min does not"
        )
    else:
        return np.asarray(found.astype(float).filled(np.nan))
    raise fault_at("limit_state", message)
