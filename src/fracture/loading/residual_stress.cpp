#include "fracture/loading/residual_stress.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace flawcast::fracture {
namespace {

constexpr std::size_t fit_nodes = 128;

/// The Chebyshev polynomials of 2u - 1, as coefficients of the powers of u.
constexpr std::array<std::array<double, 5>, 5> shifted_chebyshev{{
    {1, 0, 0, 0, 0},
    {-1, 2, 0, 0, 0},
    {1, -8, 8, 0, 0},
    {-1, 18, -48, 32, 0},
    {1, -32, 160, -256, 128},
}};

double power_series(std::span<const double> c, double u) {
    return c[0] + u * (c[1] + u * (c[2] + u * (c[3] + u * c[4])));
}

double profile_at(const std::vector<ProfilePoint>& points, double z) {
    const auto after =
        std::upper_bound(points.begin(), points.end(), z,
                         [](double value, const ProfilePoint& point) { return value < point.z; });
    if (after == points.begin()) {
        return after->stress;
    }
    const ProfilePoint& before = *(after - 1);
    if (after == points.end()) {
        return before.stress;
    }
    return std::lerp(before.stress, after->stress, (z - before.z) / (after->z - before.z));
}

/// Least squares with Chebyshev's weight. Like the weight functions of a crack, it is singular at the mouth
/// and at the tip, so what the fit leaves over has little effect on K.
void fit_quartic(const std::vector<ProfilePoint>& points, double depth, std::span<double> coefficients) {
    std::array<double, 5> series{};
    for (std::size_t i = 0; i < fit_nodes; ++i) {
        const double u = (1 - std::cos(std::numbers::pi * (static_cast<double>(i) + 0.5) / fit_nodes)) / 2;
        const double stress = profile_at(points, u * depth);
        for (std::size_t k = 0; k < series.size(); ++k) {
            series[k] += (k == 0 ? 1.0 : 2.0) / fit_nodes * stress * power_series(shifted_chebyshev[k], u);
        }
    }
    for (std::size_t n = 0; n < coefficients.size(); ++n) {
        coefficients[n] = 0;
        for (std::size_t k = 0; k < series.size(); ++k) {
            coefficients[n] += series[k] * shifted_chebyshev[k][n];
        }
    }
}

}  // namespace

// The axis is the root of the depth, which resolves the thin layers that peening and machining leave.
TabulatedProfile::TabulatedProfile(std::vector<ProfilePoint> points)
    : points_(std::move(points)),
      fits_({{0, 1, 161}}, 5, [this](std::span<const double> root, std::span<double> coefficients) {
          fit_quartic(points_, root[0] * root[0], coefficients);
      }) {}

Quartic TabulatedProfile::over_crack(const Expr& depth) const {
    const std::vector<Expr> s = fits_({sqrt(depth)});
    return {s[0], s[1], s[2], s[3], s[4]};
}

double TabulatedProfile::stress_at(double z) const { return profile_at(points_, z); }

TabulatedProfile::Misfit TabulatedProfile::misfit(double depth) const {
    std::array<double, 5> fit{};
    fit_quartic(points_, depth, fit);
    Misfit result;
    for (std::size_t i = 0; i <= fit_nodes; ++i) {
        const double u = static_cast<double>(i) / fit_nodes;
        const double error = std::abs(power_series(fit, u) - stress_at(u * depth));
        result.rms += error * error / (fit_nodes + 1);
        result.largest = std::max(result.largest, error);
    }
    result.rms = std::sqrt(result.rms);
    return result;
}

Expr ResidualStress::weighted_polynomial(const Quartic& influence, const Expr& depth) const {
    Expr series = 0;
    for (std::size_t n = polynomial.size(); n-- > 0;) {
        series = series * depth + polynomial[n] * influence[n];
    }
    return series;
}

Expr ResidualStress::weighted_tabulated(const Quartic& influence, const Expr& depth) const {
    Expr total = 0;
    for (const ScaledProfile& profile : tabulated) {
        const Quartic stress = profile.shape.over_crack(depth);
        Expr sum = 0;
        for (std::size_t n = 0; n < stress.size(); ++n) {
            sum += stress[n] * influence[n];
        }
        total += profile.scale * sum;
    }
    return total;
}

Expr ResidualStress::at_face() const {
    Expr total = membrane + bending + scale * polynomial[0];
    for (const ScaledProfile& profile : tabulated) {
        total += profile.scale * profile.shape.stress_at(0);
    }
    return total;
}

}  // namespace flawcast::fracture
