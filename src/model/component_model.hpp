// A cracked component at one instant, as a model for the estimators.
#pragma once

#include <memory>

#include "fracture/component.hpp"
#include "model/model.hpp"
#include "random/input_space.hpp"

namespace flawcast::model {

/// Writes `modes/` and `validity/`. Its conditional form integrates the toughness out, where that is valid.
std::shared_ptr<const Model> component_model(const fracture::Component& component,
                                             const random::InputSpace& space);

}  // namespace flawcast::model
