"""Results, by the paths of docs/results.md."""

import difflib
import functools
import os
import tempfile
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _core, _notebook, _tables
from ._arguments import FilePath, checked_path, checked_text
from ._errors import FlawcastWarning, optional_module

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


class _Entry(NamedTuple):
    kind: str
    units: str
    axis: str


class Results(Mapping[str, Any]):
    """A read-only tree of named values, in fixed units: mm, MPa, MPa*m^0.5, kN, kN*m, degC and year.

    `results["curve/annual"]` is a float, an int, a str or a NumPy array; a group, such as `results["curve"]`,
    is a dict of those. A name at the root is an attribute too, as in `results.samples`. Beside an estimate x
    stand x_se, its standard error, and x_lower and x_upper, its 95 % interval.
    """

    _tree: _core.Results

    def __init__(self) -> None:
        raise TypeError("Results come from run, load and the other functions of flawcast")

    @classmethod
    def _of(cls, tree: _core.Results) -> "Results":
        results = cls.__new__(cls)
        results._tree = tree
        return results

    @property
    def pf(self) -> float:
        """The probability of failure: over a service life, by its end; in a register, the highest."""
        return self._number("pf")

    @property
    def pf_se(self) -> float:
        """The standard error of `pf`."""
        return self._number("pf_se")

    @property
    def pf_lower(self) -> float:
        """The lower end of the 95 % interval of `pf`."""
        return self._number("pf_lower")

    @property
    def pf_upper(self) -> float:
        """The upper end of that interval."""
        return self._number("pf_upper")

    @property
    def beta(self) -> float:
        """The reliability index."""
        return self._number("beta")

    @property
    def verdict(self) -> str | None:
        """One of "met", "exceeded", "on_target" and "unsettled"; None if the study has no target."""
        return self._tree.text("verdict/state") if self._tree.contains("verdict/state") else None

    @property
    def warnings(self) -> list[FlawcastWarning]:
        """What the reader must know, each with a `code` and a `message`."""
        return [FlawcastWarning(*warning) for warning in self._tree.warnings()]

    def units(self, path: str) -> str:
        """The unit of a value; "1" for a pure number or text."""
        return self._entry(path).units

    def axis(self, path: str) -> str | None:
        """The name of an array's axis, which is an array of the same group or a count from 0; else None."""
        return self._entry(path).axis or None

    def table(self, group: str) -> "DataFrame":
        """A group as a pandas DataFrame, laid out as by `--csv`. `attrs["units"]` has each column's unit."""
        return _tables.table_of(self, checked_text("group", group).strip("/"))

    def to_xarray(self, group: str | None = None) -> Any:
        """The whole tree as an xarray DataTree, or one group as a Dataset, with axes and units.

        Before xarray 2024.10, the tree is a dict of Datasets that takes the same paths.
        """
        if group is None:
            return _tables.tree_of(self)
        return _tables.dataset_of(self, checked_text("group", group).strip("/"))

    def summary(self) -> str:
        """What the command line prints. `print(results)` shows it."""
        return self._tree.summary()

    def json(self) -> str:
        """What `--json` prints."""
        return self._tree.json()

    def csv(self, group: str) -> str:
        """What `--csv GROUP` prints."""
        return self._tree.csv(checked_text("group", group))

    def html(self) -> str:
        """The reliability report, as one page that needs no other file."""
        return self._tree.html()

    def save(self, path: FilePath) -> None:
        """Writes HDF5. An earlier file of that name is replaced only once the new one is whole."""
        self._tree.save(checked_path("path", path))

    def save_html(self, path: FilePath) -> None:
        """Writes the report, with the same care."""
        self._tree.save_html(checked_path("path", path))

    def plot_k(self, ax: "Axes | None" = None) -> "Axes":
        """K against toughness: the tails of both distributions, or for `assess`, both against crack size."""
        return self._plot("k_against_toughness", ax)

    def plot_curve(self, ax: "Axes | None" = None, *, name: str = "annual") -> "Axes":
        """A curve over the service life, such as "annual", "cumulative" or "size_p95", with its interval."""
        return self._plot("curve", ax, name)

    def plot_sweep(self, ax: "Axes | None" = None, *, name: str = "pf") -> "Axes":
        """A result against the swept input, with its interval."""
        return self._plot("sweep", ax, name)

    def plot_diagram(self, ax: "Axes | None" = None) -> "Axes":
        """The failure assessment diagram (FAD), with some draws or the assessed point."""
        return self._plot("diagram", ax)

    def plot_importance(self, ax: "Axes | None" = None) -> "Axes":
        """Each input's importance at the design point, and its Sobol' indices if the study asks for them."""
        return self._plot("importance", ax)

    def __getitem__(self, path: str) -> Any:
        if isinstance(path, str) and (group := path.strip("/")) not in self._entries:
            prefix = f"{group}/" if group else ""
            names = (each.removeprefix(prefix).partition("/")[0] for each in self if each.startswith(prefix))
            if children := {name: self[prefix + name] for name in dict.fromkeys(names)}:
                return children
        kind, _, axis = self._entry(path)
        path = path.strip("/")
        if kind == "number" and not axis:
            return self._tree.number(path)
        if kind == "integer" and not axis:
            return memoryview(self._tree.integers(path)).cast("q")[0]
        if not axis:
            return self._tree.text(path)
        numpy = optional_module("numpy")
        if path.startswith("warnings/"):
            return numpy.array(
                [getattr(each, path.partition("/")[2]) for each in self.warnings], dtype=object
            )
        if kind == "text":
            return numpy.array(self._tree.texts(path), dtype=object)
        if kind == "integer":
            return numpy.frombuffer(self._tree.integers(path), dtype=numpy.int64)
        return numpy.frombuffer(self._tree.numbers(path))

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        try:
            return self[name]
        except KeyError as error:
            raise AttributeError(*error.args) from None

    def __contains__(self, path: object) -> bool:
        if not isinstance(path, str):
            return False
        return path in self._entries or any(each.startswith(f"{path}/") for each in self._entries)

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    # A Mapping compares its values, which arrays do not allow.
    __eq__ = object.__eq__
    __hash__ = object.__hash__

    def __reduce__(self) -> tuple[Any, ...]:
        # A pickle holds a results file, so that every later version can open it.
        with tempfile.TemporaryDirectory() as folder:
            self.save(path := os.path.join(folder, "results.h5"))
            with open(path, "rb") as file:
                return object.__new__, (type(self),), file.read()

    def __setstate__(self, content: bytes) -> None:
        with tempfile.NamedTemporaryFile() as file:
            file.write(content)
            file.flush()
            self._tree = _core.load(file.name)

    def __str__(self) -> str:
        return self.summary()

    def __repr__(self) -> str:
        if not self._tree.contains("pf"):
            return f"<flawcast.Results of {self.get('command')}>"
        verdict = f", {self.verdict}" if self.verdict else ""
        return f"<flawcast.Results: pf {self.pf:.4g} ({self.pf_lower:.4g} to {self.pf_upper:.4g}){verdict}>"

    def _repr_html_(self) -> str:
        return _notebook.as_html(self._tree)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(self.summary())

    def _ipython_key_completions_(self) -> list[str]:
        return list(self)

    @functools.cached_property
    def _entries(self) -> dict[str, _Entry]:
        listed = {path: _Entry(*about) for path, *about in self._tree.entries()}
        return listed | dict.fromkeys(("warnings/code", "warnings/message"), _Entry("text", "1", "warning"))

    def _entry(self, path: str) -> _Entry:
        if isinstance(path, str) and path.strip("/") in self._entries:
            return self._entries[path.strip("/")]
        raise self._missing(path)

    def _missing(self, path: object) -> KeyError:
        groups = list(dict.fromkeys(each.partition("/")[0] for each in self))
        nearest = difflib.get_close_matches(str(path), [*self, *groups], n=1, cutoff=0.75)
        mend = f"did you mean {nearest[0]!r}?" if nearest else f"they hold {', '.join(groups)}"
        return KeyError(f"these results have no {path!r}; {mend}")

    def _number(self, name: str) -> float:
        if not self._tree.contains(name):
            raise AttributeError(name)
        return self._tree.number(name)

    def _plot(self, kind: str, ax: "Axes | None", *arguments: str) -> "Axes":
        optional_module("matplotlib")
        from . import _plots

        drawn: Axes = getattr(_plots, kind)(self, ax, *arguments)
        return drawn
