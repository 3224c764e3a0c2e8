#include "numerics/single/guards.hpp"

#include <algorithm>
#include <unordered_set>

namespace flawcast::numerics {
namespace {

// These choose the guards. They bear on speed alone, and were set on the examples and every geometry.

/// A range that reaches this many times further than the trial did, or nearer to 0, is guarded at twice.
constexpr double overstated = 6;
/// A term is well away from 0 if it is this many times its absolute error.
constexpr double clear_of_error = 64;

}  // namespace

const Enclosed& if_sound(const Enclosed& x) {
    if (!x.bounds.is_sound()) {
        throw NoBound();
    }
    return x;
}

Enclosed Guards::operator[](const Place& place) const {
    return is_constant(place) ? Enclosed::of(place.constant)
                              : if_sound(entry(*this, place).value_or(Enclosed::of(undefined)));
}

void Guards::enter(const Place& place, const Enclosed& term) {
    entry(*this, place) = if_sound(term);
    const Enclosure& bounds = term.bounds;
    const Sighting& seen = survey_.of(place);
    if (bounds.is_whole || seen.magnitude() <= clear_of_error * bounds.error_at(0)) {
        return;
    }
    if (bounds.high > overstated * seen.magnitude()) {
        require_less(place, constant_place(2 * seen.magnitude()));
    }
    if ((*this)[place].bounds.low < -overstated * seen.magnitude()) {
        require_less(constant_place(-2 * seen.magnitude()), place);
    }
}

void Guards::require_less(const Place& first, const Place& second) {
    Enclosed a = if_sound((*this)[first]);
    Enclosed b = if_sound((*this)[second]);
    const double margin = comparison_margin(a.bounds, b.bounds);
    require_false(b.formula.is_constant() ? b.formula - margin <= a.formula
                                          : b.formula <= a.formula + margin);
    if (a.bounds.low >= b.bounds.high) {
        return;
    }
    a.bounds = a.bounds.under(b.bounds.high);
    b.bounds = b.bounds.over(a.bounds.low);
    for (const auto& [place, term] : {std::pair{&first, &a}, std::pair{&second, &b}}) {
        if (!is_constant(*place)) {
            entry(*this, *place) = *term;
        }
    }
}

void Guards::require_apart(const Enclosed& a, const Enclosed& b, const Expr& comparison) {
    const Expr is_near =
        abs(a.formula - b.formula) <= comparison_margin(if_sound(a).bounds, if_sound(b).bounds);
    if (comparison.is_constant()) {
        require_false(is_near);
    } else {
        ties_.emplace_back(comparison, is_near);
    }
}

Expr Guards::doubt(std::vector<Expr> results) const {
    // A tie's guard reads only what its comparison does, so it brings in no further comparison.
    results.push_back(doubt_);
    const std::vector<const Node*> nodes = nodes_in_order(results);
    const std::unordered_set<const Node*> needed(nodes.begin(), nodes.end());
    Expr doubt = doubt_;
    for (const auto& [comparison, is_near] : ties_) {
        doubt = needed.contains(comparison.node().get()) ? either(doubt, is_near) : doubt;
    }
    return doubt;
}

void Guards::require_sign(const Place& place, bool is_positive) {
    const Enclosure x = (*this)[place].bounds;
    if (is_constant(place) || (x.is_whole && x.clearance() > 0)) {
        return;
    }
    const double seen = is_positive ? survey_.of(place).low : -survey_.of(place).high;
    if ((is_positive ? x.low : -x.high) >= std::max(seen / overstated, least_base) &&
        x.error_share() * clear_of_error < 1) {
        return;
    }
    const double clear = clear_of_error * x.error_at(0);
    const double limit = std::max(seen > clear / 8 ? std::clamp(clear, seen / 2, seen) : clear, least_base);
    if (is_positive) {
        require_less(constant_place(limit), place);
    } else {
        require_less(place, constant_place(-limit));
    }
}

bool Guards::was_well_above_zero(const Place& place) const {
    return is_constant(place) ||
           survey_.of(place).low > clear_of_error / 8 * (*this)[place].bounds.error_at(0);
}

bool Guards::reaches_zero(const Place& place) const {
    return (*this)[place].bounds.low >= 0 && !was_well_above_zero(place);
}

}  // namespace flawcast::numerics
