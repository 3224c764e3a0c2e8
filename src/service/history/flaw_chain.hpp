// The flaws that a component's crack may be in turn, each with its programs: an embedded flaw goes on as a
// surface crack, and with [leak] that goes on as a through-wall crack. They are compiled once, and shared by
// the threads.
#pragma once

#include <optional>
#include <vector>

#include "service/history/crack_formulas.hpp"

namespace flawcast::service {

/// How a crack goes on as another flaw.
struct Restart {
    /// Its place in the chain.
    std::size_t flaw = 0;
    /// CrackFormulas::start for that flaw, from the old crack and the time in the slots.
    numerics::Program start;
};

struct FlawPrograms {
    FlawPrograms(CrackFormulas crack_formulas, GrowthLimit growth_limit);

    CrackFormulas formulas;
    GrowthLimit limit;
    GrowthPrograms growth;
    /// The outcome of the crack in the slots.
    numerics::Program outcome;
    /// True if the validity flags of a crack that lasts can change as it grows.
    bool judges_survivors = false;

    /// Where an embedded flaw's range ends.
    std::optional<Restart> surfacing;
    /// Where it fails in any other way, with [leak]. Without this, every such failure is a rupture.
    std::optional<Restart> breakthrough;
    /// The through-wall crack that the crack in the slots would become.
    std::optional<fracture::Crack> through_crack;
};

struct FlawChain {
    FlawChain(const fracture::Component& component, const Life& life, const random::InputSpace& space,
              GrowthLimit limit);

    /// The study's own flaw is first, and each comes before those that it can become.
    std::vector<FlawPrograms> flaws;
    /// Of the component's own crack.
    numerics::Program start;

    const CrackFormulas& formulas() const { return flaws.front().formulas; }
};

}  // namespace flawcast::service
