"""A Python function as the limit state. With normal R and S, R - S is normal too, which gives pf."""

import math
import pickle
import threading
from statistics import NormalDist

import numpy as np
import pandas as pd
import pytest
from conftest import normal, same_in_any_run

import flawcast

pytestmark = pytest.mark.filterwarnings("ignore::flawcast.FlawcastWarning")


def margin(R, S):
    return R - S


def study(function=margin, mean=15, **others):
    return {"limit_state": function, "variables": {"R": normal(mean, 3), "S": normal(5, 4), **others}}


def exact(mean):
    return math.erfc((mean - 5) / 5 / math.sqrt(2)) / 2


@pytest.mark.parametrize(
    "method", ["auto", "monte-carlo", "latin-hypercube", "sobol", "importance", "subset", "form", "sorm"]
)
def test_every_method_gives_the_bits_of_the_same_expression(method):
    options = {"method": method, "set": {"analysis.target_cov": 0.05, "analysis.sensitivity": True}}
    written = flawcast.run(study({"expression": "R - S"}), **options)
    for threads in (None, 3):
        results = flawcast.run(study(), threads=threads, **options)
        assert same_in_any_run(results.json(), "study", "understood") == same_in_any_run(
            written.json(), "study", "understood"
        )
    assert abs(results.pf - exact(15)) <= (1e-6 if method in ("form", "sorm") else 4 * results.pf_se)


def test_a_rare_failure():
    results = flawcast.run(study(mean=35))
    assert abs(results.pf - exact(35)) < 4 * results.pf_se < 0.041 * results.pf


def test_assess_sweep_register_and_epistemic_inputs():
    assert flawcast.assess(study())["limit_state"] == pytest.approx(10)
    swept = flawcast.run(study(), set={"sweep": {"key": "variables.R.mean", "values": [15, 25]}})
    rows = pd.DataFrame({"variables.R.mean": [15, 25]}, index=["a", "b"])
    listed = flawcast.run({**study(), "register": rows})
    for table in (swept.table("sweep"), listed.table("register")):
        assert (abs(table["pf"] - [exact(15), exact(25)]) < 4 * table["pf_se"]).all()
    doubted = flawcast.run(study(), set={"variables.R.epistemic": True})
    assert abs(doubted["epistemic/p50"] - NormalDist().cdf(-10 / 4)) < 4 * doubted["epistemic/p50_se"]


def test_variables_come_by_name_as_arrays_of_their_own():
    def overwriting(S, factor, R, absent=0, **others):
        assert list(others) == ["pi"] and factor.shape == R.shape
        R *= factor
        return (R - S + absent).tolist()

    assert flawcast.run(study(overwriting, factor=1, pi=3)).pf == flawcast.run(study()).pf
    assert [each.code for each in flawcast.check(study(spare=1)).warnings] == ["unused"]
    with pytest.raises(flawcast.InputError) as caught:
        flawcast.check(study(lambda R, S, T: R))
    assert caught.value.keys == ["variables.T"]


def test_by_default_one_thread_calls_it_under_the_callers_error_state():
    seen = set()

    def watching(R, S):
        seen.add((threading.get_ident(), np.geterr()["invalid"]))
        return np.sqrt(R - S) + 1

    with np.errstate(invalid="ignore"):
        results = flawcast.run(study(watching), method="monte-carlo", samples=100_000)
    assert [state for _, state in seen] == ["ignore"]
    assert abs(results["modes/nonphysical"] - exact(15)) < 4 * results.pf_se


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("calls", [0, 1, 30])
@pytest.mark.parametrize(
    "changes", [{}, {"register": pd.DataFrame({"id": ["a", "b"], "variables.R.mean": [15, 25]})}]
)
def test_an_exception_reaches_the_caller_as_it_is(threads, calls, changes, tmp_path):
    raised, turns = ZeroDivisionError("mine"), iter(range(10**9))

    def failing(R, S):
        if next(turns) == calls:
            raise raised
        return R - S

    with pytest.raises(ZeroDivisionError) as caught:
        flawcast.run(study(failing), set=changes, threads=threads, output="out.h5")
    assert caught.value is raised and caught.traceback[-1].name == "failing"
    assert not (tmp_path / "out.h5").exists()


@pytest.mark.parametrize(
    "function",
    [
        lambda R, S: None,
        lambda R, S: R < S,
        lambda R, S: np.min(R - S),
        lambda R, S: (R - S)[1:],
        lambda R, S: (R - S) * 1j,
        lambda R, S: [R, S],
        lambda R, S: [R, 1],
        lambda R, S: "text",
        lambda: 1,
        np.subtract,
    ],
)
@pytest.mark.filterwarnings("ignore:Creating an ndarray from ragged")
def test_a_function_that_gives_no_margins_is_refused(function):
    with pytest.raises(flawcast.InputError) as caught:
        flawcast.run(study(function))
    assert caught.value.keys == ["limit_state"]


def test_shards_and_resuming_know_the_function():
    def shifted(by):
        return study(lambda R, S: R - S + by)

    options = {"method": "monte-carlo", "samples": 40_000}
    whole = flawcast.run(shifted(0), **options)
    for index in range(2):
        flawcast.run(shifted(0), shard=(index, 2), output=f"{index}.h5", **options)
    assert flawcast.merge(["0.h5", "1.h5"], study=shifted(0), **options).pf == whole.pf
    with pytest.raises(flawcast.InputError, match="give `merge` that study"):
        flawcast.merge(["0.h5", "1.h5"])
    with pytest.raises(flawcast.InputError, match="limit state's margins"):
        flawcast.merge(["0.h5", "1.h5"], study=shifted(0.001), **options)

    flawcast.run(shifted(0), method="monte-carlo", samples=10_000, output="part.h5")
    with pytest.raises(flawcast.InputError, match="limit state's margins"):
        flawcast.run(shifted(0.001), output="part.h5", resume=True, **options)
    assert flawcast.run(shifted(0), output="part.h5", resume=True, **options).pf == whole.pf


def test_pickling():
    copied = pickle.loads(pickle.dumps(flawcast.Study(study())))
    results = flawcast.run(study(lambda R, S: R - S))
    assert flawcast.run(copied).pf == pickle.loads(pickle.dumps(results)).pf
