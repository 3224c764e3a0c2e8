#include "service/paths/path_table.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "numerics/spline_table.hpp"
#include "service/paths/path_check.hpp"
#include "service/paths/path_starts.hpp"

namespace flawcast::service {
namespace {

using numerics::SplineTable;
using Axes = std::vector<SplineTable::Axis>;

constexpr std::size_t places_on_a_path = 25;
constexpr std::size_t watched_on_a_path = 48;

/// The cubic through the four points that are nearest to `x`. The abscissae rise.
double interpolate(std::span<const double> xs, std::span<const double> ys, double x) {
    const auto above = static_cast<std::size_t>(std::ranges::upper_bound(xs, x) - xs.begin());
    const std::size_t first = std::clamp<std::size_t>(above, 2, xs.size() - 2) - 2;
    double sum = 0;
    for (std::size_t i = first; i < first + 4; ++i) {
        double numerator = ys[i];
        double denominator = 1;
        for (std::size_t j = first; j < first + 4; ++j) {
            numerator *= j == i ? 1 : x - xs[j];
            denominator *= j == i ? 1 : xs[i] - xs[j];
        }
        sum += numerator / denominator;
    }
    return sum;
}

/// What the two kinds of table share: each start's duration and acceleration, and whether it is covered.
class TabulatedStarts : public PathTable {
public:
    TabulatedStarts(PathStarts starts, double end_size)
        : starts_(std::move(starts)), end_(std::log(end_size)) {}

    Path path_from(const Expr& log_size, const Expr& log_ratio) const override {
        const std::vector<Expr> found = table_.value()(starts_.point_of(log_size, log_ratio));
        // The spline of the marks is near 1 throughout a cell whose corners are marked.
        const Expr is_covered = both(starts_.contains(log_size, log_ratio), found[uncovered_mark] < 0.5);
        return {log_size, log_ratio,
                select(is_covered, found[duration_channel] * (end_ - log_size), undefined),
                found[acceleration_channel],
                select(found[coarse_mark] < 0.5, fine_trusted_place, coarse_trusted_place)};
    }

    /// Marks the cells in which the table misses the integrator's paths.
    void check(ReferencePaths& integrator, numerics::Simd simd) {
        for (const auto& [cell, is_early] : misses_of(*this, starts_.middles(), integrator, simd)) {
            for (const std::size_t corner : starts_.corners_of(cell)) {
                nodes_[corner][is_early ? coarse_mark : uncovered_mark] = 1;
            }
        }
        tabulate();
    }

protected:
    void add_node(const ReferencePath& path, double duration, double acceleration) {
        // The duration vanishes at the end size, but this ratio stays smooth.
        nodes_.push_back({duration / (end_ - path.start.log_size), acceleration, 0, 0});
    }

    void tabulate() {
        table_.emplace(starts_.axes(), start_channels,
                       [&](std::span<const double> point, std::span<double> values) {
                           std::ranges::copy(nodes_[starts_.index_of(point)], values.begin());
                       });
    }

    const PathStarts& starts() const { return starts_; }
    /// ln of the end size.
    double end() const { return end_; }

private:
    enum Channel : std::size_t {
        duration_channel,
        acceleration_channel,
        uncovered_mark,
        coarse_mark,
        start_channels
    };

    PathStarts starts_;
    double end_;
    std::vector<std::array<double, start_channels>> nodes_;
    std::optional<SplineTable> table_;
};

/// A straight front has one path, which a crack joins at its own size. So the size follows from the time that
/// is left, by the Paris integral, and is tabulated against the logarithm of that.
class StraightPaths final : public TabulatedStarts {
public:
    StraightPaths(const SeparableGrowth& growth, PathStarts starts, const std::vector<ReferencePath>& nodes,
                  const std::vector<ReferencePath>& last_part)
        : TabulatedStarts(std::move(starts), growth.end_size), last_time_(nodes.back().end_time) {
        for (const ReferencePath& path : nodes) {
            add_node(path, path.end_time, 0);
        }
        tabulate();

        // These rise, from the end of the path to its start.
        std::vector<double> remaining{0};
        std::vector<double> rooms{0};
        for (const auto* paths : {&last_part, &nodes}) {
            for (std::size_t i = paths->size(); i-- > 0;) {
                remaining.push_back(std::log1p((*paths)[i].end_time / last_time_));
                rooms.push_back(end() - (*paths)[i].start.log_size);
            }
        }
        sizes_.emplace(Axes{{0, remaining.back(), 2 * rooms.size()}}, 2,
                       [&](std::span<const double> point, std::span<double> channels) {
                           channels[0] = end() - interpolate(remaining, rooms, point[0]);
                           channels[1] = std::exp(channels[0]);
                       });
        times_.emplace(Axes{{0, rooms.back(), 2 * rooms.size()}}, 1,
                       [&](std::span<const double> point, std::span<double> channels) {
                           channels[0] = last_time_ * std::expm1(interpolate(rooms, remaining, point[0]));
                       });
    }

    PathPoint at_place(const Path& path, const Expr& place) const override {
        const Expr log_size = end() - (1 - place) * (end() - path.log_size);
        return {place, log_size, 0, {exp(log_size), exp(log_size)}};
    }

    PathPoint at_time(const Path& path, const Expr& time) const override {
        const std::vector<Expr> found =
            sizes_.value()({log(max((path.duration - time) / last_time_ + 1, 1))});
        return {(found[0] - path.log_size) / (end() - path.log_size), found[0], 0, {found[1], found[1]}};
    }

    Expr time_to(const Path& path, const Expr& place) const override {
        return path.duration - times_.value()({(1 - place) * (end() - path.log_size)})[0];
    }

private:
    /// The duration from the last node.
    double last_time_;
    std::optional<SplineTable> sizes_;
    std::optional<SplineTable> times_;
};

/// An ellipse has a path for each start. The share of its duration that has gone by at place z is, by
/// definition, (1 - exp(-P z)) / (1 - exp(-P)), where P is its acceleration. That is exact for ln a under a
/// power law with a constant geometry factor, and the table holds the difference, and the change of shape.
class EllipticalPaths final : public TabulatedStarts {
public:
    /// The nodes' states are at these shares of their durations, which are their units of time.
    EllipticalPaths(const SeparableGrowth& growth, PathStarts grid, const std::vector<ReferencePath>& nodes,
                    std::span<const double> shares)
        : TabulatedStarts(std::move(grid), growth.end_size) {
        std::vector<Traced> traced;
        for (const ReferencePath& path : nodes) {
            traced.push_back(trace(path, shares));
            least_log_ratio_ = std::min(least_log_ratio_, path.start.log_ratio);
            for (const PathState& state : path.states) {
                least_log_ratio_ = std::min(least_log_ratio_, state.log_ratio);
            }
        }
        tabulate();
        Axes axes = starts().axes();
        axes.push_back({0, 1, places_on_a_path});
        changes_.emplace(axes, 2, [&](std::span<const double> point, std::span<double> channels) {
            const Traced& path = traced[starts().index_of(point)];
            channels[0] = interpolate(path.places, path.rises, point.back());
            channels[1] = interpolate(path.places, path.ratio_changes, point.back());
        });
    }

    PathPoint at_place(const Path& path, const Expr& place) const override {
        std::vector<Expr> point = starts().point_of(path.log_size, path.log_ratio);
        point.push_back(place);
        const std::vector<Expr> found = changes_.value()(point);
        const Expr room = end() - path.log_size;
        const Expr log_size = path.log_size + found[0] * room;
        const Expr log_ratio = path.log_ratio + found[1] * room;
        fracture::Crack crack = fracture::Crack::with_aspect_ratio(exp(log_size), exp(log_ratio));
        crack.least_aspect_ratio = 0.95 * std::exp(least_log_ratio_);
        return {place, log_size, log_ratio, crack};
    }

    PathPoint at_time(const Path& path, const Expr& time) const override {
        const Expr p = nonzero(path.acceleration);
        return at_place(path, min(log(1 + min(time / path.duration, 1) * (exp(-p) - 1)) / -p, 1));
    }

    Expr time_to(const Path& path, const Expr& place) const override {
        const Expr p = nonzero(path.acceleration);
        return path.duration * (1 - exp(-p * place)) / (1 - exp(-p));
    }

private:
    /// One path at its watched times. The changes are over the rise of ln a on the whole path.
    struct Traced {
        std::vector<double> places{0};
        std::vector<double> rises{0};
        std::vector<double> ratio_changes{0};
    };

    static Expr nonzero(const Expr& acceleration) {
        constexpr double least = 1e-5;
        return select(abs(acceleration) < least, least, acceleration);
    }

    Traced trace(const ReferencePath& path, std::span<const double> shares) {
        const double room = end() - path.start.log_size;
        Traced traced;
        for (const PathState& state : path.states) {
            traced.rises.push_back((state.log_size - path.start.log_size) / room);
            traced.ratio_changes.push_back((state.log_ratio - path.start.log_ratio) / room);
        }
        traced.rises.back() = 1;
        // Any smooth choice serves. This one puts the place near the rise when half of the time has gone by.
        const double halfway = traced.rises[watched_on_a_path / 2];
        const double p = nonzero(0.85 * (1 - 2 * halfway) / (halfway * (1 - halfway))).value();
        for (const double share : shares) {
            traced.places.push_back(std::log1p(share * std::expm1(-p)) / -p);
        }
        traced.places.push_back(1);
        add_node(path, path.time_unit, p);
        return traced;
    }

    double least_log_ratio_ = infinity;
    std::optional<SplineTable> changes_;
};

std::unique_ptr<TabulatedStarts> straight_paths(const SeparableGrowth& growth, const PathStarts& starts,
                                                const std::vector<ReferencePath>& nodes,
                                                ReferencePaths& integrator) {
    // No crack starts beyond the last node, but all pass that way.
    constexpr int pieces = 8;
    std::vector<ReferencePath> last_part;
    for (int piece = 1; piece < pieces; ++piece) {
        last_part.push_back(
            {{std::lerp(nodes.back().start.log_size, std::log(growth.end_size), piece / double{pieces})}});
    }
    integrator.integrate(last_part);
    return std::make_unique<StraightPaths>(growth, starts, nodes, last_part);
}

std::unique_ptr<TabulatedStarts> elliptical_paths(const SeparableGrowth& growth, const PathStarts& starts,
                                                  std::vector<ReferencePath> nodes,
                                                  ReferencePaths& integrator) {
    // The times crowd at both ends, since a crack may be fastest at either.
    std::vector<double> shares;
    for (std::size_t i = 1; i < watched_on_a_path; ++i) {
        shares.push_back((1 - std::cos(std::numbers::pi * static_cast<double>(i) / watched_on_a_path)) / 2);
    }
    for (ReferencePath& path : nodes) {
        path.time_unit = path.end_time;
    }
    integrator.integrate(nodes, shares);
    return std::make_unique<EllipticalPaths>(growth, starts, nodes, shares);
}

}  // namespace

std::unique_ptr<const PathTable> tabulate_paths(const SeparableGrowth& growth, numerics::Simd simd) {
    const PathStarts starts(growth);
    ReferencePaths integrator(growth, simd);
    std::vector<ReferencePath> nodes = starts.nodes();
    integrator.integrate(nodes);
    if (!std::ranges::all_of(nodes, [](const ReferencePath& path) { return std::isnormal(path.end_time); })) {
        return nullptr;
    }
    std::unique_ptr<TabulatedStarts> table = growth.elliptical
                                                 ? elliptical_paths(growth, starts, nodes, integrator)
                                                 : straight_paths(growth, starts, nodes, integrator);
    table->check(integrator, simd);
    return table;
}

}  // namespace flawcast::service
