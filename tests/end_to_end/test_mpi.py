"""The same command under mpirun, with 1 to 4 ranks. The reference is always one plain run."""

import json
import os
import shutil
import signal
import subprocess

import pytest
from conftest import PROGRAM
from split_runs import COUNTING, ENDLESS, assert_same, interrupt, write_study

# Open MPI on this machine alone, whoever runs the tests and however few its cores.
ENVIRONMENT = {
    **os.environ,
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_oob_tcp_if_include": "lo",
    "ASAN_OPTIONS": "detect_leaks=0",
}


def as_unconnected_srun_task(*arguments):
    environment = {**os.environ, "SLURM_STEP_NUM_TASKS": "2"}
    return subprocess.run([PROGRAM, *arguments], env=environment, capture_output=True, text=True, check=False)


needs_mpi = pytest.mark.skipif(
    not shutil.which("mpirun") or "built without MPI" in as_unconnected_srun_task("run", "none.toml").stderr,
    reason="needs mpirun and a build with MPI",
)


def ranks(count, *arguments):
    return ["-n", count, PROGRAM, *arguments]


def mpirun(flawcast, *arguments, status=0):
    done = subprocess.run(
        ["mpirun", *map(str, arguments)],
        cwd=flawcast.folder,
        env=ENVIRONMENT,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=300,
        check=False,
    )
    assert done.returncode == status, done.stderr
    return done


@needs_mpi
@pytest.mark.parametrize(
    ("count", "kind", "method"),
    [
        (1, "plate", "sorm"),
        (2, "plate", "form"),
        (4, "plate", "monte-carlo"),
        (2, "plate", "latin-hypercube"),
        (2, "plate", "sobol"),
        (2, "sensitivity", "importance"),
        (3, "plate", "subset"),
        (2, "sweep", "auto"),
        (2, "life", "auto"),
        (2, "plan", "auto"),
        (3, "register", "auto"),
    ],
)
def test_ranks_give_the_plain_run(flawcast, count, kind, method):
    run = ["plan" if kind == "plan" else "run", write_study(flawcast, kind), "--method", method]
    if method not in ("form", "sorm"):
        run += ["--set", "analysis.target_cov=0.05"]
    done = mpirun(flawcast, *ranks(count, *run, "--threads", 2, "--json", "-o", "ranks.h5"))
    assert json.loads(done.stdout)["run"]["ranks"] == count
    flawcast(*run, "-o", "plain.h5")
    assert_same(flawcast, "plain.h5", "ranks.h5")


@needs_mpi
def test_a_run_stopped_on_two_ranks_is_finished_on_three(flawcast):
    study = write_study(flawcast, "plate")
    launch = {"launcher": ["mpirun", "-n", 2], "env": ENVIRONMENT, "stdin": subprocess.DEVNULL}
    assert interrupt(flawcast, study, *ENDLESS, output="cut.h5", how=signal.SIGUSR1, **launch) == 3
    cut = flawcast.json("show", "cut.h5")
    assert cut["stopped"] == "signal"

    run = ["run", study, *COUNTING, "--samples", cut["samples"] + 1_000_001]
    assert "afresh" not in mpirun(flawcast, *ranks(3, *run, "--resume", "-o", "cut.h5")).stderr
    flawcast(*run, "-o", "plain.h5")
    assert_same(flawcast, "plain.h5", "cut.h5")


@needs_mpi
@pytest.mark.parametrize(
    ("first", "second", "message"),
    [
        (["plate.toml"], ["absent.toml"], "absent.toml"),
        (["plate.toml"], ["plate.toml", "--seed", 2], "not given the same run"),
        (["plate.toml", "-o", "a.h5"], ["plate.toml", "-o", "b.h5"], "a.h5 there, b.h5 here"),
        (["plate.toml", "-o", "absent/out.h5"], ["plate.toml"], "cannot write"),
    ],
)
def test_an_error_on_one_rank_ends_all_with_one_message(flawcast, first, second, message):
    write_study(flawcast, "plate")
    done = mpirun(
        flawcast, *ranks(1, "run", *first, *ENDLESS), ":", *ranks(1, "run", *second, *ENDLESS), status=2
    )
    assert done.stderr.count(message) == 1
    assert not list(flawcast.folder.glob("*.h5"))


@needs_mpi
def test_each_rank_carries_out_its_own_check_and_can_run_afterwards(flawcast):
    study = write_study(flawcast, "plate")
    script = '"$0" check "$1" --json >check-$OMPI_COMM_WORLD_RANK && "$0" run "$1" --samples 1000 --json'
    assert (
        json.loads(mpirun(flawcast, "-n", 2, "sh", "-c", script, PROGRAM, study).stdout)["run"]["ranks"] == 2
    )
    assert all("crack.size" in (flawcast.folder / f"check-{rank}").read_text() for rank in range(2))


@needs_mpi
@pytest.mark.skipif(len(os.sched_getaffinity(0)) < 2, reason="needs a core to spare")
def test_binding_to_one_core_gets_a_warning(flawcast):
    run = ["run", write_study(flawcast, "plate"), "--samples", 1000]
    # Only Open MPI 4 sets this variable.
    unmarked = ["-n", 1, "env", "-u", "OMPI_MCA_orte_bound_at_launch", PROGRAM, *run]
    assert "binding" in mpirun(flawcast, "--bind-to", "hwthread", *unmarked).stderr


def test_several_ranks_that_cannot_be_joined_are_refused():
    done = as_unconnected_srun_task("run", "none.toml")
    assert done.returncode == 2
    assert "started as 2 ranks" in done.stderr


def test_a_batch_script_is_no_launch_and_does_not_load_mpi(flawcast):
    environment = {**os.environ, "SLURM_NTASKS": "4", "SLURM_PROCID": "0", "LD_DEBUG": "files"}
    done = flawcast("run", write_study(flawcast, "plate"), "--samples", 1000, "--json", env=environment)
    assert json.loads(done.stdout)["run"]["ranks"] == 1
    assert "libtbb" in done.stderr
    assert "libmpi" not in done.stderr
