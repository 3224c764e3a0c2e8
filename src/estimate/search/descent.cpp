#include "estimate/search/descent.hpp"

#include <algorithm>
#include <array>

namespace flawcast::estimate {
namespace {

/// A design point this near the origin is at it.
constexpr double least_distance = 1e-9;
/// A search that stalls within this angle of the normal has still found a smooth design point.
constexpr double loosest_angle = 0.02;
/// At a kink or a step, a search gains little in each move. It takes no gain under this share of the
/// distance, which at a reliability index of 5 is 0.25 % of pf, and it makes only so many more moves.
constexpr double least_gain_at_kink = 1e-4;
constexpr int most_moves_at_kink = 24;

/// The shares of a bracket at which one round of a line search tries the margin.
using Trials = std::array<double, 6>;

/// Both sides of the secant's root, and two points that shrink the bracket whatever the margin's shape.
Trials about_secant(double near_margin, double far_margin) {
    const double secant = near_margin / (near_margin - far_margin);
    const double root = std::isfinite(secant) ? secant : 0.5;
    return {1.0 / 3, 2.0 / 3, root - 0.04, root - 4e-4, root + 4e-4, root + 0.04};
}

// A step's margins say nothing of where it lies. After a small move it is probably near the far end.
constexpr Trials near_far_end{0.6, 0.9, 0.97, 0.99, 0.997, 0.9991};
constexpr Trials evenly_spaced{1.0 / 7, 2.0 / 7, 3.0 / 7, 4.0 / 7, 5.0 / 7, 6.0 / 7};

bool runs_into(const DesignPoint& here, const std::vector<DesignPoint>& known) {
    return std::any_of(known.begin(), known.end(), [&](const DesignPoint& other) {
        return inner(here.direction, other.direction) > 0.97 && here.distance > 0.98 * other.distance;
    });
}

}  // namespace

Descent::Descent(NormalSpace& space, random::Stream& stream)
    : space_(space), stream_(stream), origin_margin_(space.margin(Vector(space.dimension()))) {}

std::optional<Vector> Descent::gradient_direction(const Vector& point, double difference) {
    const Vector margins = space_.margins_beside(point, difference);
    Vector rise(point.size());
    double steepest = 0;
    for (std::size_t i = 0; i < rise.size(); ++i) {
        rise[i] = margins[2 * i] - margins[2 * i + 1];
        if (!std::isfinite(rise[i])) {
            return std::nullopt;
        }
        steepest = std::max(steepest, std::abs(rise[i]));
    }
    if (!std::isnormal(steepest)) {
        return std::nullopt;
    }
    // Scaled first, as the squares of a user's margin may overflow or vanish.
    return unit(times((origin_fails() ? 1 : -1) / steepest, rise));
}

DesignPoint Descent::crossing_before(const Probe& beyond, double tolerance, bool& is_step) {
    const Vector direction = unit(beyond.point);
    double near = 0;
    double near_margin = origin_margin_;
    double far = length(beyond.point);
    double far_margin = beyond.margin;
    while (far - near > tolerance * far && far > least_distance) {
        Trials trials = near == 0 ? near_far_end : evenly_spaced;
        const double gap = std::abs(near_margin - far_margin);
        if (!is_step) {
            trials = about_secant(near_margin, far_margin);
        }
        for (double& trial : trials) {
            trial = near + std::clamp(trial, 1e-6, 1 - 1e-6) * (far - near);
        }
        std::sort(trials.begin(), trials.end());
        const Vector margins =
            space_.margins(trials.size(), [&](std::size_t n) { return times(trials[n], direction); });
        for (std::size_t n = 0; n < trials.size(); ++n) {
            if (is_beyond(margins[n])) {
                far = trials[n];
                far_margin = margins[n];
                break;
            }
            near = trials[n];
            near_margin = margins[n];
        }
        // The bracket is at most a third of what it was, and a continuous margin's gap shrinks with it.
        if (far - near < 0.05 * far) {
            const bool jumps = std::abs(near_margin - far_margin) >= 0.8 * gap;
            tolerance = jumps && !is_step ? std::max(tolerance, least_gain_at_kink) : tolerance;
            is_step = jumps;
        }
    }
    return {direction, far, {}, is_step};
}

/// Tries several turns towards the gradient, just inside the present distance, and gives the deepest beyond.
std::optional<Descent::Probe> Descent::turn_to_gradient(const DesignPoint& here, const Vector& slope,
                                                        const Precision& precision) {
    static constexpr std::array sizes{1.0, 0.7, 0.5, 1.5, 0.25, 2.5, 0.12, 5.0, 0.04, 12.0, 0.01, 0.002};
    const Vector change = moved(slope, -1, here.direction);
    const auto turned = [&](std::size_t n) {
        return times(here.distance * (1 - precision.distance), unit(moved(here.direction, sizes[n], change)));
    };
    const Vector margins = space_.margins(sizes.size(), turned);
    const auto deepest = origin_fails() ? std::max_element(margins.begin(), margins.end())
                                        : std::min_element(margins.begin(), margins.end());
    if (!is_beyond(*deepest)) {
        return std::nullopt;
    }
    return Probe{turned(static_cast<std::size_t>(deepest - margins.begin())), *deepest};
}

/// Gives the point with 0 for each coordinate that the point does not need, on its own, to stay beyond.
Vector Descent::without_idle_coordinates(const Vector& point) {
    const Vector margins = space_.margins(point.size(), [&](std::size_t i) {
        Vector without = point;
        without[i] = 0;
        return without;
    });
    Vector needed = point;
    for (std::size_t i = 0; i < point.size(); ++i) {
        needed[i] = is_beyond(margins[i]) ? 0 : point[i];
    }
    return needed;
}

/// Trial points that stay on the edge of each step that the point is at. The coordinates in which the margin
/// does not jump are turned towards their own slope, and drawn in.
std::vector<Vector> Descent::along_steps(const Vector& point, double difference) {
    const double centre = space_.margin(point);
    const Vector margins = space_.margins_beside(point, difference);
    Vector held(point.size());
    Vector slope(point.size());
    for (std::size_t i = 0; i < point.size(); ++i) {
        const double above = margins[2 * i] - centre;
        const double below = centre - margins[2 * i + 1];
        const bool jumps = !(std::abs(above - below) <= 0.5 * std::abs(above + below));
        held[i] = jumps ? point[i] : 0;
        slope[i] = jumps ? 0 : (origin_fails() ? 1 : -1) * (above + below);
    }
    const Vector rest = moved(point, -1, held);
    std::vector<Vector> trials;
    if (length(held) == 0 || !std::isfinite(length(slope))) {
        return trials;
    }
    for (const double turned : {1.0, 0.5, 0.15}) {
        const Vector direction = unit(moved(times(1 - turned, unit(rest)), turned, unit(slope)));
        for (const double cut : {0.8, 0.6, 0.4, 0.25, 0.15, 0.08, 0.04, 0.02, 0.008, 0.003, 0.001}) {
            trials.push_back(moved(held, (1 - cut) * length(rest), direction));
        }
    }
    for (const double cut : {0.01, 0.003, 0.001, 0.0003}) {
        trials.push_back(moved(point, -cut, held));
    }
    return trials;
}

/// The nearest point beyond among random ones, ones nearer to the axes, and ones along the edges of steps.
std::optional<Descent::Probe> Descent::direct_search(const DesignPoint& here, const Precision& precision) {
    const Vector point = here.point();
    const Vector idle_part = moved(point, -1, without_idle_coordinates(point));
    std::vector<Vector> trials = along_steps(point, precision.difference);
    for (const double share : {1.0, 0.5, 0.1}) {
        trials.push_back(moved(point, -share, idle_part));
    }
    constexpr std::size_t random_trials = 48;
    numerics::Batch noise(point.size());
    for (numerics::Column& column : noise) {
        stream_.fill_normal(column, random_trials);
    }
    for (std::size_t n = 0; n < random_trials; ++n) {
        const double angle = std::ldexp(0.5, -static_cast<int>(n % 8));
        const Vector direction = unit(moved(here.direction, angle, unit(point_in(noise, n))));
        trials.push_back(times(here.distance * (1 - angle * angle / 8), direction));
    }

    const Vector margins = space_.margins(trials.size(), [&](std::size_t n) { return trials[n]; });
    std::optional<Probe> nearest;
    double bound = here.distance * (1 - precision.distance);
    for (std::size_t n = 0; n < trials.size(); ++n) {
        if (is_beyond(margins[n]) && length(trials[n]) < bound) {
            bound = length(trials[n]);
            nearest = {trials[n], margins[n]};
        }
    }
    return nearest;
}

std::optional<DesignPoint> Descent::from(const Vector& start, const Precision& precision,
                                         const std::vector<DesignPoint>& known) {
    std::optional<Probe> next = Probe{start, space_.margin(start)};
    if (!is_beyond(next->margin)) {
        return std::nullopt;
    }
    const Precision at_kink{precision.angle, std::max(precision.distance, least_gain_at_kink),
                            precision.difference};
    DesignPoint here;
    int moves_at_kink = 0;
    bool is_at_kink = false;
    bool is_step = false;
    for (int iteration = 0; next && iteration < precision.iterations && moves_at_kink < most_moves_at_kink;
         ++iteration) {
        double before = here.distance;
        if (iteration == 0) {
            before = infinity;
        }
        here = crossing_before(*next, (is_at_kink ? at_kink : precision).distance, is_step);
        if (runs_into(here, known)) {
            return std::nullopt;
        }
        const auto slope = gradient_direction(here.point(), precision.difference);
        if (here.distance <= least_distance) {
            return DesignPoint{slope.value_or(here.direction), 0, slope.value_or(Vector{})};
        }
        const double angle = slope ? length(moved(*slope, -1, here.direction)) : infinity;
        if (slope && angle < std::max(precision.angle, loosest_angle)) {
            here.normal = *slope;
        }
        if (angle < precision.angle) {
            break;
        }
        // Where the surface is smooth and the angle is large, a turn gains about the square of the angle.
        const bool has_stalled =
            angle > 10 * loosest_angle && here.distance > (1 - least_gain_at_kink) * before;
        is_at_kink = is_step || (!here.is_smooth() && (is_at_kink || has_stalled));
        next = slope && !is_step ? turn_to_gradient(here, *slope, is_at_kink ? at_kink : precision)
                                 : std::nullopt;
        if (!next && (is_step || !here.is_smooth())) {
            is_at_kink = true;
            next = direct_search(here, at_kink);
        }
        moves_at_kink += is_at_kink ? 1 : 0;
    }
    if ((is_step || moves_at_kink > 0) && precision.distance < at_kink.distance) {
        here.distance = crossing_before({here.point()}, precision.distance, is_step).distance;
    }
    return here;
}

}  // namespace flawcast::estimate
