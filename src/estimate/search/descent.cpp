#include "estimate/search/descent.hpp"

#include <algorithm>
#include <array>

namespace flawcast::estimate {
namespace {

/// A design point this near the origin is at it.
constexpr double least_distance = 1e-9;
/// A search that has stalled this near to square has still found a smooth design point.
constexpr double loosest_angle = 0.02;

bool runs_into(const DesignPoint& here, const std::vector<DesignPoint>& known) {
    return std::any_of(known.begin(), known.end(), [&](const DesignPoint& other) {
        return inner(here.direction, other.direction) > 0.97 && here.distance > 0.98 * other.distance;
    });
}

}  // namespace

Descent::Descent(NormalSpace& space, random::Stream& stream)
    : space_(space), stream_(stream), origin_margin_(space.margin(Vector(space.dimension()))) {}

std::optional<Vector> Descent::slope_at(const Vector& point, double difference) {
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

/// Each round tries points on both sides of the secant's root, and others that shrink the bracket whatever
/// the margin's shape.
DesignPoint Descent::crossing_before(const Probe& beyond, const Precision& precision) {
    const Vector direction = unit(beyond.point);
    double near = 0;
    double near_margin = origin_margin_;
    double far = length(beyond.point);
    double far_margin = beyond.margin;
    while (far - near > precision.distance * far && far > least_distance) {
        const double secant = near_margin / (near_margin - far_margin);
        const double root = std::isfinite(secant) ? secant : 0.5;
        std::array trials{1.0 / 3, 2.0 / 3, root - 0.04, root - 4e-4, root + 4e-4, root + 0.04};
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
    }
    return {direction, far};
}

/// Of several turns towards the slope, just inside the present distance, the one that lies deepest beyond.
std::optional<Descent::Probe> Descent::turn(const DesignPoint& here, const Vector& slope,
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

/// With 0 for each coordinate that the point does not need, on its own, to stay beyond.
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

/// The nearest point beyond among random ones, and ones nearer to the axes.
std::optional<Descent::Probe> Descent::feel(const DesignPoint& here, const Precision& precision) {
    const Vector point = here.point();
    const Vector idle_part = moved(point, -1, without_idle_coordinates(point));
    std::vector<Vector> trials;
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
    DesignPoint here;
    for (int iteration = 0; next && iteration < precision.iterations; ++iteration) {
        here = crossing_before(*next, precision);
        if (runs_into(here, known)) {
            return std::nullopt;
        }
        const auto slope = slope_at(here.point(), precision.difference);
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
        next = slope ? turn(here, *slope, precision) : std::nullopt;
        if (!next && !here.is_smooth()) {
            next = feel(here, precision);
        }
    }
    return here;
}

}  // namespace flawcast::estimate
