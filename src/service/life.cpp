#include "service/life.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

namespace flawcast::service {

Timeline::Timeline(double life, double step) {
    for (std::size_t i = 1; static_cast<double>(i) * step < life * (1 - time_resolution); ++i) {
        times_.push_back(static_cast<double>(i) * step);
    }
    times_.push_back(life);
}

std::size_t Timeline::step_of(double time) const {
    return std::lower_bound(times_.begin(), times_.end(), time) - times_.begin();
}

std::size_t Timeline::step_after(double time) const {
    return std::upper_bound(times_.begin(), times_.end(), time) - times_.begin();
}

double Timeline::snapped(double time) const {
    const double slack = time_resolution * life();
    const std::size_t step = step_of(time - slack);
    return step < times_.size() && times_[step] <= time + slack ? times_[step] : time;
}

bool Life::has_repairs() const {
    return std::any_of(inspections.begin(), inspections.end(), [&](const Inspection& inspection) {
        return action_of(inspection) != Action::finding;
    });
}

void Life::inspect(double time, std::size_t technique, const std::vector<random::Variable>& variables,
                   const AddVariable& add) {
    Inspection inspection{time, technique};
    if (action_of(inspection) != Action::finding) {
        need_event_variate(variables, add);
    }
    if (action_of(inspection) == Action::replace) {
        inspection.repair_size = next_repair_size(techniques[technique].repair, variables, add);
    }
    const auto later = std::find_if(inspections.begin(), inspections.end(),
                                    [&](const Inspection& other) { return other.time > time; });
    inspections.insert(later, inspection);
}

void Life::need_event_variate(const std::vector<random::Variable>& variables, const AddVariable& add) {
    if (!event_variate) {
        event_variate = variables.size();
        // The key selects the variable's random stream, so it must stay as released.
        add({.key = "service.chance", .unit = "1", .distribution = random::uniform(0, 1), .auxiliary = true});
    }
}

Expr next_repair_size(RepairSize& repair, const std::vector<random::Variable>& variables,
                      const AddVariable& add) {
    if (!std::exchange(repair.taken, true) || repair.variables.empty()) {
        return repair.size;
    }
    std::vector<Expr> inputs;
    inputs.reserve(variables.size());
    for (std::size_t slot = 0; slot < variables.size(); ++slot) {
        inputs.push_back(Expr::input(slot));
    }
    const auto is_repair = [](const random::Variable& variable) {
        return variable.key.starts_with("service.repair.");
    };
    for (const std::size_t slot : repair.variables) {
        random::Variable copy = variables[slot];
        copy.key =
            fmt::format("service.repair.{}", std::count_if(variables.begin(), variables.end(), is_repair));
        copy.auxiliary = true;
        inputs[slot] = add(std::move(copy));
    }
    return numerics::substitute(std::span(&repair.size, 1), inputs).front();
}

}  // namespace flawcast::service
