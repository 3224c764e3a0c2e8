// Times at which nothing is done to a component, but something is noted: the end of its known history, and
// the steps at which its crack is recorded.
#include "service/events/event.hpp"

namespace flawcast::service {
namespace {

class MilestoneHandler final : public EventHandler {
public:
    MilestoneHandler(const numerics::Program& record, numerics::Simd simd) : record_(record, simd) {}

    void apply(const Event& event, Cohort& cohort) override {
        if (event.phase == Phase::record) {
            record_.run(cohort.cracks().at(event.watch), cohort.size());
            cohort.record(event.index, record_.output(0), record_.output(1));
        } else {
            cohort.end_known_history();
        }
    }

private:
    numerics::Machine record_;
};

/// The size and K of the crack in the slots. A leak that has not failed yet is infinitely large, since any
/// inspection would find it.
std::array<Expr, 2> record_formulas(const CrackFormulas& formulas, bool with_k) {
    if (formulas.is_leak()) {
        return {formulas.component().leak.value().rupture_is_failure ? Expr(infinity) : Expr(undefined),
                undefined};
    }
    return {formulas.slot(crack_size_slot), with_k ? formulas.verdict(formulas.slot_crack()).k : undefined};
}

class Milestones final : public EventSeries {
public:
    explicit Milestones(const EventContext& context) : life_(context.life), recorded_(context.recorded) {
        for (const FlawPrograms& flaw : context.flaws) {
            records_.emplace_back(record_formulas(flaw.formulas, recorded_.with_k));
        }
    }

    std::vector<Event> events() const override {
        std::vector<Event> events;
        for (std::size_t step = 0; step < recorded_.count; ++step) {
            events.push_back({life_.timeline.times()[recorded_.first + step], Phase::record, step});
        }
        if (life_.survived) {
            events.push_back({*life_.survived, Phase::known_history});
        } else if (life_.passed_first_test) {
            events.push_back({0, Phase::known_before_service});
        }
        return events;
    }

    std::unique_ptr<EventHandler> handler(std::size_t flaw, Weighting /*weighting*/,
                                          numerics::Simd simd) const override {
        return std::make_unique<MilestoneHandler>(records_[flaw], simd);
    }

    bool add_to_screen(const std::function<Expr(double)>& /*size_at*/,
                       model::Screen& /*screen*/) const override {
        return events().empty();
    }

private:
    const Life& life_;
    RecordedSteps recorded_;
    /// By flaw.
    std::vector<numerics::Program> records_;
};

}  // namespace

std::unique_ptr<EventSeries> milestones(const EventContext& context) {
    return std::make_unique<Milestones>(context);
}

}  // namespace flawcast::service
