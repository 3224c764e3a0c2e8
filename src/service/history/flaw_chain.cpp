#include "service/history/flaw_chain.hpp"

#include <utility>

#include "fracture/successor.hpp"

namespace flawcast::service {

FlawPrograms::FlawPrograms(CrackFormulas crack_formulas, GrowthLimit growth_limit)
    : formulas(std::move(crack_formulas)),
      limit(growth_limit),
      growth(formulas.equations(limit)),
      outcome(std::array{formulas.code(formulas.verdict(formulas.slot_crack()), limit)}) {
    const fracture::Verdict grown = formulas.verdict(formulas.slot_crack());
    // A leak is stopped long before the end of the life, where the survivors are judged.
    judges_survivors = !formulas.is_leak() &&
                       (!grown.ratio_out_of_range.is_constant() || !grown.large_plastic_zone.is_constant());
}

FlawChain::FlawChain(const fracture::Component& component, const Life& life, const random::InputSpace& space,
                     GrowthLimit limit)
    : flaws{{{component, life, space}, limit}}, start(formulas().start(limit)) {
    const auto restart = [&](const FlawPrograms& from, const fracture::Successor& successor) {
        const fracture::Crack crack = successor.crack(from.formulas.slot_crack());
        return Restart{flaws.size() - 1, numerics::Program(flaws.back().formulas.restart(limit, crack))};
    };
    std::vector<fracture::Component> part_through{component};
    if (const auto surface = surface_successor(component)) {
        flaws.emplace_back(CrackFormulas(surface->component, life, space), limit);
        flaws.front().surfacing = restart(flaws.front(), *surface);
        part_through.push_back(surface->component);
    }
    for (std::size_t flaw = 0; component.leak && flaw < part_through.size(); ++flaw) {
        if (const auto through = through_wall_successor(part_through[flaw])) {
            if (flaws.size() == part_through.size()) {
                flaws.emplace_back(CrackFormulas(through->component, life, space, true), limit);
            }
            flaws[flaw].breakthrough = restart(flaws[flaw], *through);
            flaws[flaw].through_crack = through->crack(flaws[flaw].formulas.slot_crack());
        }
    }
}

}  // namespace flawcast::service
