"""Files written by version 1.0.0 must stay readable."""

import shutil

import pytest
from conftest import ROOT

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


def test_another_versions_checkpoint_is_resumed_with_a_warning(flawcast):
    content = (FIXTURES / "stopped.h5.checkpoint").read_bytes()[:-8].replace(b"1.0.0", b"0.9.9")
    (flawcast.folder / "study.h5.checkpoint").write_bytes(content + checksum(content))
    run = ["run", FIXTURES / "study.toml", "--simd", "portable", "--samples", 10**12, "--resume"]
    done = flawcast(*run, "--set", "analysis.max_time=1e-6 s", status=3)
    assert "mixed_versions" in done.stderr
    assert "version 0.9.9" in done.stderr
