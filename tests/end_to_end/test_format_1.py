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
def test_saved_state_is_resumed_or_refused_for_its_version_alone(flawcast, name, output):
    shutil.copy(FIXTURES / name, flawcast.folder)
    run = [
        "run",
        FIXTURES / "study.toml",
        "--simd",
        "portable",
        "--samples",
        10**12,
        "--resume",
        "-o",
        output,
    ]
    run += ["--set", "analysis.max_time=1e-6 s"]
    if flawcast.json("check", FIXTURES / "study.toml")["program_version"] == "1.0.0":
        tree = flawcast.json(*run, status=3)
        assert tree["run"]["resumed"] == 1
        assert tree["pf"] == pytest.approx(EXACT_PF, abs=4 * tree["pf_se"])
    else:
        assert "program version: 1.0.0 there" in flawcast(*run, status=2).stderr
