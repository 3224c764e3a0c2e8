// A function from outside the library, such as a user's limit state, as a step of a formula.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "numerics/expr.hpp"

namespace flawcast::numerics {

/// `values` holds the first argument of every draw, then the second, and so on. A draw's result must not
/// depend on the other draws. Several threads may call it at once.
using BatchFunction = std::function<void(std::span<const double> values, std::span<double> results)>;

/// The function is called once for each batch, and not before the formula is run, even if all its arguments
/// are constant.
Expr apply_to_batches(BatchFunction function, std::vector<Expr> arguments);

}  // namespace flawcast::numerics
