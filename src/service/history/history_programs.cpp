#include "service/history/history_programs.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace flawcast::service {
namespace {

/// The time of an inspection or a step that differs from this one only by rounding.
double instant_of(const Life& life, double time) {
    for (const Inspection& inspection : life.inspections) {
        if (std::abs(inspection.time - time) <= time_resolution * life.timeline.life()) {
            return inspection.time;
        }
    }
    if (life.survived && std::abs(*life.survived - time) <= time_resolution * life.timeline.life()) {
        return *life.survived;
    }
    return life.timeline.snapped(time);
}

Event event_of(const Life& life, std::size_t index) {
    const Inspection& inspection = life.inspections[index];
    switch (life.action_of(inspection)) {
        case Action::finding:
            return {inspection.time, Event::Kind::finding, index};
        case Action::replace:
            return {inspection.time, Event::Kind::replace, index};
        default:
            const auto measures_later = [&](const Inspection& other) {
                return other.time > inspection.time && life.techniques[other.technique].sizing_width > 0;
            };
            return {.time = inspection.time,
                    .kind = Event::Kind::remove,
                    .index = index,
                    .is_possible =
                        std::none_of(life.inspections.begin(), life.inspections.end(), measures_later)};
    }
}

std::vector<Event> events_of(const Life& life, const RecordedSteps& recorded) {
    std::vector<Event> events;
    for (std::size_t period = 0; life.renewal && period < life.renewal->periods; ++period) {
        const double share = static_cast<double>(period + 1) / static_cast<double>(life.renewal->periods);
        events.push_back({instant_of(life, share * life.timeline.life()), Event::Kind::period_end, period});
    }
    for (std::size_t step = 0; step < recorded.count; ++step) {
        events.push_back({life.timeline.times()[recorded.first + step], Event::Kind::record, step});
    }
    for (std::size_t index = 0; index < life.inspections.size(); ++index) {
        events.push_back(event_of(life, index));
    }
    if (life.survived) {
        events.push_back({*life.survived, Event::Kind::survived});
    }
    // Inspections at one instant keep the study's order, whatever their action.
    const auto key = [](const Event& event) {
        return std::tuple(event.time, std::min(event.kind, Event::Kind::remove), event.index);
    };
    std::sort(events.begin(), events.end(), [&](const Event& a, const Event& b) { return key(a) < key(b); });
    return events;
}

random::InputSpace space_of(const std::vector<std::size_t>& chosen, const random::InputSpace& space) {
    std::vector<random::Variable> variables;
    variables.reserve(chosen.size());
    for (const std::size_t variable : chosen) {
        variables.push_back(space.variables()[variable]);
    }
    const auto place = [&](std::size_t variable) {
        return static_cast<std::size_t>(std::find(chosen.begin(), chosen.end(), variable) - chosen.begin());
    };
    std::vector<random::Correlation> correlations;
    for (const random::Correlation& pair : space.correlations()) {
        if (place(pair.first) < chosen.size() && place(pair.second) < chosen.size()) {
            correlations.push_back({place(pair.first), place(pair.second), pair.value});
        }
    }
    return random::InputSpace(variables, correlations);
}

std::vector<Expr> repair_sizes_of(const Life& life) {
    std::vector<Expr> sizes;
    for (const Inspection& inspection : life.inspections) {
        if (life.action_of(inspection) == Action::replace) {
            sizes.push_back(inspection.repair_size);
        }
    }
    return sizes;
}

}  // namespace

HistoryPrograms::HistoryPrograms(const fracture::Component& component, Life service_life,
                                 const random::InputSpace& space, RecordedSteps recorded_steps)
    : life(std::move(service_life)),
      formulas(component, life, space),
      tallies(life),
      check(life.renewal ? LoadCheck::at_period_ends : LoadCheck::always),
      recorded(recorded_steps),
      events(events_of(life, recorded)),
      growth(formulas.equations(check)),
      start(formulas.start(check)),
      repair_sizes(repair_sizes_of(life)),
      verdict(std::array{formulas.code(formulas.verdict(formulas.slot_crack()), check)}) {
    const fracture::Verdict grown = formulas.verdict(formulas.slot_crack());
    judges_survivors = !grown.ratio_out_of_range.is_constant() || !grown.large_plastic_zone.is_constant();

    for (std::size_t index = 0; index < events.size(); ++index) {
        Event& event = events[index];
        if (watch.empty() || watch.back() < event.time) {
            watch.push_back(event.time);
        }
        event.watch = watch.size() - 1;
        if (event.kind == Event::Kind::replace) {
            event.repair = replacements.size();
            replacements.push_back(index);
        }
    }
    if (judges_survivors && (watch.empty() || watch.back() < life.timeline.life())) {
        watch.push_back(life.timeline.life());
    }

    if (!replacements.empty()) {
        restart.emplace(formulas.restart(check, formulas.slot(crack_half_length_slot)));
    }
    for (const Technique& technique : life.techniques) {
        responses.emplace_back(std::array{technique.response(formulas.slot(crack_size_slot))});
    }
    if (life.renewal) {
        const Expr own = formulas.code(grown, LoadCheck::always);
        period_end.emplace(std::array{formulas.with_renewed_loads(own), own});
        renewed = space_of(life.renewal->variables, space);
    }
}

}  // namespace flawcast::service
