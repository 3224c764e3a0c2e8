"""Ranks, checkpoints, merging and kills on the tie plate, and the estimated efficiency of large runs."""

import math
import os
import random
import signal
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from harness import CONFIGS, PROGRAM, Figure, Measured, main, run

COUNTING = ["run", CONFIGS / "tie-plate.toml", "--method", "monte-carlo"]
ONE_THREAD = ["--threads", 1]
SHARDS = 1000
KILLS = 200
DEFAULT_CHECKPOINT_SECONDS = 60
# How often a run to a target looks at its error.
LOOKS_PER_DOUBLING = 8

# What one machine cannot measure. Each is on the slow side of what clusters have.
NETWORK_BYTES_PER_SECOND = 1e9
NETWORK_LATENCY = 20e-6
SECONDS_PER_REQUEST = 10e-6
LAUNCH_SECONDS = 5
THREADS_PER_RANK = 16


def mpirun(ranks: int) -> list[str]:
    return [
        *["mpirun", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none", "-n", str(ranks)],
        *["--mca", "pml", "ob1", "--mca", "btl", "self,vader", "--mca", "oob_tcp_if_include", "lo"],
    ]


def quickest(*arguments: object, ranks: int = 1, repeats: int = 3) -> Measured:
    runs = (run(*arguments, launcher=mpirun(ranks)) for _ in range(repeats))
    return min(runs, key=lambda measured: measured.wall_seconds)


def seconds_in(measured: Measured) -> float:
    """Without the launch."""
    return float(measured.tree["run"]["seconds"])


def outside_run(tree: Any) -> Any:
    return {name: value for name, value in tree.items() if name != "run"}


def require_same(what: str, first: Any, second: Any) -> None:
    if outside_run(first) != outside_run(second):
        raise RuntimeError(f"{what} changed the results")


def start(folder: Path, *arguments: object) -> subprocess.Popen[bytes]:
    command = [str(PROGRAM), *map(str, arguments), "--quiet"]
    return subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def two_ranks(rate: float) -> Figure:
    job = [*COUNTING, *ONE_THREAD, "--samples", round(8 * rate)]
    one, two = (quickest(*job, ranks=ranks, repeats=2) for ranks in (1, 2))
    require_same("a second rank", one.tree, two.tree)
    name = "Two MPI ranks against one, an 8 s run, launch included"
    return Figure(name, one.wall_seconds / two.wall_seconds, "times", at_least=1.8)


def checkpoint_seconds() -> float:
    """With the shortest interval, each block of 64 draws is a round of its own with a checkpoint after it."""
    checkpoints = 60
    job = [*COUNTING, "--samples", 64 * checkpoints, "--checkpoint-every"]
    # The first round of a stage always lasts 2 ms, so a saved first block is resumed instead.
    timings = []
    for interval in ("off", "1e-9 s"):
        with tempfile.TemporaryDirectory() as folder:
            run(*COUNTING, "--samples", 64, folder=Path(folder))
            timings.append(seconds_in(run(*job, interval, "--resume", folder=Path(folder))))
    return (timings[1] - timings[0]) / (checkpoints - 1)


def tally_bytes(folder: Path) -> int:
    """The size of a checkpoint, which is one tally and the study's identity."""
    process = start(folder, *COUNTING, "--samples", 10**13, "-o", "tally.h5")
    time.sleep(1)
    process.terminate()
    process.wait()
    return (folder / "tally.h5.checkpoint").stat().st_size


def merge_of(shards: int, folder: Path) -> Measured:
    job = [*COUNTING, "--samples", 200_000 * SHARDS]
    names = [f"shard-{index}.h5" for index in range(shards)]

    def run_shard(index: int) -> int:
        return start(folder, *job, *ONE_THREAD, "--shard", f"{index}/{shards}", "-o", names[index]).wait()

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        if any(pool.map(run_shard, range(shards))):
            raise RuntimeError("a shard failed")
    merged = run("merge", *names, "-o", "merged.h5", folder=folder)
    require_same("merging", merged.tree, run(*job).tree)
    return merged


def results_changed_by_kills(rate: float, folder: Path) -> int:
    """Checkpoints come so fast that many kills land in mid-write. Each run is resumed until it ends."""
    job = [*COUNTING, "--samples", round(rate)]
    plain = outside_run(run(*job).tree)
    resuming = [*job, "--resume", "--checkpoint-every", "0.002 s", "-o", "killed.h5"]
    chance = random.Random(1)
    kills = changed = 0
    while True:
        process = start(folder, *resuming, "--threads", chance.randint(1, 3))
        try:
            process.wait(timeout=chance.uniform(0, 0.1) if kills < KILLS else None)
        except subprocess.TimeoutExpired:
            process.kill()
        if process.wait() == -signal.SIGKILL:
            kills += 1
            continue
        if process.returncode != 0:
            raise RuntimeError(f"a run could not be resumed after {kills} kills")
        changed += outside_run(run("show", "killed.h5", folder=folder).tree) != plain
        (folder / "killed.h5").unlink()
        if kills >= KILLS:
            return changed


def round_seconds() -> float:
    """What a second rank adds to a round: its messages, and adding its tally.

    Each point of this sweep is one round with next to no work.
    """
    points = 200
    sweep = f'sweep={{key="crack.size.mean", from="4 mm", to="6 mm", points={points}}}'
    job = [*COUNTING, *ONE_THREAD, "--samples", 1024, "--set", sweep]
    one, two = (seconds_in(quickest(*job, ranks=ranks)) for ranks in (1, 2))
    return max(two - one, 0) / points


def efficiency(ranks: int, rate: float, round_cost: float, tally: int, checkpoint: float) -> float:
    """Of a ten-minute run to a target, which has more rounds than one of a fixed length.

    Every cost is counted as time in which all ranks stand idle, though much of it overlaps their work.
    """
    duration = 600
    block = 65_536 / rate
    hand = max(0.2, ranks / 20_000)
    last_hand = ranks / 80_000
    blocks_per_hand = THREADS_PER_RANK * hand / block
    blocks = ranks * THREADS_PER_RANK * duration / block
    checkpoints = duration / DEFAULT_CHECKPOINT_SECONDS
    rounds = checkpoints + LOOKS_PER_DOUBLING * math.log2(blocks)

    per_level = round_cost + 2 * tally / NETWORK_BYTES_PER_SECOND + 4 * NETWORK_LATENCY
    reductions = rounds * (math.ceil(math.log2(ranks)) * per_level + block + last_hand)
    # A rank's hands grow fourfold at a round's start and shrink at its end; in a shorter round, less far.
    requests = 0.0
    for look in range(round(rounds - checkpoints)):
        in_round = blocks * 2 ** (-look / LOOKS_PER_DOUBLING) / LOOKS_PER_DOUBLING
        largest = min(max(in_round / ranks, 1), blocks_per_hand)
        shrinking = min(largest, max(largest * block / THREADS_PER_RANK / last_hand, 1))
        requests += ranks + min(in_round, ranks * (2 + 2 * math.log(shrinking) + math.log(largest, 4)))
    waiting_for_hands = duration * (1e-3 + 2 * NETWORK_LATENCY) / hand
    draining = checkpoints * (hand + checkpoint)
    lost = LAUNCH_SECONDS + reductions + requests * SECONDS_PER_REQUEST + waiting_for_hands + draining
    return 100 * duration / (duration + lost)


def measure() -> list[Figure]:
    trial = run(*COUNTING, *ONE_THREAD, "--samples", 10**8)
    rate = 10**8 / trial.cpu_seconds
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        tally = tally_bytes(folder)
        few, many = merge_of(10, folder), merge_of(SHARDS, folder)
        changed = results_changed_by_kills(rate, folder)
    checkpoint, round_cost = checkpoint_seconds(), round_seconds()

    def estimate(ranks: int, at_least: float | None = None) -> Figure:
        name = f"Estimate, not measured: efficiency of a ten-minute run on {ranks:,} ranks"
        return Figure(name, efficiency(ranks, rate, round_cost, tally, checkpoint), "%", at_least)

    return [
        two_ranks(rate),
        Figure("One checkpoint", 1000 * checkpoint, "ms"),
        Figure(
            "Checkpoints' share of run time, at one a minute",
            100 * checkpoint / DEFAULT_CHECKPOINT_SECONDS,
            "%",
            at_most=1,
        ),
        Figure(f"Merging {SHARDS:,} shards", many.wall_seconds, "s"),
        Figure(f"Memory for merging {SHARDS:,} shards", many.peak_megabytes, "MB"),
        Figure("The same against merging 10", many.peak_megabytes / few.peak_megabytes, "times", at_most=1.1),
        Figure(f"Results lost or changed by {KILLS} kills at random moments", changed, at_most=0),
        Figure("Cost of a round between two ranks", 1000 * round_cost, "ms"),
        Figure("Size of a tally", tally / 1000, "kB"),
        estimate(1000, at_least=90),
        estimate(10_000),
    ]


if __name__ == "__main__":
    main(measure)
