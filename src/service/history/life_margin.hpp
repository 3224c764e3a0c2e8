// A life's distance from failure, to guide the searches. It is at most 0 if any crack that the component may
// get would fail within the life, were it never found.
//
// Two measures vanish together at the boundary: ln(time to failure / life), and the least margin over the
// life. The first falls off a cliff where the crack hardly grows, and the second where it runs away. Their
// harmonic sum follows whichever is the gentler. A rupture needs both a breakthrough and the failure of the
// through-wall crack in the time that it has, so its margin is the larger of those two.
#pragma once

#include <deque>
#include <optional>

#include "service/history/history_programs.hpp"

namespace flawcast::service {

/// Renewed loads are taken as fixed at the study's own draw.
struct MarginPrograms {
    MarginPrograms(const HistoryPrograms& histories, const random::InputSpace& space, bool give_pf);

    /// The histories' own chain serves, unless that leaves the loads to events.
    std::optional<FlawChain> own_chain;
    const FlawChain& chain;
    /// Its last outputs are the margins at time 0 under the service loads, and under the first proof tests.
    numerics::Program start;
    std::optional<numerics::Program> restart;
    /// The time in years for which a leak goes on.
    numerics::Program leak_time;
    /// Margins that only guide a search may take shortcuts.
    bool only_guide;
};

/// One thread's working memory.
class LifeMargin {
public:
    LifeMargin(const HistoryPrograms& histories, const MarginPrograms& programs, bool to_rupture,
               numerics::Simd simd);

    numerics::Column& of(const numerics::Batch& inputs, std::size_t count);

private:
    struct Stage {
        Stage(const FlawPrograms& flaw, numerics::Simd simd);

        FlawGrower grower;
        std::optional<numerics::Machine> surfacing;
        std::optional<numerics::Machine> breakthrough;
    };

    /// How a crack's margin is measured.
    struct Span {
        /// The time from which its life is counted.
        double from = 0;
        /// It may initiate later, and has no margin until then.
        bool waits = false;
        /// Of the component's own crack: the verdict's margin at time 0.
        const numerics::Column* first_margins = nullptr;
    };

    const FlawGrower& grow(std::size_t flaw, numerics::Machine& start, std::size_t count);
    numerics::Column margins_of(std::size_t flaw, numerics::Machine& start, const Span& span,
                                std::size_t count);
    numerics::Column rupture_margins(std::size_t flaw, std::size_t count);
    void load_ends(const FlawGrower& grower, std::size_t count);
    numerics::Column& slot(std::size_t crack_slot) {
        return slots_[slots_.size() - renewed_slots + crack_slot];
    }

    const HistoryPrograms& histories_;
    const FlawChain& chain_;
    bool to_rupture_;
    bool only_guide_;
    std::deque<Stage> stages_;
    numerics::Machine start_;
    std::optional<numerics::Machine> restart_;
    numerics::Machine new_sizes_;
    numerics::Machine leak_time_;
    numerics::Batch slots_;
    numerics::Column margins_{};
};

}  // namespace flawcast::service
