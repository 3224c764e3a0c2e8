"""--shard and merge. The reference is always one plain run."""

import os
import subprocess

import pytest
from conftest import PROGRAM
from split_runs import COUNTING, SAMPLING_METHODS, assert_same, warning_codes, write_study


def run_shards(flawcast, count, *run):
    names = [f"shard-{index}.h5" for index in range(count)]
    for index, name in enumerate(names):
        flawcast("run", *run, "--shard", f"{index}/{count}", "--threads", 1 + index % 2, "-o", name)
    return names


@pytest.mark.parametrize(
    ("kind", "method"),
    [("plate", method) for method in SAMPLING_METHODS]
    + [(kind, "auto") for kind in ["sensitivity", "epistemic", "sweep", "life", "register"]],
)
def test_merged_shards_are_the_plain_run(flawcast, kind, method):
    run = [write_study(flawcast, kind), "--method", method, "--samples", 50_001]
    shards = run_shards(flawcast, 3, *run)
    flawcast("merge", shards[2], shards[0], shards[1], "-o", "merged.h5")
    flawcast("run", *run, "-o", "plain.h5")
    assert_same(flawcast, "plain.h5", "merged.h5")


def test_a_register_is_split_by_rows_and_needs_no_sample_count(flawcast):
    study = write_study(flawcast, "register")
    flawcast("merge", *run_shards(flawcast, 2, study), "-o", "merged.h5")
    flawcast("run", study, "-o", "plain.h5")
    assert_same(flawcast, "plain.h5", "merged.h5")
    part = flawcast.json("merge", "shard-1.h5", "--partial", "-o", "part.h5")
    assert [pf is not None for pf in part["register"]["pf"]] == [row % 2 == 1 for row in range(7)]


def test_shards_may_be_empty_and_their_merge_can_be_extended(flawcast):
    run = [write_study(flawcast, "plate"), *COUNTING]
    shards = run_shards(flawcast, 4, *run, "--samples", 150)
    assert flawcast.json("show", shards[3])["samples"] == 0
    assert flawcast.json("merge", *shards, "-o", "merged.h5")["samples"] == 150
    assert "afresh" not in flawcast("run", *run, "--samples", 9000, "--resume", "-o", "merged.h5").stderr
    flawcast("run", *run, "--samples", 9000, "-o", "plain.h5")
    assert_same(flawcast, "plain.h5", "merged.h5")


def test_missing_shards_are_named_or_accepted_with_a_wider_interval(flawcast):
    shards = run_shards(flawcast, 4, write_study(flawcast, "plate"), *COUNTING, "--samples", 2_000_000)
    assert "missing shards: 1,3" in flawcast("merge", shards[0], shards[2], "-o", "part.h5", status=2).stderr
    assert not (flawcast.folder / "part.h5").exists()

    whole = flawcast.json("merge", *shards, "-o", "whole.h5")
    part = flawcast.json("merge", shards[0], shards[2], "--partial", "-o", "part.h5")
    parts = [flawcast.json("show", shards[index]) for index in (0, 2)]
    assert "shard" in warning_codes(parts[0])
    assert "partial" in warning_codes(part)
    assert not {"shard", "partial"} & warning_codes(whole)
    assert part["samples"] == sum(shard["samples"] for shard in parts)
    assert part["pf_se"] / whole["pf_se"] == pytest.approx(2**0.5, rel=0.1)


def test_a_shard_that_was_stopped_early_is_named_until_it_is_resumed(flawcast):
    run = [write_study(flawcast, "plate"), *COUNTING, "--samples", 4_000_000]
    shards = run_shards(flawcast, 2, *run)
    again = ["run", *run, "--shard", "1/2", "-o", shards[1]]
    flawcast(*again, "--threads", 1, "--set", "analysis.max_time=1e-6 s", status=3)
    assert "stopped early: 1" in flawcast("merge", *shards, "-o", "merged.h5", status=2).stderr
    assert flawcast.json("merge", *shards, "--partial", "-o", "merged.h5")["samples"] < 4_000_000
    flawcast(*again, "--resume")
    flawcast("merge", *shards, "-o", "merged.h5")
    flawcast("run", *run, "-o", "plain.h5")
    assert_same(flawcast, "plain.h5", "merged.h5")


def test_merge_refuses_what_does_not_belong(flawcast):
    run = [write_study(flawcast, "plate"), *COUNTING]
    shards = run_shards(flawcast, 2, *run, "--samples", 1000)
    for options, message in [
        (["--shard", "0/2", "--samples", 1000], "given twice"),
        (["--shard", "1/2", "--samples", 1000, "--seed", 5], "analysis.seed"),
        (["--shard", "1/2", "--samples", 1000, "--set", "geometry.width=90 mm"], "geometry.width"),
        (["--shard", "1/2", "--samples", 2000], "2000 samples"),
        (["--shard", "1/3", "--samples", 1000], "number of shards"),
        (["--samples", 1000], "not a shard"),
    ]:
        flawcast("run", *run, *options, "-o", "other.h5")
        assert (
            message in flawcast("merge", shards[0], "other.h5", "--partial", "-o", "out.h5", status=2).stderr
        )
    assert shards[0] in flawcast("merge", *shards, "-o", shards[0], status=2).stderr


def test_merge_refuses_shards_that_are_not_of_the_study_that_was_asked_for(flawcast):
    study = write_study(flawcast, "plate")
    asked = [study, *COUNTING, "--samples", 1000, "--checkpoint-every", "off", "--resume"]
    merge = ["merge", *run_shards(flawcast, 2, *asked), "-o", "out.h5", "--study", *asked]
    assert "1000 samples there, 2000 samples here" in flawcast(*merge, "--samples", 2000, status=2).stderr
    assert "analysis.seed" in flawcast(*merge, "--seed", 2, status=2).stderr
    original = (flawcast.folder / study).read_text()
    flawcast.write(study, original.replace("200 kN", "250 kN"))
    assert "loads.force.mean" in flawcast(*merge, status=2).stderr
    assert not (flawcast.folder / "out.h5").exists()
    flawcast.write(study, original)
    assert flawcast.json(*merge)["samples"] == 1000


def test_merge_keeps_its_scratch_file_in_tmpdir(flawcast):
    shards = run_shards(flawcast, 1, write_study(flawcast, "plate"), "--samples", 1000)
    scratch = flawcast.folder / "scratch"
    environment = os.environ | {"TMPDIR": str(scratch)}
    assert "TMPDIR" in flawcast("merge", *shards, "-o", "out.h5", status=1, env=environment).stderr
    scratch.mkdir()
    flawcast("merge", *shards, "-o", "out.h5", env=environment)
    assert not list(scratch.iterdir())


def test_shards_of_unlike_arithmetic_are_never_merged_in_silence(flawcast):
    run = [write_study(flawcast, "plate"), *COUNTING, "--samples", 10_000, "--simd", "portable"]
    if flawcast.json("run", *run[:-2])["run"]["simd"] == "portable":
        pytest.skip("needs a processor with fused multiply-adds to hide")
    older = os.environ | {"GLIBC_TUNABLES": "glibc.cpu.hwcaps=-AVX2,-FMA,-FMA4"}
    shards = run_shards(flawcast, 2, *run)
    flawcast("run", *run, "--shard", "1/2", "-o", shards[1], env=older)
    # It warns or refuses, by whether the rounding happens to reach the first block.
    merge = [PROGRAM, "merge", *shards, "-o", "merged.h5"]
    assert (
        b"GLIBC_TUNABLES"
        in subprocess.run(merge, cwd=flawcast.folder, capture_output=True, check=False).stderr
    )
    flawcast("run", *run, "--shard", "0/2", "-o", shards[0], env=older)
    assert "GLIBC_TUNABLES" not in flawcast("merge", *shards, "-o", "merged.h5", env=older).stderr
    flawcast("run", *run, "-o", "plain.h5", env=older)
    assert_same(flawcast, "plain.h5", "merged.h5")


@pytest.mark.parametrize(
    ("command", "options", "message"),
    [
        ("run", ["--shard", "0/2"], "fixed sample count"),
        ("run", ["--shard", "2/2", "--samples", 1000], "counts from 0"),
        ("run", ["--shard", "0/2", "--method", "form"], "cannot be split"),
        ("plan", ["--shard", "0/2", "--samples", 1000], "cannot be split"),
    ],
)
def test_what_cannot_be_split_says_so(flawcast, command, options, message):
    study = write_study(flawcast, "plan" if command == "plan" else "plate")
    assert message in flawcast(command, study, *options, status=2).stderr
