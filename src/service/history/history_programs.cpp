#include "service/history/history_programs.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace flawcast::service {

HistoryPrograms::HistoryPrograms(const fracture::Component& component, Life service_life,
                                 const random::InputSpace& space, RecordedSteps recorded_steps,
                                 TabulatedOn simd)
    : life(std::move(service_life)),
      recorded(recorded_steps),
      chain(component, life, space, life.renewal ? GrowthLimit::size : GrowthLimit::failure, simd),
      tallies(component, life, layout) {
    add_events(space);
}

HistoryPrograms::HistoryPrograms(const HistoryPrograms& other, const random::InputSpace& space,
                                 RecordedSteps recorded_steps)
    : life(other.life),
      recorded(recorded_steps),
      chain(other.chain),
      tallies(chain.formulas().component(), life, layout) {
    add_events(space);
}

void HistoryPrograms::add_events(const random::InputSpace& space) {
    for (const EventKind make : event_kinds()) {
        if (auto made = make({life, chain.flaws, space, recorded, events, layout})) {
            for (Event& event : made->events()) {
                event.series = series.size();
                events.push_back(event);
            }
            series.push_back(std::move(made));
        }
    }
    std::ranges::stable_sort(events, {},
                             [](const Event& event) { return std::tuple(event.time, event.phase); });

    std::vector<Expr> sizes;
    for (std::size_t place = 0; place < events.size(); ++place) {
        Event& event = events[place];
        if (watch.empty() || watch.back() < event.time) {
            watch.push_back(event.time);
        }
        event.watch = watch.size() - 1;
        if (event.new_size != nullptr) {
            event.replacement = replacements.size();
            replacements.push_back(place);
            sizes.push_back(*event.new_size);
        }
    }
    if (std::ranges::any_of(chain.flaws, &FlawPrograms::judges_survivors) &&
        (watch.empty() || watch.back() < life.timeline.life())) {
        watch.push_back(life.timeline.life());
    }
    if (!replacements.empty()) {
        restart.emplace(chain.formulas().restart(chain.flaws.front().limit));
        new_sizes = numerics::Program(sizes);
    }
}

}  // namespace flawcast::service
