#include "analysis/cases/plant_register.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "analysis/cases/case_result.hpp"
#include "estimate/method.hpp"
#include "service/life.hpp"
#include "study/cases/register_section.hpp"

namespace flawcast::analysis {
namespace {

using Rows = std::vector<study::Register::Row>;

/// 1 to 5, or 0 for an undefined value. A value on a limit belongs to the class below it.
std::int64_t class_of(double value, const study::ClassLimits& limits) {
    return std::isnan(value) ? 0
                             : 1 + (std::lower_bound(limits.begin(), limits.end(), value) - limits.begin());
}

/// 1 for the greatest risk, and 0 for a row that was not run. The order of the rows does not decide a tie.
std::vector<std::int64_t> ranks_of(const Rows& rows, const std::vector<Estimate>& likelihood,
                                   double unknown_consequence) {
    std::vector<std::size_t> order;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        if (!std::isnan(likelihood[row].value)) {
            order.push_back(row);
        }
    }
    const auto precedence = [&](std::size_t row) {
        const double stake = std::isnan(rows[row].consequence) ? unknown_consequence : rows[row].consequence;
        const Estimate& chance = likelihood[row];
        return std::tuple<double, double, double, const std::string&>(
            -stake * chance.value, -stake * std::fmax(chance.upper, chance.value), -chance.value,
            rows[row].id);
    };
    std::sort(order.begin(), order.end(),
              [&](std::size_t a, std::size_t b) { return precedence(a) < precedence(b); });
    std::vector<std::int64_t> ranks(rows.size());
    for (std::size_t place = 0; place < order.size(); ++place) {
        ranks[order[place]] = static_cast<std::int64_t>(place) + 1;
    }
    return ranks;
}

void describe_risks(const study::Register& plant, const std::vector<Estimate>& likelihood,
                    const std::string& units, results::Tree& tree) {
    double largest = undefined;
    for (const study::Register::Row& row : plant.rows) {
        largest = std::fmax(largest, row.consequence);
    }
    const bool has_consequences = !std::isnan(largest);

    std::vector<double> consequences;
    std::vector<Estimate> risks;
    std::vector<std::int64_t> likelihood_classes;
    std::vector<std::int64_t> consequence_classes;
    for (std::size_t row = 0; row < plant.rows.size(); ++row) {
        const double consequence = plant.rows[row].consequence;
        const double stake = has_consequences ? consequence : 1;
        const Estimate& chance = likelihood[row];
        consequences.push_back(consequence);
        risks.push_back(
            {stake * chance.value, stake * chance.se, stake * chance.lower, stake * chance.upper});
        likelihood_classes.push_back(class_of(chance.value, plant.likelihood_limits));
        consequence_classes.push_back(class_of(consequence, plant.consequence_limits));
    }
    tree.set("register/consequence", {consequences, "1", "id"});
    tree.set_estimates("register/risk", risks, "id", units);
    tree.set("register/rank", {ranks_of(plant.rows, likelihood, has_consequences ? largest : 1), "1", "id"});
    tree.set("register/likelihood_class", {likelihood_classes, "1", "id"});
    tree.set("register/consequence_class", {consequence_classes, "1", "id"});

    const auto listed = [](const study::ClassLimits& limits) {
        return std::vector<double>(limits.begin(), limits.end());
    };
    tree.set("risk_matrix/class", {std::vector<std::int64_t>{1, 2, 3, 4}, "1", "class"});
    tree.set("risk_matrix/likelihood_limits", {listed(plant.likelihood_limits), units, "class"});
    tree.set("risk_matrix/consequence_limits", {listed(plant.consequence_limits), "1", "class"});
}

/// `highest` carries the totals of all the components.
void describe_plant(const estimate::Options& options, const CaseResult& highest, execution::Ending ending,
                    results::Tree& tree) {
    std::string stopped = options.samples ? "samples" : "target";
    if (ending == execution::Ending::signal) {
        stopped = "signal";
    } else if (ending == execution::Ending::out_of_time) {
        stopped = "budget";
    }
    tree.set("method", {std::string(estimate::name_of(options.method))});
    tree.set("seed", {static_cast<std::int64_t>(options.seed)});
    tree.set("stopped", {stopped});
    tree.set_estimate("pf", highest.pf);
    tree.set("pf_cov", {highest.pf.value > 0 ? highest.pf.se / highest.pf.value : undefined});
    tree.set_estimate("beta", highest.beta);
    tree.set("samples", {highest.samples});
    tree.set("evaluations", {highest.evaluations});
    tree.set("estimator/approximation", {std::int64_t{estimate::is_approximation(options.method) ? 1 : 0}});
}

}  // namespace

void add_register(const study::Study& study, numerics::Simd simd, execution::Executor& executor,
                  results::Tree& tree) {
    const study::Register& plant = *study.plant_register;
    execution::MapResult solved =
        executor.map("register", plant.rows.size(), [&](std::size_t row, execution::Executor& local) {
            return solve_case(plant.component(row), "register/" + std::to_string(row), simd, local).save();
        });

    CaseTable table("component");
    std::vector<std::string> ids;
    std::vector<double> next_inspections;
    CaseResult highest;
    std::string highest_id;
    for (std::size_t row = 0; row < plant.rows.size(); ++row) {
        const CaseResult result = CaseResult::load(std::exchange(solved.items[row], {}));
        const std::string& id = plant.rows[row].id;
        table.add(id, result);
        ids.push_back(id);
        next_inspections.push_back(result.next_inspection);
        highest.samples += result.samples;
        highest.evaluations += result.evaluations;
        const bool ties = result.pf.value == highest.pf.value && id < highest_id;
        if (!std::isnan(result.pf.value) &&
            (highest_id.empty() || result.pf.value > highest.pf.value || ties)) {
            highest.pf = result.pf;
            highest.beta = result.beta;
            highest_id = id;
        }
    }

    const bool has_life = study.life != nullptr;
    describe_plant(study.options, highest, solved.ending, tree);
    tree.set("register/id", {std::move(ids), "1", "id"});
    describe_risks(plant, has_life ? table.max_annual() : table.pf(), has_life ? "1/year" : "1", tree);
    tree.set("register/next_inspection", {next_inspections, "year", "id"});
    table.describe("register", "id", has_life, tree);
    tree.set("register/highest", {highest_id});
    const auto varies_plan = [](const std::string& key) { return key == "plan" || key == "plan.target"; };
    if (has_life && study.life->plan && std::none_of(plant.keys.begin(), plant.keys.end(), varies_plan)) {
        tree.set("plan/target", {study.life->plan->target, "1/year"});
    }
}

}  // namespace flawcast::analysis
