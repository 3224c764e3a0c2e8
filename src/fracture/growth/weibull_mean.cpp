#include "fracture/growth/weibull_mean.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <boost/math/quadrature/gauss.hpp>

#include "base/contract.hpp"
#include "fracture/growth/table_shelf.hpp"
#include "fracture/growth/weibull_lines.hpp"
#include "numerics/spline_table.hpp"

namespace flawcast::fracture {
namespace {

constexpr double farthest_position = 15;

/// A table's mean rate under spectra of one shape, as a spline in ln(scale) and the least position that
/// counts. The spectrum rounds off the table's corners, so this function is smooth where the law is not.
class TableMean {
public:
    TableMean(const std::vector<RatePoint>& points, double shape)
        : points_(points), shape_(shape), scales_(scales_for(points, shape)), spline_(tabulate()) {}

    bool is_for(const std::vector<RatePoint>& points, double shape) const {
        return shape == shape_ && points == points_;
    }

    /// Beyond the spline's scales, all cycles that count lie on the table's first or last line.
    Expr operator()(const Expr& scale, const Expr& first) const {
        const Expr x = log(max(scale, 1e-300));
        const Expr beyond =
            slope(0) * min(x - scales_.first, 0) + slope(points_.size() - 2) * max(x - scales_.last, 0);
        return select(scale <= 0, 0, exp(spline_({x, first}).front() + beyond - square(first)));
    }

private:
    /// These spacings keep the error under 0.1 % with a threshold at a corner where the slope changes by 25.
    static constexpr double scale_spacing = 0.025;
    /// Under 1e-15 of the cycles lie beyond the last of these positions.
    static constexpr numerics::SplineTable::Axis positions{0, 6, 241};
    static constexpr double position_spacing = positions.last / (positions.nodes - 1);

    static numerics::SplineTable::Axis scales_for(const std::vector<RatePoint>& points, double shape) {
        FLAWCAST_EXPECT(points.size() > 2);
        // From w^2 = 100 at the first corner to w^2 = 0.001 at the last, within any K that a crack can have.
        const double first =
            std::max(std::log(points[1].range) - std::log(100) / shape, std::log(points[1].range) - 15);
        const double last = std::log(points[points.size() - 2].range) + std::min(std::log(1000) / shape, 8.0);
        constexpr double most_cells = 2000;
        return {first, last,
                4 + static_cast<std::size_t>(std::min((last - first) / scale_spacing, most_cells))};
    }

    double slope(std::size_t line) const { return slope_between(points_[line], points_[line + 1]); }

    numerics::SplineTable tabulate() const {
        // Two Gauss points in each cell, from twice the last position down to 0.
        struct Node {
            double log_factor;
            double weight;
        };
        std::vector<Node> nodes;
        for (std::size_t cell = 2 * positions.nodes; cell-- > 0;) {
            for (const double side : {0.5, -0.5}) {
                const double w =
                    (static_cast<double>(cell) + 0.5 + side * std::numbers::inv_sqrt3) * position_spacing;
                nodes.push_back({2 / shape_ * std::log(w), position_spacing * w * std::exp(-w * w)});
            }
        }
        struct Line {
            double log_range;
            double log_rate;
            double slope;
        };
        std::vector<Line> lines;
        for (std::size_t line = 0; line + 1 < points_.size(); ++line) {
            lines.push_back({std::log(points_[line].range), std::log(points_[line].rate), slope(line)});
        }
        std::vector<double> sums(nodes.size());
        return {{scales_, positions}, 1, [&](auto point, auto channels) {
                    // The positions run fastest, so one pass from the tail inwards serves a whole row of
                    // them.
                    auto line = lines.end() - 1;
                    for (std::size_t i = 0; point[1] == 0 && i < nodes.size(); ++i) {
                        const double x = point[0] + nodes[i].log_factor;
                        while (line != lines.begin() && x < line->log_range) {
                            --line;
                        }
                        const double log_rate = line->log_rate + line->slope * (x - line->log_range);
                        sums[i] = (i > 0 ? sums[i - 1] : 0) +
                                  nodes[i].weight * std::exp(std::clamp(log_rate, -600.0, 600.0));
                    }
                    const auto cell = static_cast<std::size_t>(std::lround(point[1] / position_spacing));
                    channels[0] = std::log(sums[nodes.size() - 1 - 2 * cell]) + point[1] * point[1];
                }};
    }

    std::vector<RatePoint> points_;
    double shape_;
    numerics::SplineTable::Axis scales_;
    numerics::SplineTable spline_;
};

/// Gauss and Legendre's rule in each panel between the edges, which rise.
template <unsigned nodes>
Expr integrate(const std::vector<Expr>& edges, const std::function<Expr(const Expr&)>& rate_at) {
    using Rule = boost::math::quadrature::gauss<double, nodes>;
    Expr sum = 0;
    for (std::size_t panel = 0; panel + 1 < edges.size(); ++panel) {
        const Expr width = edges[panel + 1] - edges[panel];
        Expr in_panel = 0;
        const auto add = [&](double place, double weight) {
            const Expr w = edges[panel] + (1 + place) / 2 * width;
            in_panel += weight * w * exp(-square(w)) * rate_at(w);
        };
        for (std::size_t node = 0; node < Rule::abscissa().size(); ++node) {
            add(Rule::abscissa()[node], Rule::weights()[node]);
            if (Rule::abscissa()[node] > 0) {
                add(-Rule::abscissa()[node], Rule::weights()[node]);
            }
        }
        sum += select(width <= 0, 0, width * in_panel);
    }
    return sum;
}

}  // namespace

Expr WeibullSpectrum::position_at(const Expr& factor) const {
    return min(pow(factor, shape / 2), farthest_position);
}

Expr WeibullSpectrum::position_of(const Expr& range) const {
    return position_at(select(scale > 0, range / scale, 0));
}

std::optional<Expr> mean_of_range_law(const GrowthLaw& law, const WeibullSpectrum& spectrum) {
    if (!spectrum.shape.is_constant()) {
        return std::nullopt;
    }
    if (law.points.size() > 2) {
        return (*shelved<TableMean>(law.points, spectrum.shape.value()))(
            spectrum.scale, spectrum.position_of(spectrum.least_range));
    }
    const auto has_moment = [&](const PowerLaw& line) {
        // The moments of higher orders overflow.
        constexpr double highest_order = 60;
        const Expr order = line.exponent / spectrum.shape;
        return order.is_constant() && order.value() <= highest_order;
    };
    if (law.lines.empty() || !std::all_of(law.lines.begin(), law.lines.end(), has_moment)) {
        return std::nullopt;
    }
    return mean_of_lines(law, spectrum);
}

Expr mean_by_quadrature(const GrowthLaw& law, const WeibullSpectrum& spectrum, const std::vector<Expr>& knees,
                        const Expr& largest_factor, const std::function<Expr(const Expr&)>& rate) {
    const Expr steepest =
        law.lines.empty() ? law.steepest_slope : max(law.lines.front().exponent, law.lines.back().exponent);
    // Under 0.01 % of a moment of this order lies beyond `last`, by a fit to the incomplete gamma function.
    const Expr order = steepest / spectrum.shape;
    const Expr first = spectrum.position_of(spectrum.least_range);
    Expr last = sqrt(square(first) + 9 + 2 * order + sqrt(order));
    Expr capped = 0;
    if (law.has_instability) {
        const Expr cap = max(spectrum.position_at(largest_factor), first);
        last = min(last, cap);
        capped = exp(-square(cap)) * rate(log(largest_factor));
    }
    const auto rate_at = [&](const Expr& w) { return rate(2 / spectrum.shape * log(w)); };

    // The numbers of nodes are the least that held 0.05 % in trials against a fine rule.
    if (knees.empty()) {
        const bool is_narrow = order.is_constant() && order.value() <= 5;
        return capped +
               (is_narrow ? integrate<10>({first, last}, rate_at) : integrate<15>({first, last}, rate_at));
    }
    std::vector<Expr> edges{first + 0.33 * (last - first), first + 0.62 * (last - first)};
    for (const Expr& knee : knees) {
        // Each draw has its own order of edges, so a new one is sorted in by comparisons.
        Expr larger = clamp(spectrum.position_of(knee), first, last);
        for (Expr& edge : edges) {
            const Expr smaller = min(edge, larger);
            larger = max(edge, larger);
            edge = smaller;
        }
        edges.push_back(larger);
    }
    edges.insert(edges.begin(), first);
    edges.push_back(last);
    const bool is_gentle = steepest.is_constant() && steepest.value() <= 7;
    return capped + (is_gentle ? integrate<5>(edges, rate_at) : integrate<10>(edges, rate_at));
}

}  // namespace flawcast::fracture
