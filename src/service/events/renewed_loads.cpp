// Loads that are the maxima of equal periods, drawn afresh for each, and checked at each period's end.
//
// Thousands of periods are taken in groups, each against the crack as it is in the middle of the group. No
// group spans a step of the output or another event. The error is that of the midpoint rule: under 0.1 % even
// where the hazard rises a billionfold over the life.
#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "numerics/column_ops.hpp"
#include "random/stream.hpp"
#include "service/events/event.hpp"
#include "service/events/hazard_curves.hpp"

namespace flawcast::service {
namespace {

using model::OutcomeCode;

/// Up to this many periods, each is a group of its own.
constexpr std::size_t most_period_groups = 200;
/// Describing the population may take this many steps of a formula, over all draws and periods: about a
/// quarter of a second's work. A load that is drawn counts as `steps_per_load`. It takes no fewer draws than
/// the last.
constexpr std::uint64_t population_steps = std::uint64_t{1} << 28U;
constexpr std::size_t steps_per_load = 32;
constexpr std::uint64_t least_population = 2048;

struct PeriodGroup {
    std::size_t first = 0;
    std::size_t count = 0;
    /// The mean of its periods' ends.
    double time = 0;
    /// That time's place among those of all events.
    std::size_t watch = 0;
};

/// A crack's hazard is found for all groups at once, before their events come and say where it is measured.
void place_among(const std::vector<Event>& others, std::vector<PeriodGroup>& groups) {
    std::vector<double> times;
    std::ranges::transform(others, std::back_inserter(times), &Event::time);
    std::ranges::transform(groups, std::back_inserter(times), &PeriodGroup::time);
    std::ranges::sort(times);
    times.erase(std::unique(times.begin(), times.end()), times.end());
    for (PeriodGroup& group : groups) {
        group.watch = static_cast<std::size_t>(std::ranges::lower_bound(times, group.time) - times.begin());
    }
}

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
    place_among(others, groups);
    return groups;
}

/// What the threads share of one flaw.
struct RenewalPrograms {
    RenewalPrograms(const EventContext& context, const FlawPrograms& flaw,
                    const std::vector<PeriodGroup>& period_groups)
        : life(context.life),
          groups(period_groups),
          loads(context.space.subspace(life.renewal.value().variables)),
          first_slot(flaw.formulas.variable_count() + renewed_slots),
          is_elliptical(flaw.formulas.is_elliptical()),
          is_leak(flaw.formulas.is_leak()),
          breaks_through(flaw.breakthrough.has_value()) {
        std::vector<std::size_t> changing(loads.size());
        std::iota(changing.begin(), changing.end(), first_slot);
        const CrackFormulas& formulas = flaw.formulas;
        const fracture::Verdict verdict = formulas.verdict(formulas.slot_crack());
        Expr through_wall = 0;
        if (flaw.breakthrough && flaw.through_crack) {
            const CrackFormulas& leak = context.flaws[flaw.breakthrough->flaw].formulas;
            through_wall = leak.code(leak.verdict(*flaw.through_crack), GrowthLimit::failure);
        }
        outcome = numerics::Program(
            std::array{formulas.with_renewed_loads(formulas.code(verdict, GrowthLimit::failure)),
                       formulas.with_renewed_loads(through_wall)},
            changing);
        usage = numerics::Program(std::array{formulas.with_renewed_loads(verdict.usage)}, changing);
    }

    const Life& life;
    const std::vector<PeriodGroup>& groups;
    /// The renewed variables alone, with their correlations. They go in the slots from `first_slot` on.
    random::InputSpace loads;
    std::size_t first_slot;
    bool is_elliptical;
    bool is_leak;
    bool breaks_through;
    /// The outcomes of the crack, and of the through-wall crack that it would become under the same loads.
    numerics::Program outcome{{}};
    numerics::Program usage{{}};
};

Failure failure_in(const numerics::Machine& outcome, std::size_t i, double time) {
    return {time, 1, OutcomeCode(outcome.output(0)[i]), OutcomeCode(outcome.output(1)[i])};
}

class RenewalHandler : public EventHandler {
public:
    RenewalHandler(const RenewalPrograms& programs, numerics::Simd simd)
        : programs_(programs),
          simd_(simd),
          outcome_(programs.outcome, simd),
          scores_(programs.loads.size()),
          loads_(programs.loads.size()) {}

    /// A crack that grows through the wall meets a load at once: that of the period in which it does. With
    /// those at the periods' ends, a leak then meets one for each period that it overlaps.
    void begin(Cohort& cohort) override {
        if (programs_.breaks_through && !cohort.cracks().failing().empty()) {
            numerics::Batch& slots = cohort.cracks().at_failure();
            if (!loads_.empty()) {
                draw_loads(programs_.life.renewal.value().periods, slots, cohort.size());
            }
            outcome_.run(slots, cohort.size());
            cohort.try_through_wall(outcome_.output(1));
        }
    }

protected:
    void draw_loads(std::size_t period, numerics::Batch& slots, std::size_t count) {
        const numerics::Column& variates = slots[programs_.life.event_variate.value()];
        for (std::size_t load = 0; load < loads_.size(); ++load) {
            const auto purpose = static_cast<Purpose>(static_cast<std::size_t>(Purpose::loads) + load);
            for (std::size_t i = 0; i < count; ++i) {
                bits_[i] = event_bits(variates[i], purpose, period);
            }
            random::to_normal(bits_, scores_[load], count, simd_);
        }
        programs_.loads.values_at(scores_, loads_, count, simd_);
        std::ranges::copy(loads_, &slots[programs_.first_slot]);
    }

    random::Bits bits_{};
    const RenewalPrograms& programs_;
    numerics::Simd simd_;
    numerics::Machine outcome_;
    numerics::Batch scores_;
    numerics::Batch loads_;
};

/// Draws the loads of every period.
///
/// Under the conditional weighting those decide only which components last. Failures are then scored under
/// the sample's own values of the loads, which the estimator can steer to the tail. These are independent of
/// the loads that were survived, so there is no bias.
class DrawnLoads final : public RenewalHandler {
public:
    DrawnLoads(const RenewalPrograms& programs, Weighting weighting, numerics::Simd simd)
        : RenewalHandler(programs, simd), weighting_(weighting) {}

    void apply(const Event& event, Cohort& cohort) override {
        const PeriodGroup& group = programs_.groups[event.index];
        const std::size_t count = cohort.size();
        numerics::Batch& slots = cohort.cracks().at(event.watch);
        for (std::size_t load = 0; load < loads_.size(); ++load) {
            slots[programs_.first_slot + load] = slots[programs_.life.renewal.value().variables[load]];
        }
        outcome_.run(slots, count);
        // By member: how it fares under its own loads, and how it first fails under those that are drawn.
        std::array<Failure, numerics::batch_size> own;
        std::array<Failure, numerics::batch_size> first;
        for (std::size_t i = 0; i < count && weighting_ == Weighting::conditional; ++i) {
            if (cohort.is_exposed(i, event.time)) {
                own[i] = failure_in(outcome_, i, event.time);
                own[i].share = static_cast<double>(group.count);
            }
        }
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
                if (!first[i].outcome.fails() && cohort.is_exposed(i, event.time) &&
                    OutcomeCode(codes[i]).fails()) {
                    first[i] = failure_in(outcome_, i, event.time);
                    // It meets no period after this one.
                    own[i].share = static_cast<double>(n + 1);
                }
            }
        }
        for (std::size_t i = 0; i < count; ++i) {
            if (const Failure& scored = weighting_ == Weighting::drawn ? first[i] : own[i];
                scored.outcome.fails()) {
                cohort.fail(i, scored);
            }
            cohort.retire(i, first[i].outcome.fails() ? 1 : 0);
        }
    }

private:
    Weighting weighting_;
};

/// Integrates the one renewed load out, so that a group costs the same however many periods it has.
class IntegratedLoad final : public RenewalHandler {
public:
    IntegratedLoad(const RenewalPrograms& programs, numerics::Simd simd)
        : RenewalHandler(programs, simd),
          curves_(programs.usage, programs.outcome, programs.first_slot,
                  programs.loads.variables().front().distribution, programs.is_elliptical, simd) {
        for (const PeriodGroup& group : programs.groups) {
            checks_.push_back({group.time, group.watch});
        }
    }

    void begin(Cohort& cohort) override {
        RenewalHandler::begin(cohort);
        // The mode and the validity flags are those under one of the loads that break the crack.
        const numerics::Column& variates = cohort.cracks().slots()[programs_.life.event_variate.value()];
        numerics::Column quantiles{};
        for (std::size_t i = 0; i < cohort.size(); ++i) {
            quantiles[i] = random::probability_of(event_bits(variates[i], Purpose::loads, 0));
        }
        curves_.find(cohort.cracks(), cohort.size(), checks_, quantiles);
    }

    void apply(const Event& event, Cohort& cohort) override {
        FLAWCAST_EXPECT(event.watch == checks_[event.index].watch);
        cohort.cracks().at(event.watch);
        const auto periods = static_cast<double>(programs_.groups[event.index].count);
        for (std::size_t i = 0; i < cohort.size(); ++i) {
            const HazardCurves::Point& point = curves_.at(event.index, i);
            if (point.hazard > 0 && cohort.is_exposed(i, event.time)) {
                const double share = -std::expm1(-periods * point.hazard);
                cohort.fail(i, {event.time, share, point.outcome, point.through_wall});
                cohort.retire(i, share);
            }
        }
    }

private:
    HazardCurves curves_;
    std::vector<HazardCurves::Check> checks_;
};

class RenewedLoads final : public EventSeries {
public:
    explicit RenewedLoads(const EventContext& context)
        : life_(context.life), groups_(group_periods(life_, context.earlier_events)) {
        for (const FlawPrograms& flaw : context.flaws) {
            programs_.emplace_back(context, flaw, groups_);
        }
        const std::size_t steps = groups_.size() * programs_.front().outcome.step_count() +
                                  renewal().periods * renewal().variables.size() * steps_per_load;
        std::uint64_t& samples = context.layout.population_samples;
        samples =
            std::min(samples, std::max(std::bit_floor(population_steps / (steps + 1)), least_population));
    }

    std::vector<Event> events() const override {
        std::vector<Event> events;
        events.reserve(groups_.size());
        for (const PeriodGroup& group : groups_) {
            events.push_back({group.time, Phase::load, events.size()});
        }
        return events;
    }

    std::unique_ptr<EventHandler> handler(std::size_t flaw, Weighting weighting,
                                          numerics::Simd simd) const override {
        if (weighting == Weighting::conditional && integrated_variable()) {
            return std::make_unique<IntegratedLoad>(programs_[flaw], simd);
        }
        // The sample's own loads have broken the ligament, so they cannot stand for those that a leak meets.
        return std::make_unique<DrawnLoads>(programs_[flaw],
                                            programs_[flaw].is_leak ? Weighting::drawn : weighting, simd);
    }

    std::vector<Expr> reads(Weighting /*weighting*/) const override {
        return renewal().variables.empty() ? std::vector<Expr>{}
                                           : std::vector{Expr::input(life_.event_variate.value())};
    }

    std::optional<std::size_t> integrated_variable() const override {
        return renewal().variables.size() == 1 ? std::optional(renewal().variables.front()) : std::nullopt;
    }

private:
    const Renewal& renewal() const { return life_.renewal.value(); }

    const Life& life_;
    std::vector<PeriodGroup> groups_;
    /// By flaw.
    std::vector<RenewalPrograms> programs_;
};

}  // namespace

std::unique_ptr<EventSeries> renewed_loads(const EventContext& context) {
    return context.life.renewal ? std::make_unique<RenewedLoads>(context) : nullptr;
}

}  // namespace flawcast::service
