#include "fracture/solutions/buried_ellipse.hpp"

#include <cmath>
#include <numbers>

namespace flawcast::fracture {
namespace {

/// The flaw is cut into strips that narrow toward its ends. Their mean stresses come from the profile's
/// integral, so that a step in it is neither missed nor counted twice.
constexpr std::size_t strip_count = 12;
/// A smaller flaw, as a share of the wall, would lose its strips' stresses to rounding.
constexpr double least_buried_size = 1e-5;

double strip_edge(std::size_t i) {
    return -std::cos(std::numbers::pi * static_cast<double>(i) / strip_count);
}

/// The series is fitted to the strips' means by least squares, which is exact for a parabola. This gives what
/// each strip's integral over s adds to the three terms, the last of which has no mean over the strips.
struct StripFit {
    std::array<std::array<double, 3>, strip_count> terms{};
    double second_mean = 0;

    Expr equivalent(const BuriedPoint& point, const std::array<Expr, 3>& series, const Expr& size) const {
        return (series[0] + point.slope * series[1] + (point.curvature - second_mean) * series[2]) / size;
    }
};

StripFit fit_strips() {
    std::array<double, strip_count> first{};
    std::array<double, strip_count> second{};
    double second_mean = 0;
    for (std::size_t i = 0; i < strip_count; ++i) {
        const double from = strip_edge(i);
        const double to = strip_edge(i + 1);
        first[i] = (from + to) / 2;
        second[i] = 2 * (from * from + from * to + to * to) / 3 - 1;
        second_mean += second[i] / strip_count;
    }
    double first_squares = 0;
    double second_squares = 0;
    for (std::size_t i = 0; i < strip_count; ++i) {
        second[i] -= second_mean;
        first_squares += first[i] * first[i];
        second_squares += second[i] * second[i];
    }

    StripFit fit{.second_mean = second_mean};
    for (std::size_t i = 0; i < strip_count; ++i) {
        const double per_width = 1 / (strip_edge(i + 1) - strip_edge(i));
        fit.terms[i] = {per_width / strip_count, per_width * first[i] / first_squares,
                        per_width * second[i] / second_squares};
    }
    return fit;
}

template <class Integral>
Expr weigh_strips(const BuriedPoint& point, const Integral& integral_to, const Expr& centre,
                  const Expr& size) {
    const StripFit fit = fit_strips();
    std::array<Expr, 3> series;
    for (std::size_t i = 0; i < strip_count; ++i) {
        const Expr strip =
            integral_to(centre + strip_edge(i + 1) * size) - integral_to(centre + strip_edge(i) * size);
        for (std::size_t n = 0; n < series.size(); ++n) {
            series[n] += fit.terms[i][n] * strip;
        }
    }
    return fit.equivalent(point, series, size);
}

}  // namespace

BuriedPoint BuriedPoint::far_end(const Expr& a_over_c) {
    const Expr ratio = clamp(a_over_c, 0, 2);
    return {0.5 + 0.17 * ratio, 0.2 * ratio};
}

BuriedPoint BuriedPoint::near_end(const Expr& a_over_c) {
    const BuriedPoint far = far_end(a_over_c);
    return {-far.slope, far.curvature};
}

BuriedPoint BuriedPoint::side(const Expr& a_over_c) { return {0, 2.0 / 15 * clamp(a_over_c, 0, 2) - 1}; }

Expr BuriedPoint::equivalent_stress(const ResidualStress& residual, const Expr& centre,
                                    const Expr& size) const {
    const Expr resolved = max(size, least_buried_size);
    const Quartic& p = residual.polynomial;
    const auto polynomial_integral = [&](const Expr& z) {
        return polynomial(z, {0, p[0], p[1] / 2, p[2] / 3, p[3] / 4, p[4] / 5});
    };
    Expr stress = residual.membrane + residual.bending * (1 - 2 * effective_depth(centre, size)) +
                  residual.scaled(weigh_strips(*this, polynomial_integral, centre, resolved));
    for (const ScaledProfile& profile : residual.tabulated) {
        const auto integral = [&](const Expr& z) { return profile.shape.integral_to(z); };
        stress +=
            profile.scale * credited(weigh_strips(*this, integral, centre, resolved), profile.is_upper_bound);
    }
    return stress;
}

std::vector<BuriedPoint::IntegralWeight> BuriedPoint::integral_weights(const Expr& centre,
                                                                       const Expr& size) const {
    const Expr resolved = max(size, least_buried_size);
    const StripFit fit = fit_strips();
    std::vector<IntegralWeight> weights;
    for (std::size_t edge = 0; edge <= strip_count; ++edge) {
        // An edge ends one strip and starts the next.
        std::array<Expr, 3> series;
        for (std::size_t n = 0; n < series.size(); ++n) {
            series[n] =
                (edge > 0 ? fit.terms[edge - 1][n] : 0) - (edge < strip_count ? fit.terms[edge][n] : 0);
        }
        weights.push_back({centre + strip_edge(edge) * resolved, fit.equivalent(*this, series, resolved)});
    }
    return weights;
}

}  // namespace flawcast::fracture
