// Inspections. One that is yet to come, or whose outcome was not recorded, finds a crack with the probability
// of detection (POD), and repairs it. One with a finding weights each sample by that finding's likelihood.
// Misses are independent of one another.
#include <algorithm>

#include <fmt/format.h>

#include "results/names/life.hpp"
#include "service/events/event.hpp"

namespace flawcast::service {
namespace {

bool is_measurement(const Life& life, const Inspection& inspection) {
    return life.techniques[inspection.technique].sizing_width > 0;
}

class InspectionHandler final : public EventHandler {
public:
    InspectionHandler(const Life& life, const std::vector<numerics::Program>& responses,
                      model::TallyRange detections, Weighting weighting, numerics::Simd simd)
        : life_(life), detections_(detections), weighting_(weighting) {
        for (const numerics::Program& response : responses) {
            responses_.emplace_back(response, simd);
        }
        for (const Inspection& inspection : life.inspections) {
            last_measurement_ = is_measurement(life, inspection) ? inspection.time : last_measurement_;
        }
    }

    void begin(Cohort& /*cohort*/) override { p_missed_.fill(1); }

    void apply(const Event& event, Cohort& cohort) override {
        const Inspection& inspection = life_.inspections[event.index];
        numerics::Machine& response = responses_[inspection.technique];
        response.run(cohort.cracks().at(event.watch), cohort.size());
        if (event.phase == Phase::finding) {
            cohort.condition_on(response.output(0));
            return;
        }
        const numerics::Column& found =
            weighting_ == Weighting::drawn ? draw_finds(response.output(0), cohort) : response.output(0);
        // A crack that was measured later shows that this inspection did not remove it.
        if (!event.replacement && event.time < last_measurement_) {
            cohort.rule_out_finds(found);
        } else {
            cohort.repair(found, detections_[event.index], event.replacement);
        }
    }

private:
    /// A crack is found once the probability that all inspections so far missed it falls to its variate.
    const numerics::Column& draw_finds(const numerics::Column& pod, const Cohort& cohort) {
        const numerics::Column& variates = cohort.detection_variates();
        for (std::size_t i = 0; i < numerics::batch_size; ++i) {
            p_missed_[i] *= 1 - pod[i];
            found_[i] = p_missed_[i] <= variates[i] ? 1 : 0;
        }
        return found_;
    }

    const Life& life_;
    model::TallyRange detections_;
    Weighting weighting_;
    /// By technique.
    std::vector<numerics::Machine> responses_;
    double last_measurement_ = -infinity;
    numerics::Column p_missed_{};
    numerics::Column found_{};
};

class Inspections final : public EventSeries {
public:
    explicit Inspections(const EventContext& context)
        : life_(context.life),
          flaws_(context.flaws),
          size_(flaws_.front().formulas.slot(crack_size_slot)),
          detections_(context.layout.add_tallies(life_.inspections.size())),
          first_quantity_(context.layout.quantities.size()) {
        for (const Technique& technique : life_.techniques) {
            responses_.emplace_back(std::array{technique.response(size_)});
        }
        const model::TallyRange all = context.layout.quantities.front().among;
        for (std::size_t i = 0; i < life_.inspections.size(); ++i) {
            context.layout.add(
                {.name = fmt::format("{}/{}", std::string_view(paths::inspections::detection), i),
                 .events = detections_.only(i),
                 .among = all,
                 .of_population = all.empty()});
        }
    }

    std::vector<Event> events() const override {
        std::vector<Event> events;
        for (const Inspection& inspection : life_.inspections) {
            const Action action = life_.action_of(inspection);
            events.push_back({inspection.time, action == Action::finding ? Phase::finding : Phase::repair,
                              events.size(), action == Action::replace ? &inspection.repair_size : nullptr});
        }
        return events;
    }

    std::unique_ptr<EventHandler> handler(std::size_t flaw, Weighting weighting,
                                          numerics::Simd simd) const override {
        if (flaws_[flaw].formulas.is_leak()) {
            return std::make_unique<LeakStopper>(true);
        }
        return std::make_unique<InspectionHandler>(life_, responses_, detections_, weighting, simd);
    }

    std::vector<Expr> reads(Weighting weighting) const override {
        std::vector<Expr> read;
        for (const Inspection& inspection : life_.inspections) {
            read.push_back(inspection.repair_size);
            read.push_back(life_.techniques[inspection.technique].response(size_));
        }
        if (weighting == Weighting::drawn && life_.event_variate) {
            read.push_back(Expr::input(*life_.event_variate));
        }
        return read;
    }

    bool counts() const override {
        return std::ranges::none_of(life_.inspections, [&](const Inspection& inspection) {
            return life_.action_of(inspection) == Action::finding;
        });
    }

    /// This follows `draw_finds`, for inspections that all remove what they find.
    bool add_to_screen(const std::function<Expr(double)>& size_at, model::Screen& screen) const override {
        Expr p_missed = 1;
        Expr was_found = 0;
        for (std::size_t i = 0; i < life_.inspections.size(); ++i) {
            const Inspection& inspection = life_.inspections[i];
            if (life_.action_of(inspection) != Action::remove || !life_.event_variate) {
                return false;
            }
            p_missed *= 1 - life_.techniques[inspection.technique].response(size_at(inspection.time));
            const Expr is_found = p_missed <= Expr::input(*life_.event_variate);
            screen.ordinary_tallies.push_back({both(is_found, !was_found), detections_[i]});
            was_found = is_found;
        }
        return true;
    }

    void write(std::span<const Estimate> estimates, results::Tree& tree) const override {
        std::vector<double> times;
        std::vector<std::string> names;
        std::vector<std::string> actions;
        std::vector<Estimate> detections;
        for (const Inspection& inspection : life_.inspections) {
            Estimate detection = estimates[first_quantity_ + times.size()];
            if (life_.action_of(inspection) == Action::finding) {
                const double found = is_measurement(life_, inspection) ? 1 : 0;
                actions.emplace_back(found > 0 ? "measured" : "no-indication");
                detection = {found, 0, found, found};
            } else if (life_.action_of(inspection) == Action::remove) {
                actions.emplace_back("remove");
            } else {
                actions.emplace_back("replace");
                // Its tally does not know what the new crack went on to show.
                detection = life_.survived && inspection.time < *life_.survived ? Estimate{} : detection;
            }
            times.push_back(inspection.time);
            names.push_back(life_.techniques[inspection.technique].name);
            detections.push_back(detection);
        }
        tree.set(paths::inspections::time, {times, "year", "time"});
        tree.set(paths::inspections::name, {names, "1", "time"});
        tree.set(paths::inspections::action, {actions, "1", "time"});
        tree.set_estimates(paths::inspections::detection, detections, "time");
    }

private:
    const Life& life_;
    std::span<const FlawPrograms> flaws_;
    Expr size_;
    model::TallyRange detections_;
    std::size_t first_quantity_;
    std::vector<numerics::Program> responses_;
};

}  // namespace

std::unique_ptr<EventSeries> inspections(const EventContext& context) {
    return context.life.inspections.empty() ? nullptr : std::make_unique<Inspections>(context);
}

}  // namespace flawcast::service
