// The expected cost of a plan, in its parts.
#pragma once

#include "results/life_curve.hpp"
#include "service/life.hpp"

namespace flawcast::service {

/// Each part is valued at time 0. Errors are added as if they all went one way, which is on the wide side.
class Costs {
public:
    explicit Costs(const Life& life) : goal_(life.plan.value()), present_(life.survived.value_or(0)) {}

    void add_inspection(double price, double time);
    /// `count` is the expected number of them.
    void add_repairs(double price, double time, const Estimate& count);
    /// A failure is taken at the end of its step.
    void add_failures(const results::LifeCurve& curve);

    Estimate total() const;
    /// An amount that is valued at time 0, as it is worth at the present: the time to which the component is
    /// known to have survived.
    Estimate at_present(const Estimate& amount) const;

    /// Writes `plan/cost` and, if the study has costs, `costs/`.
    void write(results::Tree& tree) const;

private:
    PlanGoal goal_;
    double present_;
    Estimate inspections_{0, 0, 0, 0};
    Estimate repairs_{0, 0, 0, 0};
    Estimate failures_{0, 0, 0, 0};
};

}  // namespace flawcast::service
