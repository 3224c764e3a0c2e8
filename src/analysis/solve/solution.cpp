#include "analysis/solve/solution.hpp"

#include <algorithm>
#include <cmath>

#include "base/contract.hpp"
#include "estimate/method.hpp"
#include "random/normal.hpp"
#include "study/cases/case_checker.hpp"

namespace flawcast::analysis {
namespace {

/// A rough trial's draws cost about as much as its pilot. They give pf to a few per cent, and the annual
/// probability of a step to a fifth.
constexpr std::uint64_t rough_draws = 2048;
constexpr std::uint64_t rough_histories = 8192;
/// This bounds a full trial that every shard repeats.
constexpr std::uint64_t most_repeated_draws = std::uint64_t{1} << 22U;

/// Of several targets, the one with the greater excess counts.
Excess excess_of(const std::vector<CaseResult::Held>& held) {
    Excess worst{-infinity};
    for (const auto& [estimate, target] : held) {
        // An annual probability can pass 1 in a step shorter than a year, and so can its target.
        const double scale = std::max(1.0, 2 * target);
        const double score = random::normal_quantile(std::min(estimate.value / scale, 1.0));
        const double excess = score - random::normal_quantile(target / scale);
        if (std::isnan(excess)) {
            return {};
        }
        if (excess > worst.value) {
            const bool has_error = std::isfinite(score) && estimate.se > 0;
            worst = {excess, has_error ? estimate.se / scale / random::normal_pdf(score) : 0};
        }
    }
    return worst;
}

double median_margin(const study::Study& study, numerics::Simd simd) {
    const std::vector<double> medians = study.space.medians();
    numerics::Batch inputs(medians.size());
    for (std::size_t i = 0; i < medians.size(); ++i) {
        inputs[i].fill(medians[i]);
    }
    const estimate::Problem problem = problem_of(study, simd);
    return problem.model->evaluator(simd)->margins(inputs, 1).front();
}

/// Where pf is 0 at both ends, or 1, the margin of the median component still tells which end is the safer.
Side safer_side(const study::Study& low, const study::Study& high, numerics::Simd simd) {
    const double gain = median_margin(high, simd) - median_margin(low, simd);
    return gain > 0 ? Side::above : gain < 0 ? Side::below : Side::unknown;
}

double value_to_run_at(const study::Solve& solve, const Solution& solution) {
    if (solution.finding == Finding::found) {
        return solution.value.value;
    }
    const bool is_met = solution.finding == Finding::met_throughout;
    const bool is_beyond_range = is_met || solution.finding == Finding::exceeded_throughout;
    return is_beyond_range && is_met == (solution.safe_side != Side::above) ? solve.high : solve.low;
}

}  // namespace

Bytes Solution::save() const {
    ByteWriter out;
    for (const int code : {static_cast<int>(finding), static_cast<int>(safe_side), is_step ? 1 : 0}) {
        out.put(static_cast<std::uint8_t>(code));
    }
    for (const double number : {value.value, value.se, value.lower, value.upper, at}) {
        out.put(number);
    }
    out.put(trials);
    out.put(evaluations);
    return out.take();
}

Solution Solution::load(const Bytes& bytes) {
    Solution solution;
    if (bytes.empty()) {
        return solution;
    }
    ByteReader in(bytes);
    solution.finding = static_cast<Finding>(in.get<std::uint8_t>());
    solution.safe_side = static_cast<Side>(in.get<std::uint8_t>());
    ByteReader::require(solution.finding <= Finding::undecided && solution.safe_side <= Side::above);
    solution.is_step = in.get<std::uint8_t>() != 0;
    solution.value = {in.get<double>(), in.get<double>(), in.get<double>(), in.get<double>()};
    solution.at = in.get<double>();
    solution.trials = in.get<std::int64_t>();
    solution.evaluations = in.get<std::int64_t>();
    return solution;
}

void adapt_to_trial(study::Study& study, Effort effort) {
    estimate::Options& options = study.options;
    if (estimate::is_approximation(options.method)) {
        return;
    }
    if (effort == Effort::rough) {
        options.method = estimate::Method::automatic;
        options.samples = study.life ? rough_histories : rough_draws;
    } else if (options.samples) {
        options.method = estimate::Method::automatic;
        options.samples.reset();
        options.max_samples = most_repeated_draws;
    }
}

Solution search_range(const study::Source& source, const study::Solve& solve, numerics::Simd simd,
                      const std::function<Trial(const study::Override& change, Effort effort)>& try_value) {
    const auto study_at = [&](double place) {
        return study::read_case(study::changed(source, {solve.change(solve.value_at(place))}));
    };
    Solution solution;
    const Crossing crossing = find_crossing([&](double place, Effort effort) {
        const Trial trial = try_value(solve.change(solve.value_at(place)), effort);
        ++solution.trials;
        solution.evaluations += trial.evaluations;
        return trial.is_cut_short ? Excess{} : excess_of(trial.held);
    });

    solution.finding = crossing.finding;
    solution.safe_side = crossing.safe_side;
    solution.is_step = crossing.is_step;
    if (crossing.finding == Finding::found) {
        const Estimate& place = crossing.place;
        const double lower = solve.value_at(place.lower);
        const double upper = solve.value_at(place.upper);
        const double se = place.se > 0 ? place.se * (upper - lower) / (place.upper - place.lower) : 0;
        const double value = solve.value_at(place.value);
        solution.value = estimate::is_approximation(study_at(0).options.method)
                             ? Estimate{value}
                             : Estimate{value, se, lower, upper};
    } else if (crossing.finding <= Finding::exceeded_throughout && crossing.safe_side == Side::unknown) {
        solution.safe_side = safer_side(study_at(0), study_at(1), simd);
    }
    solution.at = value_to_run_at(solve, solution);
    return solution;
}

Solution solve_for_target(const study::Source& source, const study::Solve& solve, const std::string& stage,
                          numerics::Simd simd, execution::Executor& executor) {
    return search_range(source, solve, simd, [&](const study::Override& change, Effort effort) {
        study::Study trial = study::read_case(study::changed(source, {change}));
        execution::Executor& searcher = trial.options.samples ? executor.local() : executor;
        adapt_to_trial(trial, effort);
        const std::string name = trial_stage(stage, change, effort);
        CaseResult result;
        executor.attempt({name}, [&] { result = run_case(trial, name, simd, searcher); });
        return Trial{result.held(), executor.is_cut_short(), result.evaluations};
    });
}

std::string trial_stage(const std::string& stage, const study::Override& change, Effort effort) {
    return stage_at(stage + (effort == Effort::rough ? "/search" : "/trial"), change);
}

std::string stage_at(const std::string& stage, const study::Override& change) {
    return stage + "/" + change.value;
}

std::pair<std::size_t, Solution> governing_solution(const study::Solve& solve,
                                                    const std::vector<Solution>& rows) {
    FLAWCAST_EXPECT(!rows.empty());
    const auto gravity = [](const Solution& each) {
        const double strictness = each.safe_side == Side::below ? -each.value.value : each.value.value;
        return std::pair(each.finding, each.finding == Finding::found    ? strictness
                                       : each.safe_side == Side::unknown ? 0.0
                                                                         : 1.0);
    };
    const auto governing = std::ranges::max_element(rows, {}, gravity);
    Solution whole = *governing;
    whole.trials = 0;
    whole.evaluations = 0;
    for (const Solution& each : rows) {
        whole.trials += each.trials;
        whole.evaluations += each.evaluations;
        if (whole.finding == Finding::found && each.finding == Finding::found &&
            each.safe_side != whole.safe_side) {
            whole = {
                .finding = Finding::not_monotonic, .trials = whole.trials, .evaluations = whole.evaluations};
        }
    }
    whole.at = value_to_run_at(solve, whole);
    return {static_cast<std::size_t>(governing - rows.begin()), whole};
}

}  // namespace flawcast::analysis
