#include "estimate/search/joint_descent.hpp"

#include <algorithm>
#include <array>

namespace flawcast::estimate {
namespace {

// These are all in standard deviations, and are empirical.
constexpr double joint_difference = 0.05;
constexpr double longest_move = 4;
constexpr double settled_move = 0.8;
/// A search that comes this near to another ends where that does.
constexpr double merging_gap = 1.5;

/// One that ends so much further out than it began, or turns further than this, has not settled.
constexpr double most_rise = 0.5;
constexpr double least_turn_cosine = 0.5;

constexpr int most_joint_moves = 6;

/// Where the limit state cuts the line to each start.
std::vector<Vector> crossings(NormalSpace& space, double origin_margin, const std::vector<Vector>& starts) {
    static constexpr std::array shares{0.3, 0.5, 0.7, 0.85, 1.0};
    const Vector margins = space.margins(starts.size() * shares.size(), [&](std::size_t n) {
        return times(shares[n % shares.size()], starts[n / shares.size()]);
    });
    std::vector<Vector> points;
    for (std::size_t start = 0; start < starts.size(); ++start) {
        const auto margin = [&](std::size_t n) { return margins[start * shares.size() + n]; };
        std::size_t far = 0;
        while (far + 1 < shares.size() && margin(far) > 0) {
            ++far;
        }
        const double near_margin = far == 0 ? origin_margin : margin(far - 1);
        const double root = near_margin / (near_margin - margin(far));
        const double share =
            std::lerp(far == 0 ? 0 : shares[far - 1], shares[far], std::isfinite(root) ? root : 0.5);
        points.push_back(times(share, starts[start]));
    }
    return points;
}

/// The point nearest to the origin on the plane that these margins give: at `point`, and then a step along
/// each axis.
std::optional<DesignPoint> nearest_on_tangent(const Vector& point, std::span<const double> margins) {
    Vector fall(point.size());
    for (std::size_t i = 0; i < fall.size(); ++i) {
        fall[i] = (margins[0] - margins[i + 1]) / joint_difference;
    }
    const double distance = (margins[0] + inner(fall, point)) / length(fall);
    return std::isfinite(distance) ? std::optional(DesignPoint{unit(fall), distance}) : std::nullopt;
}

}  // namespace

std::vector<JointEnd> descend_together(NormalSpace& space, double origin_margin,
                                       const std::vector<Vector>& starts) {
    std::vector<Vector> points = crossings(space, origin_margin, starts);
    std::vector<JointEnd> ends(starts.size());
    std::ranges::transform(points, ends.begin(), [](const Vector& point) { return JointEnd{length(point)}; });
    // A search follows itself, or one before it into which it has run.
    std::vector<std::size_t> follows(starts.size());
    std::iota(follows.begin(), follows.end(), 0);
    std::vector<std::size_t> moving = follows;
    const std::size_t each = space.dimension() + 1;
    for (int move = 0; move < most_joint_moves && !moving.empty(); ++move) {
        const Vector margins = space.margins(moving.size() * each, [&](std::size_t n) {
            Vector beside = points[moving[n / each]];
            if (n % each > 0) {
                beside[n % each - 1] += joint_difference;
            }
            return beside;
        });
        std::vector<std::size_t> still_moving;
        for (std::size_t n = 0; n < moving.size(); ++n) {
            const std::size_t search = moving[n];
            const auto next = nearest_on_tangent(points[search], std::span(margins).subspan(n * each, each));
            if (!next) {
                continue;
            }
            const Vector step = moved(next->point(), -1, points[search]);
            points[search] = moved(points[search], std::min(longest_move / length(step), 1.0), step);
            for (std::size_t other = 0; other < search && follows[search] == search; ++other) {
                if (follows[other] == other &&
                    length(moved(points[other], -1, points[search])) < merging_gap) {
                    follows[search] = other;
                }
            }
            if (follows[search] == search && length(step) < settled_move) {
                ends[search].point = next->distance > 0 ? next : std::nullopt;
            } else if (follows[search] == search) {
                still_moving.push_back(search);
            }
        }
        moving = std::move(still_moving);
    }
    for (std::size_t search = 0; search < starts.size(); ++search) {
        ends[search].point = ends[follows[search]].point;
    }
    // A slope that belongs to another mode of failure can lead a search out of the region where it began.
    for (std::size_t search = 0; search < starts.size(); ++search) {
        auto& [first_distance, point] = ends[search];
        if (point && (point->distance > first_distance + most_rise ||
                      inner(point->direction, unit(starts[search])) < least_turn_cosine)) {
            point.reset();
        }
    }
    return ends;
}

}  // namespace flawcast::estimate
