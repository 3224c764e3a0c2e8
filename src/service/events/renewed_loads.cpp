// Loads that are the maxima of equal periods, drawn afresh for each, and checked at each period's end.
//
// Thousands of periods are taken in groups, each against the crack as it is in the middle of the group. No
// group spans a step of the output or another event. The error is that of the midpoint rule: under 0.1 % even
// where the hazard rises a billionfold over the life.
#include <algorithm>
#include <bit>
#include <cmath>

#include "numerics/column_ops.hpp"
#include "random/stream.hpp"
#include "service/events/event.hpp"
#include "service/events/load_hazard.hpp"

namespace flawcast::service {
namespace {

using model::OutcomeCode;

/// Up to this many periods, each is a group of its own.
constexpr std::size_t most_period_groups = 200;
/// The periods that may be drawn in all to describe the population: about a second's work.
constexpr std::uint64_t population_periods = std::uint64_t{1} << 27U;

struct PeriodGroup {
    std::size_t first = 0;
    std::size_t count = 0;
    /// The mean of its periods' ends.
    double time = 0;
};

std::vector<PeriodGroup> group_periods(const Life& life, const std::vector<Event>& others) {
    std::vector<double> breaks = life.timeline.times();
    for (const Event& event : others) {
        breaks.push_back(event.time);
    }
    std::ranges::sort(breaks);
    const std::size_t periods = life.renewal.value().periods;
    const std::size_t largest = (periods + most_period_groups - 1) / most_period_groups;
    const double slack = time_resolution * life.timeline.life();

    std::vector<PeriodGroup> groups;
    double group_start = 0;
    auto next_break = breaks.end();
    for (std::size_t period = 0; period < periods; ++period) {
        double end = static_cast<double>(period + 1) / static_cast<double>(periods) * life.timeline.life();
        const auto at_or_after = std::ranges::lower_bound(breaks, end - slack);
        // An end that differs from a break only by rounding is that very instant.
        end = *at_or_after <= end + slack ? *at_or_after : end;
        if (at_or_after != next_break || groups.back().count == largest) {
            groups.push_back({period});
            group_start = end;
            next_break = at_or_after;
        }
        ++groups.back().count;
        groups.back().time = (group_start + end) / 2;
    }
    return groups;
}

/// What the threads share.
struct RenewalPrograms {
    explicit RenewalPrograms(const EventContext& context, const fracture::Verdict& verdict)
        : life(context.life),
          groups(group_periods(life, context.earlier_events)),
          loads(context.space.subspace(life.renewal.value().variables)),
          first_slot(context.formulas.variable_count() + renewed_slots),
          outcome(under_renewed_loads(context, context.formulas.code(verdict, GrowthLimit::failure))),
          usage(under_renewed_loads(context, verdict.usage)) {}

    numerics::Program under_renewed_loads(const EventContext& context, const Expr& formula) const {
        std::vector<std::size_t> changing;
        for (std::size_t load = 0; load < loads.size(); ++load) {
            changing.push_back(first_slot + load);
        }
        return numerics::Program(std::array{context.formulas.with_renewed_loads(formula)}, changing);
    }

    const Life& life;
    std::vector<PeriodGroup> groups;
    /// The renewed variables alone, with their correlations. They go in the slots from `first_slot` on.
    random::InputSpace loads;
    std::size_t first_slot;
    numerics::Program outcome;
    numerics::Program usage;
};

/// Draws the loads of every period.
///
/// Under the conditional weighting those decide only which components last. Failures are then scored under
/// the sample's own values of the loads, which the estimator can steer to the tail. These are independent of
/// the loads that were survived, so there is no bias.
class DrawnLoads final : public EventHandler {
public:
    DrawnLoads(const RenewalPrograms& programs, Weighting weighting, numerics::Simd simd)
        : programs_(programs),
          weighting_(weighting),
          simd_(simd),
          outcome_(programs.outcome, simd),
          scores_(programs.loads.size()),
          loads_(programs.loads.size()) {}

    void apply(const Event& event, Cohort& cohort) override {
        const PeriodGroup& group = programs_.groups[event.index];
        const std::size_t count = cohort.size();
        numerics::Batch& slots = cohort.cracks().at(event.watch);
        for (std::size_t load = 0; load < loads_.size(); ++load) {
            slots[programs_.first_slot + load] = slots[programs_.life.renewal.value().variables[load]];
        }
        outcome_.run(slots, count);
        const numerics::Column own = outcome_.output(0);

        // By member: the first failure in the group, and the periods that it has met by then.
        std::array<OutcomeCode, numerics::batch_size> failure;
        std::array<std::size_t, numerics::batch_size> exposure{};
        exposure.fill(group.count);
        numerics::ColumnOf<std::uint32_t> unusual{};
        for (std::size_t n = 0; n < (loads_.empty() ? 1 : group.count); ++n) {
            // In plain counting, the sample's own loads are those of the first period.
            if (!loads_.empty() && (weighting_ == Weighting::conditional || group.first + n > 0)) {
                draw_loads(group.first + n, slots, count);
                outcome_.rerun(slots, count);
            }
            const numerics::Column& codes = outcome_.output(0);
            for (const std::uint32_t i :
                 std::span(unusual).first(find_nonzero(codes, count, unusual, simd_))) {
                if (!failure[i].fails() && cohort.is_in_service(i) && OutcomeCode(codes[i]).fails()) {
                    failure[i] = OutcomeCode(codes[i]);
                    exposure[i] = n + 1;
                }
            }
        }
        for (std::size_t i = 0; i < count; ++i) {
            if (!cohort.is_in_service(i) || event.time < cohort.cracks().start_time(i)) {
                continue;
            }
            const bool is_drawn = weighting_ == Weighting::drawn;
            if (const OutcomeCode scored = is_drawn ? failure[i] : OutcomeCode(own[i]); scored.fails()) {
                cohort.score_failure(i, event.time, is_drawn ? 1 : static_cast<double>(exposure[i]), scored);
            }
            if (failure[i].fails()) {
                cohort.retire(i, 1, failure[i]);
            }
        }
    }

private:
    void draw_loads(std::size_t period, numerics::Batch& slots, std::size_t count) {
        const numerics::Column& variates = slots[programs_.life.event_variate.value()];
        for (std::size_t load = 0; load < loads_.size(); ++load) {
            for (std::size_t i = 0; i < count; ++i) {
                bits_[i] = event_bits(variates[i], load + 1, period);
            }
            random::to_normal(bits_, scores_[load], count, simd_);
        }
        programs_.loads.values_at(scores_, loads_, count, simd_);
        std::ranges::copy(loads_, &slots[programs_.first_slot]);
    }

    random::Bits bits_{};
    const RenewalPrograms& programs_;
    Weighting weighting_;
    numerics::Simd simd_;
    numerics::Machine outcome_;
    numerics::Batch scores_;
    numerics::Batch loads_;
};

/// Integrates the one renewed load out, so that a group costs the same however many periods it has.
class IntegratedLoad final : public EventHandler {
public:
    IntegratedLoad(const RenewalPrograms& programs, numerics::Simd simd)
        : programs_(programs),
          hazard_(programs.usage, programs.first_slot, programs.loads.variables().front().distribution, simd),
          outcome_(programs.outcome, simd) {}

    void apply(const Event& event, Cohort& cohort) override {
        const std::size_t count = cohort.size();
        numerics::Batch& slots = cohort.cracks().at(event.watch);
        std::array<bool, numerics::batch_size> is_exposed{};
        for (std::size_t i = 0; i < count; ++i) {
            is_exposed[i] = cohort.is_in_service(i) && event.time >= cohort.cracks().start_time(i);
        }
        const numerics::Column& hazard = hazard_.of(slots, std::span(is_exposed).first(count));

        // The mode and the validity flags are those under one of the loads that break the crack.
        const numerics::Column& variates = slots[programs_.life.event_variate.value()];
        for (std::size_t i = 0; i < count; ++i) {
            if (hazard[i] > 0) {
                slots[programs_.first_slot][i] =
                    hazard_.breaking_load(i, random::probability_of(event_bits(variates[i], 1, event.index)));
            }
        }
        outcome_.run(slots, count);
        const auto periods = static_cast<double>(programs_.groups[event.index].count);
        for (std::size_t i = 0; i < count; ++i) {
            if (hazard[i] > 0) {
                const OutcomeCode code(outcome_.output(0)[i]);
                // A load within rounding of the critical one may show no mode.
                const OutcomeCode outcome = code.fails() ? code : code.failing_by(fracture::Mode::fracture);
                const double share = -std::expm1(periods * std::log1p(-std::min(hazard[i], 1.0)));
                cohort.score_failure(i, event.time, share, outcome);
                cohort.retire(i, share, outcome);
            }
        }
    }

private:
    const RenewalPrograms& programs_;
    LoadHazard hazard_;
    numerics::Machine outcome_;
};

class RenewedLoads final : public EventSeries {
public:
    explicit RenewedLoads(const EventContext& context)
        : programs_(context, context.formulas.verdict(context.formulas.slot_crack())) {
        const std::size_t draws = renewal().periods * std::max<std::size_t>(renewal().variables.size(), 1);
        std::uint64_t& samples = context.layout.population_samples;
        samples = std::min(samples, std::bit_floor(population_periods / draws));
    }

    std::vector<Event> events() const override {
        std::vector<Event> events;
        events.reserve(programs_.groups.size());
        for (const PeriodGroup& group : programs_.groups) {
            events.push_back({group.time, Phase::load, events.size()});
        }
        return events;
    }

    std::unique_ptr<EventHandler> handler(Weighting weighting, numerics::Simd simd) const override {
        if (weighting == Weighting::conditional && integrated_variable()) {
            return std::make_unique<IntegratedLoad>(programs_, simd);
        }
        return std::make_unique<DrawnLoads>(programs_, weighting, simd);
    }

    std::vector<Expr> reads(Weighting /*weighting*/) const override {
        return renewal().variables.empty() ? std::vector<Expr>{}
                                           : std::vector{Expr::input(programs_.life.event_variate.value())};
    }

    std::optional<std::size_t> integrated_variable() const override {
        return renewal().variables.size() == 1 ? std::optional(renewal().variables.front()) : std::nullopt;
    }

private:
    const Renewal& renewal() const { return programs_.life.renewal.value(); }

    RenewalPrograms programs_;
};

}  // namespace

std::unique_ptr<EventSeries> renewed_loads(const EventContext& context) {
    return context.life.renewal ? std::make_unique<RenewedLoads>(context) : nullptr;
}

}  // namespace flawcast::service
