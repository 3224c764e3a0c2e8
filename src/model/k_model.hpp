// K alone as a model, for drawing its distribution where the whole model costs far more.
#pragma once

#include "model/model.hpp"

namespace flawcast::model {

/// It has one quantity, and never scores.
std::shared_ptr<const Model> make_k_model(const numerics::Expr& k, std::size_t variable_count);

}  // namespace flawcast::model
