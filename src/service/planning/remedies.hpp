// What would hold a target that no schedule can: inspecting more often, or finding smaller cracks.
//
// Each is tried with an inspection at every step from the present on, so what is known of the past stays as
// it is. Lower loads are not tried, since a study's loads hold for the past too.
#pragma once

#include <vector>

#include "service/planning/planner.hpp"

namespace flawcast::service {

struct Remedy {
    enum class Kind {
        /// The step, and so the time between inspections, is multiplied by the factor.
        interval,
        /// The technique finds a crack of that factor times a size as well as it now finds that size.
        detectable_size,
    };

    Kind kind = Kind::interval;
    double factor = 1;
    Estimate max_annual;
    /// True if the 95 % interval of every step is within the target.
    bool holds = false;
};

/// For each kind, the mildest factor tried that holds the target, or else the strongest. Nothing unless the
/// plan is out of reach. `life` and `problem` are those that the plan was made from; its count of evaluations
/// is added to.
std::vector<Remedy> find_remedies(const fracture::Component& component, const Life& life,
                                  const estimate::Problem& problem, execution::Executor& executor,
                                  Plan& plan);

}  // namespace flawcast::service
