// From any point beyond the limit state, to the locally nearest point of it: a design point.
//
// The search stays on the limit state and only ever comes nearer, so it can be stopped at any time with an
// answer. Each step turns towards the slope, as Hasofer and Lind's does; where a kink or a step defeats the
// slope, it feels its way without one.
#pragma once

#include <optional>

#include "estimate/search/normal_space.hpp"

namespace flawcast::estimate {

struct DesignPoint {
    /// A unit vector from the origin.
    Vector direction;
    double distance = 0;
    /// The limit state's unit normal, away from the origin; empty unless it is smooth and square to
    /// `direction`.
    Vector normal;
    /// The margin jumps here, as it does where an empirical input takes its next value.
    bool is_step = false;

    bool is_smooth() const { return !normal.empty(); }
    Vector point() const { return times(distance, direction); }
};

struct Precision {
    /// Between the direction and the normal.
    double angle = 0;
    /// Relative.
    double distance = 0;
    /// Of the central differences.
    double difference = 0;
    int iterations = 0;
};

/// Enough to centre a sampling density, and enough to report.
inline constexpr Precision rough_precision{0.05, 1e-3, 0.02, 12};
inline constexpr Precision fine_precision{1e-4, 1e-10, 1e-3, 200};

class Descent {
public:
    Descent(NormalSpace& space, random::Stream& stream);

    NormalSpace& space() { return space_; }
    random::Stream& stream() { return stream_; }

    /// If so, "beyond" is the safe side.
    bool origin_fails() const { return origin_margin_ <= 0; }
    bool is_beyond(double margin) const { return (margin <= 0) != origin_fails(); }

    /// The unit vector along which the margin goes beyond fastest, unless it is flat or not finite here.
    std::optional<Vector> slope_at(const Vector& point, double difference);

    /// Nothing if `start` is not beyond, or if the search runs into one of the `known` points.
    std::optional<DesignPoint> from(const Vector& start, const Precision& precision,
                                    const std::vector<DesignPoint>& known = {});

private:
    struct Probe {
        Vector point;
        double margin = 0;
    };

    /// The limit state on the line to that point, within this share of the distance. Once the margin is seen
    /// to jump there, `is_step` is set, and the share is no finer than is worth while at a step.
    DesignPoint crossing_before(const Probe& beyond, double tolerance, bool& is_step);
    std::optional<Probe> turn(const DesignPoint& here, const Vector& slope, const Precision& precision);
    std::optional<Probe> feel(const DesignPoint& here, const Precision& precision);
    std::vector<Vector> along_steps(const Vector& point, double difference);
    Vector without_idle_coordinates(const Vector& point);

    NormalSpace& space_;
    random::Stream& stream_;
    double origin_margin_;
};

}  // namespace flawcast::estimate
