"""Files written by version 1.1.0 must stay readable, whole.

What is shown is held against the file as h5py reads it. What is taken further is held against the stored
answer, within their errors, since a later version may draw other numbers.
"""

import csv
import io
import math
import shutil

import h5py
import numpy as np
import pytest
from conftest import ROOT
from lognormal_plate import flowing

FIXTURES = ROOT / "tests" / "fixtures" / "format-2"
PORTABLE = ["--simd", "portable"]
# Each file's groups that version 1.0 lacked, and words that its summary and its report must both have.
CONTENTS = {
    "results.h5": (["transient", "solve"], ["Highest safe transient pressure", "psi", "Warm prestress"]),
    "plan.h5": (["leak", "costs", "alternatives"], ["Cheapest plan", "EUR", "Leak or rupture", "Do nothing"]),
    "digs.h5": (["digs", "segments", "system"], ["Repairs needed", "2026-01-01", "Totals by segment"]),
    "life-0.h5": (["proof_tests", "understood"], ["one shard of a run", "overload", "2026-01-01"]),
}


def stored_values(name):
    """Each value that JSON does not leave out, by its path."""
    values = {}

    def note(path, member):
        is_shown = isinstance(member, h5py.Dataset) and not {"bulk", "index_only"} & member.attrs.keys()
        if is_shown and not path.startswith("warnings/"):
            is_text = h5py.check_string_dtype(member.dtype)
            values[path] = member.asstr()[()] if is_text else np.where(np.isinf(member), np.nan, member)

    with h5py.File(FIXTURES / name) as file:
        file.visititems(note)
    return values


def assert_agree(found, stored, name="pf"):
    assert abs(found[name] - stored[name]) <= 4 * math.hypot(found[f"{name}_se"], stored[f"{name}_se"])


@pytest.mark.parametrize("name", CONTENTS)
def test_every_stored_value_is_shown(flawcast, name):
    tree = flawcast.json("show", FIXTURES / name)
    assert tree["program_version"] == "1.1.0"
    assert tree.keys() >= set(CONTENTS[name][0])
    for path, stored in stored_values(name).items():
        shown = tree
        for part in path.split("/"):
            shown = shown[part]
        is_number = np.asarray(stored).dtype.kind == "f"
        np.testing.assert_array_equal(np.array(shown, float) if is_number else shown, stored, path)


@pytest.mark.parametrize("name", CONTENTS)
def test_the_summary_the_report_and_the_tables_are_made(flawcast, name):
    groups, words = CONTENTS[name]
    summary = flowing(flawcast("show", FIXTURES / name).stdout)
    flawcast("report", FIXTURES / name, "-o", "report.html")
    report = (flawcast.folder / "report.html").read_text(encoding="utf-8")
    assert [each for each in words if each not in summary or each not in report] == []
    for group in groups:
        assert list(csv.DictReader(io.StringIO(flawcast("show", FIXTURES / name, "--csv", group).stdout)))


def test_shards_are_merged_with_no_other_file(flawcast):
    names = ["life-0.h5", "life-1.h5"]
    merged = flawcast.json(
        "merge", *(shutil.copy(FIXTURES / name, flawcast.folder) for name in names), "-o", "m.h5"
    )
    shards = [stored_values(name) for name in names]
    assert merged["samples"] == sum(shard["samples"] for shard in shards) == 10_240
    for group, name in [("curve", "cumulative"), ("proof_tests", "failure"), ("modes", "fracture")]:
        counts = sum(shard[f"{group}/{name}"] * shard["samples"] for shard in shards)
        assert np.max(counts) > 0
        assert 10_240 * np.array(merged[group][name]) == pytest.approx(counts)


def test_a_checkpoint_is_resumed(flawcast):
    shutil.copy(FIXTURES / "stopped.h5.checkpoint", flawcast.folder)
    run = ["run", FIXTURES / "life.toml", *PORTABLE, "--samples", 10**12, "--threads", 1, "-o", "stopped.h5"]
    tree = flawcast.json(*run, "--resume", "--set", "analysis.max_time=1e-6 s", status=3)
    # A microsecond is too short to have drawn these afresh.
    assert (tree["run"]["resumed"], tree["samples"] > 50_000) == (1, True)
    assert_agree(tree, stored_values("life-0.h5"))


@pytest.mark.parametrize(
    ("command", "study", "name", "options"),
    [
        ("run", "vessel.toml", "results.h5", ["--samples", 8192]),
        ("plan", "weld.toml", "plan.h5", ["--samples", 4096]),
        ("plan", "line.toml", "digs.h5", ["--samples", 4096]),
        ("run", "life.toml", "life-1.h5", ["--samples", 20_000, "--shard", "1/2"]),
    ],
)
def test_results_are_resumed(flawcast, command, study, name, options):
    shutil.copy(FIXTURES / name, flawcast.folder)
    tree = flawcast.json(command, FIXTURES / study, *PORTABLE, *options, "--resume", "-o", name)
    stored = stored_values(name)
    assert tree["run"]["resumed"] == 1
    assert_agree(tree, stored)
    if "plan/count" in stored:
        assert tree["plan"]["count"] == stored["plan/count"]
