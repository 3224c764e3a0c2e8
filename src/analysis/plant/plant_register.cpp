#include "analysis/plant/plant_register.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "analysis/cases/case_table.hpp"
#include "analysis/describe/describe_component.hpp"
#include "analysis/describe/describe_study.hpp"
#include "analysis/plant/describe_plant.hpp"
#include "analysis/solve/solution.hpp"
#include "results/names/cases.hpp"
#include "results/names/events.hpp"
#include "service/life.hpp"
#include "study/cases/case_checker.hpp"

namespace flawcast::analysis {
namespace {

/// The rows that get only a bound make up at most this share of their segment's target between them, so their
/// wide errors cannot move a decision.
constexpr double share_for_bounded_rows = 0.05;
/// A plan resolves each row's annual probability to this multiple of the target cov where it nears the
/// target.
constexpr double plan_cov_multiple = 2;
/// The rows' curves take 72 bytes a point, several times over. Beyond this many they are kept only if a
/// decision needs them.
constexpr std::size_t most_curve_points = 2'000'000;

/// How the rows are to be run.
struct RowSettings {
    std::string stage = "register";
    bool for_plan = false;
    /// These come after the changes of each row.
    std::vector<study::Override> changes;
    /// For a trial of a solve.
    std::optional<Effort> effort;
};

/// True if the rows are held against a target together, or count for more than one flaw each.
bool is_pooled(const study::Register& listing) {
    return pooling_of_target(listing) != Pooling::by_row ||
           std::ranges::any_of(listing.rows, [](const auto& row) { return row.count != 1; });
}

/// For each row, the number of flaws that share its annual target.
std::vector<double> flaws_sharing_target(const study::Register& listing) {
    std::vector<double> flaws(listing.rows.size());
    for (const Pool& pool : pools_of(listing, pooling_of_target(listing))) {
        double count = 0;
        for (const std::size_t row : pool.rows) {
            count += listing.rows[row].count;
        }
        for (const std::size_t row : pool.rows) {
            flaws[row] = count;
        }
    }
    return flaws;
}

/// No annual probability can be more than pf over the length of a step, or over a year for failure at time 0.
double negligible_pf(const study::Study& row, double flaws) {
    const results::Targets targets = targets_of(row);
    if (std::isnan(targets.annual)) {
        return 0;
    }
    const service::Timeline& timeline = row.life->timeline;
    const double years = std::min({1.0, timeline.length_of(1), timeline.length_of(timeline.steps())});
    return share_for_bounded_rows * std::fmin(targets.annual * years, targets.pf) / flaws;
}

execution::MapResult run_rows(const study::Study& study, const RowSettings& settings, numerics::Simd simd,
                              execution::Executor& executor) {
    const study::Register& listing = *study.plant_register;
    const bool bounds_small_rows = settings.for_plan || pooling_of_target(listing) != Pooling::by_row;
    const bool keeps_curves = settings.for_plan || is_pooled(listing) ||
                              !std::isnan(listing.segment_length) || !study.life ||
                              listing.rows.size() * study.life->timeline.steps() <= most_curve_points;
    const std::vector<double> flaws =
        bounds_small_rows ? flaws_sharing_target(listing) : std::vector<double>{};
    return executor.map(
        settings.stage, listing.rows.size(), [&](std::size_t row, execution::Executor& local) {
            study::Study component =
                study::read_case(study::changed(listing.component(row), settings.changes));
            if (settings.effort) {
                adapt_to_trial(component, *settings.effort);
            }
            component.options.negligible_pf = bounds_small_rows ? negligible_pf(component, flaws[row]) : 0;
            CaseResult result = run_case(component, "register/" + std::to_string(row), simd, local,
                                         settings.for_plan ? plan_cov_multiple : 0);
            if (!keeps_curves) {
                result.curve = {};
            }
            return result.save();
        });
}

/// A row that was not run has the study's own targets.
std::vector<CaseResult> cases_in(execution::MapResult& done, const study::Study& study) {
    std::vector<CaseResult> cases;
    cases.reserve(done.items.size());
    for (Bytes& item : done.items) {
        cases.push_back(item.empty() ? CaseResult{.targets = targets_of(study)}
                                     : CaseResult::load(std::exchange(item, {})));
    }
    return cases;
}

results::Tree describe_register(const study::Study& study, const Plant& plant, execution::Ending ending) {
    results::Tree tree;
    describe_study(study, plant.is_planned() ? "plan" : "run", tree);
    describe_rows(study, plant, ending, tree);
    describe_totals(study, plant, tree);
    if (study.component) {
        describe_model(study, tree);
    }
    if (study.component && study.component->leak) {
        tree.set(paths::leak::event,
                 {std::string(study.component->leak->rupture_is_failure ? "rupture" : "breakthrough")});
    }
    return tree;
}

/// Every estimate of the plant that has a target, as the verdict holds them.
std::vector<CaseResult::Held> held_in(const Plant& plant) {
    std::vector<CaseResult::Held> held;
    for (const Pool& pool : pools_of(plant.listing(), pooling_of_target(plant.listing()))) {
        const CaseResult total = plant.total(pool);
        held.push_back({total.likelihood, total.targets.annual});
    }
    for (const Pool& row : pools_of(plant.listing(), Pooling::by_row)) {
        const CaseResult total = plant.total(row);
        held.push_back({total.pf, total.targets.pf});
    }
    std::erase_if(held, [](const CaseResult::Held& each) { return std::isnan(each.target); });
    return held;
}

/// What a search over a register found, before the rows are run at the value.
struct RegisterSearch {
    Solution solution;
    /// These two are only for rows that are solved one by one.
    std::vector<Solution> of_rows;
    std::size_t governing_row = 0;
    execution::Ending ending = execution::Ending::finished;
};

RegisterSearch solve_each_row(const study::Study& study, numerics::Simd simd, execution::Executor& executor) {
    const study::Register& listing = *study.plant_register;
    const execution::MapResult searched =
        executor.map("solve", listing.rows.size(), [&](std::size_t row, execution::Executor& local) {
            return solve_for_target(listing.component(row), *study.solve, "register/" + std::to_string(row),
                                    simd, local)
                .save();
        });
    RegisterSearch search{.of_rows = column_of(searched.items, Solution::load), .ending = searched.ending};
    std::tie(search.governing_row, search.solution) = governing_solution(*study.solve, search.of_rows);
    return search;
}

/// Each trial runs every row.
RegisterSearch solve_pooled_rows(const study::Study& study, numerics::Simd simd,
                                 execution::Executor& executor) {
    RegisterSearch search;
    const auto try_all_rows = [&](const study::Override& change, Effort effort) {
        execution::MapResult done = run_rows(
            study, {trial_stage("register", change, effort), false, {change}, effort}, simd, executor);
        search.ending = done.ending;
        const Plant plant(*study.plant_register, cases_in(done, study));
        Trial trial{held_in(plant), done.ending != execution::Ending::finished};
        for (const CaseResult& each : plant.cases()) {
            trial.evaluations += each.evaluations;
        }
        return trial;
    };
    search.solution = search_range(study.plant_register->component(0), *study.solve, simd, try_all_rows);
    return search;
}

results::Tree solve_register(const study::Study& study, numerics::Simd simd, execution::Executor& executor) {
    const study::Register& listing = *study.plant_register;
    const RegisterSearch search =
        (is_pooled(listing) ? solve_pooled_rows : solve_each_row)(study, simd, executor);

    // One shard knows only some of the rows, so what depends on them all is left to `merge`.
    const study::Override change = study.solve->change(search.solution.at);
    execution::MapResult done =
        search.ending == execution::Ending::finished
            ? run_rows(study, {stage_at("register", change), false, {change}}, simd, executor)
            : execution::MapResult{std::vector<Bytes>(listing.rows.size()), search.ending};
    const Plant plant(listing, cases_in(done, study));
    results::Tree tree = describe_register(study::solved_at(study, search.solution.at), plant, done.ending);
    describe_solution(study, search.solution, held_in(plant), tree);
    if (!search.of_rows.empty()) {
        describe_solutions(*study.solve, search.of_rows, paths::plant_register::group, by_id, tree);
        const bool is_set_by_a_row = search.solution.finding != Finding::met_throughout;
        tree.set(paths::solve::governing, {is_set_by_a_row ? listing.rows[search.governing_row].id : ""});
    }
    return tree;
}

}  // namespace

results::Tree analyse_register(const study::Study& study, numerics::Simd simd,
                               execution::Executor& executor) {
    if (study.solve) {
        return solve_register(study, simd, executor);
    }
    execution::MapResult done = run_rows(study, {}, simd, executor);
    return describe_register(study, Plant(*study.plant_register, cases_in(done, study)), done.ending);
}

results::Tree plan_register(const study::Study& study, numerics::Simd simd, execution::Executor& executor) {
    execution::MapResult done = run_rows(study, {.for_plan = true}, simd, executor);
    Plant plant(*study.plant_register, cases_in(done, study));
    plant.plan_repairs();
    results::Tree tree = describe_register(study, plant, done.ending);
    describe_repairs(study, plant, tree);
    return tree;
}

}  // namespace flawcast::analysis
