"""Files written by version 1.0.0 must stay readable."""

import shutil

import h5py
import pytest
from conftest import ROOT
from split_runs import assert_same, warning_codes, write_study

FIXTURES = ROOT / "tests" / "fixtures" / "format-1"
EXACT_PF = 0.12762


def test_results_open(flawcast):
    tree = flawcast.json("show", FIXTURES / "results.h5")
    assert (tree["format_version"], tree["samples"]) == (1, 10_000)
    assert tree["pf"] == pytest.approx(EXACT_PF, abs=4 * tree["pf_se"])
    flawcast("report", FIXTURES / "results.h5", "-o", "report.html")
    assert "Format 1 fixture" in (flawcast.folder / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(("name", "output"), [("results.h5",) * 2, ("stopped.h5.checkpoint", "stopped.h5")])
def test_saved_state_is_resumed(flawcast, name, output):
    shutil.copy(FIXTURES / name, flawcast.folder)
    run = ["run", FIXTURES / "study.toml", "--simd", "portable", "--samples", 10**12, "-o", output]
    tree = flawcast.json(*run, "--resume", "--set", "analysis.max_time=1e-6 s", status=3)
    assert tree["run"]["resumed"] == 1
    # A microsecond is too short to have drawn these afresh.
    assert tree["samples"] > 9_000
    assert tree["pf"] == pytest.approx(EXACT_PF, abs=4 * tree["pf_se"])


def test_another_versions_draws_are_pooled_with_a_lasting_warning_and_the_checkpoint_is_kept(flawcast):
    checkpoint = FIXTURES / "stopped.h5.checkpoint"
    shutil.copy(checkpoint, flawcast.folder)
    run = ["run", FIXTURES / "study.toml", "--simd", "portable", "--samples", 10**12, "-o", "stopped.h5"]
    for _ in range(2):
        done = flawcast(*run, "--resume", "--set", "analysis.max_time=1e-6 s", status=3)
        assert "version 1.0.0" in done.stderr
        assert "started_again" not in done.stderr
        assert "mixed_versions" in warning_codes(flawcast.json("show", "stopped.h5"))
    (kept,) = flawcast.folder.glob("*.kept-*")
    assert kept.read_bytes() == checkpoint.read_bytes()


def checksum(content):
    def mixed(x):
        x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        x = (x ^ x >> 27) * 0x94D049BB133111EB % 2**64
        return x ^ x >> 31

    total = len(content)
    for start in range(0, len(content), 8):
        word = int.from_bytes(content[start : start + 8], "little")
        total = mixed(mixed((total + 0x9E3779B97F4A7C15) % 2**64) ^ word)
    return total.to_bytes(8, "little")


def as_earlier_version(flawcast, results, *changes):
    """Leaves a checkpoint in place of these results, as if version 0.9.9 had saved it."""
    with h5py.File(flawcast.folder / results) as file:
        content = file["run/state"][()].tobytes()[:-8]
    version = flawcast("--version").stdout.split()[1].encode()
    for old, new in [(version, b"0.9.9"), *changes]:
        assert old in content
        content = content.replace(old, new)
    (flawcast.folder / results).unlink()
    (flawcast.folder / f"{results}.checkpoint").write_bytes(content + checksum(content))


@pytest.mark.parametrize("saved_strength", ["10", "26"], ids=["plainly", "only in rare draws"])
def test_the_tallies_of_another_model_are_not_pooled(flawcast, saved_strength):
    # At 26 the first block has no failure, as at 23, so only the audit can tell the models apart.
    study = (FIXTURES / "study.toml").read_text()
    run = ["run", "study.toml", "--samples", 200_000]
    flawcast.write("study.toml", study.replace('"20 MPa', f'"{saved_strength} MPa'))
    flawcast(*run)
    as_earlier_version(flawcast, "study.h5", (f"{saved_strength} MPa".encode(), b"23 MPa"))
    flawcast.write("study.toml", study.replace('"20 MPa', '"23 MPa'))
    errors = flawcast(*run, "--resume").stderr
    assert ("does not agree" in errors) == (saved_strength == "26")
    assert "started_again" in errors
    assert (flawcast.folder / "study.h5.kept-1.checkpoint").exists()
    flawcast(*run, "-o", "plain.h5")
    assert_same(flawcast, "plain.h5", "study.h5")


def test_another_versions_rows_are_done_again(flawcast):
    run = ["run", write_study(flawcast, "register"), "--samples", 1000, "--resume"]
    flawcast(*run)
    as_earlier_version(flawcast, "register.h5")
    assert "started_again" in flawcast(*run, "--quiet").stderr
    assert (flawcast.folder / "register.h5.kept-1.checkpoint").exists()
