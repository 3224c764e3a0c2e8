// A component's service life as a study describes it. Times are in years, and sizes in mm.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "fracture/growth/rate.hpp"
#include "random/input_space.hpp"

namespace flawcast::service {

using numerics::Expr;

/// The times at which results are given: 0, step, ..., life. The last step may be shorter.
class Timeline {
public:
    Timeline() = default;
    Timeline(double life, double step);

    const std::vector<double>& times() const { return times_; }
    double life() const { return times_.back(); }
    std::size_t steps() const { return times_.size() - 1; }
    /// From time i - 1 to time i.
    double length_of(std::size_t i) const { return times_[i] - times_[i - 1]; }

    /// The first i whose time is at or after this one; steps() + 1 beyond the life.
    std::size_t step_of(double time) const;
    /// The first i whose time is after this one.
    std::size_t step_after(double time) const;
    /// The time of a step that differs from this one only by rounding, or else the time itself.
    double snapped(double time) const;

private:
    std::vector<double> times_{0};
};

/// Times closer than this share of the life are one instant.
inline constexpr double time_resolution = 1e-9;

enum class Action {
    remove,
    replace,
    /// An inspection that has happened. Its finding weights the draws.
    finding,
};

/// The size at which a replaced crack restarts.
struct RepairSize {
    Expr size;
    /// The variables in it that are drawn anew for each repair.
    std::vector<std::size_t> variables;
    /// True once those variables themselves serve a crack, so that the next one needs copies.
    bool taken = false;
};

/// A way of inspecting, and what follows from it.
struct Technique {
    std::string name;
    Action action = Action::remove;
    /// Gives the probability of detection, or the likelihood of the finding, at most 1, from the crack's
    /// size.
    std::function<Expr(const Expr& size)> response;
    RepairSize repair;
    /// The range of ln(size) that the likelihood of a measured size spans. It is 0 for any other technique.
    double sizing_width = 0;

    double inspection_cost = 0;
    double repair_cost = 0;
};

struct Inspection {
    double time = 0;
    /// Its place among the life's techniques.
    std::size_t technique = 0;
    Expr repair_size;
};

/// The loads are maxima of equal periods, drawn afresh for each.
struct Renewal {
    std::size_t periods = 0;
    std::vector<std::size_t> variables;
};

struct PlanGoal {
    /// The largest probability of failure allowed per year.
    double target = 0;
    /// Among the life's techniques. Empty if the study gives only a target.
    std::vector<std::size_t> techniques;

    /// Without costs, the fewest inspections are sought.
    bool has_costs = false;
    double failure_cost = 0;
    double discount_rate = 0;
    /// The cost of a find at one of the study's own inspections.
    double repair_cost = 0;
};

using AddVariable = std::function<Expr(random::Variable)>;

struct Life {
    Timeline timeline;
    fracture::Growth growth;
    /// There is no crack before this time.
    Expr initiation = 0;
    std::optional<Renewal> renewal;

    std::vector<Technique> techniques;
    /// In order of time.
    std::vector<Inspection> inspections;
    /// All results are conditional on survival to this time, and on the findings, none of which is later.
    std::optional<double> survived;
    /// They are also conditional on a proof test that was passed before any service load.
    bool passed_first_test = false;
    /// A uniform variable from which events take their random numbers: it is the detection variate in plain
    /// counting, and seeds the renewed loads.
    std::optional<std::size_t> event_variate;

    std::optional<PlanGoal> plan;

    Action action_of(const Inspection& inspection) const { return techniques[inspection.technique].action; }
    bool has_known_history() const { return survived || passed_first_test; }
    /// True if some inspection removes or replaces cracks.
    bool has_repairs() const;

    /// Adds an inspection with the variables that it needs. `variables` are the study's so far, and `add`
    /// extends them.
    void inspect(double time, std::size_t technique, const std::vector<random::Variable>& variables,
                 const AddVariable& add);
    /// Adds the event variate unless it is there.
    void need_event_variate(const std::vector<random::Variable>& variables, const AddVariable& add);
};

/// A size for one more repair, independent of those before it.
Expr next_repair_size(RepairSize& repair, const std::vector<random::Variable>& variables,
                      const AddVariable& add);

}  // namespace flawcast::service
