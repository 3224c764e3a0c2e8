"""One call of the library.

The library works on a thread of its own, while the caller's thread waits in Python. There it hears Ctrl-C and
any other signal, and draws the progress, whatever the library is doing.
"""

import contextlib
import contextvars
import logging
import sys
import threading
from collections.abc import Callable
from typing import Any

from . import _core
from ._errors import FlawcastWarning, InputError, warn
from ._progress import Progress
from ._results import Results
from ._study import Study

_POLL_SECONDS = 0.1
# A run stops and saves well within this, unless it is inside a slow function of the user's.
_PATIENCE_SECONDS = 0.8

# For each output, the call that was interrupted and has yet to save its work there.
_still_saving: dict[str, threading.Event] = {}


class _Listener:
    """The library calls these, from any thread."""

    def __init__(self) -> None:
        self.latest: Progress | None = None
        self.warnings: list[FlawcastWarning] = []

    def progress(self, *figures: Any) -> None:
        self.latest = Progress(*figures)

    def note(self, text: str) -> None:
        logging.getLogger("flawcast").info("%s", text)

    def warning(self, code: str, message: str) -> None:
        self.warnings.append(FlawcastWarning(code, message))


class Call:
    def __init__(self, work: Callable[[_core.Control], _core.Results | None], output: str = "") -> None:
        self._work = work
        self._output = output
        self._listener = _Listener()
        self._control = _core.Control(self._listener)
        self._done = threading.Event()
        self._results: _core.Results | None = None
        self._error: BaseException | None = None

    def results(
        self, study: Study | None = None, show: Callable[[Progress], object] | None = None
    ) -> Results:
        """Does the work. Whatever ends the wait for it, such as Ctrl-C, also stops it."""
        if self._output in _still_saving:
            _still_saving[self._output].wait()
            _still_saving.pop(self._output, None)
        try:
            self._start()
            while not self._done.wait(_POLL_SECONDS):
                latest, self._listener.latest = self._listener.latest, None
                if show is not None and latest is not None:
                    show(latest)
        except BaseException:
            self._control.stop()
            if not self._done.wait(_PATIENCE_SECONDS) and self._output:
                _still_saving[self._output] = self._done
            raise
        finally:
            for warning in tuple(self._listener.warnings):
                warn(warning)
        error, self._error = self._error, None
        if error is not None:
            raise study._as_seen_by_caller(error) if study and isinstance(error, InputError) else error
        assert self._results is not None
        return Results._of(self._results)

    def _start(self) -> None:
        # The user's function must see the caller's np.errstate, which NumPy 1 keeps for each thread.
        numpy = sys.modules.get("numpy")
        settings = numpy.errstate(**numpy.geterr()) if numpy else contextlib.nullcontext()

        def work() -> None:
            try:
                with settings:
                    self._results = self._work(self._control)
            except BaseException as error:
                self._error = error
            finally:
                self._done.set()

        # No daemon, since the interpreter must not shut down under the library.
        threading.Thread(
            target=contextvars.copy_context().run, args=(work,), name="flawcast", daemon=False
        ).start()


def announced(results: Results) -> Results:
    for warning in results.warnings:
        warn(warning)
    return results
