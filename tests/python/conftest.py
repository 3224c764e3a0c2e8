"""Each test of the package runs in a scratch folder. The command line is the one that the package brings."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

os.environ["MPLBACKEND"] = "Agg"

ROOT = Path(__file__).resolve().parents[2]
CONFIGS = ROOT / "configs"


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def command(*arguments, status=0):
    words = [sys.executable, "-B", "-m", "flawcast", *map(str, arguments)]
    done = subprocess.run(words, capture_output=True, text=True, timeout=300, check=False)
    assert done.returncode == status, done.stderr
    return done


def same_in_any_run(results_as_json, *differing):
    """Outside run/, results do not depend on how they were computed."""
    return {
        name: value for name, value in json.loads(results_as_json).items() if name not in ("run", *differing)
    }


def normal(mean, sd):
    return {"distribution": "normal", "mean": mean, "sd": sd}
