#include "numerics/spline_table.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <optional>
#include <stdexcept>
#include <utility>

#include "base/stop.hpp"
#include "numerics/node.hpp"
#include "numerics/spline_grid.hpp"

namespace flawcast::numerics {
namespace {

/// Turns the values at the nodes, in line[1..n], into the n + 2 B-spline coefficients.
void interpolate_line(std::vector<double>& line, std::vector<double>& pivots) {
    const std::size_t n = line.size() - 2;
    const double first = line[1];
    const double second = line[2];
    const double last = line[n];
    const double next_to_last = line[n - 1];
    // A value is (c[i - 1] + 4 c[i] + c[i + 1]) / 6. Not-a-knot makes the first two cells one cubic, whose
    // second difference is exact, and that fixes the coefficient between them; likewise at the far end.
    const double after_start = (8 * second - first - line[3]) / 6;
    const double before_end = (8 * next_to_last - last - line[n - 2]) / 6;
    line[2] = after_start;
    line[n - 1] = before_end;
    pivots[2] = 0;
    for (std::size_t i = 3; i + 1 < n; ++i) {
        pivots[i] = 1 / (4 - pivots[i - 1]);
        line[i] = (6 * line[i] - line[i - 1]) * pivots[i];
    }
    for (std::size_t i = n - 2; i >= 3; --i) {
        line[i] -= pivots[i] * line[i + 1];
    }
    line[1] = 6 * second - 4 * line[2] - line[3];
    line[0] = 6 * first - 4 * line[1] - line[2];
    line[n] = 6 * next_to_last - 4 * line[n - 1] - line[n - 2];
    line[n + 1] = 6 * last - 4 * line[n] - line[n - 1];
}

void interpolate_along(SplineGrid& grid, std::size_t axis) {
    const std::size_t stride = grid.stride(axis);
    std::vector<double> line(grid.axes[axis].nodes + 2);
    std::vector<double> pivots(line.size());
    for (std::size_t slab = 0; slab < grid.size(); slab += stride * line.size()) {
        for (std::size_t start = slab; start < slab + stride; ++start) {
            for (std::size_t i = 0; i < line.size(); ++i) {
                line[i] = grid[start + i * stride];
            }
            interpolate_line(line, pivots);
            for (std::size_t i = 0; i < line.size(); ++i) {
                grid[start + i * stride] = line[i];
            }
        }
    }
}

void sample_nodes(SplineGrid& grid, const SplineTable::Function& function) {
    std::size_t node_count = 1;
    for (const auto& axis : grid.axes) {
        node_count *= axis.nodes;
    }
    std::vector<double> point(grid.axes.size());
    std::vector<double> values(grid.channels);
    for (std::size_t node = 0; node < node_count; ++node) {
        std::size_t rest = node;
        std::size_t offset = 0;
        for (std::size_t axis = grid.axes.size(); axis-- > 0;) {
            const auto& [first, last, nodes] = grid.axes[axis];
            point[axis] =
                std::lerp(first, last, static_cast<double>(rest % nodes) / static_cast<double>(nodes - 1));
            offset += (rest % nodes + 1) * grid.stride(axis);
            rest /= nodes;
        }
        heed_stop();
        function(point, values);
        for (std::size_t channel = 0; channel < values.size(); ++channel) {
            grid[offset + channel] = values[channel];
        }
    }
}

struct GridTerm {
    std::size_t offset;
    double weight;
};

/// The four coefficients that make the value at a coordinate.
std::array<GridTerm, 4> terms_at(const SplineGrid& grid, std::size_t axis, double coordinate) {
    const auto& [first, last, nodes] = grid.axes[axis];
    const auto cells = static_cast<double>(nodes - 1);
    const double position = std::clamp((coordinate - first) / (last - first) * cells, 0.0, cells);
    const double cell = position < cells - 1 ? std::floor(position) : cells - 1;
    const double t = position - cell;
    const double s = 1 - t;
    const std::size_t stride = grid.stride(axis);
    const std::size_t start = static_cast<std::size_t>(cell) * stride;
    return {{{start, s * s * s / 6},
             {start + stride, t * t * (t / 2 - 1) + 2.0 / 3},
             {start + 2 * stride, s * s * (s / 2 - 1) + 2.0 / 3},
             {start + 3 * stride, t * t * t / 6}}};
}

/// The grid over the coordinates that vary, with the constant ones summed out.
SplineGrid without_constants(const SplineGrid& grid, const std::vector<Expr>& point) {
    std::vector<SplineTable::Axis> axes;
    std::vector<std::size_t> starts{0};
    std::vector<GridTerm> terms{{0, 1}};
    for (std::size_t axis = 0; axis < point.size(); ++axis) {
        if (point[axis].is_constant()) {
            const auto own_terms = terms_at(grid, axis, point[axis].value());
            for (const GridTerm& term : std::exchange(terms, {})) {
                for (const GridTerm& own : own_terms) {
                    terms.push_back({term.offset + own.offset, term.weight * own.weight});
                }
            }
        } else {
            axes.push_back(grid.axes[axis]);
            for (const std::size_t start : std::exchange(starts, {})) {
                for (std::size_t i = 0; i < axes.back().nodes + 2; ++i) {
                    starts.push_back(start + i * grid.stride(axis));
                }
            }
        }
    }
    SplineGrid reduced(axes, grid.channels);
    for (std::size_t i = 0; i < starts.size(); ++i) {
        for (const GridTerm& term : terms) {
            for (std::size_t channel = 0; channel < grid.channels; ++channel) {
                reduced[4 * grid.groups() * i + channel] +=
                    term.weight * grid[starts[i] + term.offset + channel];
            }
        }
    }
    return reduced;
}

/// A study's formulas look one table up at the same constants many times, and so do the rows of a register.
/// Each thread keeps its last few grids.
std::shared_ptr<const SplineGrid> reduced_grid(const std::shared_ptr<const SplineGrid>& grid,
                                               const std::vector<Expr>& point) {
    struct Kept {
        std::shared_ptr<const SplineGrid> whole;
        std::vector<std::optional<double>> constants;
        std::shared_ptr<const SplineGrid> reduced;
    };
    constexpr std::size_t most_kept = 16;
    thread_local std::deque<Kept> kept;

    std::vector<std::optional<double>> constants;
    constants.reserve(point.size());
    for (const Expr& coordinate : point) {
        constants.push_back(coordinate.is_constant() ? std::optional(coordinate.value()) : std::nullopt);
    }
    for (const Kept& each : kept) {
        if (each.whole == grid && each.constants == constants) {
            return each.reduced;
        }
    }
    auto reduced = std::make_shared<const SplineGrid>(without_constants(*grid, point));
    // One point alone is quickly summed, and is seldom asked for again.
    if (!reduced->axes.empty()) {
        kept.push_front({grid, std::move(constants), reduced});
        kept.resize(std::min(kept.size(), most_kept));
    }
    return reduced;
}

}  // namespace

SplineGrid::SplineGrid(std::vector<SplineTable::Axis> grid_axes, std::size_t channel_count)
    : axes(std::move(grid_axes)), channels(channel_count) {
    storage.resize(axes.empty() ? groups() : stride(0) / 4 * (axes[0].nodes + 2));
}

std::size_t SplineGrid::stride(std::size_t axis) const {
    return axis + 1 == axes.size() ? 4 * groups() : stride(axis + 1) * (axes[axis + 1].nodes + 2);
}

SplineGrid SplineGrid::with_channels(const std::vector<std::size_t>& kept) const {
    SplineGrid fewer(axes, kept.size());
    for (std::size_t node = 0; node < storage.size() / groups(); ++node) {
        for (std::size_t channel = 0; channel < kept.size(); ++channel) {
            fewer[4 * fewer.groups() * node + channel] = (*this)[4 * groups() * node + kept[channel]];
        }
    }
    return fewer;
}

bool SplineGrid::is_same_as(const SplineGrid& other) const {
    const auto same_axis = [](const SplineTable::Axis& a, const SplineTable::Axis& b) {
        return a.first == b.first && a.last == b.last && a.nodes == b.nodes;
    };
    return this == &other ||
           (channels == other.channels &&
            std::equal(axes.begin(), axes.end(), other.axes.begin(), other.axes.end(), same_axis) &&
            std::equal(storage.begin(), storage.end(), other.storage.begin(),
                       [](const Cubic& a, const Cubic& b) {
                           return std::equal(std::begin(a.c), std::end(a.c), std::begin(b.c));
                       }));
}

std::vector<Expr> look_up(const std::shared_ptr<const SplineGrid>& grid, const std::vector<Expr>& point) {
    if (point.size() != grid->axes.size()) {
        throw std::logic_error("a point needs one coordinate for each axis of the table");
    }
    Node node{Operation::lookup, point};
    std::erase_if(node.operands, std::mem_fn(&Expr::is_constant));
    node.grid = node.operands.size() == point.size() ? grid : reduced_grid(grid, point);
    const Expr lookup = record(node);
    std::vector<Expr> channels;
    for (std::size_t channel = 0; channel < grid->channels; ++channel) {
        channels.push_back(node.operands.empty() ? Expr((*node.grid)[channel])
                                                 : record({Operation::channel, {lookup}, channel}));
    }
    return channels;
}

SplineTable::SplineTable(const std::vector<Axis>& axes, std::size_t channels, const Function& function) {
    if (axes.empty() || axes.size() > 3 ||
        std::any_of(axes.begin(), axes.end(), [](const Axis& axis) { return axis.nodes < 4; })) {
        throw std::logic_error("a spline table has one to three axes of at least four nodes");
    }
    SplineGrid grid(axes, channels);
    sample_nodes(grid, function);
    for (std::size_t axis = 0; axis < axes.size(); ++axis) {
        interpolate_along(grid, axis);
    }
    grid_ = std::make_shared<const SplineGrid>(std::move(grid));
}

std::vector<Expr> SplineTable::operator()(const std::vector<Expr>& point) const {
    return look_up(grid_, point);
}

}  // namespace flawcast::numerics
