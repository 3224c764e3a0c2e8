// A component over its service life, as a model for the estimators.
#pragma once

#include <memory>

#include "fracture/component.hpp"
#include "model/model.hpp"
#include "random/input_space.hpp"
#include "service/life.hpp"

namespace flawcast::service {

/// Writes `curve/`, `inspections/`, `modes/`, `validity/` and `plan/target`. The plain model draws every
/// detection and every renewed load; its smoothed form weights by 1 - POD, and tries each period under the
/// study's own draw of the loads. With `plan_multiple`, `annual` is resolved to that multiple of the
/// target cov where it is near the target of the plan.
std::shared_ptr<const model::Model> life_model(const fracture::Component& component, const Life& life,
                                               const random::InputSpace& space, double plan_multiple = 0);

}  // namespace flawcast::service
