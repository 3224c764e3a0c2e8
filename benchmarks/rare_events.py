"""The cost of a probability of 6e-9, beside OpenTURNS's FORM with importance sampling."""

import math

import harness
import openturns as ot
import tie_plate_peers as plate
from harness import Figure
from rare_event_peer import form_then_sampling

RARE_PLATE = harness.CONFIGS / "rare-tie-plate.toml"
# A well-made weld in a lightly loaded line, so that it fails as seldom as the plate.
RARE_WELD = (
    harness.CONFIGS / "girth-weld.toml",
    *("--set", "crack.size.mean=1.5 mm", "--set", "loads.moment.mean=300 kN*m"),
    *("--set", "material.toughness.t0=-110 degC"),
)
FINE_COV = 0.001


def with_openturns() -> ot.ProbabilitySimulationResult:
    margin = ot.SymbolicFunction(
        ["a", "force", "moment", "residual", "toughness"],
        ["g"],
        f"var alpha := min(a / {plate.WIDTH}, 0.9); var w := alpha * {math.pi / 2}; var r := 1 - sin(w);"
        f"g := toughness - sqrt({2 * plate.WIDTH} * tan(w)) / cos(w)"
        f" * ((0.923 + 0.199 * r^4) * moment * {plate.STRESS_PER_KNM}"
        f" + (0.752 + 2.02 * alpha + 0.37 * r^3) * (force * {plate.STRESS_PER_KN} + residual))",
    )
    toughness = ot.LogNormalMuSigma(190, 19).getDistribution()
    return form_then_sampling(margin, toughness, ot.Cobyla(), plate.BLOCK, FINE_COV)


def measure() -> list[Figure]:
    fine = ("--threads", 1, "--set", f"analysis.target_cov={FINE_COV}")
    plate_run = harness.best_run("run", RARE_PLATE, *fine)
    weld_run = harness.best_run("run", *RARE_WELD, *fine)
    seconds, peer = harness.best_time(with_openturns, repeats=1)
    harness.require_agreement(
        "pf by OpenTURNS",
        peer.getProbabilityEstimate(),
        peer.getStandardDeviation(),
        plate_run.tree["pf"],
        plate_run.tree["pf_se"],
    )
    plate_name = f"Tie plate, pf {plate_run.tree['pf']:.1e}"
    weld_name = f"Girth weld on a failure assessment diagram, pf {weld_run.tree['pf']:.1e}"
    plate_count = harness.run("run", RARE_PLATE).tree["evaluations"]
    weld_count = harness.run("run", *RARE_WELD).tree["evaluations"]
    return [
        Figure(f"{plate_name}, to 1 %", plate_count, "evaluations", at_most=300_000),
        Figure(f"{plate_name}, to 0.1 %, start-up and K included", plate_run.cpu_seconds, "CPU s"),
        Figure(f"OpenTURNS {ot.__version__}, FORM and importance sampling, the same", seconds, "CPU s"),
        Figure("Flawcast against OpenTURNS", seconds / plate_run.cpu_seconds, "times", at_least=50),
        Figure(f"{weld_name}, to 1 %", weld_count, "evaluations", at_most=300_000),
        Figure(f"{weld_name}, to 0.1 %", weld_run.cpu_seconds, "CPU s"),
    ]


if __name__ == "__main__":
    harness.main(measure)
