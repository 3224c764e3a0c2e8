// Times at which nothing is done to a component, but something is noted: the end of its known history, and
// the steps at which its crack is recorded.
#include "service/events/event.hpp"

namespace flawcast::service {
namespace {

class MilestoneHandler final : public EventHandler {
public:
    void apply(const Event& event, Cohort& cohort) override {
        if (event.phase == Phase::record) {
            cohort.record(event.watch, event.index);
        } else {
            cohort.end_known_history();
        }
    }
};

class Milestones final : public EventSeries {
public:
    explicit Milestones(const EventContext& context) : life_(context.life), recorded_(context.recorded) {}

    std::vector<Event> events() const override {
        std::vector<Event> events;
        for (std::size_t step = 0; step < recorded_.count; ++step) {
            events.push_back({life_.timeline.times()[recorded_.first + step], Phase::record, step});
        }
        if (life_.survived) {
            events.push_back({*life_.survived, Phase::known_history});
        }
        return events;
    }

    std::unique_ptr<EventHandler> handler(Weighting /*weighting*/, numerics::Simd /*simd*/) const override {
        return std::make_unique<MilestoneHandler>();
    }

private:
    const Life& life_;
    RecordedSteps recorded_;
};

}  // namespace

std::unique_ptr<EventSeries> milestones(const EventContext& context) {
    return std::make_unique<Milestones>(context);
}

}  // namespace flawcast::service
