"""Errors, warnings, signals, threads and processes."""

import concurrent.futures
import inspect
import multiprocessing
import os
import pickle
import signal
import threading
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import CONFIGS, command, normal

import flawcast

pytestmark = pytest.mark.filterwarnings("ignore::flawcast.FlawcastWarning")
PLATE = CONFIGS / "tie-plate.toml"
ENDLESS = 10**13


def test_an_error_has_the_command_lines_message_and_each_key():
    Path("wrong.toml").write_text(PLATE.read_text().replace('"100 mm"', "100").replace("moment", "momnet"))
    with pytest.raises(flawcast.InputError) as caught:
        flawcast.run("wrong.toml")
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert command("run", "wrong.toml", status=2).stderr == f"error:\n{error}\n"
        assert error.keys == ["geometry.width", "loads.momnet"]
        assert error.faults[0].file == "wrong.toml" and error.faults[0].line > 0


def test_a_fault_in_a_dict_has_no_line():
    with pytest.raises(flawcast.InputError, match=r"^variables\.R\.sd: ") as caught:
        flawcast.check({"limit_state": {"expression": "R"}, "variables": {"R": normal(1, -1)}})
    assert caught.value.faults[0].line == 0


def strange_values():
    holds_itself = {}
    holds_itself["again"] = holds_itself
    nested = [1]
    for _ in range(5000):
        nested = [nested]
    return [
        *(object(), holds_itself, nested, {1: 2}, {2}, 1j, print, b"\xff", "\ud800", "a\0b", ""),
        *(-1, 10**5000, float("nan"), np.timedelta64(1, "s"), np.array(1), np.ones((2, 2)), (None, "mm")),
        *(pd.DataFrame(), pd.DataFrame({"a": [[1], {}]}), pd.NaT, pd.NA),
    ]


@pytest.mark.parametrize("value", strange_values(), ids=lambda value: type(value).__name__)
def test_whatever_is_passed_gives_an_input_error(value):
    arguments = ["set", "row", "samples", "seed", "method", "threads", "simd", "shard", "resume", "cluster"]
    calls = [
        lambda name=name: flawcast.run(PLATE, **{name: value}, checkpoint_every="never") for name in arguments
    ]
    calls += [
        lambda: flawcast.run(value),
        lambda: flawcast.run(PLATE, output=value, report=value),
        lambda: flawcast.check(PLATE, set={"crack.size": value}),
        lambda: flawcast.check(PLATE, set={"register": value}),
        lambda: flawcast.check({"limit_state": value}),
        lambda: flawcast.load(value),
        lambda: flawcast.merge(value),
        lambda: flawcast.fit_distribution(value),
        lambda: flawcast.example(value),
    ]
    for call in calls:
        with pytest.raises(flawcast.InputError):
            call()


def test_a_warning_points_at_the_call_and_has_a_code():
    with pytest.warns(flawcast.FlawcastWarning) as caught:
        results = flawcast.run(PLATE, set={"material.toughness": "900 MPa*m^0.5"}, samples=1000)
    assert "no_failures" in [each.message.code for each in caught] == list(results["warnings/code"])
    assert {each.filename for each in caught} == {__file__}


def interrupted(work):
    """Another thread sends the signal, which it could not do if the lock were held."""
    timer = threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT))
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            work()
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, handler)


def test_ctrl_c_keeps_the_work_for_resuming():
    interrupted(lambda: flawcast.run(PLATE, samples=ENDLESS, output="out.h5"))
    resumed = flawcast.run(
        PLATE, samples=ENDLESS, output="out.h5", resume=True, set={"analysis.max_time": "0.2 s"}
    )
    assert (resumed["run/resumed"], resumed["stopped"]) == (1, "budget")


def test_ctrl_c_does_not_wait_for_a_slow_function():
    release, returned = threading.Event(), []

    def slow(R):
        returned.append(release.wait(60))
        return R

    interrupted(lambda: flawcast.run({"limit_state": slow, "variables": {"R": normal(3, 1)}}))
    assert not returned
    release.set()


def test_progress_goes_to_a_bar_or_a_function_on_the_callers_thread(capsys):
    flawcast.run(PLATE, samples=ENDLESS, set={"analysis.max_time": "1 s"}, progress=True)
    drawn = capsys.readouterr().err
    assert "%  pf 6." in drawn and drawn.endswith(" \r")

    def stop_when_sampling(progress):
        assert threading.current_thread() is threading.main_thread()
        if progress.expected == ENDLESS:
            raise TimeoutError

    with pytest.raises(TimeoutError):
        flawcast.run(PLATE, samples=ENDLESS, progress=stop_when_sampling)
    assert not capsys.readouterr().err


def seeded(study, seed):
    return flawcast.run(study, seed=seed, samples=200_000, output=f"{os.getpid()}-{seed}.h5", overwrite=True)


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_threads_and_forked_processes_run_studies_side_by_side():
    studies, seeds = [flawcast.Study(PLATE)] * 4, range(4)
    expected = [results.pf for results in map(seeded, studies, seeds)]
    forked = concurrent.futures.ProcessPoolExecutor(2, multiprocessing.get_context("fork"))
    for pool in (forked, concurrent.futures.ThreadPoolExecutor(4)):
        with pool:
            assert [results.pf for results in pool.map(seeded, studies, seeds, timeout=120)] == expected


def test_every_public_name_has_a_docstring():
    public = [getattr(flawcast, name) for name in flawcast.__all__]
    for kind in (flawcast.Study, flawcast.Results):
        public += [getattr(kind, name) for name in vars(kind) if not name.startswith("_")]
    assert all(map(inspect.getdoc, public))
