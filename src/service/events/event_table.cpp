// The kinds of event. Each is defined in the file of its name.
#include "service/events/event.hpp"

namespace flawcast::service {

std::unique_ptr<EventSeries> inspections(const EventContext& context);
std::unique_ptr<EventSeries> milestones(const EventContext& context);
std::unique_ptr<EventSeries> proof_tests(const EventContext& context);
std::unique_ptr<EventSeries> renewed_loads(const EventContext& context);

std::span<const EventKind> event_kinds() {
    // Renewed loads come last, since their periods are grouped between the other events.
    static constexpr std::array kinds{inspections, milestones, proof_tests, renewed_loads};
    return kinds;
}

}  // namespace flawcast::service
