#include "numerics/single/common_factors.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace flawcast::numerics {
namespace {

/// The search ends after so many terms.
constexpr int most_factor_terms = 400;
/// If the logarithms of all the factors of a side come to less than this, no step in double precision can
/// overflow or underflow, and the order of the steps matters only to rounding.
constexpr double largest_log_size = 600;

/// A constant times powers of some terms.
class Factors {
public:
    Factors(const Step& quotient, const TermSource& source) : source_(source) {
        include(quotient.operands[0], 1);
        side_ = 1;
        include(quotient.operands[1], -1);
    }

    /// Multiplies by a power of a term.
    void include(const Place& place, double power) {
        if (is_constant(place)) {
            constant_ *= std::pow(place.constant, power);
            log_sizes_[side_] += std::abs(power * std::log(place.constant));
        } else if (++visited_ > most_factor_terms || !is_term(place) || !take_apart(step_at(place), power)) {
            const auto is_same = [&](const Factor& factor) { return is_same_term(factor.base, place); };
            const auto known = std::ranges::find_if(factors_, is_same);
            Factor& factor = known != factors_.end() ? *known : factors_.emplace_back(Factor{place});
            // Powers that cancel may leave a rounding.
            factor.power = std::abs(factor.power + power) < 1e-14 ? 0 : factor.power + power;
            factor.all_powers[side_] += std::abs(power);
        }
    }

    std::optional<Enclosed> product() const {
        const auto is_simple = [](const Factor& factor) { return factor.power == 0 || factor.power == 1; };
        if (std::ranges::count(factors_, 0, &Factor::power) == 0 ||
            !std::ranges::all_of(factors_, is_simple)) {
            return std::nullopt;
        }
        // The product with an inexact 1 allows for the rounding of the steps that are left out.
        Enclosed product{constant_, enclose_product(Enclosure::of(constant_), {1, 1})};
        std::array log_sizes = log_sizes_;
        for (const Factor& factor : factors_) {
            const Enclosed base = source_.operand(factor.base);
            if (!(base.bounds.low > 0)) {
                return std::nullopt;
            }
            for (std::size_t side = 0; side < log_sizes.size(); ++side) {
                log_sizes[side] += factor.all_powers[side] *
                                   std::max(-std::log(base.bounds.low), std::log(base.bounds.high));
            }
            if (factor.power == 1) {
                product = {combine(Operation::multiply, product.formula, base.formula),
                           enclose_product(product.bounds, base.bounds)};
            }
            if (!product.bounds.is_sound()) {
                return std::nullopt;
            }
        }
        // A constant of 0 or less has made one of these infinite or NaN.
        return log_sizes[0] < largest_log_size && log_sizes[1] < largest_log_size && product.bounds.is_sound()
                   ? std::optional(product)
                   : std::nullopt;
    }

private:
    struct Factor {
        Place base;
        double power = 0;
        /// Of the dividend and of the divisor, without their signs.
        std::array<double, 2> all_powers{};
    };

    const Step& step_at(const Place& place) const { return source_.list.terms[place.index].step; }

    bool take_apart(const Step& step, double power) {
        const std::vector<Place>& operands = step.operands;
        if (step.operation == Operation::multiply || step.operation == Operation::divide) {
            include(operands[0], power);
            include(operands[1], step.operation == Operation::multiply ? power : -power);
        } else if (step.operation == Operation::sqrt || step.operation == Operation::abs) {
            include(operands[0], step.operation == Operation::sqrt ? power / 2 : power);
        } else if (const std::optional<Power> raised = as_power(source_.list, step)) {
            include(raised->base, power * raised->exponent);
        } else if (step.operation == Operation::select && source_.truth(operands[0]).is_constant()) {
            include(operands[source_.truth(operands[0]).is(0) ? 2 : 1], power);
        } else {
            return false;
        }
        return true;
    }

    const TermSource& source_;
    std::vector<Factor> factors_;
    double constant_ = 1;
    std::array<double, 2> log_sizes_{};
    std::size_t side_ = 0;
    int visited_ = 0;
};

}  // namespace

std::optional<Power> as_power(const TermList& list, const Step& step) {
    const auto first_if = [&](const Step& outer, Operation operation) -> const Step* {
        const Step* const inner =
            is_term(outer.operands[0]) ? &list.terms[outer.operands[0].index].step : nullptr;
        return inner != nullptr && inner->operation == operation ? inner : nullptr;
    };
    const Step* const scaled =
        step.operation == Operation::exp ? first_if(step, Operation::multiply) : nullptr;
    const Step* const logarithm = scaled != nullptr ? first_if(*scaled, Operation::log) : nullptr;
    if (logarithm == nullptr || !is_constant(scaled->operands[1])) {
        return std::nullopt;
    }
    return Power{logarithm->operands[0], scaled->operands[1].constant};
}

std::optional<Enclosed> without_common_factors(const Step& quotient, const TermSource& source) {
    return Factors(quotient, source).product();
}

}  // namespace flawcast::numerics
