#include "service/history/flaw_chain.hpp"

#include <utility>

#include "fracture/solutions/surface_grids.hpp"
#include "fracture/successor.hpp"

namespace flawcast::service {

FlawPrograms::FlawPrograms(CrackFormulas crack_formulas, GrowthLimit growth_limit, TabulatedOn tabulated_on)
    : formulas(std::move(crack_formulas)),
      limit(growth_limit),
      growth(formulas.equations(limit)),
      outcome(std::array{formulas.code(formulas.verdict(formulas.slot_crack()), limit)}) {
    lazy_->simd = tabulated_on;
    const fracture::Verdict grown = formulas.verdict(formulas.slot_crack());
    // A leak is stopped long before the end of the life, where the survivors are judged.
    judges_survivors = !formulas.is_leak() &&
                       (!grown.ratio_out_of_range.is_constant() || !grown.large_plastic_zone.is_constant());
}

const TabulatedPaths* FlawPrograms::paths() const {
    std::call_once(lazy_->made, [&] {
        const std::optional<SeparableGrowth>& separable = formulas.separable();
        if (!separable || !lazy_->simd) {
            return;
        }
        if (auto table = tabulate_paths(*separable, *lazy_->simd)) {
            PathPrograms programs(formulas.equations(limit), *separable, *table);
            lazy_->paths = TabulatedPaths{std::move(table), std::move(programs)};
        }
    });
    return lazy_->paths ? &*lazy_->paths : nullptr;
}

const GrowthPrograms* FlawPrograms::short_growth() const {
    std::call_once(lazy_->short_made, [&] {
        if (!lazy_->simd || !growth.elliptical || paths() != nullptr) {
            return;
        }
        GrowthEquations equations = formulas.equations(limit);
        equations.least_aspect_ratio = fracture::long_crack_ratio;
        if (GrowthPrograms programs(equations); programs.step.step_count() < growth.step.step_count()) {
            lazy_->short_growth = std::move(programs);
        }
    });
    return lazy_->short_growth ? &*lazy_->short_growth : nullptr;
}

FlawChain::FlawChain(const fracture::Component& component, const Life& life, const random::InputSpace& space,
                     GrowthLimit limit, TabulatedOn simd)
    : tabulated_on(simd) {
    const auto add = [&](const fracture::Component& flawed, bool is_leak, bool may_tabulate) {
        CrackFormulas formulas(flawed, life, space, is_leak);
        if (simd && may_tabulate) {
            formulas.seek_separation(space);
        }
        flaws.emplace_back(std::move(formulas), limit, simd);
    };
    add(component, false, true);
    start = numerics::Program(formulas().start(limit));
    const auto restart = [&](const FlawPrograms& from, const fracture::Successor& successor) {
        const fracture::Crack crack = successor.crack(from.formulas.slot_crack());
        return Restart{flaws.size() - 1, numerics::Program(flaws.back().formulas.restart(limit, crack))};
    };
    std::vector<fracture::Component> part_through{component};
    if (const auto surface = surface_successor(component)) {
        // Where a flaw surfaces depends on how it has grown, so there is no telling which paths it will need.
        add(surface->component, false, false);
        flaws.front().surfacing = restart(flaws.front(), *surface);
        part_through.push_back(surface->component);
    }
    for (std::size_t flaw = 0; component.leak && flaw < part_through.size(); ++flaw) {
        if (const auto through = through_wall_successor(part_through[flaw])) {
            if (flaws.size() == part_through.size()) {
                add(through->component, true, true);
            }
            flaws[flaw].breakthrough = restart(flaws[flaw], *through);
            flaws[flaw].through_crack = through->crack(flaws[flaw].formulas.slot_crack());
        }
    }
}

}  // namespace flawcast::service
