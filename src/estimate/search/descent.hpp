// The search for a design point: a point of the limit state that is locally nearest to the origin of standard
// normal space (Hasofer and Lind 1974). It starts from any point beyond the limit state.
//
// Each move turns towards the gradient, as in the HL-RF iteration (Rackwitz and Fiessler 1978), and then
// finds the limit state along the new direction. So the search stays on the limit state, only ever comes
// nearer, and has a point to give whenever it ends. Where a kink or a step defeats the gradient, it makes a
// direct search without one.
#pragma once

#include <optional>

#include "estimate/search/normal_space.hpp"

namespace flawcast::estimate {

struct DesignPoint {
    /// A unit vector from the origin.
    Vector direction;
    double distance = 0;
    /// The limit state's unit normal, away from the origin; empty unless it is smooth and at right angles to
    /// `direction`.
    Vector normal;
    /// The margin jumps here, as it does where an empirical input takes its next value.
    bool is_step = false;

    bool is_smooth() const { return !normal.empty(); }
    Vector point() const { return times(distance, direction); }
};

struct Precision {
    /// The search ends at this angle between the direction and the normal, in radians.
    double angle = 0;
    /// The distance is found to within this share of itself.
    double distance = 0;
    /// The step of the central differences, in standard deviations.
    double difference = 0;
    int iterations = 0;
};

/// The first is enough to centre a sampling density, and the second to report.
inline constexpr Precision rough_precision{0.05, 1e-3, 0.02, 12};
inline constexpr Precision fine_precision{1e-4, 1e-10, 1e-3, 200};

class Descent {
public:
    Descent(NormalSpace& space, random::Stream& stream);

    NormalSpace& space() { return space_; }
    random::Stream& stream() { return stream_; }

    double origin_margin() const { return origin_margin_; }
    /// If it does, "beyond" is the safe side.
    bool origin_fails() const { return origin_margin_ <= 0; }
    bool is_beyond(double margin) const { return (margin <= 0) != origin_fails(); }

    /// The unit vector along which the margin goes beyond fastest, unless it is flat or not finite here.
    std::optional<Vector> gradient_direction(const Vector& point, double difference);

    /// Gives nothing if `start` is not beyond, or if the search runs into one of the `known` points.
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
    std::optional<Probe> turn_to_gradient(const DesignPoint& here, const Vector& slope,
                                          const Precision& precision);
    std::optional<Probe> direct_search(const DesignPoint& here, const Precision& precision);
    std::vector<Vector> along_steps(const Vector& point, double difference);
    Vector without_idle_coordinates(const Vector& point);

    NormalSpace& space_;
    random::Stream& stream_;
    double origin_margin_;
};

}  // namespace flawcast::estimate
