"""Format 1 stored its tallies by position. Each must come out under its right name.

The reference is a plain run over the same draws, which reads no stored tally. The integration of a life
differs slightly between versions, so a sample may change its step or mode, and only a life gets a tolerance.
"""

import shutil

import pytest
from conftest import ROOT
from split_runs import warning_codes

FIXTURES = ROOT / "tests" / "fixtures" / "format-1"
PORTABLE = ["--simd", "portable"]
TALLIED = ["pf", "pf_se", "samples", "modes", "validity", "curve", "inspections", "findings", "plan"]


def assert_close(stored, plain, name):
    if isinstance(plain, dict):
        assert stored.keys() == plain.keys(), name
        for key in plain:
            assert_close(stored[key], plain[key], f"{name}/{key}")
    else:
        assert stored == pytest.approx(plain, rel=5e-3), name


def assert_pooled_as_plain(flawcast, stored, *run):
    assert "mixed_versions" in warning_codes(stored)
    plain = flawcast.json(*run, "-o", "plain.h5")
    for name in TALLIED:
        if "curve" in plain:
            assert_close(stored.get(name), plain.get(name), name)
        else:
            assert stored.get(name) == plain.get(name), name


@pytest.mark.parametrize(
    ("command", "study", "saved", "samples"),
    [
        ("run", "study.toml", "results.h5", 20_000),
        ("run", "limit-state.toml", "limit-state.h5.checkpoint", 16_000_000),
        ("run", "life.toml", "life.h5.checkpoint", 400_000),
        ("plan", "life.toml", "plan.h5", 20_000),
    ],
)
def test_saved_work_is_taken_further(flawcast, command, study, saved, samples):
    shutil.copy(FIXTURES / saved, flawcast.folder)
    run = [command, FIXTURES / study, *PORTABLE, "--samples", samples]
    resumed = flawcast.json(*run, "--resume", "-o", saved.removesuffix(".checkpoint"))
    assert_pooled_as_plain(flawcast, resumed, *run)


def test_shards_are_merged(flawcast):
    merged = flawcast.json("merge", FIXTURES / "life-0.h5", FIXTURES / "life-1.h5", "-o", "merged.h5")
    assert_pooled_as_plain(flawcast, merged, "run", FIXTURES / "life.toml", *PORTABLE, "--samples", 10_000)


def test_a_shard_is_taken_further(flawcast):
    shutil.copy(FIXTURES / "life-1.h5", flawcast.folder)
    run = ["run", FIXTURES / "life.toml", *PORTABLE, "--samples", 20_000, "--shard", "1/2"]
    assert_pooled_as_plain(flawcast, flawcast.json(*run, "--resume", "-o", "life-1.h5"), *run)


def test_a_plan_opens(flawcast):
    assert flawcast.json("show", FIXTURES / "plan.h5")["plan"]["count"] > 0
    flawcast("report", FIXTURES / "plan.h5", "-o", "report.html")
