#include "numerics/single/taylor_model.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace flawcast::numerics {
namespace {

constexpr std::size_t taylor_terms = 20;
/// This share of a model's size covers the rounding of a step in double precision, here and in a Program.
constexpr double taylor_rounding = 1e-14;

/// A bound on the terms from this one on.
double size_from(const TaylorModel& x, std::size_t first) {
    double size = x.rest;
    for (std::size_t k = first; k < x.c.size(); ++k) {
        size += std::abs(x.c[k]);
    }
    return size;
}

TaylorModel taylor_sum(TaylorModel a, const TaylorModel& b, double sign = 1) {
    a.rest += b.rest + taylor_rounding * (size_from(a, 0) + size_from(b, 0));
    a.c.resize(std::max(a.c.size(), b.c.size()));
    for (std::size_t k = 0; k < b.c.size(); ++k) {
        a.c[k] += sign * b.c[k];
    }
    return a;
}

TaylorModel taylor_product(const TaylorModel& a, const TaylorModel& b) {
    TaylorModel product{
        std::vector<double>(a.c.size() + b.c.size() - 1),
        (a.rest + taylor_rounding * size_from(a, 0)) * size_from(b, 0) + b.rest * size_from(a, 0)};
    for (std::size_t i = 0; i < a.c.size(); ++i) {
        for (std::size_t j = 0; j < b.c.size(); ++j) {
            product.c[i + j] += a.c[i] * b.c[j];
        }
    }
    product.rest = size_from(product, taylor_terms);
    product.c.resize(std::min(product.c.size(), taylor_terms));
    return product;
}

/// The series of a function about x's first coefficient, in powers of the distance from it over `unit`.
/// `coefficient` is given k and the coefficient before.
std::optional<TaylorModel> series_of(const TaylorModel& x, double unit, const auto& coefficient) {
    TaylorModel distance = taylor_product(x, {{1 / unit}});
    distance.c.front() = 0;
    const double reach = size_from(distance, 0);
    if (!(reach < 0.5)) {
        return std::nullopt;
    }
    std::vector<double> terms(taylor_terms);
    for (std::size_t k = 0; k < terms.size(); ++k) {
        terms[k] = coefficient(static_cast<double>(k), k > 0 ? terms[k - 1] : 0);
    }
    TaylorModel result = polynomial_of(distance, terms);
    // No later coefficient is larger than the larger of the last two, so the tail is under a geometric
    // series.
    result.rest += 2 * std::pow(reach, taylor_terms) *
                   std::max(std::abs(terms.back()), std::abs(terms[taylor_terms - 2]));
    return result;
}

std::optional<TaylorModel> function_of(Operation operation, const TaylorModel& x) {
    const double centre = x.c.front();
    // The functions with no singular point are expanded over this distance either way, and half of it is
    // used.
    constexpr double wide = 4;
    if (operation == Operation::exp) {
        return series_of(x, wide,
                         [&](double k, double last) { return k == 0 ? std::exp(centre) : last * wide / k; });
    }
    if (operation == Operation::sin || operation == Operation::cos) {
        const std::array cycle{std::sin(centre), std::cos(centre), -std::sin(centre), -std::cos(centre)};
        return series_of(x, wide, [&](double k, double /*last*/) {
            return cycle[(static_cast<std::size_t>(k) + (operation == Operation::cos ? 1 : 0)) % 4] *
                   std::pow(wide, k) / std::tgamma(k + 1);
        });
    }
    if (operation == Operation::divide) {
        return series_of(x, centre, [&](double k, double last) { return k == 0 ? 1 / centre : -last; });
    }
    if (operation == Operation::sqrt && centre > 0) {
        return series_of(x, centre, [&](double k, double last) {
            return k == 0 ? std::sqrt(centre) : last * (1.5 - k) / k;
        });
    }
    if (operation == Operation::log && centre > 0) {
        return series_of(x, centre, [&](double k, double /*last*/) {
            return k == 0 ? std::log(centre) : -std::pow(-1, k) / k;
        });
    }
    return std::nullopt;
}

}  // namespace

std::optional<TaylorModel> combined(Operation operation, const TaylorModel& a, const TaylorModel& b) {
    if (operation == Operation::add || operation == Operation::subtract) {
        return taylor_sum(a, b, operation == Operation::add ? 1 : -1);
    }
    if (operation == Operation::multiply) {
        return taylor_product(a, b);
    }
    if (operation == Operation::divide) {
        const std::optional<TaylorModel> reciprocal = function_of(operation, b);
        return reciprocal ? std::optional(taylor_product(a, *reciprocal)) : std::nullopt;
    }
    return function_of(operation, a);
}

TaylorModel polynomial_of(const TaylorModel& x, const std::vector<double>& coefficients) {
    TaylorModel sum{{coefficients.back()}};
    for (std::size_t k = coefficients.size() - 1; k-- > 0;) {
        sum = taylor_sum(taylor_product(sum, x), {{coefficients[k]}});
    }
    return sum;
}

std::optional<TaylorModel> economised(TaylorModel model, const Enclosure& range, std::size_t most_terms) {
    // What is left out is the same for neighbouring draws and does not average out, so it is kept small.
    const double tolerance = single_rounding * std::max(range.clearance(), range.magnitude() / 8);
    while (model.c.size() > 1) {
        // The last power is traded for the lower ones of its Chebyshev polynomial, which lies within 1 of 0.
        const std::size_t degree = model.c.size() - 1;
        const double loss = std::ldexp(std::abs(model.c.back()), 1 - static_cast<int>(degree));
        if (!(model.rest + loss <= tolerance)) {
            break;
        }
        model.rest += loss;
        double term = model.c.back();
        for (std::size_t j = 1; 2 * j <= degree; ++j) {
            const std::size_t power = degree - 2 * j;
            term *=
                -static_cast<double>((power + 2) * (power + 1)) / static_cast<double>(4 * j * (degree - j));
            model.c[power] -= term;
        }
        model.c.pop_back();
    }
    return model.rest <= tolerance && model.c.size() <= most_terms ? std::optional(model) : std::nullopt;
}

}  // namespace flawcast::numerics
