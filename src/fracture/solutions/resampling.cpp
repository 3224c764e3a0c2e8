#include "fracture/solutions/resampling.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <stdexcept>

#include "numerics/program.hpp"

namespace flawcast::fracture {
namespace {

using Axis = numerics::SplineTable::Axis;

double spacing_of(const Axis& axis) { return (axis.last - axis.first) / static_cast<double>(axis.nodes - 1); }

/// Counted with the last axis running fastest.
std::size_t node_at(std::span<const double> point, const std::vector<Axis>& axes) {
    std::size_t node = 0;
    for (std::size_t i = 0; i < axes.size(); ++i) {
        const double position = (point[i] - axes[i].first) / spacing_of(axes[i]);
        node = node * axes[i].nodes + static_cast<std::size_t>(std::lround(position));
    }
    return node;
}

/// The second derivatives of the not-a-knot spline through four or more points.
std::vector<double> spline_curvatures(const std::vector<double>& x, const std::vector<double>& y) {
    const std::size_t last = x.size() - 1;
    const auto step = [&](std::size_t i) { return x[i + 1] - x[i]; };
    std::vector<double> below(last), diagonal(last), above(last), m(last + 1);
    for (std::size_t i = 1; i < last; ++i) {
        below[i] = step(i - 1);
        diagonal[i] = 2 * (step(i - 1) + step(i));
        above[i] = step(i);
        m[i] = 6 * ((y[i + 1] - y[i]) / step(i) - (y[i] - y[i - 1]) / step(i - 1));
    }
    // At each end the curvature continues the straight line through its two neighbours.
    const double left = step(0) / step(1);
    const double right = step(last - 1) / step(last - 2);
    diagonal[1] += step(0) * (1 + left);
    above[1] -= step(0) * left;
    diagonal[last - 1] += step(last - 1) * (1 + right);
    below[last - 1] -= step(last - 1) * right;

    for (std::size_t i = 2; i < last; ++i) {
        const double factor = below[i] / diagonal[i - 1];
        diagonal[i] -= factor * above[i - 1];
        m[i] -= factor * m[i - 1];
    }
    for (std::size_t i = last - 1; i > 0; --i) {
        m[i] = (m[i] - above[i] * m[i + 1]) / diagonal[i];
    }
    m[0] = m[1] + left * (m[1] - m[2]);
    m[last] = m[last - 1] + right * (m[last - 1] - m[last - 2]);
    return m;
}

/// What the value at knot `source` contributes to the spline at each node of the axis.
std::vector<double> knot_weights(const std::vector<double>& knots, std::size_t source, const Axis& axis) {
    std::vector<double> y(knots.size());
    y[source] = 1;
    const std::vector<double> m = spline_curvatures(knots, y);
    std::vector<double> weights;
    std::size_t i = 0;
    for (std::size_t node = 0; node < axis.nodes; ++node) {
        const double x = axis.first + static_cast<double>(node) * spacing_of(axis);
        while (i + 2 < knots.size() && x > knots[i + 1]) {
            ++i;
        }
        const double h = knots[i + 1] - knots[i];
        const double b = (x - knots[i]) / h;
        const double a = 1 - b;
        weights.push_back(a * y[i] + b * y[i + 1] +
                          ((a * a - 1) * a * m[i] + (b * b - 1) * b * m[i + 1]) * h * h / 6);
    }
    return weights;
}

/// Turns an array of shape (outer, knots, inner) into one of shape (outer, nodes, inner).
std::vector<double> resample_axis(const std::vector<double>& values, std::size_t outer,
                                  const std::vector<double>& knots, const Axis& axis) {
    const std::size_t inner = values.size() / (outer * knots.size());
    std::vector<double> result(outer * axis.nodes * inner);
    for (std::size_t knot = 0; knot < knots.size(); ++knot) {
        const std::vector<double> weights = knot_weights(knots, knot, axis);
        for (std::size_t slab = 0; slab < outer; ++slab) {
            const double* from = &values[(slab * knots.size() + knot) * inner];
            for (std::size_t node = 0; node < axis.nodes; ++node) {
                double* to = &result[(slab * axis.nodes + node) * inner];
                for (std::size_t i = 0; i < inner; ++i) {
                    to[i] += weights[node] * from[i];
                }
            }
        }
    }
    return result;
}

std::vector<std::vector<double>> knots_of(const GridValues& values, std::size_t dimensions) {
    std::vector<std::vector<double>> knots;
    std::size_t points = 1;
    for (std::size_t axis = 0; axis < dimensions; ++axis) {
        std::set<double> distinct;
        for (const auto& [point, channels] : values) {
            distinct.insert(point.at(axis));
        }
        knots.emplace_back(distinct.begin(), distinct.end());
        points *= distinct.size() < 4 ? 0 : distinct.size();
    }
    if (points == 0 || points != values.size()) {
        throw std::logic_error("a table of coefficients is not a full grid");
    }
    return knots;
}

}  // namespace

std::vector<double> at_nodes(const GridValues& values, const std::vector<Axis>& axes) {
    const std::vector<std::vector<double>> knots = knots_of(values, axes.size());

    // The map's order is that of an array whose last axis runs fastest.
    std::vector<double> array;
    for (const auto& [point, channels] : values) {
        array.insert(array.end(), channels.begin(), channels.end());
    }
    std::size_t outer = 1;
    for (std::size_t axis = 0; axis < axes.size(); ++axis) {
        array = resample_axis(array, outer, knots[axis], axes[axis]);
        outer *= axes[axis].nodes;
    }
    return array;
}

numerics::SplineTable resampled(const GridValues& values, const std::vector<Axis>& axes,
                                const Decoder& decode) {
    const std::size_t channel_count = values.begin()->second.size();
    const std::vector<double> array = at_nodes(values, axes);
    return {axes, channel_count, [&](std::span<const double> point, std::span<double> channels) {
                std::copy_n(&array[node_at(point, axes) * channel_count], channel_count, channels.begin());
                if (decode) {
                    decode(point, channels);
                }
            }};
}

numerics::SplineTable tabulate(const std::vector<numerics::Expr>& formulas, const std::vector<Axis>& axes) {
    std::size_t count = 1;
    for (const Axis& axis : axes) {
        count *= axis.nodes;
    }
    numerics::Batch nodes(axes.size());
    for (std::size_t node = 0; node < count; ++node) {
        for (std::size_t i = axes.size(), rest = node; i-- > 0; rest /= axes[i].nodes) {
            nodes[i].at(node) =
                axes[i].first + static_cast<double>(rest % axes[i].nodes) * spacing_of(axes[i]);
        }
    }
    // The portable kernels give every processor the same table.
    numerics::Machine machine(numerics::Program(formulas), numerics::Simd::portable);
    machine.run(nodes, count);
    return {axes, formulas.size(), [&](std::span<const double> point, std::span<double> channels) {
                const std::size_t node = node_at(point, axes);
                for (std::size_t i = 0; i < channels.size(); ++i) {
                    channels[i] = machine.output(i)[node];
                }
            }};
}

}  // namespace flawcast::fracture
