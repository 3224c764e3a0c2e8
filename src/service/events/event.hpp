// Something that happens to a component at a set time of its life, such as an inspection or a new load.
//
// A kind of event is one file here, with an EventSeries for all its events in a life, and one line in the
// table in event_table.cpp. The series says when they happen, brings its own tallies and results, and acts on
// the components through the verbs of Cohort.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "service/history/cohort.hpp"

namespace flawcast::service {

/// The order of events at one instant. Cracks that have grown to failure by then end before `load`.
enum class Phase {
    passed_first_test,
    known_before_service,
    planned_first_test,
    load,
    record,
    passed_test,
    finding,
    known_history,
    planned_test,
    repair,
};

/// These phases are for time 0 alone.
inline bool is_before_service(Phase phase) { return phase < Phase::load; }

struct Event {
    /// In years.
    double time = 0;
    Phase phase = Phase::load;
    /// Which of its series' events it is. Within a phase, they happen in this order.
    std::size_t index = 0;
    /// If it gives components new cracks: their size, in mm. It must outlive the event.
    const Expr* new_size = nullptr;

    // HistoryPrograms fills these in.
    std::size_t series = 0;
    /// Its time's place among those at which the cracks are measured.
    std::size_t watch = 0;
    /// Its place among the events that give new cracks.
    std::optional<std::size_t> replacement;
};

enum class Weighting {
    /// Every detection and every load is drawn, so a component has one history.
    drawn,
    /// Conditional Monte Carlo: a component follows every outcome of an event, each with its probability.
    conditional,
};

/// One thread's working memory for a series.
class EventHandler {
public:
    virtual ~EventHandler() = default;

    /// Comes before a cohort's first event.
    virtual void begin(Cohort& /*cohort*/) {}
    virtual void apply(const Event& event, Cohort& cohort) = 0;
};

/// What an inspection or a test does to a leak.
class LeakStopper final : public EventHandler {
public:
    explicit LeakStopper(bool is_inspection) : is_inspection_(is_inspection) {}
    void apply(const Event& /*event*/, Cohort& cohort) override { cohort.stop_leaks(is_inspection_); }

private:
    bool is_inspection_;
};

/// Immutable, and shared between threads.
class EventSeries {
public:
    virtual ~EventSeries() = default;

    virtual std::vector<Event> events() const = 0;
    /// For the cracks of the flaw at this place in the chain.
    virtual std::unique_ptr<EventHandler> handler(std::size_t flaw, Weighting weighting,
                                                  numerics::Simd simd) const = 0;

    /// Formulas of the variables that its handler reads, beyond those that growth and failure do.
    virtual std::vector<Expr> reads(Weighting /*weighting*/) const { return {}; }
    /// The variable that the conditional weighting integrates out, if any.
    virtual std::optional<std::size_t> integrated_variable() const { return std::nullopt; }
    /// False if even the drawn weighting leaves weights other than 0 and 1.
    virtual bool counts() const { return true; }
    /// Adds what its drawn events score for a crack that never fails, and whose size in mm is this function
    /// of time. Returns false if that takes more than formulas can tell.
    virtual bool add_to_screen(const std::function<Expr(double)>& /*size_at*/,
                               model::Screen& /*screen*/) const {
        return false;
    }
    /// Writes the quantities that it added to the layout.
    virtual void write(std::span<const Estimate> /*estimates*/, results::Tree& /*tree*/) const {}
};

/// The steps, first to last, at which the cracks in service are recorded.
struct RecordedSteps {
    std::size_t first = 0;
    std::size_t count = 0;
    bool with_k = false;
};

/// What a series is made from. `life` and `flaws` outlive it.
struct EventContext {
    const Life& life;
    std::span<const FlawPrograms> flaws;
    const random::InputSpace& space;
    RecordedSteps recorded;
    /// The events of the series that come earlier in the table.
    const std::vector<Event>& earlier_events;
    /// pf is its first quantity. A series adds its tallies and quantities.
    model::Layout& layout;
};

/// It gives null if the life has no such events.
using EventKind = std::unique_ptr<EventSeries> (*)(const EventContext& context);

std::span<const EventKind> event_kinds();

}  // namespace flawcast::service
