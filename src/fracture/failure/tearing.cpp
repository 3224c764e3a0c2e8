#include "fracture/failure/tearing.hpp"

#include <cmath>

#include "fracture/failure/conversions.hpp"

namespace flawcast::fracture {
namespace {

TornCrack torn_by(const Component& component, const Crack& crack, const LoadCase& load_case,
                  const Expr& extension, const Expr& resistance, const Expr& cap) {
    Crack torn = crack;
    torn.size += extension;
    if (component.geometry->facts().elliptical) {
        torn.aspect_ratio = torn.size / max(crack.half_length, tiny);
    }
    const DiagramPoint point =
        place_in_diagram(component, torn, front_of(component, torn, load_case.secondary), load_case.primary);
    const Expr ductile = max(point.needed_toughness * (1 / resistance), point.lr * (1 / point.lr_max));
    const Expr usage =
        cap.is(infinity) ? ductile : max(ductile, point.needed_toughness * (1 / max(cap, tiny)));
    return {point, extension, min(resistance, cap), usage,
            select(ductile >= 1, 1 / tiny, point.needed_toughness)};
}

}  // namespace

TornCrack select(const Expr& condition, const TornCrack& if_true, const TornCrack& if_false) {
    const auto pick = [&](Expr TornCrack::*member) {
        return select(condition, if_true.*member, if_false.*member);
    };
    return {select(condition, if_true.point, if_false.point), pick(&TornCrack::extension),
            pick(&TornCrack::toughness), pick(&TornCrack::usage), pick(&TornCrack::needed_cap)};
}

TornCrack tear(const Component& component, const Tearing& tearing, const Crack& crack,
               const LoadCase& load_case, const Expr& cap) {
    const Crack held = held_in_range(*component.geometry, crack);
    const Expr last =
        max(min(tearing.limit, component.geometry->facts().largest_size - held.size), tearing_initiation);
    const Expr log_ratio = log(last / tearing_initiation) / std::max(tearing.steps, 1);
    const Expr extension_ratio = exp(log_ratio);
    const Expr resistance_ratio = exp(tearing.exponent / 2 * log_ratio);

    Expr extension = tearing_initiation;
    Expr resistance = max(toughness_from_j(tearing.j_at(extension), component.material), tiny);
    TornCrack best = torn_by(component, held, load_case, extension, resistance, cap);
    for (int step = 0; step < tearing.steps; ++step) {
        extension *= extension_ratio;
        resistance *= resistance_ratio;
        const TornCrack next = torn_by(component, held, load_case, extension, resistance, cap);
        TornCrack better = select(next.usage < best.usage, next, best);
        better.usage = min(next.usage, best.usage);
        better.needed_cap = min(next.needed_cap, best.needed_cap);
        best = better;
    }
    return best;
}

int tearing_steps(double limit) {
    // The load at failure is flat about its peak. In a thin wall, where it is least so, it falls by 6 % times
    // the square of the distance in ln(extension).
    constexpr double largest_ratio = 1.8;
    return static_cast<int>(std::ceil(std::log(limit / tearing_initiation) / std::log(largest_ratio)));
}

}  // namespace flawcast::fracture
