// A model of the user's own: one formula of the variables, which fails at or below 0.
#pragma once

#include "model/model.hpp"
#include "numerics/expr.hpp"

namespace flawcast::model {

/// A draw for which the formula is not a number fails too, under the mode `nonphysical`.
std::shared_ptr<const Model> make_expression_model(const numerics::Expr& limit_state,
                                                   std::size_t variable_count);

}  // namespace flawcast::model
