// Warnings of a study that lies where the method, rather than one input, may err on the unsafe side.
#include <algorithm>
#include <vector>

#include <fmt/format.h>

#include "fracture/transient/transient.hpp"
#include "results/names/answer.hpp"
#include "results/names/component.hpp"
#include "study/component/component_parts.hpp"

namespace flawcast::study {
namespace {

using fracture::Component;
using fracture::Loads;
using numerics::Expr;

/// The loads that are judged: the peak of service, or each instant of a transient and the ends of other
/// cycles.
std::vector<Loads> judged_loads(const Component& component) {
    const fracture::LoadCase peak = service_peak(component, front_of(component, component.crack));
    if (!peak.transient) {
        return {peak.primary};
    }
    std::vector<Loads> judged = component.cycle_ends;
    for (const Loads& loads : peak.transient->loads) {
        judged.push_back(peak.primary + loads);
    }
    return judged;
}

/// The plastic zone is checked draw by draw. It misses a section that yields while K is small: under a
/// compressive residual stress, beside a girth crack, or in compression.
void check_yielding(const Table& root, const std::vector<Loads>& judged, Component& component) {
    // In MPa. Common structural steels and aluminium alloys yield near this.
    constexpr double modest_yield_strength = 300;
    const fracture::Geometry::Facts& facts = component.geometry->facts();
    Expr nominal = 0;
    for (const Loads& loads : judged) {
        nominal = max(nominal, max(abs(effect_of(loads, facts.stress_per_load)),
                                   abs(loads.pressure) * facts.hoop_per_pressure));
    }
    const double stress = root.nominal(nominal);
    const std::string shown = root.shown(stress, text::Dimension::stress);
    if (const auto& yield = component.material.yield_strength) {
        if (stress >= root.nominal(*yield)) {
            root.warn("failure.criterion", codes::lefm_validity,
                      fmt::format("the nominal stress of {} is past the yield strength, and K alone does not "
                                  "see the section collapse, so pf may be far too low. Use \"fad-option-1\"",
                                  shown));
        }
    } else if (stress >= modest_yield_strength) {
        root.warn(
            "material", codes::lefm_validity,
            fmt::format(
                "many metals yield under the nominal stress of {}, and K alone then understates the risk. "
                "Give yield_strength, so that this is checked",
                shown));
    } else {
        component.names.assumptions.emplace_back(
            "Yielding is taken to be small-scale: there is no yield strength to check it against.");
    }
}

/// In bending the stress falls with depth, so the largest K of a long, deep crack lies part way along its
/// front.
void check_deep_bending(const Table& root, const std::vector<Loads>& judged, const Component& component) {
    // At this a/t finite elements put it 7 % above both ends in pure bending, and at 0.8 up to 28 %.
    constexpr double deep = 0.6;
    constexpr double long_ratio = 0.5;
    const fracture::Geometry::Facts& facts = component.geometry->facts();
    if (!facts.elliptical || !facts.breaks_a_face) {
        return;
    }
    const fracture::FrontPoint surface = front_of(component, component.crack).points.back();
    const bool is_bent = std::ranges::any_of(judged, [&](const Loads& loads) {
        return root.nominal(effect_of(loads, surface.bending) - abs(effect_of(loads, surface.membrane))) > 0;
    });
    // A crack that grows in bending becomes long, whatever its shape at first.
    const bool is_long_and_deep =
        root.has("growth") ? root.nominal(component.limit("critical_size") / facts.thickness) >= deep
                           : likely_largest(root, component.crack.size / facts.thickness) >= deep &&
                                 root.nominal(component.crack.aspect_ratio) <= long_ratio;
    if (is_bent && is_long_and_deep) {
        root.warn("crack", codes::deep_bending,
                  "in bending, a long crack's K peaks between the two points that are checked: by up to 7 % "
                  "at 60 % of the wall, and 28 % at 80 %. Allow for it with geometry.model_factor, or set "
                  "failure.critical_size short of that");
    }
}

}  // namespace

void check_method_limits(const Table& root, Component& component) {
    if ((!component.material.toughness && !component.material.tearing) || root.error_count() > 0) {
        return;
    }
    const std::vector<Loads> judged = judged_loads(component);
    if (component.criterion == fracture::Criterion::lefm) {
        check_yielding(root, judged, component);
    }
    check_deep_bending(root, judged, component);
}

}  // namespace flawcast::study
