#include "fracture/failure/verdict.hpp"

#include "fracture/failure/diagram.hpp"

namespace flawcast::fracture {
namespace {

void set_mode(Verdict& verdict, Mode mode, const Expr& condition) {
    verdict.fails[static_cast<std::size_t>(mode)] = condition;
}

void add_usage(Verdict& verdict, const Expr& usage) {
    verdict.usage = verdict.usage.is(0) ? usage : max(verdict.usage, usage);
}

void add_limit(Verdict& verdict, const Expr& usage) {
    add_usage(verdict, usage);
    verdict.margins.push_back(log_margin(usage));
}

void judge_size(const Component& component, const Crack& crack, Verdict& verdict) {
    verdict.no_crack = component.size_can_vanish ? crack.size <= 0 : 0;
    if (component.critical_size) {
        const Expr critical = max(*component.critical_size, tiny);
        set_mode(verdict, Mode::critical_size, crack.size >= critical);
        add_limit(verdict, crack.size / critical);
    }
    const Expr& largest = component.geometry->facts().largest_size;
    if (!largest.is(infinity)) {
        // A size meant to lie on the limit must not pass it by rounding.
        const Expr limit = largest * (1 + 1e-12);
        set_mode(verdict, Mode::out_of_range, crack.size > limit);
        add_limit(verdict, crack.size / max(limit, tiny));
    }
}

/// One point of the front in the diagram.
struct DiagramTerms {
    Expr k;
    Expr chi;
    Expr rho;
    Expr needed_toughness;
};

DiagramTerms diagram_terms(const FrontPoint& point, const Loads& loads, const Expr& size, const Expr& yield,
                           const Expr& lr, const Expr& curve) {
    const Expr primary = point.primary(loads);
    Expr secondary = max(point.residual(), 0);
    if (is_unloaded(loads)) {
        // There is no Lr to carry the plasticity, so Irwin's plastic zone lengthens the crack instead.
        secondary *= sqrt(1 + plastic_zone(secondary, yield) / max(size, tiny));
    }
    DiagramTerms terms;
    terms.k = primary + secondary;
    terms.chi = secondary * lr / max(primary, tiny);
    terms.rho = rho_correction(terms.chi, lr);
    // The curve says nothing of a point that the loads hold shut.
    terms.needed_toughness = select(terms.k < 0, terms.k, terms.k / max(curve - terms.rho, tiny));
    return terms;
}

void judge_by_diagram(const Component& component, const Crack& crack, const std::vector<FrontPoint>& points,
                      const Loads& loads, Verdict& verdict) {
    const Material& material = component.material;
    const Expr yield = material.yield_strength.value_or(undefined);
    const Expr lr = component.geometry->reference_stress(crack, loads).value_or(undefined) / yield;
    const Expr lr_max = lr_cut_off(material);
    const Expr curve = assessment_curve(component.criterion, material, lr);
    add_limit(verdict, lr / lr_max);
    // A girth crack's reference stress does not see the hoop stress, which can burst the pipe beside it.
    if (const Expr hoop = abs(loads.pressure) * component.geometry->facts().hoop_per_pressure; !hoop.is(0)) {
        verdict.wall_bursts = hoop / yield >= lr_max;
        add_limit(verdict, hoop / yield / lr_max);
    }
    set_mode(verdict, Mode::collapse, either(lr >= lr_max, verdict.wall_bursts));

    DiagramTerms worst = diagram_terms(points.front(), loads, crack.size, yield, lr, curve);
    for (std::size_t i = 1; i < points.size(); ++i) {
        const DiagramTerms next = diagram_terms(points[i], loads, crack.size, yield, lr, curve);
        const Expr governs = next.needed_toughness > worst.needed_toughness;
        worst = {select(governs, next.k, worst.k), select(governs, next.chi, worst.chi),
                 select(governs, next.rho, worst.rho), max(next.needed_toughness, worst.needed_toughness)};
    }
    verdict.needed_toughness = worst.needed_toughness;
    verdict.ratios.push_back({"Ks Lr/Kp", worst.chi, -infinity, largest_chi});

    const Expr toughness = verdict.toughness ? verdict.toughness->value : undefined;
    verdict.diagram = {
        lr,       worst.k / toughness + worst.rho, select(lr >= lr_max, 0, max(curve, 0)), lr_max, worst.rho,
        worst.chi};
}

Expr has_large_plastic_zone(const Expr& least, const Expr& k, const Expr& yield) {
    // plastic_zone(k, yield) > small_scale_share * least, without its division.
    return square(max(k, 0)) > 2 * pi * small_scale_share / mm_per_m * square(yield) * least;
}

void judge_physical_sense(const Component& component, Verdict& verdict) {
    // Steep enough to stay out of the way of the logarithmic margins until the quantity nears 0.
    constexpr double steepness = 10;
    Expr vanished = 0;
    for (const PositiveQuantity& quantity : component.positive) {
        vanished = either(vanished, quantity.value <= 0);
        verdict.margins.push_back(steepness / quantity.nominal * quantity.value);
    }
    verdict.impossible = either(vanished, is_nan(verdict.needed_toughness));
    verdict.reported_k = select(either(vanished, verdict.fails_by(Mode::out_of_range)), undefined, verdict.k);
    set_mode(verdict, Mode::nonphysical, verdict.impossible);
}

void judge_toughness(const Toughness& toughness, Verdict& verdict) {
    set_mode(verdict, Mode::fracture, verdict.needed_toughness >= toughness.value);
    // The reciprocal is shared by all the cracks of a history.
    add_usage(verdict, verdict.needed_toughness * (1 / max(toughness.value, tiny)));
    // A margin for each branch, so that a cap at the median cannot hide the scatter below it from a search.
    for (const Expr& branch :
         toughness.branches.empty() ? std::vector{toughness.value} : toughness.branches) {
        verdict.margins.push_back(log_margin(verdict.needed_toughness / max(branch, tiny)));
    }
    if (toughness.can_vanish) {
        set_mode(verdict, Mode::nonphysical, either(verdict.impossible, !(toughness.value > 0)));
        verdict.margins.push_back(toughness.value);
    }
}

}  // namespace

Verdict judge(const Component& component, const Crack& crack, const Front& front, const Loads& loads,
              TipConditions conditions) {
    Verdict verdict;
    judge_size(component, crack, verdict);

    const std::vector<FrontPoint> points = points_at_risk(component, front, loads);
    verdict.k = points.front().total(loads);
    for (std::size_t i = 1; i < points.size(); ++i) {
        verdict.k = max(verdict.k, points[i].total(loads));
    }
    verdict.needed_toughness = verdict.k;
    verdict.ratios = front.ratios;

    const Crack held = held_in_range(*component.geometry, crack);
    const Material& material = component.material;
    if (material.toughness) {
        conditions.front_length = component.geometry->front_length(held);
        verdict.toughness = material.toughness->at(conditions);
    }
    if (component.criterion != Criterion::lefm) {
        judge_by_diagram(component, held, points, loads, verdict);
    } else if (material.yield_strength) {
        verdict.large_plastic_zone =
            both(has_large_plastic_zone(least_dimension(*component.geometry, held.size), verdict.k,
                                        *material.yield_strength),
                 !verdict.fails_by(Mode::out_of_range));
    }
    for (const Ratio& ratio : verdict.ratios) {
        verdict.ratio_out_of_range = either(verdict.ratio_out_of_range, ratio.is_outside());
    }
    verdict.ratio_out_of_range = both(verdict.ratio_out_of_range, !verdict.no_crack);

    judge_physical_sense(component, verdict);
    if (verdict.toughness) {
        judge_toughness(*verdict.toughness, verdict);
    }
    verdict.margin = least_margin(verdict.margins);
    return verdict;
}

Verdict judge(const Component& component) {
    return judge(component, component.crack, front_of(component, component.crack), component.loads);
}

Expr log_margin(const Expr& usage) {
    constexpr double knee = 0.02;
    return max(1 - usage / knee, 0) - log(max(usage, knee));
}

Expr least_margin(const std::vector<Expr>& margins) {
    if (margins.empty()) {
        return 1;
    }
    Expr least = margins.front();
    for (std::size_t i = 1; i < margins.size(); ++i) {
        least = min(least, margins[i]);
    }
    return select(is_nan(least), -1, least);
}

Expr least_dimension(const Geometry& geometry, const Expr& size) {
    const Geometry::Facts& facts = geometry.facts();
    const Expr ligament = facts.severing_size.is(infinity) ? infinity : facts.severing_size - size;
    return min(min(size, ligament), facts.thickness);
}

Expr plastic_zone(const Expr& k, const Expr& yield_strength) {
    return mm_per_m / (2 * pi) * square(max(k, 0) / yield_strength);
}

}  // namespace flawcast::fracture
