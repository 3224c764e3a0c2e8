#include "fracture/failure/verdict.hpp"

#include "fracture/successor.hpp"
#include "fracture/transient/worst_moment.hpp"

namespace flawcast::fracture {
namespace {

Expr front_length_of(const Flaw& flaw, const Crack& crack) {
    return flaw.geometry->front_length(held_in_range(*flaw.geometry, crack)).value_or(undefined);
}

/// How much tougher the material is under this load case than in service.
Expr environment_factor(const Component& component, const LoadCase& load_case) {
    return load_case.knockdown ? *load_case.knockdown / component.material.knockdown : 1;
}

std::optional<Toughness> toughness_at(const Component& component, const LoadCase& load_case,
                                      const Expr& front_length) {
    TipConditions conditions = load_case.toughness;
    conditions.front_length = front_length;
    const std::optional<Toughness>& toughness = component.material.toughness;
    if (!toughness) {
        return std::nullopt;
    }
    const Toughness there = toughness->at(conditions);
    return load_case.knockdown ? there.knocked_down(environment_factor(component, load_case)) : there;
}

void judge_by_diagram(const Component& component, const Crack& crack, const Front& front,
                      const LoadCase& load_case, Verdict& verdict) {
    if (component.material.tearing) {
        Tearing tearing = *component.material.tearing;
        tearing.j1 *= square(environment_factor(component, load_case));
        verdict.torn = tear(component, tearing, crack, load_case,
                            verdict.toughness ? verdict.toughness->value : infinity);
    }
    DiagramPoint point =
        verdict.torn ? verdict.torn->point : place_in_diagram(component, crack, front, load_case.primary);
    const Expr toughness = verdict.toughness ? verdict.toughness->value : undefined;
    point.kr = point.k / (verdict.torn ? verdict.torn->toughness : toughness) + point.rho;
    verdict.needed_toughness = verdict.torn ? verdict.torn->needed_cap : point.needed_toughness;
    verdict.ratios.push_back({"Ks Lr/Kp", point.chi, -infinity, largest_chi});
    verdict.diagram = point;

    judge_sound_wall(component, load_case.primary.pressure, verdict);
}

void gather_checks(Verdict& verdict) {
    verdict.margins.clear();
    verdict.usage = 0;
    for (std::size_t mode = 0; mode < mode_count; ++mode) {
        const ModeCheck& check = verdict.checks[mode];
        verdict.fails[mode] = check.fails;
        verdict.margins.insert(verdict.margins.end(), check.margins.begin(), check.margins.end());
        for (const Expr& usage : check.usages) {
            verdict.usage = verdict.usage.is(0) ? usage : max(verdict.usage, usage);
        }
    }
    verdict.margin = least_margin(verdict.margins);
}

/// `to_surface` is a margin that is at most 0 where the flaw has become a surface crack. Each flaw's margins
/// are joined with it, so that they stay continuous.
ModeCheck either_flaw(const Expr& surfaced, const Expr& to_surface, const ModeCheck& surface,
                      const ModeCheck& buried) {
    ModeCheck check{
        surface.fails.is(0) && buried.fails.is(0) ? 0 : select(surfaced, surface.fails, buried.fails)};
    for (const auto& [flaw, applies, sign] : {std::tuple{&surface, surfaced, 1}, {&buried, !surfaced, -1}}) {
        for (const Expr& usage : flaw->usages) {
            check.usages.push_back(select(applies, usage, 0));
        }
        for (const Expr& margin : flaw->margins) {
            check.margins.push_back(max(margin, sign * to_surface));
        }
    }
    return check;
}

Verdict either_flaw(const Expr& surfaced, const Expr& to_surface, const Verdict& surface, Verdict verdict) {
    verdict.checks[static_cast<std::size_t>(Mode::out_of_range)] = {};
    for (std::size_t mode = 0; mode < mode_count; ++mode) {
        verdict.checks[mode] = either_flaw(surfaced, to_surface, surface.checks[mode], verdict.checks[mode]);
    }
    gather_checks(verdict);
    for (const auto member :
         {&Verdict::k, &Verdict::reported_k, &Verdict::impossible, &Verdict::needed_toughness,
          &Verdict::ratio_out_of_range, &Verdict::large_plastic_zone}) {
        verdict.*member = select(surfaced, surface.*member, verdict.*member);
    }
    if (verdict.diagram && surface.diagram) {
        verdict.diagram = select(surfaced, *surface.diagram, *verdict.diagram);
    }
    if (verdict.fracture_over_courses && verdict.toughness && surface.toughness) {
        Toughness& toughness = *verdict.toughness;
        toughness.value = select(surfaced, surface.toughness->value, toughness.value);
        if (toughness.scatter && surface.toughness->scatter) {
            for (const auto member : {&Toughness::Scatter::offset, &Toughness::Scatter::scale}) {
                (*toughness.scatter).*member =
                    select(surfaced, (*surface.toughness->scatter).*member, (*toughness.scatter).*member);
            }
        }
    }
    if (verdict.torn && surface.torn) {
        verdict.torn = select(surfaced, *surface.torn, *verdict.torn);
    }
    return verdict;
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
    verdict.toughness = toughness_at(component, load_case, front_length_of(component, crack));
    if (needs_courses(component, load_case)) {
        judge_courses(component, crack, courses_of(component, crack, front, load_case), verdict);
    } else if (component.criterion != Criterion::lefm) {
        judge_by_diagram(component, crack, front, load_case, verdict);
    }
    Expr vanished = 0;
    for (const PositiveQuantity& quantity : component.positive) {
        vanished = quantity.fails ? either(vanished, quantity.value <= 0) : vanished;
    }
    verdict.impossible = either(vanished, is_nan(verdict.needed_toughness));

    for (std::size_t mode = 0; mode < mode_count; ++mode) {
        verdict.checks[mode] = failure_modes[mode].check({component, crack, load_case, verdict});
    }
    gather_checks(verdict);
    verdict.reported_k = select(either(vanished, verdict.fails_by(Mode::out_of_range)), undefined, verdict.k);
    raise_validity_flags(component, crack, verdict);
    return verdict;
}

Verdict judge(const Component& component, const Crack& crack, const LoadCase& load_case) {
    const auto as_it_is = [&](const Component& flawed, const Crack& its_crack) {
        return judge(flawed, its_crack, front_of(flawed, its_crack, load_case.secondary), load_case);
    };
    const std::optional<Successor> next = surface_successor(component);
    if (!next) {
        return as_it_is(component, crack);
    }
    const Component& surfaced = next->component;
    const Crack opened = next->crack(crack);
    const Expr is_open = has_surfaced(component, crack);
    Verdict verdict = either_flaw(is_open, log_margin(crack.size / component.geometry->facts().largest_size),
                                  as_it_is(surfaced, opened), as_it_is(component, crack));
    if (!needs_courses(component, load_case)) {
        verdict.toughness = toughness_at(
            component, load_case,
            select(is_open, front_length_of(surfaced, opened), front_length_of(component, crack)));
    }
    return verdict;
}

Verdict judge(const Component& component) {
    return judge(component, component.crack, service_peak(component, front_of(component, component.crack)));
}

void judge_sound_wall(const Component& component, const Expr& pressure, Verdict& verdict) {
    // A girth crack's reference stress does not see the hoop stress, which can burst the pipe beside it.
    if (const Expr hoop = abs(pressure) * component.geometry->facts().hoop_per_pressure; !hoop.is(0)) {
        verdict.wall_usage =
            hoop / component.material.yield_strength.value_or(undefined) / lr_cut_off(component.material);
        verdict.wall_bursts = verdict.wall_usage >= 1;
    }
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
