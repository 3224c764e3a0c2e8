#include "fracture/solutions/reference_stress.hpp"

#include "fracture/geometries/geometry.hpp"

namespace flawcast::fracture {
namespace {

/// Of a section whose load is off its centre by the crack, and whose bending strength is `strength` of the
/// whole.
Expr eccentric_reference(const Expr& membrane, const Expr& bending, const Expr& lost, const Expr& strength) {
    const Expr moment = abs(bending / 3 + membrane * lost);
    return (moment + sqrt(square(moment) + square(membrane) * strength)) / strength;
}

}  // namespace

Expr weakened_share(const Expr& depth, const Expr& half_length, const Expr& thickness,
                    const Expr& half_room) {
    const Expr c = clamp(half_length, 0, half_room);
    return depth * c / min(c + thickness, half_room);
}

Expr face_crack_reference(const Expr& membrane, const Expr& bending, const Expr& lost) {
    return eccentric_reference(membrane, bending, lost, square(1 - lost));
}

Expr through_crack_reference(const Expr& membrane, const Expr& bending, const Expr& lost) {
    return eccentric_reference(membrane, bending, 0, 1) / (1 - lost);
}

Expr embedded_crack_reference(const Expr& membrane, const Expr& bending, const Expr& lost,
                              const Expr& ligament) {
    return eccentric_reference(membrane, bending, lost, square(1 - lost) + 4 * lost * ligament);
}

Expr wall_bending_reference(const Expr& bending, const Expr& lost) {
    return 2.0 / 3 * abs(bending) * (1 / square(1 - lost));
}

Expr folias_factor(const Expr& half_length, const Expr& radius, const Expr& thickness) {
    return sqrt(1 + 1.6 / (radius * thickness) * square(half_length));
}

Expr kastner_factor(const Expr& depth, const Expr& theta) {
    const Expr ligament = 1 - depth;
    return (pi * ligament + 2 * depth * sin(theta)) / (ligament * (pi - depth * theta));
}

Expr net_section_reference(const Expr& membrane, const Expr& global_bending, const Expr& depth,
                           const Expr& theta) {
    // With the arc beta in compression, a section of unit strength carries the membrane stress `force` and
    // the bending stress `moment`. Newton's method finds the beta at which they are in the loads' proportion;
    // the mismatch is concave in beta, so the steps rise to it from 0 without overshooting.
    const Expr pull = abs(membrane);
    const Expr bend = abs(global_bending);
    const Expr sin_theta = sin(theta);
    constexpr int steps = 4;
    Expr beta = 0;
    for (int step = 0;; ++step) {
        const Expr overlap = theta + beta >= pi;
        const Expr sin_beta = sin_acute(beta);
        const Expr force = 1 - (depth * min(theta, pi - beta) + 2 * beta) / pi;
        const Expr moment = 2 / pi * (2 * sin_beta - depth * select(overlap, sin_beta, sin_theta));
        if (step == steps) {
            // This weighting of the two equations is stationary in beta, which squares the remaining error.
            const Expr lever = 2 * cos_acute(beta);
            return (lever * pull + bend) / (lever * force + moment);
        }
        const Expr slope = (2 - depth * overlap) / pi * (2 * pull * cos_acute(beta) + bend);
        beta -= (pull * moment - bend * force) / max(slope, tiny);
    }
}

}  // namespace flawcast::fracture
