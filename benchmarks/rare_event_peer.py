"""A rare failure of the tie plate in OpenTURNS, as its manual does it."""

import openturns as ot
import tie_plate_peers as plate


def form_then_sampling(
    margin: ot.Function,
    toughness: ot.Distribution,
    solver: ot.OptimizationAlgorithm,
    block_size: int,
    target_cov: float,
) -> ot.ProbabilitySimulationResult:
    """FORM, then a unit normal density at the design point.

    The margin takes the crack's size, the force, the moment, the residual stress and the toughness.
    """
    ot.TBB.Disable()
    ot.RandomGenerator.SetSeed(1)
    inputs = ot.JointDistribution(
        [
            ot.LogNormal(plate.LOG_MEAN, plate.LOG_SD),
            ot.Normal(200, 20),
            ot.Gumbel(plate.GUMBEL_SCALE, plate.GUMBEL_LOCATION),
            ot.Normal(60, 20),
            toughness,
        ]
    )
    event = ot.ThresholdEvent(ot.CompositeRandomVector(margin, ot.RandomVector(inputs)), ot.Less(), 0)
    solver.setStartingPoint(inputs.getMean())
    form = ot.FORM(solver, event)
    form.run()

    density = ot.Normal(form.getResult().getStandardSpaceDesignPoint(), ot.CovarianceMatrix(5))
    sampling = ot.ProbabilitySimulationAlgorithm(
        ot.StandardEvent(event), ot.ImportanceSamplingExperiment(density)
    )
    sampling.setBlockSize(block_size)
    sampling.setMaximumOuterSampling(10_000)
    sampling.setMaximumCoefficientOfVariation(target_cov)
    sampling.run()
    return sampling.getResult()
