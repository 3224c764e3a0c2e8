#include "estimate/mixture/refinement.hpp"

#include "estimate/formula_problem.hpp"
#include "estimate/mixture/goals.hpp"
#include "estimate/mixture/pilot.hpp"
#include "support/catch.hpp"

namespace flawcast::estimate {

TEST_CASE("a goal's cost is the variance of its scores, in units of the error that it is allowed") {
    // A quarter of the draws score in the first tally, and as many in the second.
    const model::Layout layout{.tally_count = 2,
                               .quantities = {{.name = "pf", .events = {0, 2}, .cov_multiple = 1},
                                              {.name = "first", .events = {0, 1}, .cov_multiple = 5}}};
    std::vector<model::Score> scores;
    numerics::Batch points(1);
    for (std::uint32_t draw = 0; draw < numerics::batch_size / 2; ++draw) {
        scores.push_back({draw, draw % 2});
        points[0][draw] = draw;
    }
    numerics::Column weights;
    weights.fill(1);
    numerics::Column planned = weights;
    planned[7] = 65;
    Trial trial(layout, 1);
    trial.add(points, weights, numerics::batch_size, scores, &planned);

    // (1 - p) / p for a probability p; and the heavy draw adds 64 / 256 times 1 / pf^2 to pf's alone.
    const std::vector<GoalCost> costs = trial.goal_costs();
    REQUIRE(costs.size() == 2);
    CHECK_THAT(costs[0].cost, WithinRel(2.0, 1e-12));
    CHECK(costs[0].heaviest_point == Vector{7});
    CHECK_THAT(costs[1].cost, WithinRel(3.0 / 25, 1e-12));
}

TEST_CASE("refining follows a curved sheet of failures with several components") {
    const Problem problem = formula_problem(abs(x(0) - 3 - 0.4 * square(x(1))) - 0.02, alike(2));
    NormalSpace space(problem, scored_coordinates(problem));
    const std::vector<MixtureComponent> first{{1, {{3.1, 0}, {0.2, 0.6}}}};
    const Refinement once = refine(space, first, {}, 1, 2049);
    const Refinement refined = refine(space, first, {}, 1, infinity);
    CHECK(refined.components.size() > 2);
    CHECK(refined.cost < once.cost / 2);
}

TEST_CASE("a pilot that starts from another's density needs no search, even with a new input") {
    const Pilot first = run_pilot(formula_problem(4 - normal_sum(0, 2), alike(2)), {});
    Problem wider = formula_problem(4.2 - normal_sum(0, 3), alike(3));
    const Result cold = solved(wider);
    wider.pilot_start = first.start;
    const Result warm = solved(wider);
    CHECK(errors_off(warm.estimates[0], tail(4.2)) < 4);
    CHECK(warm.evaluations - warm.samples < (cold.evaluations - cold.samples) / 2);
}

TEST_CASE("a density that loses a coordinate keeps its spread in the others") {
    const double half = std::sqrt(0.5);
    const MixtureComponent component{1, {{1, 2}, {1, 1}, {{{half, half}, 0.2}}}};
    const Gaussian shape = carried_over({component}, {3, 5}, {5, 8}).front().shape;
    CHECK(shape.mean == Vector{2, 0});
    REQUIRE(shape.stretches.size() == 1);
    CHECK_THAT(shape.stretches[0].sd, WithinRel(std::sqrt((1 + 0.04) / 2), 1e-12));
}

}  // namespace flawcast::estimate
