#include "fracture/failure/verdict.hpp"

namespace flawcast::fracture {
namespace {

void judge_by_diagram(const Component& component, const Crack& crack, const Front& front,
                      const LoadCase& load_case, Verdict& verdict) {
    DiagramPoint point = place_in_diagram(component, crack, front, load_case.primary);
    point.kr = point.k / (verdict.toughness ? verdict.toughness->value : undefined) + point.rho;
    verdict.needed_toughness = point.needed_toughness;
    verdict.ratios.push_back({"Ks Lr/Kp", point.chi, -infinity, largest_chi});
    verdict.diagram = point;

    // A girth crack's reference stress does not see the hoop stress, which can burst the pipe beside it.
    if (const Expr hoop = abs(load_case.primary.pressure) * component.geometry->facts().hoop_per_pressure;
        !hoop.is(0)) {
        verdict.wall_usage = hoop / component.material.yield_strength.value_or(undefined) / point.lr_max;
        verdict.wall_bursts = verdict.wall_usage >= 1;
    }
}

void apply_modes(const Assessment& assessment, Verdict& verdict) {
    std::array<ModeCheck, mode_count> checks;
    for (std::size_t mode = 0; mode < mode_count; ++mode) {
        checks[mode] = failure_modes[mode].check(assessment);
    }
    for (std::size_t mode = 0; mode < mode_count; ++mode) {
        verdict.fails[mode] = checks[mode].fails;
        verdict.margins.insert(verdict.margins.end(), checks[mode].margins.begin(),
                               checks[mode].margins.end());
        for (const Expr& usage : checks[mode].usages) {
            verdict.usage = verdict.usage.is(0) ? usage : max(verdict.usage, usage);
        }
    }
    verdict.margin = least_margin(verdict.margins);
}

void raise_validity_flags(const Component& component, const Crack& crack, Verdict& verdict) {
    verdict.no_crack = component.size_can_vanish ? crack.size <= 0 : 0;
    for (const PositiveQuantity& quantity : component.positive) {
        verdict.no_crack = quantity.fails ? verdict.no_crack : either(verdict.no_crack, quantity.value <= 0);
    }
    for (const Ratio& ratio : verdict.ratios) {
        verdict.ratio_out_of_range = either(verdict.ratio_out_of_range, ratio.is_outside());
    }
    verdict.ratio_out_of_range = both(verdict.ratio_out_of_range, !verdict.no_crack);

    if (const auto& yield = component.material.yield_strength; yield && !verdict.diagram) {
        // This is plastic_zone(k, yield) > small_scale_share * least, without its division.
        const Expr least =
            least_dimension(*component.geometry, held_in_range(*component.geometry, crack).size);
        const Expr is_large =
            square(max(verdict.k, 0)) > 2 * pi * small_scale_share / mm_per_m * square(*yield) * least;
        verdict.large_plastic_zone = both(is_large, !verdict.fails_by(Mode::out_of_range));
    }
}

}  // namespace

ModeCheck ModeCheck::of(const Expr& fails, const Expr& usage) {
    return {fails, {usage}, {log_margin(usage)}};
}

Verdict judge(const Component& component, const Crack& crack, const Front& front, const LoadCase& load_case) {
    Verdict verdict;
    verdict.k = verdict.needed_toughness = front.largest_k(load_case.primary);
    verdict.ratios = front.ratios;
    if (const auto& toughness = component.material.toughness) {
        TipConditions conditions = load_case.toughness;
        conditions.front_length = component.geometry->front_length(held_in_range(*component.geometry, crack));
        verdict.toughness = toughness->at(conditions);
    }
    if (component.criterion != Criterion::lefm) {
        judge_by_diagram(component, crack, front, load_case, verdict);
    }
    Expr vanished = 0;
    for (const PositiveQuantity& quantity : component.positive) {
        vanished = quantity.fails ? either(vanished, quantity.value <= 0) : vanished;
    }
    verdict.impossible = either(vanished, is_nan(verdict.needed_toughness));

    apply_modes({component, crack, load_case, verdict}, verdict);
    verdict.reported_k = select(either(vanished, verdict.fails_by(Mode::out_of_range)), undefined, verdict.k);
    raise_validity_flags(component, crack, verdict);
    return verdict;
}

Verdict judge(const Component& component, const Crack& crack, const LoadCase& load_case) {
    return judge(component, crack, front_of(component, crack, load_case.secondary), load_case);
}

Verdict judge(const Component& component) {
    return judge(component, component.crack, service_peak(component, front_of(component, component.crack)));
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

}  // namespace flawcast::fracture
