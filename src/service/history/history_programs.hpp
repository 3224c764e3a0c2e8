// All that following a life takes, worked out once and shared by the threads: its events and its programs.
#pragma once

#include <optional>
#include <vector>

#include "service/history/crack_formulas.hpp"
#include "service/history/life_tallies.hpp"

namespace flawcast::service {

struct Event {
    /// In their order at one instant.
    enum class Kind { period_end, record, finding, survived, remove, replace };

    double time = 0;
    Kind kind = Kind::record;
    /// Of the period, the step or the inspection.
    std::size_t index = 0;
    /// Its place among the watched times.
    std::size_t watch = 0;
    /// Of a removal: false if a crack was measured later, which shows that this one removed none.
    bool is_possible = true;
    /// Of a replacement: its place among the replacements.
    std::size_t repair = 0;
};

/// The steps, first to last, at which the cracks in service are recorded.
struct RecordedSteps {
    std::size_t first = 0;
    std::size_t count = 0;
};

struct HistoryPrograms {
    HistoryPrograms(const fracture::Component& component, Life service_life, const random::InputSpace& space,
                    RecordedSteps recorded_steps = {});

    Life life;
    CrackFormulas formulas;
    LifeTallies tallies;
    LoadCheck check;
    RecordedSteps recorded;

    /// True if the concerns of a crack that lasts can change as it grows. The last watched time is then the
    /// end of the life.
    bool judges_survivors = false;
    std::vector<Event> events;
    std::vector<double> watch;
    /// The event of each replacement.
    std::vector<std::size_t> replacements;

    GrowthPrograms growth;
    numerics::Program start;
    /// For a size in its slot, and a time in that of the half-length. Absent without replacements.
    std::optional<numerics::Program> restart;
    /// One output for each replacement.
    numerics::Program repair_sizes;
    /// By technique.
    std::vector<numerics::Program> responses;
    /// The code of the crack in the slots.
    numerics::Program verdict;
    /// Its codes at the end of a period: under the loads in the slots, and under the study's own draw.
    std::optional<numerics::Program> period_end;
    /// The renewed variables alone, with their correlations.
    random::InputSpace renewed;
};

}  // namespace flawcast::service
