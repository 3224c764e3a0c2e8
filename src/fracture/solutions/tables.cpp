#include "fracture/solutions/tables.hpp"

#include <cmath>

#include "fracture/solutions/resampling.hpp"
#include "fracture/solutions/table_data.hpp"

namespace flawcast::fracture {
namespace {

using numerics::SplineTable;

Quartic as_quartic(const std::vector<Expr>& g) { return {g[0], g[1], g[2], g[3], g[4]}; }

/// A strip's factors grow as a power of the ligament; what is left without it is nearly a polynomial.
SplineTable make_strip_table(std::string_view file, double power) {
    GridValues values;
    for (const auto& row : data_rows(file)) {
        for (std::size_t i = 1; i < row.size(); ++i) {
            values[{row[0]}].push_back(row[i] * std::pow(1 - row[0], power));
        }
    }
    return resampled(values, {{0, 0.9, 181}}, [&](std::span<const double> point, std::span<double> g) {
        for (double& value : g) {
            value /= std::pow(1 - point[0], power);
        }
    });
}

/// Splines of 1/g0 and of the others over g0, which stay nearly straight on the way from a thick pipe to the
/// flat strip. The last channel is the moment's, for a unit stress on the crack's mouth.
SplineTable make_ring_table(bool outer) {
    const auto encode = [](const double* g, double moment) {
        return std::vector{1 / g[0], g[1] / g[0], g[2] / g[0], g[3] / g[0], g[4] / g[0], moment / g[0]};
    };
    const auto strip = data_rows("edge.csv");
    GridValues values;
    for (const auto& row : strip) {
        if (row[0] <= 0.8) {
            values[{0, row[0]}] = encode(&row[1], row[1]);
        }
    }
    for (const auto& row :
         data_rows(outer ? "full-circumference-outer.csv" : "full-circumference-inner.csv")) {
        const double curvature = std::sqrt(1 / row[0]);
        values[{curvature, row[1]}] = encode(&row[2], outer ? row[7] : row[7] * (row[0] + 1) / row[0]);
        // A very shallow crack does not feel the curvature.
        values[{curvature, strip[0][0]}] = encode(&strip[0][1], strip[0][1]);
    }
    return resampled(values, {{0, std::sqrt(0.2), 25}, {0, 0.8, 33}},
                     [](std::span<const double>, std::span<double> g) {
                         g[0] = 1 / g[0];
                         for (std::size_t n = 1; n < g.size(); ++n) {
                             g[n] *= g[0];
                         }
                     });
}

template <bool outer>
const SplineTable& ring_table() {
    static const SplineTable table = make_ring_table(outer);
    return table;
}

/// The factors are 1 for a short crack and even in its length, so they are mirrored about length 0.
SplineTable make_through_table(std::string_view file, double longest, bool logarithmic) {
    GridValues values;
    for (const auto& row : data_rows(file)) {
        std::vector<double> factors(row.begin() + 2, row.end());
        for (double& factor : factors) {
            factor = logarithmic ? std::log(factor) : factor;
        }
        const double thinness = std::log(row[0]);
        values[{thinness, row[1]}] = values[{thinness, -row[1]}] = factors;
        values[{thinness, 0}].assign(factors.size(), logarithmic ? 0 : 1);
    }
    return resampled(values, {{std::log(5), std::log(50), 7}, {0, longest, 41}},
                     [&](std::span<const double>, std::span<double> factors) {
                         for (double& factor : factors) {
                             factor = logarithmic ? std::exp(factor) : factor;
                         }
                     });
}

/// Over a/(a + t), from the value 1 that plate theory gives a very short crack.
SplineTable make_centre_bending_table() {
    GridValues values{{{0}, {1}}};
    for (const auto& row : data_rows("centre-bending.csv")) {
        values[{row[0] / (1 + row[0])}] = {row[1]};
    }
    return resampled(values, {{0, values.rbegin()->first[0], 21}});
}

}  // namespace

Quartic edge_table(const Expr& a_over_w) {
    static const SplineTable table = make_strip_table("edge.csv", 1.5);
    return as_quartic(table({a_over_w}));
}

Expr centre_table(const Expr& a_over_half_width) {
    static const SplineTable table = make_strip_table("centre.csv", 0.5);
    return table({a_over_half_width})[0];
}

Expr centre_bending_table(const Expr& a_over_t) {
    static const SplineTable table = make_centre_bending_table();
    return table({a_over_t / (1 + a_over_t)})[0];
}

RingFactors full_circumference_table(bool outer, const Expr& curvature, const Expr& a_over_t) {
    const std::vector<Expr> c = (outer ? ring_table<true>() : ring_table<false>())({curvature, a_over_t});
    return {as_quartic(c), c[5]};
}

Expr through_axial_table(const Expr& rm_over_t, const Expr& lambda) {
    static const SplineTable table = make_through_table("through-axial.csv", 5, false);
    return table({log(rm_over_t), lambda})[0];
}

TensionAndBending through_circumferential_table(const Expr& rm_over_t, const Expr& theta_over_pi) {
    static const SplineTable table = make_through_table("through-circumferential.csv", 0.5, true);
    const std::vector<Expr> factors = table({log(rm_over_t), theta_over_pi});
    return {factors[0], factors[1]};
}

}  // namespace flawcast::fracture
