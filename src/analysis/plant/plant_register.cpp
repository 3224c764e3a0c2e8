#include "analysis/plant/plant_register.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "analysis/cases/case_table.hpp"
#include "analysis/describe_component.hpp"
#include "analysis/describe_study.hpp"
#include "analysis/solve/solution.hpp"
#include "base/contract.hpp"
#include "estimate/method.hpp"
#include "results/names/answer.hpp"
#include "results/names/cases.hpp"
#include "results/names/estimator.hpp"
#include "results/names/life.hpp"
#include "study/cases/case_checker.hpp"
#include "study/cases/register_section.hpp"

namespace flawcast::analysis {
namespace {

/// The axis of every column.
constexpr Name by_id = "id";

using Rows = std::vector<study::Register::Row>;

/// A class runs from 1 to 5, and is 0 for an undefined value. A value on a limit belongs to the class below
/// it.
std::int64_t class_of(double value, const study::ClassLimits& limits) {
    return std::isnan(value) ? 0
                             : 1 + (std::lower_bound(limits.begin(), limits.end(), value) - limits.begin());
}

Estimate scaled(double factor, const Estimate& estimate) {
    return {factor * estimate.value, factor * estimate.se, factor * estimate.lower, factor * estimate.upper};
}

double largest_consequence(const Rows& rows) {
    double largest = undefined;
    for (const study::Register::Row& row : rows) {
        largest = std::fmax(largest, row.consequence);
    }
    return largest;
}

/// The rank rests on these. What is unknown counts as the worst: a missing consequence as the largest in the
/// register, and the likelihood of a row whose run gave none as 1.
std::vector<Estimate> ranked_risks(const Rows& rows, const std::vector<CaseResult>& cases) {
    const double largest = largest_consequence(rows);
    std::vector<Estimate> risks;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const bool is_unknown = cases[row].was_run() && std::isnan(cases[row].likelihood.value);
        const double consequence = std::isnan(rows[row].consequence) ? largest : rows[row].consequence;
        risks.push_back(scaled(std::isnan(consequence) ? 1 : consequence,
                               is_unknown ? Estimate{1} : cases[row].likelihood));
    }
    return risks;
}

/// Rank 1 is the greatest risk, and a row that was not run has rank 0. The order of the rows does not decide
/// a tie.
std::vector<std::int64_t> ranks_of(const Rows& rows, const std::vector<CaseResult>& cases,
                                   const std::vector<Estimate>& risks) {
    FLAWCAST_EXPECT(cases.size() == rows.size() && risks.size() == rows.size());
    std::vector<std::size_t> order;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        if (cases[row].was_run()) {
            order.push_back(row);
        }
    }
    const auto precedence = [&](std::size_t row) {
        return std::tuple<double, double, double, const std::string&>(
            -risks[row].value, -std::fmax(risks[row].upper, risks[row].value),
            -std::fmin(cases[row].likelihood.value, infinity), rows[row].id);
    };
    std::sort(order.begin(), order.end(),
              [&](std::size_t a, std::size_t b) { return precedence(a) < precedence(b); });
    std::vector<std::int64_t> ranks(rows.size());
    for (std::size_t place = 0; place < order.size(); ++place) {
        ranks[order[place]] = static_cast<std::int64_t>(place) + 1;
    }
    return ranks;
}

void describe_risks(const study::Register& plant, const std::vector<CaseResult>& cases,
                    const std::string& units, results::Tree& tree) {
    const bool has_consequences = !std::isnan(largest_consequence(plant.rows));
    std::vector<Estimate> risks;
    std::vector<std::int64_t> likelihood_classes;
    std::vector<std::int64_t> consequence_classes;
    for (std::size_t row = 0; row < plant.rows.size(); ++row) {
        const double consequence = plant.rows[row].consequence;
        risks.push_back(scaled(has_consequences ? consequence : 1, cases[row].likelihood));
        likelihood_classes.push_back(class_of(cases[row].likelihood.value, plant.likelihood_limits));
        consequence_classes.push_back(class_of(consequence, plant.consequence_limits));
    }
    tree.set(paths::plant_register::consequence,
             {column_of(plant.rows, &study::Register::Row::consequence), "1", by_id});
    tree.set_estimates(paths::plant_register::risk, risks, by_id, units);
    tree.set(paths::plant_register::rank,
             {ranks_of(plant.rows, cases, ranked_risks(plant.rows, cases)), "1", by_id});
    tree.set(paths::plant_register::likelihood_class, {likelihood_classes, "1", by_id});
    tree.set(paths::plant_register::consequence_class, {consequence_classes, "1", by_id});

    const auto listed = [](const study::ClassLimits& limits) {
        return std::vector<double>(limits.begin(), limits.end());
    };
    tree.set(paths::risk_matrix::classes, {std::vector<std::int64_t>{1, 2, 3, 4}, "1", "class"});
    tree.set(paths::risk_matrix::likelihood_limits, {listed(plant.likelihood_limits), units, "class"});
    tree.set(paths::risk_matrix::consequence_limits, {listed(plant.consequence_limits), "1", "class"});
}

/// At the root, pf is that of the row with the highest, and the counts are totals.
void describe_plant(const study::Study& study, const std::vector<CaseResult>& cases, execution::Ending ending,
                    results::Tree& tree) {
    const Rows& rows = study.plant_register->rows;
    CaseResult whole;
    std::string highest;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const CaseResult& each = cases[row];
        whole.samples += each.samples;
        whole.evaluations += each.evaluations;
        const bool ties = each.pf.value == whole.pf.value && rows[row].id < highest;
        if (!std::isnan(each.pf.value) && (highest.empty() || each.pf.value > whole.pf.value || ties)) {
            whole.pf = each.pf;
            whole.beta = each.beta;
            highest = rows[row].id;
        }
    }
    whole.stopped = study.options.samples ? stops::samples : stops::target;
    if (ending == execution::Ending::signal || ending == execution::Ending::out_of_time) {
        whole.stopped = ending == execution::Ending::signal ? stops::signal : stops::budget;
    }
    tree.set(paths::stopped, {whole.stopped});
    tree.set_estimate(paths::pf, whole.pf);
    tree.set(paths::pf_cov, {whole.pf.value > 0 ? whole.pf.se / whole.pf.value : undefined});
    tree.set_estimate(paths::beta, whole.beta);
    tree.set(paths::samples, {whole.samples});
    tree.set(paths::evaluations, {whole.evaluations});
    tree.set(paths::estimator::approximation,
             {std::int64_t{estimate::is_approximation(study.options.method) ? 1 : 0}});
    tree.set(paths::plant_register::highest, {highest});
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

/// `changes` come after those of each row.
execution::MapResult run_rows(const study::Register& plant, const std::vector<study::Override>& changes,
                              const std::string& stage, numerics::Simd simd, execution::Executor& executor) {
    return executor.map(stage, plant.rows.size(), [&](std::size_t row, execution::Executor& local) {
        const study::Study component = study::read_case(study::changed(plant.component(row), changes));
        return run_case(component, "register/" + std::to_string(row), simd, local).save();
    });
}

results::Tree describe_register(const study::Study& study, const std::vector<CaseResult>& cases,
                                execution::Ending ending) {
    const study::Register& plant = *study.plant_register;
    const std::vector<std::string> ids = column_of(plant.rows, &study::Register::Row::id);
    const bool has_life = study.life != nullptr;
    results::Tree tree;
    describe_study(study, "run", tree);
    describe_plant(study, cases, ending, tree);
    tree.set(paths::plant_register::id, {ids, "1", by_id});
    describe_risks(plant, cases, has_life ? "1/year" : "1", tree);
    tree.set(paths::plant_register::next_inspection,
             {column_of(cases, &CaseResult::next_inspection), "year", by_id});
    describe_cases(cases, paths::plant_register::group, by_id, has_life, tree);
    warn_of_cases(cases, ids, "component", ranked_risks(plant.rows, cases), tree);

    const results::Targets& targets = cases.front().targets;
    if (share_target(cases, &results::Targets::pf) && !std::isnan(targets.pf)) {
        tree.set(paths::failure::target, {targets.pf});
    }
    if (share_target(cases, &results::Targets::annual) && !std::isnan(targets.annual)) {
        tree.set(paths::plan::target, {targets.annual, "1/year"});
    }
    if (study.component) {
        describe_model(study, tree);
    }
    return tree;
}

/// Each row is solved by itself. Then all are run at the value of the row that governs.
results::Tree solve_register(const study::Study& study, numerics::Simd simd, execution::Executor& executor) {
    const study::Register& plant = *study.plant_register;
    const study::Solve& solve = *study.solve;
    const execution::MapResult searched =
        executor.map("solve", plant.rows.size(), [&](std::size_t row, execution::Executor& local) {
            return solve_for_target(plant.component(row), solve, "register/" + std::to_string(row), simd,
                                    local)
                .save();
        });
    const std::vector<Solution> solutions = column_of(searched.items, Solution::load);
    const auto [row, solution] = governing_solution(solve, solutions);

    // One shard knows only some of the rows' values, so the runs at the governing one are left to `merge`.
    const study::Override change = solve.change(solution.at);
    execution::MapResult done =
        searched.ending == execution::Ending::finished
            ? run_rows(plant, {change}, stage_at("register", change), simd, executor)
            : execution::MapResult{std::vector<Bytes>(plant.rows.size()), searched.ending};
    std::vector<CaseResult> cases = cases_in(done, study);
    for (std::size_t each = 0; each < cases.size(); ++each) {
        cases[each].evaluations += solutions[each].evaluations;
    }

    results::Tree tree = describe_register(study::solved_at(study, solution.at), cases, done.ending);
    describe_solution(study, solution, cases[row], tree);
    describe_solutions(solve, solutions, paths::plant_register::group, by_id, tree);
    tree.set(paths::solve::governing,
             {solution.finding == Finding::met_throughout ? "" : plant.rows[row].id});
    return tree;
}

}  // namespace

results::Tree analyse_register(const study::Study& study, numerics::Simd simd,
                               execution::Executor& executor) {
    if (study.solve) {
        return solve_register(study, simd, executor);
    }
    execution::MapResult done = run_rows(*study.plant_register, {}, "register", simd, executor);
    return describe_register(study, cases_in(done, study), done.ending);
}

}  // namespace flawcast::analysis
