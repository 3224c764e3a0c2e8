// Functions of an Expr that need no kernel of their own: they are a reduction and one polynomial.
#include <cmath>
#include <numbers>

#include "numerics/expr.hpp"

namespace flawcast::numerics {
namespace {

/// The Maclaurin series of asin(x) / x in x^2, to rounding for x up to 1/2.
std::vector<Expr> arcsine_series() {
    std::vector<Expr> coefficients;
    double product = 1;
    for (int n = 0; n < 24; ++n) {
        coefficients.emplace_back(product / (2 * n + 1));
        product *= (2.0 * n + 1) / (2.0 * n + 2);
    }
    return coefficients;
}

/// The Maclaurin series in x^2 of cos(x) (offset 0) or sin(x) / x (offset 1), to rounding for x up to pi/2.
std::vector<Expr> trigonometric_series(int offset, int terms) {
    std::vector<Expr> coefficients{1};
    for (int n = 2 + offset; std::ssize(coefficients) < terms; n += 2) {
        coefficients.push_back(-coefficients.back() / (n * (n - 1.0)));
    }
    return coefficients;
}

/// The polynomial that interpolates a function at the Chebyshev points of [-1, 1].
std::vector<Expr> chebyshev_fit(const std::function<long double(long double)>& function, std::size_t terms) {
    const auto angle = [terms](std::size_t node) {
        return std::numbers::pi_v<long double> * (node + 0.5L) / terms;
    };
    std::vector<long double> values(terms);
    for (std::size_t node = 0; node < terms; ++node) {
        values[node] = function(std::cos(angle(node)));
    }
    std::vector<long double> powers(terms);
    // The recurrence T(n + 1) = 2 x T(n) - T(n - 1), on coefficients, starting from T(-1) = x and T(0) = 1.
    std::vector<long double> previous(terms + 1);
    std::vector<long double> current(terms + 1);
    previous[1] = current[0] = 1;
    for (std::size_t degree = 0; degree < terms; ++degree) {
        long double weight = 0;
        for (std::size_t node = 0; node < terms; ++node) {
            weight += values[node] * std::cos(degree * angle(node)) * (degree == 0 ? 1 : 2) / terms;
        }
        for (std::size_t power = 0; power <= terms; ++power) {
            previous[power] = (power > 0 ? 2 * current[power - 1] : 0) - previous[power];
        }
        for (std::size_t power = 0; power < terms; ++power) {
            powers[power] += weight * current[power];
        }
        std::swap(previous, current);
    }
    return {powers.begin(), powers.end()};
}

}  // namespace

Expr sin_acute(const Expr& x) { return x * polynomial(square(x), trigonometric_series(1, 10)); }

Expr cos_acute(const Expr& x) { return polynomial(square(x), trigonometric_series(0, 11)); }

Expr acos(const Expr& x) {
    if (x.is_constant()) {
        return std::acos(x.value());
    }
    static const std::vector<Expr> series = arcsine_series();
    // Near the ends, acos |x| = 2 asin sqrt((1 - |x|) / 2).
    const Expr near_end = abs(x) > 0.5;
    const Expr squared = select(near_end, 0.5 - 0.5 * abs(x), square(x));
    const Expr arcsine = select(near_end, sqrt(squared), x) * polynomial(squared, series);
    return select(near_end, select(x < 0, std::numbers::pi - 2 * arcsine, 2 * arcsine),
                  std::numbers::pi / 2 - arcsine);
}

Expr normal_cdf(const Expr& z) {
    if (z.is_constant()) {
        return 0.5 * std::erfc(-z.value() / std::numbers::sqrt2);
    }
    // The tail is exp(-z^2 / 2) r f(r) with r = 1 / (|z| + 5), where f is smooth. Past 39 it underflows.
    static constexpr double offset = 5;
    static constexpr double farthest = 39;
    static constexpr double middle = (1 / offset + 1 / (offset + farthest)) / 2;
    static constexpr double half_range = 1 / offset - middle;
    static const std::vector<Expr> fit = chebyshev_fit(
        [](long double t) {
            const long double r = middle + half_range * t;
            const long double distance = 1 / r - offset;
            return std::erfc(distance / std::numbers::sqrt2_v<long double>) / 2 *
                   std::exp(distance * distance / 2) / r;
        },
        20);
    const Expr distance = min(abs(z), farthest);
    const Expr r = 1 / (distance + offset);
    const Expr tail =
        exp(-0.5 * square(distance)) * r * polynomial(r / half_range - middle / half_range, fit);
    return select(z < 0, tail, 1 - tail);
}

}  // namespace flawcast::numerics
