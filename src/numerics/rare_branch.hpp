// A long formula that few draws need.
#pragma once

#include "numerics/expr.hpp"

namespace flawcast::numerics {

/// The same as select(condition, formula, 0), but a Machine gathers the draws for which the condition holds,
/// and computes the formula for those alone. It starts from the inputs, and shares no step with the rest.
Expr only_where(const Expr& condition, const Expr& formula);

}  // namespace flawcast::numerics
