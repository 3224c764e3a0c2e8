"""Signals, time limits, kills and --resume. The reference is always one plain run."""

import os
import pty
import shutil
import signal
import subprocess
import time

import pytest
from conftest import PROGRAM
from split_runs import (
    COUNTING,
    ENDLESS,
    PLANT,
    SAMPLING_METHODS,
    STUDIES,
    assert_same,
    interrupt,
    warning_codes,
    write_study,
)


@pytest.mark.parametrize("name", ["SIGTERM", "SIGINT", "SIGUSR1", "SIGUSR2", "SIGXCPU", "SIGHUP"])
def test_a_signal_saves_marked_results(flawcast, name):
    how = getattr(signal, name)
    start = {"preexec_fn": lambda: signal.signal(how, signal.SIG_DFL)}
    assert (
        interrupt(flawcast, write_study(flawcast, "plate"), *ENDLESS, output="cut.h5", how=how, **start) == 3
    )
    tree = flawcast.json("show", "cut.h5")
    assert tree["stopped"] == "signal"
    assert "stopped_early" in warning_codes(tree)
    assert 0 < tree["samples"] < 10**13
    assert tree["pf_lower"] <= tree["pf"] < tree["pf_upper"]


def test_under_nohup_a_hangup_stops_nothing(flawcast):
    run = [write_study(flawcast, "plate"), *ENDLESS, "--set", "analysis.max_time=0.5 s"]
    interrupt(flawcast, *run, output="cut.h5", how=signal.SIGHUP, launcher=["nohup"])
    assert flawcast.json("show", "cut.h5")["stopped"] == "budget"


def test_a_second_interrupt_ends_the_program_at_once(flawcast):
    # Nobody reads this pipe, so the program waits there once it has saved its results.
    os.mkfifo(flawcast.folder / "pipe.html")
    run = ["run", write_study(flawcast, "plate"), "--samples", "1000", "--report", "pipe.html", "--quiet"]
    with subprocess.Popen([PROGRAM, *run], cwd=flawcast.folder) as process:
        try:
            while process.poll() is None and not (flawcast.folder / "plate.h5").exists():
                time.sleep(0.01)
            process.send_signal(signal.SIGINT)
            time.sleep(0.5)
            assert process.poll() is None
            process.send_signal(signal.SIGINT)
            assert process.wait(timeout=60) == -signal.SIGINT
        finally:
            process.kill()


@pytest.mark.parametrize(("kind", "samples"), [("plate", 20_000_001), ("register", 3_000_001)])
def test_kills_and_signals_change_nothing(flawcast, kind, samples):
    run = [write_study(flawcast, kind), *COUNTING, "--samples", samples, "--resume"]
    flawcast("run", *run, "-o", "plain.h5")
    for how in [signal.SIGKILL, signal.SIGTERM]:
        # On a busy machine the run may be over before the signal is sent.
        assert interrupt(flawcast, *run, "--threads", 1, output="cut.h5", how=how) in (0, 3, -how)
    assert flawcast.json("run", *run, "--threads", 3, "-o", "cut.h5")["run"]["resumed"] == 1
    assert_same(flawcast, "plain.h5", "cut.h5")
    assert not (flawcast.folder / "cut.h5.checkpoint").exists()


@pytest.mark.parametrize("kind", ["plate", "sensitivity", "sweep", "life", "register", "plan"])
def test_a_run_cut_by_its_time_limit_ends_as_the_plain_one(flawcast, kind):
    run = ["plan" if kind == "plan" else "run", write_study(flawcast, kind), "--resume"]
    limit = ["--set", "analysis.max_time=1e-6 s"]
    assert flawcast.json(*run, *limit, "-o", "cut.h5", status=3)["stopped"] == "budget"
    flawcast(*run, "--threads", 3, "-o", "cut.h5")
    flawcast(*run, "--threads", 1, "-o", "plain.h5")
    assert_same(flawcast, "plain.h5", "cut.h5")


@pytest.mark.parametrize(
    ("kind", "method"),
    [("plate", method) for method in SAMPLING_METHODS]
    + [(kind, "auto") for kind in ["sweep", "life", "register"]],
)
def test_a_finished_run_is_extended_exactly(flawcast, kind, method):
    run = ["run", write_study(flawcast, kind), "--method", method]
    for samples in [10_001, 30_003]:
        assert "afresh" not in flawcast(*run, "--samples", samples, "--resume", "-o", "resumed.h5").stderr
    flawcast(*run, "--samples", samples, "-o", "plain.h5")
    assert_same(flawcast, "plain.h5", "resumed.h5")


def test_resuming_never_gives_more_samples_than_are_asked_for(flawcast):
    run = ["run", write_study(flawcast, "plate"), *COUNTING, "--resume", "--overwrite"]
    for samples in [9000, 5000]:
        assert flawcast.json(*run, "--samples", samples)["samples"] == samples


def test_the_target_may_change_either_way(flawcast):
    run = ["run", write_study(flawcast, "plate"), *COUNTING]
    for target, starts_afresh in [(0.2, False), (0.05, False), (0.1, True)]:
        setting = ["--set", f"analysis.target_cov={target}"]
        done = flawcast(*run, *setting, "--resume", "--overwrite", "-o", "resumed.h5")
        assert ("afresh" in done.stderr) == starts_afresh
        flawcast(*run, *setting, "-o", "plain.h5")
        assert_same(flawcast, "plain.h5", "resumed.h5")


def test_a_changed_study_is_refused_and_nothing_is_touched(flawcast):
    run = ["run", write_study(flawcast, "register"), "--samples", 1000, "--resume", "-o", "old.h5"]
    flawcast(*run)
    flawcast.write(
        "register.toml", "# A comment changes nothing.\n" + STUDIES["register"].replace(" = ", "=")
    )
    flawcast(*run, "--seed", 1)
    before = (flawcast.folder / "old.h5").read_bytes()

    assert "crack.size.mean" in flawcast(*run, "--set", "crack.size.mean=6 mm", status=2).stderr
    assert "analysis.seed: 1 there, 2 here" in flawcast(*run, "--seed", 2, status=2).stderr
    assert "--shard" in flawcast(*run, "--shard", "0/2", status=2).stderr
    if flawcast.json("show", "old.h5")["run"]["simd"] != "portable":
        assert "--simd" in flawcast(*run, "--simd", "portable", status=2).stderr
    flawcast.write("plant.csv", PLANT.replace("14,14", "14,13"))
    assert "plant.csv" in flawcast(*run, status=2).stderr
    assert (flawcast.folder / "old.h5").read_bytes() == before


def test_a_damaged_checkpoint_is_refused(flawcast):
    study = write_study(flawcast, "plate")
    interrupt(flawcast, study, *ENDLESS, output="cut.h5")
    checkpoint = flawcast.folder / "cut.h5.checkpoint"
    whole = checkpoint.read_bytes()
    middle = len(whole) // 2
    for damaged in [b"", whole[:middle], whole[:middle] + bytes([whole[middle] ^ 1]) + whole[middle + 1 :]]:
        checkpoint.write_bytes(damaged)
        done = flawcast("run", study, *COUNTING, "--samples", 1000, "--resume", "-o", "cut.h5", status=2)
        assert "cut.h5.checkpoint" in done.stderr
        assert "damaged" in done.stderr


def test_a_checkpoint_that_cannot_be_written_is_reported_and_the_run_goes_on(flawcast):
    (flawcast.folder / "out.h5.checkpoint").mkdir()
    run = ["run", write_study(flawcast, "plate"), *COUNTING, "--samples", 100_000, "-o", "out.h5"]
    assert flawcast(*run, "--checkpoint-every", "1e-6 s").stderr.count("cannot write out.h5.checkpoint") == 1


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["-o", "register.toml"], "register.toml"),
        (["-o", "plant.csv"], "data files"),
        (["-o", "no-such-folder/out.h5"], "cannot write"),
        (["--checkpoint-every", "10"], "--checkpoint-every"),
        (["--checkpoint-every", "0 s"], "--checkpoint-every"),
    ],
)
def test_bad_options_are_found_before_sampling(flawcast, options, message):
    assert message in flawcast("run", write_study(flawcast, "register"), *ENDLESS, *options, status=2).stderr


def test_progress_is_shown_on_a_terminal_only(flawcast):
    run = ["run", write_study(flawcast, "plate"), *ENDLESS]
    assert "\r" not in flawcast(*run, "--set", "analysis.max_time=0.3 s", status=3).stderr

    screen, terminal = pty.openpty()
    with subprocess.Popen(
        [PROGRAM, *map(str, run), "--set", "analysis.max_time=60 s"],
        cwd=flawcast.folder,
        stdout=subprocess.DEVNULL,
        stderr=terminal,
        env={**os.environ, "TERM": "xterm"},
    ) as process:
        os.close(terminal)
        # An earlier phase may be shown first.
        line = ""
        while "pf " not in line:
            line += os.read(screen, 1000).decode()
        process.send_signal(signal.SIGINT)
    os.close(screen)
    assert process.returncode == 3
    assert all(part in line for part in ["\r[", "pf ", " left", "/s"])


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_files_are_written_and_read_where_locking_fails(flawcast):
    flawcast.write("nolock.c", "#include <errno.h>\nint flock(int f, int o) { errno = ENOLCK; return -1; }\n")
    subprocess.run(["cc", "-shared", "-fPIC", "nolock.c", "-o", "nolock.so"], cwd=flawcast.folder, check=True)
    environment = {
        **os.environ,
        "LD_PRELOAD": str(flawcast.folder / "nolock.so"),
        "ASAN_OPTIONS": "verify_asan_link_order=0",
    }
    run = ["run", write_study(flawcast, "plate"), "--samples", 10_000]
    for _ in range(2):
        flawcast(*run, "--shard", "0/1", "--resume", "-o", "shard.h5", env=environment)
    flawcast("merge", "shard.h5", "-o", "merged.h5", env=environment)
    flawcast(*run, "-o", "plain.h5")
    assert_same(flawcast, "plain.h5", "merged.h5")
