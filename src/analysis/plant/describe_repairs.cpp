// The plan of a register: which flaws to repair, by when, and how long the rest then holds.
#include <algorithm>
#include <cmath>

#include "analysis/cases/case_table.hpp"
#include "analysis/plant/describe_plant.hpp"
#include "results/names/cases.hpp"
#include "results/names/life.hpp"
#include "results/names/plant.hpp"
#include "results/names/study.hpp"
#include "service/planning/schedule.hpp"
#include "text/calendar.hpp"

namespace flawcast::analysis {
namespace {

/// That of the repairs, and of a failure anywhere, taken at the end of its step. It is summed by parts, so
/// that it rests on `cumulative`, whose errors are the smaller.
Estimate expected_cost(const service::PlanGoal& goal, const Plant& plant,
                       const std::vector<double>& repair_times) {
    double repairs = 0;
    for (std::size_t i = 0; i < repair_times.size(); ++i) {
        repairs += goal.repair_cost * plant.listing().rows[plant.repairs()[i].row].count *
                   discount_at(goal, repair_times[i]);
    }
    Estimate cost{repairs, 0, repairs, repairs};
    const results::LifeCurve curve = plant.total(plant.whole()).curve;
    for (std::size_t step = 0; step < curve.time.size(); ++step) {
        const double later = step + 1 < curve.time.size() ? discount_at(goal, curve.time[step + 1]) : 0;
        const Estimate part =
            scaled(goal.failure_cost * (discount_at(goal, curve.time[step]) - later), curve.cumulative[step]);
        cost = {cost.value + part.value, cost.se + part.se, cost.lower + part.lower, cost.upper + part.upper};
    }
    return cost;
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
    tree.set_estimate(paths::plan::cost,
                      is_known && goal && goal->has_costs ? expected_cost(*goal, plant, times) : Estimate{});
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
