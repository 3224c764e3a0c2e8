#include "study/inputs/affine_form.hpp"

#include <cmath>

namespace flawcast::study {

std::optional<AffineForm> affine_form(const numerics::Expr& formula,
                                      const std::vector<random::Variable>& variables) {
    const std::vector<std::size_t> slots = numerics::slots_of(formula);
    if (slots.size() != 1) {
        return std::nullopt;
    }
    const random::Distribution& distribution = variables[slots[0]].distribution;
    std::vector<double> point(slots[0] + 1);
    const auto at = [&](double x) {
        point.back() = x;
        return numerics::value_at(formula, point);
    };
    // The step is a power of two, so that a plain variable gets a slope of exactly 1.
    const double step =
        std::exp2(std::ceil(std::log2(distribution.from_score(8) - distribution.from_score(-8))));
    const AffineForm form{slots[0], (at(step) - at(0)) / step, at(0)};
    for (const double score : {-8.0, -2.0, 0.0, 2.0, 8.0}) {
        const double x = distribution.from_score(score);
        const double term = form.slope * x;
        if (!(std::abs(at(x) - term - form.intercept) <=
              1e-12 * (std::abs(term) + std::abs(form.intercept)))) {
            return std::nullopt;
        }
    }
    return form;
}

}  // namespace flawcast::study
