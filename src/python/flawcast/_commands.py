"""The commands on studies and results."""

import atexit
import functools
import os
import re
import threading
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from . import _core
from ._arguments import FilePath, checked_count, checked_flag, checked_path, checked_text, is_iterable
from ._call import Call, announced
from ._errors import fault_at, wrong_value
from ._progress import Progress, ProgressBar, is_watched
from ._results import Results
from ._study import Study, StudySource, changed_study


class Cluster:
    """The processes that `mpirun` or `srun` started together, or this one alone.

    Give it to `run` or `plan` on every rank to share the work. All get the results; rank 0 writes them.
    """

    def __init__(self) -> None:
        self.rank: int = _joined_ranks().rank()
        self.size: int = _joined_ranks().size()


@functools.cache
def _joined_ranks() -> _core.Cluster:
    """MPI can be started only once, so it lasts until the program ends."""
    atexit.register(_joined_ranks.cache_clear)
    return _core.Cluster()


_ranks_in_use = threading.Lock()


def run(
    study: StudySource,
    *,
    set: Mapping[str, Any] | None = None,
    row: str | int | None = None,
    samples: float | None = None,
    seed: int | None = None,
    method: str | None = None,
    threads: int | None = None,
    simd: str = "auto",
    output: FilePath | None = None,
    report: FilePath | None = None,
    overwrite: bool = False,
    resume: bool = False,
    checkpoint_every: str = "1 min",
    shard: tuple[int, int] | str | None = None,
    cluster: Cluster | None = None,
    progress: bool | Callable[[Progress], object] | None = None,
) -> Results:
    """Estimates the probability of failure, as `flawcast run` does, and with the same bits.

    Args:
        study: The path of a TOML file, a dict or a Study.
        set: Changes by dotted key, such as {"crack.size.mean": "6 mm"}. The study itself stays as it is.
        row: The id of the one row of a register to take as the study.
        samples, seed, method: These set the keys of [analysis].
        threads: By default every core allowed; but one, if the limit state is a Python function.
        simd: "auto", "avx512", "avx2" or "portable".
        output: Where results and checkpoints are saved. Without it, nothing is written.
        report: Where the HTML report is saved.
        overwrite: Replaces what is at `output`, even if work is lost by it.
        resume: Goes on from the checkpoint or the results at `output`, if there are any.
        checkpoint_every: A time such as "10 min", or "off".
        shard: (I, N) runs part I, counted from 0, of N, for `merge` to join.
        cluster: The MPI ranks that share the work.
        progress: Whether to draw a bar; by default, in a notebook or on a terminal. A function is called
            with a Progress a few times a second in its place.

    Raises:
        InputError: The study or an argument is wrong.
        KeyboardInterrupt: On Ctrl-C. With `output`, the work so far is saved, for `resume`.
    """
    case = changed_study(study, set, row, samples=samples, seed=seed, method=method)
    return _sample(
        case,
        threads=threads,
        simd=simd,
        output=output,
        report=report,
        overwrite=overwrite,
        resume=resume,
        checkpoint_every=checkpoint_every,
        shard=shard,
        cluster=cluster,
        progress=progress,
    )


def plan(
    study: StudySource,
    *,
    set: Mapping[str, Any] | None = None,
    row: str | int | None = None,
    samples: float | None = None,
    seed: int | None = None,
    method: str | None = None,
    threads: int | None = None,
    simd: str = "auto",
    output: FilePath | None = None,
    report: FilePath | None = None,
    overwrite: bool = False,
    resume: bool = False,
    checkpoint_every: str = "1 min",
    cluster: Cluster | None = None,
    progress: bool | Callable[[Progress], object] | None = None,
) -> Results:
    """Finds the inspections, or a register's repairs, that meet [plan]. The arguments are those of `run`."""
    case = changed_study(study, set, row, samples=samples, seed=seed, method=method)
    return _sample(
        case,
        is_plan=True,
        threads=threads,
        simd=simd,
        output=output,
        report=report,
        overwrite=overwrite,
        resume=resume,
        checkpoint_every=checkpoint_every,
        cluster=cluster,
        progress=progress,
    )


def check(
    study: StudySource,
    *,
    set: Mapping[str, Any] | None = None,
    row: str | int | None = None,
    samples: float | None = None,
    seed: int | None = None,
    method: str | None = None,
) -> Results:
    """Validates a study, and gives each input as it was understood. The arguments are those of `run`."""
    case = changed_study(study, set, row, samples=samples, seed=seed, method=method)
    return announced(Call(lambda control: control.check(case._for_library())).results(case))


def assess(
    study: StudySource,
    *,
    set: Mapping[str, Any] | None = None,
    row: str | int | None = None,
    samples: float | None = None,
    seed: int | None = None,
    method: str | None = None,
) -> Results:
    """Works the case once, with each random input at its median. The arguments are those of `run`."""
    case = changed_study(study, set, row, samples=samples, seed=seed, method=method)
    return announced(Call(lambda control: control.assess(case._for_library())).results(case))


def merge(
    shards: Iterable[FilePath],
    *,
    output: FilePath | None = None,
    report: FilePath | None = None,
    overwrite: bool = False,
    partial: bool = False,
    study: StudySource | None = None,
    set: Mapping[str, Any] | None = None,
    row: str | int | None = None,
    samples: float | None = None,
    seed: int | None = None,
    method: str | None = None,
) -> Results:
    """Joins the results files of shards, in any order, into what one plain run would have given.

    `partial` accepts missing shards, with a wider interval. With `study`, shards of any other study or
    options are refused; a limit state in Python needs it. The other arguments are those of `run`.
    """
    if isinstance(shards, str | bytes) or not is_iterable(shards):
        raise wrong_value("shards", shards, "a list of the shards' results files")
    if study is None and any(change is not None for change in (set, row, samples, seed, method)):
        raise fault_at(
            "study", "is missing; set, row, samples, seed and method change the study that is given"
        )
    files = [checked_path("shards", shard) for shard in shards]
    case = (
        None if study is None else changed_study(study, set, row, samples=samples, seed=seed, method=method)
    )
    destination = "" if output is None else checked_path("output", output)
    page = _report_path(report, [destination, *files])
    options = (
        checked_flag("partial", partial),
        None if case is None else case._for_library(),
        checked_flag("overwrite", overwrite),
    )
    results = Call(lambda control: control.merge(files, destination, *options), destination).results(case)
    if page:
        results.save_html(page)
    return announced(results)


def load(path: FilePath) -> Results:
    """Reads a results file of this or any earlier version."""
    return announced(Results._of(_core.load(checked_path("path", path))))


def _sample(
    study: Study,
    *,
    is_plan: bool = False,
    threads: object,
    simd: object,
    output: object,
    report: object,
    overwrite: object,
    resume: object,
    checkpoint_every: object,
    shard: object = None,
    cluster: object,
    progress: object,
) -> Results:
    if not isinstance(cluster, Cluster | None):
        raise wrong_value("cluster", cluster, "a flawcast.Cluster")
    # Threads that take turns at the interpreter's lock are slower than one, and need a function fit for them.
    count = int(study._has_function) if threads is None else checked_count("threads", threads, 1, 4096)
    destination = "" if output is None else checked_path("output", output)
    page = _report_path(report, [destination, study._name]) if cluster is None or cluster.rank == 0 else ""
    bar = ProgressBar()
    show: Callable[[Progress], object] | None
    if callable(progress):
        show = progress
    else:
        show = bar if (is_watched() if progress is None else checked_flag("progress", progress)) else None
    arguments = (
        is_plan,
        study._for_library(on_many_threads=count > 1),
        count,
        checked_text("simd", simd),
        destination,
        checked_text("checkpoint_every", checkpoint_every),
        checked_flag("resume", resume),
        checked_flag("overwrite", overwrite),
        _checked_shard(shard),
        None if cluster is None else _joined_ranks(),
        show is not None,
    )

    def work(control: _core.Control) -> _core.Results:
        if cluster is None:
            return control.sample(*arguments)
        with _ranks_in_use:
            return control.sample(*arguments)

    try:
        results = Call(work, destination).results(study, show)
    finally:
        bar.wipe()
    if page:
        results.save_html(page)
    return announced(results)


def _checked_shard(shard: object) -> tuple[int, int] | None:
    if isinstance(shard, str) and (parts := re.fullmatch(r"(\d{1,18})/(\d{1,18})", shard)):
        return int(parts[1]), int(parts[2])
    if isinstance(shard, tuple | list) and len(shard) == 2:
        return checked_count("shard", shard[0], 0, 2**32), checked_count("shard", shard[1], 1, 2**32)
    if shard is not None:
        raise wrong_value("shard", shard, "(I, N), with I counted from 0")
    return None


def _report_path(report: object, in_use: list[str]) -> str:
    """A report that cannot be written is found before the work starts."""
    if report is None:
        return ""
    path = checked_path("report", report)
    if os.path.realpath(path) in map(os.path.realpath, in_use):
        raise fault_at("report", f"this call also reads or writes {path}; choose another name")
    _core.require_writable(path)
    return path
