"""Every phase shows progress, and heeds a signal and the time limit, however slow one evaluation is."""

import fcntl
import json
import os
import pty
import signal
import struct
import subprocess
import termios

import pytest
from conftest import PROGRAM
from split_runs import COUNTING, INSPECTING, PLATE, assert_same, warning_codes
from test_mpi import mpirun, needs_mpi, ranks

JOINT = """
[geometry]
type = "plate-surface"
width = "1000 mm"
thickness = "9 mm"

[service]
life = "25 year"

[failure]
critical_size = "7 mm"
"""
BLOCKS = 10
# Every block's groups meet the law at every step, so that even the shortest phase outlasts a signal's grace.
SLOW = (
    JOINT
    + """
[crack]
size = { distribution = "lognormal", median = "0.5 mm", log_sd = 0.3 }
aspect_ratio = { distribution = "lognormal", median = 0.4, log_sd = 0.2 }

[growth]
law = "hydrogen"
pressure = { distribution = "lognormal", median = "10 MPa", log_sd = 0.1 }
temperature = "20 degC"
"""
    + "".join(f'[[cycles]]\nrate = "200 /year"\nhistogram = "bars{block}.csv"\n' for block in range(BLOCKS))
)
STAIRCASE = (
    JOINT
    + """
[crack]
size = { distribution = "empirical", values = [0.09, 0.2, 0.23, 0.25, 0.32, 0.4, 0.68, 0.74], unit = "mm" }
aspect_ratio = 0.4

[growth]
law = "two-stage"
preset = "marine-cathodic-850"

[[cycles]]
rate = "6e5 /year"
membrane_stress = { distribution = "lognormal", median = "70 MPa", log_sd = 0.2 }
"""
)
REGISTER = '[register]\nfile = "rows.csv"\n'
# The command, the study, its register's rows, and the phase as the progress line names it.
PHASES = {
    "pilot": (["run"], SLOW, 0, "study/search"),
    "subset levels": (["run", "--method", "subset"], SLOW, 0, "study/search"),
    "form": (["run", "--method", "form"], SLOW, 0, "study/search"),
    "blocks": (["run", *COUNTING, "--samples", "1e9"], SLOW, 0, "study/main"),
    "design point": (["run", *COUNTING, "--samples", "16"], SLOW, 0, "study/influence"),
    "plan": (["plan"], SLOW + '[plan]\ntarget = "1e-6 /year"\n' + INSPECTING, 0, "plan/histories"),
    "rows": (["run"], SLOW + REGISTER, 2, "register"),
    "checking rows": (["run"], PLATE + REGISTER, 50_000, "checking the study"),
}


def write_case(flawcast, study, rows=0):
    for block in range(BLOCKS):
        bars = "".join(f"{20 + 0.1 * block + 0.3 * bar:.1f},1\n" for bar in range(300))
        flawcast.write(f"bars{block}.csv", "membrane_stress [MPa],count\n" + bars)
    table = "".join(f"W{row},{9 + 1e-4 * row:.4f}\n" for row in range(rows))
    flawcast.write("rows.csv", "id,geometry.thickness [mm]\n" + table)
    return flawcast.write("study.toml", study).name


def cpu_seconds_of(process):
    with open(f"/proc/{process.pid}/stat", encoding="ascii") as stat:
        fields = stat.read().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


@pytest.mark.parametrize("phase", PHASES)
def test_a_phase_shows_progress_and_heeds_a_signal(flawcast, phase):
    (command, *options), study, rows, name = PHASES[phase]
    screen, terminal = pty.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 200, 0, 0))
    with subprocess.Popen(
        [PROGRAM, command, write_case(flawcast, study, rows), *options, "--threads", "1", "--json"],
        cwd=flawcast.folder,
        stdout=subprocess.PIPE,
        stderr=terminal,
        env={**os.environ, "TERM": "xterm"},
    ) as process:
        os.close(terminal)
        shown = b""
        while name.encode() not in shown:
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        # Processor time, which a busy machine does not lengthen.
        signalled = cpu_seconds_of(process)
        tree = json.loads(process.stdout.read())
        assert cpu_seconds_of(process) - signalled < 1
    os.close(screen)
    assert (process.returncode, tree["stopped"]) == (3, "signal")
    assert "stopped_early" in warning_codes(tree)
    assert "no_failures" not in warning_codes(tree) or tree["samples"] > 0
    assert (tree["pf"] is None) == (tree["samples"] == 0)
    assert "count" not in tree.get("plan", {})
    if phase == "checking rows":
        assert not (flawcast.folder / "study.h5").exists()
    else:
        assert "PARTIAL" in flawcast("show", "study.h5").stdout
        flawcast("report", "study.h5", "-o", "report.html")


@pytest.mark.parametrize("phase", ["pilot", "checking rows"])
def test_a_phase_heeds_the_time_limit(flawcast, phase):
    _, study, rows, _ = PHASES[phase]
    limit = ["--set", "analysis.max_time=0.1 s"]
    done = flawcast("run", write_case(flawcast, study, rows), *limit, "--threads", 1, status=3)
    assert "no estimate" in done.stdout
    assert "analysis.max_time" in done.stderr


@needs_mpi
@pytest.mark.parametrize("phase", ["pilot", "blocks", "rows"])
def test_ranks_are_broken_off_together(flawcast, phase):
    (command, *options), study, rows, _ = PHASES[phase]
    limit = ["--set", "analysis.max_time=2 s", "--threads", 1, "--json"]
    done = mpirun(flawcast, *ranks(3, command, write_case(flawcast, study, rows), *options, *limit), status=3)
    assert json.loads(done.stdout)["stopped"] == "budget"


def test_runs_that_are_cut_short_get_further_and_end_as_the_plain_one(flawcast):
    run = ["run", write_case(flawcast, STAIRCASE), "--set", "analysis.target_cov=0.2", "--threads", "1"]
    flawcast(*run, "-o", "plain.h5")
    cut = [*run, "--set", "analysis.max_time=1e-6 s", "--resume", "-o", "cut.h5"]
    samples = []
    while len(samples) < 3 and max(samples, default=0) < 4096:
        samples.append(flawcast.json(*cut, status=3)["samples"])
    assert samples == sorted(set(samples))
    flawcast(*run, "--resume", "-o", "cut.h5")
    assert_same(flawcast, "plain.h5", "cut.h5")
