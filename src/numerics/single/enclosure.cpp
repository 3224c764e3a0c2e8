#include "numerics/single/enclosure.hpp"

#include <algorithm>
#include <cmath>

#include "base/estimate.hpp"
#include "numerics/operation.hpp"

namespace flawcast::numerics {
namespace {

/// Far enough under the largest float that no step can overflow on the way.
constexpr double largest_single = 0x1p100;
constexpr double largest_whole_single = 0x1p24;
/// Ranges are widened by this share, for the rounding of double precision.
constexpr double range_slack = 1e-12;

constexpr Enclosure unknown{-infinity, infinity, infinity, infinity};

/// The bound by share takes the place of the other where it is nowhere much worse.
Enclosure restated(Enclosure x) {
    x.share = x.error_share();
    if (x.share < 1.0 / 64 && x.share * x.magnitude() < 2 * (x.absolute + x.relative * x.magnitude())) {
        x.relative = x.share;
        x.absolute = 0;
    }
    return x;
}

/// The result of a step that is rounded once, given its range and the error that its operands bring.
Enclosure rounded(const Enclosure& x, double rounding = single_rounding) {
    if (x.is_whole && x.magnitude() <= largest_whole_single) {
        return {x.low, x.high, 0, 0, true};
    }
    return restated(
        {x.low - range_slack * std::abs(x.low), x.high + range_slack * std::abs(x.high),
         x.absolute * (1 + rounding) + single_underflow, x.relative + rounding * (1 + x.relative), false,
         x.clearance() > 0 ? x.share + rounding * (1 + x.share) + single_underflow / x.clearance() : 1});
}

/// The sum of |c(k)| x^k, each term times `weight(k)`.
double sum_of_sizes(const std::vector<double>& c, double x, const auto& weight) {
    double sum = 0;
    for (std::size_t k = c.size(); k-- > 0;) {
        sum = sum * x + weight(static_cast<double>(k)) * std::abs(c[k]);
    }
    return sum;
}

/// The coefficients of p(centre + x), by repeated synthetic division.
std::vector<double> about(std::vector<double> c, double centre) {
    for (std::size_t done = 0; done + 1 < c.size(); ++done) {
        for (std::size_t k = c.size() - 1; k > done; --k) {
            c[k - 1] += centre * c[k];
        }
    }
    return c;
}

}  // namespace

Enclosure Enclosure::of(double constant) {
    const double size = std::abs(constant);
    if (size <= largest_whole_single && constant == std::floor(constant)) {
        return {constant, constant, 0, 0, true};
    }
    return {constant, constant, size < single_underflow ? size : 0, single_rounding};
}

Enclosure Enclosure::under(double limit) const {
    return restated({low, std::min(high, limit), absolute, relative, is_whole, share});
}

Enclosure Enclosure::over(double limit) const {
    return restated({std::max(low, limit), high, absolute, relative, is_whole, share});
}

double Enclosure::magnitude() const { return std::max(-low, high); }

double Enclosure::clearance() const { return std::max({low, -high, 0.0}); }

double Enclosure::error_at(double size) const {
    return share < 1 ? std::min(absolute + relative * size, share * size) : absolute + relative * size;
}

double Enclosure::error_share() const {
    return std::min({share, clearance() > 0 ? relative + absolute / clearance() : 1, 1.0});
}

bool Enclosure::is_sound() const {
    return low <= high && magnitude() + absolute <= largest_single && relative <= 1.0 / 8;
}

Enclosure enclose_sum(const Enclosure& a, const Enclosure& b) {
    // |a| + |b| is |a + b| and twice what cancels.
    const double cancelled = std::max({std::min(a.high, -b.low), std::min(-a.low, b.high), 0.0});
    const bool is_whole = a.is_whole && b.is_whole;
    const double slack = is_whole ? 0 : range_slack;
    return rounded({a.low + b.low - slack * (std::abs(a.low) + std::abs(b.low)),
                    a.high + b.high + slack * (std::abs(a.high) + std::abs(b.high)),
                    a.absolute + b.absolute + (a.relative + b.relative) * cancelled,
                    std::max(a.relative, b.relative), is_whole,
                    cancelled == 0 ? std::max(a.error_share(), b.error_share()) : 1});
}

Enclosure enclose_negative(const Enclosure& x) {
    return {-x.high, -x.low, x.absolute, x.relative, x.is_whole, x.share};
}

Enclosure enclose_product(const Enclosure& a, const Enclosure& b) {
    const auto [low, high] = std::minmax({a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high});
    return rounded({low, high,
                    a.absolute * (b.magnitude() * (1 + b.relative) + b.absolute) +
                        b.absolute * a.magnitude() * (1 + a.relative),
                    a.relative + b.relative + a.relative * b.relative, a.is_whole && b.is_whole,
                    (1 + a.error_share()) * (1 + b.error_share()) - 1});
}

Enclosure enclose_square(const Enclosure& x) { return enclose_product(enclose_abs(x), enclose_abs(x)); }

Enclosure enclose_quotient(const Enclosure& a, const Enclosure& b) {
    const double share = b.error_share();
    if (!(share < 0.5)) {
        return unknown;
    }
    return enclose_product(a, {1 / b.high, 1 / b.low, 0, share / (1 - share)});
}

Enclosure enclose_choice(const Enclosure& a, const Enclosure& b) {
    return {std::min(a.low, b.low),           std::max(a.high, b.high),
            std::max(a.absolute, b.absolute), std::max(a.relative, b.relative),
            a.is_whole && b.is_whole,         std::max(a.error_share(), b.error_share())};
}

Enclosure enclose_min(const Enclosure& a, const Enclosure& b) {
    Enclosure least = enclose_choice(a, b);
    least.high = std::min(a.high, b.high);
    return least;
}

Enclosure enclose_max(const Enclosure& a, const Enclosure& b) {
    return enclose_negative(enclose_min(enclose_negative(a), enclose_negative(b)));
}

Enclosure enclose_abs(const Enclosure& x) {
    return {x.clearance(), x.magnitude(), x.absolute, x.relative, x.is_whole, x.share};
}

Enclosure enclose_sqrt(const Enclosure& x) {
    if (x.low < 0) {
        return unknown;
    }
    if (const double share = x.error_share(); share < 0.5) {
        const double factor = 1 / (1 + std::sqrt(1 - share));
        return rounded({std::sqrt(x.low), std::sqrt(x.high), factor * x.absolute / std::sqrt(x.low),
                        factor * x.relative, false, factor * share});
    }
    return rounded({std::sqrt(x.low), std::sqrt(x.high), std::sqrt(x.absolute), x.relative});
}

Enclosure enclose_exp(const Enclosure& x) {
    // The kernel holds its argument above -87, so whatever lies under this counts as an absolute error.
    constexpr double least_argument = -80;
    const double error = x.error_at(std::max(-std::max(x.low, least_argument), x.high));
    const double lost = x.low < least_argument ? std::exp(least_argument + error) : 0;
    return rounded({std::exp(x.low), std::exp(x.high), lost, std::expm1(error)}, single_function_error);
}

Enclosure enclose_log(const Enclosure& x) {
    const double share = x.error_share();
    if (!(x.low >= least_base && share < 0.5)) {
        return unknown;
    }
    return rounded({std::log(x.low), std::log(x.high), -std::log1p(-share), 0}, single_function_error);
}

Enclosure enclose_wave(const Enclosure& x) {
    constexpr double largest_angle = 1e6;
    return x.magnitude() < largest_angle ? rounded({-1, 1, x.error() + range_slack, 0}) : unknown;
}

Enclosure enclose_parabola_peak(const Enclosure& first, const Enclosure& middle, const Enclosure& last) {
    // The three weights of a parabola's value are at most 5/4 in size together, and 1/8 below 0.
    const Enclosure any = enclose_choice(enclose_choice(first, middle), last);
    const double slack = 16 * single_rounding * any.magnitude() + 4 * least_bulge;
    return rounded({std::max({first.low, middle.low, last.low}) - slack,
                    any.high + (any.high - any.low) / 8 + slack, 1.25 * any.error() + slack, 0});
}

Enclosure enclose_power(const Enclosure& x, double power) {
    const double shift = x.absolute + least_base;
    const double top = x.magnitude() + x.error() + least_base;
    const double absolute = power <= 1 ? std::pow(shift, power) : power * std::pow(top, power - 1) * shift;
    const Enclosure computed =
        enclose_exp(enclose_product(enclose_log({least_base, top}), Enclosure::of(power)));
    const double relative = std::expm1(-power * std::log1p(-x.relative));
    return rounded({std::pow(x.low, power), std::pow(x.high, power), absolute + computed.absolute, relative},
                   computed.relative);
}

Enclosure enclose_polynomial(const Enclosure& x, std::vector<double>& coefficients) {
    const auto one = [](double /*k*/) { return 1.0; };
    const double reach = x.magnitude() + x.error();
    if (!(sum_of_sizes(coefficients, std::max(reach, 1.0), one) < largest_single)) {
        return unknown;
    }
    // The range and the slope come from Taylor's series about the middle of each stretch.
    constexpr int stretches = 32;
    const double radius = ((x.high - x.low) / 2 + x.error()) / stretches;
    Enclosure result{infinity, -infinity};
    double slope = 0;
    for (int stretch = 0; stretch < stretches; ++stretch) {
        std::vector<double> local = about(coefficients, x.low - x.error() + (2 * stretch + 1) * radius);
        const double value = local.front();
        local.erase(local.begin());
        const double change = radius * sum_of_sizes(local, radius, one);
        result.low = std::min(result.low, value - change);
        result.high = std::max(result.high, value + change);
        slope = std::max(slope, sum_of_sizes(local, radius, [](double k) { return k + 1; }));
    }
    // Term k of Horner's rule is rounded 2 k + 2 times at most, its coefficient included.
    const double sizes = sum_of_sizes(coefficients, reach, [](double k) { return k + 2; });
    const auto terms = static_cast<double>(coefficients.size());
    result.low -= range_slack * sizes;
    result.high += range_slack * sizes;
    result.absolute = slope * x.error() + single_rounding * sizes +
                      2 * terms * single_underflow * std::pow(std::max(reach, 1.0), terms);

    double dropped = 0;
    while (coefficients.size() > 1) {
        const double term = std::abs(coefficients.back()) * std::pow(reach, coefficients.size() - 1);
        if (dropped + term > single_rounding / 16 * result.clearance()) {
            break;
        }
        dropped += term;
        coefficients.pop_back();
    }
    result.absolute += dropped;
    return rounded(result);
}

double comparison_margin(const Enclosure& a, const Enclosure& b) {
    if (a.is_whole && b.is_whole) {
        return 0;
    }
    // The order can turn only where the two are about equal. Adding the margin is itself rounded.
    const double size = std::min(a.magnitude(), b.magnitude());
    return 1.125 * (a.error_at(size) + b.error_at(size) + 2 * single_rounding * size) + single_underflow;
}

}  // namespace flawcast::numerics
