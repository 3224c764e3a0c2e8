// The flaws that a component's crack may be in turn, each with its programs: an embedded flaw goes on as a
// surface crack, and with [leak] that goes on as a through-wall crack. They are compiled once, and shared by
// the threads.
#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "service/history/crack_formulas.hpp"
#include "service/paths/path_programs.hpp"

namespace flawcast::service {

/// How a crack goes on as another flaw.
struct Restart {
    /// Its place in the chain.
    std::size_t flaw = 0;
    /// CrackFormulas::start for that flaw, from the old crack and the time in the slots.
    numerics::Program start;
};

struct TabulatedPaths {
    std::unique_ptr<const PathTable> table;
    PathPrograms programs;
};

/// The instruction set on which the paths of separable growth are tabulated. Without one, every crack is
/// integrated, which is quicker for a model that will follow no more than a few thousand.
using TabulatedOn = std::optional<numerics::Simd>;

struct FlawPrograms {
    FlawPrograms(CrackFormulas crack_formulas, GrowthLimit growth_limit, TabulatedOn tabulated_on);

    /// Null unless growth separates. They are tabulated on first use.
    const TabulatedPaths* paths() const;
    /// Quicker than `growth`, for cracks that never get long enough to need the tables of long cracks. Null
    /// where that gains nothing. They too are made on first use.
    const GrowthPrograms* short_growth() const;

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

private:
    /// Copies share this.
    struct Lazy {
        TabulatedOn simd;
        std::once_flag made;
        std::optional<TabulatedPaths> paths;
        std::once_flag short_made;
        std::optional<GrowthPrograms> short_growth;
    };
    std::shared_ptr<Lazy> lazy_ = std::make_shared<Lazy>();
};

struct FlawChain {
    FlawChain(const fracture::Component& component, const Life& life, const random::InputSpace& space,
              GrowthLimit limit, TabulatedOn simd = {});

    TabulatedOn tabulated_on;
    /// The study's own flaw is first, and each comes before those that it can become.
    std::vector<FlawPrograms> flaws;
    /// Of the component's own crack.
    numerics::Program start{{}};

    const CrackFormulas& formulas() const { return flaws.front().formulas; }
};

}  // namespace flawcast::service
