#pragma once

#include <optional>
#include <vector>

#include "numerics/expr.hpp"
#include "random/input_space.hpp"

namespace flawcast::study {

/// slope * variable + intercept: an input that has one variable's distribution, but for scale and position.
struct AffineForm {
    std::size_t variable = 0;
    double slope = 1;
    double intercept = 0;
};

/// Nothing unless the formula has that form over the whole range of its one variable.
std::optional<AffineForm> affine_form(const numerics::Expr& formula,
                                      const std::vector<random::Variable>& variables);

}  // namespace flawcast::study
