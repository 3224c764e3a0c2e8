// All that following a life takes, worked out once and shared by the threads: its events, its tallies and its
// programs.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "service/events/event.hpp"

namespace flawcast::service {

struct HistoryPrograms {
    HistoryPrograms(const fracture::Component& component, Life service_life, const random::InputSpace& space,
                    RecordedSteps recorded_steps = {}, TabulatedOn simd = {});
    /// The same life, with these steps recorded. It shares the other's flaws, and their tables.
    HistoryPrograms(const HistoryPrograms& other, const random::InputSpace& space,
                    RecordedSteps recorded_steps);
    /// The series refer to the life and the flaws, which must therefore stay where they are.
    HistoryPrograms(const HistoryPrograms&) = delete;
    HistoryPrograms& operator=(const HistoryPrograms&) = delete;

    Life life;
    RecordedSteps recorded;
    FlawChain chain;
    model::Layout layout;
    LifeTallies tallies;

    std::vector<std::unique_ptr<const EventSeries>> series;
    /// In the order in which they happen.
    std::vector<Event> events;
    /// The times at which the cracks are measured.
    std::vector<double> watch;
    /// The place of each event that gives new cracks.
    std::vector<std::size_t> replacements;

    /// Absent without replacements.
    std::optional<numerics::Program> restart;
    /// One output for each replacement.
    numerics::Program new_sizes{{}};

private:
    void add_events(const random::InputSpace& space);
};

}  // namespace flawcast::service
