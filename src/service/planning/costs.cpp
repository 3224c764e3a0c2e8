#include "service/planning/costs.hpp"

#include "results/names/life.hpp"
#include "service/planning/schedule.hpp"

namespace flawcast::service {
namespace {

void add_worth(double worth, const Estimate& count, Estimate& sum) {
    // What costs nothing must not pass an undefined count on.
    if (worth > 0) {
        sum = {sum.value + worth * count.value, sum.se + worth * count.se, sum.lower + worth * count.lower,
               sum.upper + worth * count.upper};
    }
}

}  // namespace

void Costs::add_inspection(double price, double time) {
    add_worth(price * discount_at(goal_, time), {1, 0, 1, 1}, inspections_);
}

void Costs::add_repairs(double price, double time, const Estimate& count) {
    add_worth(price * discount_at(goal_, time), count, repairs_);
}

void Costs::add_failures(const results::LifeCurve& curve) {
    // It is summed by parts, so that it rests on `cumulative`, whose errors are the smaller.
    for (std::size_t step = 0; step < curve.time.size(); ++step) {
        const double later = step + 1 < curve.time.size() ? discount_at(goal_, curve.time[step + 1]) : 0;
        add_worth(goal_.failure_cost * (discount_at(goal_, curve.time[step]) - later), curve.cumulative[step],
                  failures_);
    }
}

Estimate Costs::total() const {
    Estimate sum = inspections_;
    add_worth(1, repairs_, sum);
    add_worth(1, failures_, sum);
    return sum;
}

Estimate Costs::at_present(const Estimate& amount) const {
    Estimate worth{0, 0, 0, 0};
    add_worth(1 / discount_at(goal_, present_), amount, worth);
    return worth;
}

void Costs::write(results::Tree& tree) const {
    tree.set_estimate(paths::plan::cost, goal_.has_costs ? total() : Estimate{});
    if (goal_.has_costs) {
        tree.set(paths::costs::valued_at, {present_, "year"});
        tree.set(paths::costs::discount_rate, {goal_.discount_rate});
        tree.set_estimate(paths::costs::inspections, at_present(inspections_));
        tree.set_estimate(paths::costs::repairs, at_present(repairs_));
        tree.set_estimate(paths::costs::failures, at_present(failures_));
        tree.set_estimate(paths::costs::total, at_present(total()));
    }
}

}  // namespace flawcast::service
