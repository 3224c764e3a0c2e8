#include "fracture/loading/tabulated_profile.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <boost/math/quadrature/gauss.hpp>

#include "base/contract.hpp"

namespace flawcast::fracture {
namespace {

constexpr std::size_t quartic_terms = 5;
constexpr std::size_t weight_terms = 4;
constexpr std::size_t influence_terms = std::tuple_size_v<Influence>;

/// The Chebyshev polynomials of 2u - 1, as coefficients of the powers of u.
constexpr std::array<std::array<double, 5>, 5> shifted_chebyshev{{
    {1, 0, 0, 0, 0},
    {-1, 2, 0, 0, 0},
    {1, -8, 8, 0, 0},
    {-1, 18, -48, 32, 0},
    {1, -32, 160, -256, 128},
}};

/// Integrals of a stress over the crack: its Chebyshev series, and those against v^(j - 1) for the weight
/// function.
struct ProfileIntegrals {
    std::array<double, quartic_terms> chebyshev{};
    std::array<double, weight_terms> weighted{};

    /// With u = sin^2(angle), no integrand is singular.
    void add(double angle, double weight, double u, double stress, SemiAxis axis) {
        const double v = axis == SemiAxis::size ? std::cos(angle) : std::sin(angle);
        double term = 2 * weight * stress * (axis == SemiAxis::size ? std::sin(angle) : std::cos(angle));
        for (double& sum : weighted) {
            sum += term;
            term *= v;
        }
        for (std::size_t k = 0; k < quartic_terms; ++k) {
            const auto& c = shifted_chebyshev[k];
            chebyshev[k] += (k == 0 ? 2 : 4) / std::numbers::pi * weight * stress *
                            (c[0] + u * (c[1] + u * (c[2] + u * (c[3] + u * c[4]))));
        }
    }
};

/// Gauss's rule is used between the breaks, which are values of u, on panels of at most 1/8 of the angle.
void for_each_gauss_point(const std::vector<double>& breaks, const auto& visit) {
    using Rule = boost::math::quadrature::gauss<double, 7>;
    constexpr double widest_panel = std::numbers::pi / 16;
    for (std::size_t i = 1; i < breaks.size(); ++i) {
        const double from = std::asin(std::sqrt(breaks[i - 1]));
        const double width = std::asin(std::sqrt(breaks[i])) - from;
        const int panels = static_cast<int>(std::ceil(width / widest_panel));
        for (int panel = 0; panel < panels; ++panel) {
            const double half = width / panels / 2;
            for (int node = -3; node <= 3; ++node) {
                const auto index = static_cast<std::size_t>(std::abs(node));
                const double angle =
                    from + half * (2 * panel + 1 + std::copysign(Rule::abscissa()[index], node));
                const double u = std::sin(angle) * std::sin(angle);
                visit(angle, half * Rule::weights()[index], u);
            }
        }
    }
}

ProfileIntegrals integrate_profile(const auto& stress, const std::vector<double>& breaks, SemiAxis axis) {
    ProfileIntegrals integrals;
    for_each_gauss_point(breaks, [&](double angle, double weight, double u) {
        integrals.add(angle, weight, u, stress(u), axis);
    });
    return integrals;
}

/// The G_n that each term of the weight function gives, without its constant C.
using WeightMoments = std::array<std::array<double, weight_terms>, quartic_terms>;

WeightMoments weight_moments(SemiAxis axis) {
    WeightMoments moments{};
    for (std::size_t n = 0; n < quartic_terms; ++n) {
        moments[n] = integrate_profile([n](double u) { return std::pow(u, n); }, {0, 1}, axis).weighted;
    }
    return moments;
}

/// The least-squares M are linear in the G. This gives the factor on each G_n in sum(M_j remainder_j), as the
/// shortest vector whose products with the three columns of moments are the remainders (Gram-Schmidt).
std::array<double, quartic_terms> least_squares_factors(WeightMoments moments,
                                                        std::array<double, weight_terms> remainders) {
    std::array<double, quartic_terms> factors{};
    for (std::size_t j = 1; j < weight_terms; ++j) {
        const auto product_with = [&](std::size_t k) {
            double sum = 0;
            for (const auto& row : moments) {
                sum += row[j] * row[k];
            }
            return sum;
        };
        for (std::size_t k = j + 1; k < weight_terms; ++k) {
            const double share = product_with(k) / product_with(j);
            for (auto& row : moments) {
                row[k] -= share * row[j];
            }
            remainders[k] -= share * remainders[j];
        }
        for (std::size_t n = 0; n < quartic_terms; ++n) {
            factors[n] += remainders[j] / product_with(j) * moments[n][j];
        }
    }
    return factors;
}

/// From 0 to 1, through the sharpest kinks. Each costs every draw a comparison, so the mildest of a long
/// profile's are left inside the pieces.
std::vector<double> piece_edges(const std::vector<ProfilePoint>& points) {
    constexpr std::size_t most_kinks = 16;
    const auto slope_after = [&](std::size_t i) {
        return i + 1 < points.size() ? (points[i + 1].stress - points[i].stress) /
                                           std::max(points[i + 1].z - points[i].z, 1e-12)
                                     : 0;
    };
    std::vector<std::pair<double, double>> kinks;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const double bend = std::abs(slope_after(i) - (i > 0 ? slope_after(i - 1) : 0));
        if (points[i].z > 0 && points[i].z < 1 && bend > 0) {
            kinks.emplace_back(bend, points[i].z);
        }
    }
    std::sort(kinks.rbegin(), kinks.rend());
    std::vector<double> edges{0, 1};
    for (std::size_t i = 0; i < std::min(kinks.size(), most_kinks); ++i) {
        edges.push_back(kinks[i].second);
    }
    std::sort(edges.begin(), edges.end());
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    return edges;
}

/// The first axis is the number of the piece, at whose whole values the pieces do not mix. The second is the
/// fourth root of the share of the piece that the crack spans, in which the cusp at its start is smooth.
numerics::SplineTable tabulate_weights(const std::vector<ProfilePoint>& points,
                                       const std::vector<double>& edges) {
    const std::size_t pieces = std::max<std::size_t>(edges.size() - 1, 4);
    return {{{0, static_cast<double>(pieces - 1), pieces}, {0, 1, 65}},
            2 * influence_terms,
            [&](std::span<const double> point, std::span<double> channels) {
                const std::size_t piece =
                    std::min(static_cast<std::size_t>(std::lround(point[0])), edges.size() - 2);
                const double depth = std::lerp(edges[piece], edges[piece + 1], std::pow(point[1], 4));
                for (const SemiAxis axis : {SemiAxis::size, SemiAxis::half_length}) {
                    std::ranges::copy(weigh_profile(points, depth, axis),
                                      &channels[static_cast<std::size_t>(axis) * influence_terms]);
                }
            }};
}

numerics::SplineTable tabulate_integrals(const std::vector<ProfilePoint>& points) {
    return {{{0, 1, 2049}}, 1, [&](std::span<const double> z, std::span<double> integral) {
                integral[0] = 0;
                double from = 0;
                for (std::size_t i = 0; i <= points.size() && from < z[0]; ++i) {
                    const double to = i < points.size() ? std::clamp(points[i].z, from, z[0]) : z[0];
                    integral[0] += (to - from) * profile_at(points, (from + to) / 2);
                    from = to;
                }
            }};
}

std::array<double, influence_terms> weights_of(const ProfileIntegrals& integrals, SemiAxis axis) {
    static const std::array all_moments{weight_moments(SemiAxis::size),
                                        weight_moments(SemiAxis::half_length)};
    const WeightMoments& moments = all_moments.at(static_cast<std::size_t>(axis));
    // At the deepest point the weight function fits G_3 and G_4 to 0.1 %, and a quartic through a thin layer
    // would only magnify the tables' rounding. At the surface of a long crack it misses them by 3 %.
    const std::size_t fitted_terms = axis == SemiAxis::size ? 3 : quartic_terms;
    std::array<double, influence_terms> weights{};
    std::array<double, weight_terms> remainders = integrals.weighted;
    for (std::size_t n = 0; n < quartic_terms; ++n) {
        for (std::size_t k = 0; k < fitted_terms; ++k) {
            weights[n] += integrals.chebyshev[k] * shifted_chebyshev[k][n];
        }
        for (std::size_t j = 0; j < weight_terms; ++j) {
            remainders[j] -= weights[n] * moments[n][j];
        }
    }
    const std::array<double, quartic_terms> factors = least_squares_factors(moments, remainders);
    double singular = remainders[0];
    for (std::size_t n = 0; n < quartic_terms; ++n) {
        weights[n] += factors[n];
        singular -= factors[n] * moments[n][0];
    }
    weights.back() = singular * (axis == SemiAxis::size ? std::numbers::sqrt2 : 2) / std::numbers::pi;
    return weights;
}

}  // namespace

double profile_at(std::span<const ProfilePoint> points, double z) {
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

std::array<double, 6> weigh_profile(std::span<const ProfilePoint> points, double depth, SemiAxis axis) {
    std::vector<double> breaks{0};
    for (const ProfilePoint& point : points) {
        if (point.z > 0 && point.z < depth) {
            breaks.push_back(point.z / depth);
        }
    }
    breaks.push_back(1);
    return weights_of(
        integrate_profile([&](double u) { return profile_at(points, u * depth); }, breaks, axis), axis);
}

std::vector<ProfileSample> profile_samples(const std::vector<double>& breaks, SemiAxis axis) {
    std::vector<ProfileSample> samples;
    for_each_gauss_point(breaks, [&](double angle, double weight, double u) {
        ProfileIntegrals integrals;
        integrals.add(angle, weight, u, 1, axis);
        samples.push_back({u, weights_of(integrals, axis)});
    });
    return samples;
}

TabulatedProfile::TabulatedProfile(std::vector<ProfilePoint> points)
    : points_(std::move(points)),
      edges_(piece_edges(points_)),
      weights_(tabulate_weights(points_, edges_)),
      integrals_(tabulate_integrals(points_)) {
    FLAWCAST_EXPECT(points_.size() >= 2 && std::ranges::is_sorted(points_, {}, &ProfilePoint::z));
}

Expr TabulatedProfile::factor(const Influence& influence, const Expr& depth, SemiAxis axis) const {
    Expr piece = 0;
    Expr start = 0;
    Expr width = edges_[1];
    for (std::size_t i = 1; i + 1 < edges_.size(); ++i) {
        const Expr passed = depth > edges_[i];
        piece += passed;
        start = select(passed, edges_[i], start);
        width = select(passed, edges_[i + 1] - edges_[i], width);
    }
    const std::vector<Expr> weights = weights_({piece, sqrt(sqrt((depth - start) / width))});
    Expr sum = 0;
    for (std::size_t n = 0; n < influence_terms; ++n) {
        sum += weights[static_cast<std::size_t>(axis) * influence_terms + n] * influence[n];
    }
    return sum;
}

double TabulatedProfile::stress_at(double z) const { return profile_at(points_, z); }

}  // namespace flawcast::fracture
