// Quotients in which factors cancel, as the growth rates of one crack under two laws with the same exponent
// do. Intervals cannot see that, and would give the quotient the error of both sides. Private to this layer.
#pragma once

#include <functional>
#include <optional>

#include "numerics/single/guards.hpp"

namespace flawcast::numerics {

struct Power {
    Place base;
    double exponent = 1;
};

/// If the step is exp(exponent log(base)), with a constant exponent.
std::optional<Power> as_power(const TermList& list, const Step& step);

/// How the terms around a quotient come out in single precision.
struct TermSource {
    const TermList& list;
    std::function<Enclosed(const Place&)> operand;
    std::function<Expr(const Place&)> truth;
};

/// The product of the factors that are left. There is none unless one cancels, and all are known to be
/// positive.
std::optional<Enclosed> without_common_factors(const Step& quotient, const TermSource& source);

}  // namespace flawcast::numerics
