// The plan of a register: which flaws to repair, by when, and how long the rest then holds.
#include <algorithm>
#include <cmath>

#include "analysis/cases/case_table.hpp"
#include "analysis/plant/describe_plant.hpp"
#include "results/names/cases.hpp"
#include "results/names/life.hpp"
#include "results/names/plant.hpp"
#include "results/names/study.hpp"
#include "service/planning/costs.hpp"
#include "text/calendar.hpp"

namespace flawcast::analysis {
namespace {

/// Those of the repairs, and of a failure anywhere.
service::Costs costs_of_repairs(const service::Life& life, const Plant& plant,
                                const std::vector<double>& times) {
    service::Costs costs(life);
    for (std::size_t i = 0; i < times.size(); ++i) {
        const double count = plant.listing().rows[plant.repairs()[i].row].count;
        costs.add_repairs(life.plan.value().repair_cost, times[i], {count, 0, count, count});
    }
    costs.add_failures(plant.total(plant.whole()).curve);
    return costs;
}

std::vector<std::string> dates_of(double start_day, const std::vector<double>& times) {
    return column_of(times, [&](double time) {
        return std::isnan(time) ? "" : text::format_date(text::day_after(start_day, time));
    });
}

void describe_digs(const study::Study& study, const Plant& plant, const std::vector<double>& times,
                   double end, results::Tree& tree) {
    using Row = study::Register::Row;
    const auto set = [&](Name path, auto Row::*member, const char* units) {
        tree.set(path, {column_of(plant.repairs(),
                                  [&](const Repair& each) { return plant.listing().rows[each.row].*member; }),
                        units, by_id});
    };
    set(paths::digs::id, &Row::id, "1");
    tree.set(paths::digs::time, {times, "year", by_id});
    if (study.start_day) {
        tree.set(paths::digs::date, {dates_of(*study.start_day, times), "1", by_id});
    }
    // With the first n repairs made, the target is held until the next one falls due.
    std::vector<double> holds_until = times;
    holds_until.push_back(end);
    tree.set(paths::plan::holds_until, {holds_until.front(), "year"});
    holds_until.erase(holds_until.begin());
    tree.set(paths::digs::holds_until, {holds_until, "year", by_id});
    set(paths::digs::position, &Row::position, "km");
    set(paths::digs::size, &Row::size, "mm");
    set(paths::digs::length, &Row::length, "mm");
    tree.set(paths::digs::likelihood, {column_of(plant.repairs(), &Repair::likelihood), "1/year", by_id});
}

}  // namespace

void describe_repairs(const study::Study& study, const Plant& plant, results::Tree& tree) {
    // The step in which the present lies is partly past.
    const double present = study.life->survived.value_or(0);
    const std::vector<double> times = column_of(plant.repairs(), [&](const Repair& each) {
        return std::max(plant.times().at(each.step - 1), present);
    });
    std::vector<double> of_rows(plant.cases().size(), undefined);
    for (std::size_t i = 0; i < times.size(); ++i) {
        of_rows[plant.repairs()[i].row] = times[i];
    }
    tree.set(paths::plant_register::repair_at, {of_rows, "year", by_id});
    if (study.start_day) {
        tree.set(paths::plant_register::repair_date, {dates_of(*study.start_day, of_rows), "1", by_id});
    }

    // Nothing can be said of how long the target holds while a row is unknown.
    const bool is_known =
        std::ranges::all_of(plant.cases(), [](const CaseResult& each) { return each.curve.is_estimated(); });
    const std::optional<service::PlanGoal>& goal = study.life->plan;
    tree.set(paths::plan::count, {static_cast<std::int64_t>(times.size())});
    tree.set(paths::plan::feasible, {std::int64_t{is_known ? 1 : 0}});
    if (is_known && goal) {
        costs_of_repairs(*study.life, plant, times).write(tree);
    } else {
        tree.set_estimate(paths::plan::cost, {});
    }
    describe_digs(study, plant, times, is_known ? plant.times().back() : undefined, tree);
    if (!is_known) {
        tree.set(paths::plan::holds_until, {undefined, "year"});
    }
    if (goal && !goal->techniques.empty()) {
        tree.warn({codes::unused,
                   "plan.pod: has no effect on the plan of a register, which chooses repairs and not "
                   "inspections. Add --row ID to plan the inspections of one row."});
    }
}

}  // namespace flawcast::analysis
