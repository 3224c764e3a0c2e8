"""The plan of the offshore joint beside release 1.0, and a plan whose repairs leave new cracks.

The joint's two-stage law does not separate, so every history is integrated, which is two thirds of the time.
"""

import tempfile
from pathlib import Path

import harness
from harness import CONFIGS, RELEASE, Figure, best_run


def measure() -> list[Figure]:
    with tempfile.TemporaryDirectory() as scratch:
        study = harness.release_study("offshore-joint.toml", Path(scratch))
        plan = best_run("plan", study, "--threads", 1)
        released = best_run("plan", study, "--threads", 1, program=RELEASE)
    ours, theirs = plan.tree["plan"], released.tree["plan"]
    harness.require_agreement(
        "the plan's cost", ours["cost"], ours["cost_se"], theirs["cost"], theirs["cost_se"]
    )
    example = best_run("plan", CONFIGS / "offshore-joint.toml", "--threads", 1)
    replacing = harness.run(
        "plan", CONFIGS / "joint-job.toml", "--set", "plan.action=replace", "--threads", 1
    )
    return [
        Figure("Plan of `offshore-joint`, as release 1.0 has the study", plan.cpu_seconds, "CPU s"),
        Figure(
            "That over release 1.0's time", plan.cpu_seconds / released.cpu_seconds, "times", at_most=0.25
        ),
        Figure("Plan of today's example, whose two stages share their scatter", example.cpu_seconds, "CPU s"),
        Figure("Plan of `joint-job`, with a new crack after each repair", replacing.cpu_seconds, "CPU s"),
    ]


if __name__ == "__main__":
    harness.main(measure)
