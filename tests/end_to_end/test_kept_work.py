"""No command replaces more work by less, or deletes another run's checkpoint, unless it is told to."""

import signal

import pytest
from split_runs import COUNTING, ENDLESS, assert_same, interrupt, write_study

LONG = ["--samples", 2_000_000]
SHORT = ["--samples", 1000]


@pytest.fixture
def run(flawcast):
    return ["run", write_study(flawcast, "plate"), *COUNTING, "-o", "out.h5", "--quiet"]


def files(flawcast):
    return {path.name: path.read_bytes() for path in flawcast.folder.glob("out.h5*")}


@pytest.mark.parametrize(
    ("kind", "more", "less"),
    [
        ("plate", "analysis.samples=9000", "analysis.samples=8999"),
        ("plate", "analysis.target_cov=0.05", "analysis.target_cov=0.1"),
        ("plate", "analysis.target_cov=0.05", "analysis.samples=1000"),
        ("register", "analysis.samples=9000", "analysis.samples=5000"),
    ],
)
def test_resuming_with_less_is_refused(flawcast, kind, more, less):
    resume = ["run", write_study(flawcast, kind), *COUNTING, "-o", "out.h5", "--resume", "--quiet"]
    flawcast(*resume, "--set", more)
    before = files(flawcast)
    assert "--overwrite" in flawcast(*resume, "--set", less, status=2).stderr
    assert files(flawcast) == before
    flawcast(*resume, "--set", less, "--overwrite")
    assert files(flawcast).keys() == {"out.h5"}


@pytest.mark.parametrize("less", [SHORT, [*LONG, "--shard", "0/2"]])
def test_longer_results_of_the_same_study_are_kept_aside(flawcast, run, less):
    flawcast(*run, *LONG)
    longer = files(flawcast)["out.h5"]
    assert "out.h5.kept-1" in flawcast(*run, *less).stderr
    assert files(flawcast)["out.h5.kept-1"] == longer


@pytest.mark.parametrize(
    "again",
    [LONG, ["--samples", 3_000_000], [*SHORT, "--set", "crack.size.mean=6 mm"], [*SHORT, "--overwrite"]],
)
def test_an_ordinary_second_run_just_replaces_the_first(flawcast, run, again):
    flawcast(*run, *LONG)
    assert "kept" not in flawcast(*run, *again).stderr
    assert files(flawcast).keys() == {"out.h5"}


@pytest.mark.parametrize("other", [[], ["--seed", 2], ["--seed", 2, "--checkpoint-every", "1e-6 s"]])
def test_a_killed_runs_checkpoint_is_kept_aside_and_can_be_resumed_there(flawcast, run, other):
    interrupt(flawcast, "plate.toml", *ENDLESS, output="out.h5", how=signal.SIGKILL)
    checkpoint = files(flawcast)["out.h5.checkpoint"]
    assert "--resume -o out.h5.kept-1" in flawcast(*run, "--samples", 64, *other).stderr
    assert files(flawcast).keys() == {"out.h5", "out.h5.kept-1.checkpoint"}
    assert files(flawcast)["out.h5.kept-1.checkpoint"] == checkpoint
    resume = [*run, *ENDLESS, "--resume", "-o", "out.h5.kept-1", "--set", "analysis.max_time=1e-6 s"]
    assert flawcast.json(*resume, status=3)["run"]["resumed"] == 1


def test_an_unfinished_run_of_another_study_is_kept_aside(flawcast, run):
    flawcast(*run, *LONG)
    flawcast(*run, *ENDLESS, "--resume", "--set", "analysis.max_time=1e-6 s", status=3)
    unfinished = files(flawcast)["out.h5"]
    flawcast(*run, *SHORT, "--seed", 2)
    assert files(flawcast)["out.h5.kept-1"] == unfinished


def test_a_merge_outranks_a_stale_checkpoint_and_a_partial_merge(flawcast, run):
    interrupt(flawcast, "plate.toml", *ENDLESS, output="out.h5")
    samples = 2 * flawcast.json("show", "out.h5")["samples"] + 2_000_000
    for index in range(2):
        flawcast(*run, "--samples", samples, "--shard", f"{index}/2", "-o", f"{index}.h5")
    flawcast("merge", "0.h5", "1.h5", "-o", "out.h5")
    # No time is given to sample, so all the draws must come from the merge.
    flawcast(*run, "--samples", samples, "--resume", "--set", "analysis.max_time=1e-6 s")
    assert files(flawcast).keys() == {"out.h5"}
    assert "kept_aside" in flawcast("merge", "0.h5", "--partial", "-o", "out.h5").stderr
    assert flawcast.json("show", "out.h5.kept-1")["samples"] == samples


def test_resume_with_overwrite_starts_an_edited_study_afresh(flawcast, run):
    flawcast(*run, *SHORT)
    edited = [*run, *SHORT, "--set", "crack.size.mean=6 mm"]
    flawcast(*edited, "--resume", "--overwrite")
    flawcast(*edited, "-o", "plain.h5")
    assert_same(flawcast, "plain.h5", "out.h5")
