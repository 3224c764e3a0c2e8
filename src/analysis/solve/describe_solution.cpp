// A solution under the names of the results, and what must be said of it.
#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "analysis/cases/case_table.hpp"
#include "analysis/solve/solution.hpp"
#include "results/names/answer.hpp"
#include "results/names/cases.hpp"

namespace flawcast::analysis {
namespace {

std::string finding_in_words(const Solution& solution) {
    constexpr std::array names{findings::met_throughout, findings::found, findings::exceeded_throughout,
                               findings::not_monotonic, findings::undecided};
    return names.at(static_cast<std::size_t>(solution.finding));
}

/// The search and the run at its value each have an error, so the run's interval may miss the target by a
/// little.
bool is_borne_out(const Solution& solution, const std::vector<CaseResult::Held>& confirming,
                  double target_cov) {
    const double slack = 1.1 + 10 * target_cov;
    bool is_near = solution.is_step;
    for (const auto& [estimate, target] : confirming) {
        if (std::fmin(estimate.lower, estimate.value) > slack * target) {
            return false;
        }
        is_near = is_near || !(std::fmax(estimate.upper, estimate.value) < target / slack);
    }
    return is_near;
}

Warning beyond_the_range(const study::Solve& solve, const Solution& solution, text::UnitSystem units) {
    const auto shown = [&](double value) { return solve.shown(value, units); };
    const std::string finding = fmt::format("The target is {} for every {} from {} to {}",
                                            solution.finding == Finding::met_throughout ? "met" : "exceeded",
                                            solve.key, shown(solve.low), shown(solve.high));
    if (solution.safe_side == Side::unknown) {
        return {codes::not_bracketed,
                finding + ", and that key makes no difference there. Check solve.key, or widen the range."};
    }
    return {codes::not_bracketed,
            fmt::format("{}, so the value lies {} {}. Widen the range on that side.", finding,
                        solution.at == solve.high ? "above" : "below", shown(solution.at))};
}

}  // namespace

std::optional<Warning> warning_of(const study::Study& study, const Solution& solution,
                                  const std::vector<CaseResult::Held>& confirming) {
    const study::Solve& solve = *study.solve;
    switch (solution.finding) {
        case Finding::found:
            if (is_borne_out(solution, confirming, study.options.target_cov)) {
                return std::nullopt;
            }
            return Warning{codes::solve_not_confirmed,
                           "The run at the value that was found is not on the target, so the value is less "
                           "sure than its interval says. Check it with a sweep of " +
                               solve.key + "."};
        case Finding::not_monotonic:
            return Warning{codes::not_solved,
                           fmt::format("No one value of {} divides the range into a part that meets the "
                                       "target and a part that does not. Sweep it, and narrow the range.",
                                       solve.key)};
        case Finding::undecided:
            return Warning{codes::not_solved,
                           fmt::format("The search for {} did not finish: it was stopped, or a trial gave no "
                                       "estimate. The other results are at the low end of its range.",
                                       solve.key)};
        default:
            return beyond_the_range(solve, solution, study.unit_system());
    }
}

void describe_solution(const study::Study& study, const Solution& solution,
                       const std::vector<CaseResult::Held>& confirming, results::Tree& tree) {
    constexpr std::array sides{"", safe_sides::below, safe_sides::above};
    const study::Solve& solve = *study.solve;
    const std::string units = solve.units();
    tree.set(paths::solve::key, {solve.key});
    tree.set(paths::solve::from, {solve.low, units});
    tree.set(paths::solve::to, {solve.high, units});
    tree.set(paths::solve::written_unit, {solve.written_unit});
    tree.set_estimate(paths::solve::value, solution.value, units);
    tree.set(paths::solve::finding, {finding_in_words(solution)});
    tree.set(paths::solve::safe_side, {std::string(sides.at(static_cast<std::size_t>(solution.safe_side)))});
    tree.set(paths::solve::at, {solution.at, units});
    tree.set(paths::solve::trials, {solution.trials});
    tree.set(paths::evaluations,
             {static_cast<std::int64_t>(tree.number(paths::evaluations)) + solution.evaluations});
    if (const std::optional<Warning> warning = warning_of(study, solution, confirming)) {
        tree.warn(*warning);
    }
}

void describe_solutions(const study::Solve& solve, const std::vector<Solution>& solutions,
                        const std::string& group, const std::string& axis, results::Tree& tree) {
    tree.set_estimates(results::join(group, paths::cases::solve_value),
                       column_of(solutions, &Solution::value), axis, solve.units());
    tree.set(results::join(group, paths::cases::solve_finding),
             {column_of(solutions, finding_in_words), "1", axis});
}

}  // namespace flawcast::analysis
