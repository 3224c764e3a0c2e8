// How members join a cohort, and how they come to an end. What events do to them is in cohort_events.cpp.
#include "service/history/cohort.hpp"

#include <algorithm>
#include <numeric>

#include "random/stream.hpp"

namespace flawcast::service {

using model::OutcomeCode;

Cohort::Cohort(const FlawPrograms& flaw, const Life& life, const LifeTallies& tallies,
               std::span<const double> watch, Ledger& ledger, numerics::Simd simd)
    : flaw_(flaw), life_(life), tallies_(tallies), ledger_(ledger), cracks_(flaw, life, watch, simd) {}

void Cohort::begin(const numerics::Batch& inputs, std::size_t count, numerics::Machine& start) {
    size_ = count;
    std::iota(draws_.begin(), draws_.end(), 0);
    std::copy_n(inputs.begin(), cracks_.variable_count(), cracks_.slots().begin());
    weights_.fill(1);
    uninspected_weights_.fill(tallies_.curves.has_uninspected() ? 1 : 0);
    if (life_.event_variate) {
        detection_variates_ = inputs[*life_.event_variate];
    }
    flags_.fill(0);
    counts_failures_ = !life_.has_known_history();
    first_event_ = first_step_ = 0;
    grow(start);
    ledger_.first_flags = flags_;
}

void Cohort::begin_replaced(const numerics::Batch& inputs, std::size_t count, numerics::Machine& start,
                            std::size_t replacement, std::size_t next_event, double time,
                            const numerics::Column& sizes) {
    size_ = 0;
    for (std::uint32_t draw = 0; draw < count; ++draw) {
        if (ledger_.replaced[replacement][draw] > 0) {
            const std::size_t i = size_++;
            take_inputs(inputs, draw, i);
            draws_[i] = draw;
            weights_[i] = ledger_.replaced[replacement][draw];
            flags_[i] = ledger_.first_flags[draw];
            detection_variates_[i] = random::probability_of(
                event_bits(inputs[life_.event_variate.value()][draw], Purpose::detection, replacement));
            cracks_.slot(crack_size_slot)[i] = sizes[draw];
        }
    }
    uninspected_weights_.fill(0);
    cracks_.slot(start_time_slot).fill(time);
    counts_failures_ = !life_.survived || time >= *life_.survived;
    first_event_ = next_event;
    first_step_ = life_.timeline.step_after(time);
    grow(start);
}

void Cohort::begin_handed_over(const Cohort& from, const Handover& handover, numerics::Machine& start) {
    size_ = 0;
    for (std::size_t member = 0; member < from.size_; ++member) {
        const Handover::Entry& entry = handover[member];
        if (!(entry.mass() > 0)) {
            continue;
        }
        const std::size_t i = size_++;
        take_inputs(from.cracks_.slots(), member, i);
        draws_[i] = from.draws_[member];
        flags_[i] = entry.flags;
        detection_variates_[i] =
            random::probability_of(event_bits(from.detection_variates_[member], Purpose::new_flaw, 0));
        cracks_.slot(crack_size_slot)[i] = entry.size;
        cracks_.slot(crack_half_length_slot)[i] = entry.half_length;
        cracks_.slot(start_time_slot)[i] = entry.time;
        latecomers_.push_back({static_cast<std::uint32_t>(i), entry});
        if (i == 0 || entry.next_event < first_event_) {
            first_event_ = entry.next_event;
            counts_failures_ = entry.counts_failures;
        }
    }
    weights_.fill(0);
    uninspected_weights_.fill(0);
    first_step_ = from.first_step_;
    grow(start);
    failing_.clear();
}

void Cohort::take_inputs(const numerics::Batch& inputs, std::size_t from, std::size_t member) {
    for (std::size_t variable = 0; variable < cracks_.variable_count(); ++variable) {
        cracks_.slots()[variable][member] = inputs[variable][from];
    }
}

void Cohort::grow(numerics::Machine& start) {
    if (size_ == 0) {
        return;
    }
    cracks_.grow(start, size_);
    failing_.assign(cracks_.failing().begin(), cracks_.failing().end());
    const numerics::Column& codes = cracks_.start_codes();
    for (std::size_t i = 0; i < size_; ++i) {
        flags_[i] |= OutcomeCode(codes[i]).flags();
    }
    if (flaw_.surfacing) {
        surfaced_.clear();
    }
    if (flaw_.breakthrough) {
        broken_through_.clear();
    }
}

void Cohort::advance(std::size_t event, double time, bool is_before_service) {
    event_ = event;
    std::erase_if(latecomers_, [&](const Latecomer& latecomer) {
        const auto& [i, entry] = latecomer;
        if (entry.next_event > event) {
            return false;
        }
        weights_[i] = entry.weight;
        uninspected_weights_[i] = entry.uninspected_weight;
        const double failure_time = cracks_.end(i).failure_time;
        if (failure_time <= std::min(life_.timeline.life(), cracks_.stop_time(i))) {
            failing_.push_back(i);
        }
        if (flaw_.formulas.is_leak() && failure_time > entry.time) {
            ledger_.scores.make_room(1);
            ledger_.scores.add(draws_[i], tallies_.leak.value().leaks[step_of(entry.time)], entry.weight);
        }
        return true;
    });
    std::erase_if(failing_, [&](std::uint32_t i) {
        const GrowthEnd& end = cracks_.end(i);
        const OutcomeCode outcome = cracks_.at_end(i);
        const bool surfaces = flaw_.surfacing && outcome.mode() == fracture::Mode::out_of_range;
        if (end.failure_time > time || (is_before_service && !surfaces)) {
            return false;
        }
        end_member(i, {end.failure_time, 1, outcome, OutcomeCode(through_wall_codes_[i])},
                   {.size = end.size,
                    .half_length = end.half_length,
                    .next_event = static_cast<std::uint32_t>(event)});
        retire(i, 1);
        return true;
    });
}

void Cohort::finish(std::size_t events) {
    advance(events, life_.timeline.life());
    for (std::size_t i = 0; i < size_ && counts_failures_; ++i) {
        // A leak that was stopped never reached the failure that its growth was followed to.
        const OutcomeCode outcome = cracks_.at_end(i);
        score_flags(i, tallies_.outcomes.flagged_samples, outcome.fails() ? 0 : outcome.flags(), weights_[i]);
    }
}

void Cohort::fail(std::size_t i, const Failure& failure) {
    end_member(i, failure,
               {.size = cracks_.slot(crack_size_slot)[i],
                .half_length = cracks_.slot(crack_half_length_slot)[i],
                .next_event = static_cast<std::uint32_t>(event_ + 1)});
}

/// `crack` has the size and the next event.
void Cohort::end_member(std::size_t i, const Failure& failure, Handover::Entry crack) {
    const auto hand_over = [&](Handover& handover) {
        crack.weight = failure.share * weights_[i];
        crack.uninspected_weight = failure.share * uninspected_weights_[i];
        crack.time = failure.time;
        crack.flags = flags_[i] | failure.outcome.flags();
        crack.counts_failures = counts_failures_;
        if (crack.mass() > 0) {
            // The sum tells a failure at one event from one by growth just before the next.
            handover.add(i, crack,
                         random::probability_of(event_bits(detection_variates_[i], Purpose::handover,
                                                           event_ + crack.next_event)));
        }
    };
    if (flaw_.surfacing && failure.outcome.mode() == fracture::Mode::out_of_range) {
        hand_over(surfaced_);
        return;
    }
    const std::size_t step = step_of(failure.time);
    if (!counts_failures_ || step > life_.timeline.steps()) {
        return;
    }
    const std::optional<fracture::Leak>& leak = flaw_.formulas.component().leak;
    if (!leak || (!leak->rupture_is_failure && !flaw_.formulas.is_leak())) {
        score_event(i, step, failure.share, failure.outcome);
    }
    if (flaw_.breakthrough && !failure.through_wall.fails()) {
        hand_over(broken_through_);
        return;
    }
    const OutcomeCode last = flaw_.breakthrough ? failure.through_wall : failure.outcome;
    if (leak) {
        score_rupture(i, step, failure.share, last,
                      !flaw_.formulas.is_leak() || failure.time <= cracks_.start_time(i));
    }
    score_flags(i, tallies_.outcomes.flagged_samples, last.flags(), failure.share * weights_[i]);
}

/// Scores the event that pf is about.
void Cohort::score_event(std::size_t i, std::size_t step, double share, OutcomeCode outcome) {
    const double weight = share * weights_[i];
    ledger_.scores.make_room(3);
    ledger_.scores.add(draws_[i], tallies_.curves.inspected.failures[step], weight);
    ledger_.scores.add(draws_[i], tallies_.curves.uninspected.failures[step],
                       share * uninspected_weights_[i]);
    ledger_.scores.add(draws_[i], tallies_.outcomes.tally_of(outcome.mode()), weight);
    score_flags(i, tallies_.outcomes.flagged_failures, outcome.flags(), weight);
}

void Cohort::score_rupture(std::size_t i, std::size_t step, double share, OutcomeCode outcome,
                           bool without_leak) {
    const model::LeakTallies& leak = tallies_.leak.value();
    ledger_.scores.make_room(2);
    ledger_.scores.add(draws_[i], leak.ruptures[step], share * weights_[i]);
    ledger_.scores.add(draws_[i], leak.without_leak[0], without_leak ? share * weights_[i] : 0);
    if (flaw_.formulas.component().leak.value().rupture_is_failure) {
        score_event(i, step, share, outcome);
    }
}

void Cohort::retire(std::size_t i, double share) {
    weights_[i] *= 1 - share;
    uninspected_weights_[i] *= 1 - share;
}

void Cohort::score_flags(std::size_t i, model::TallyRange tallies, std::uint32_t flags, double weight) {
    model::for_each_flag(flags | flags_[i], [&](std::size_t flag) {
        ledger_.scores.make_room(1);
        ledger_.scores.add(draws_[i], tallies[flag], weight);
    });
}

}  // namespace flawcast::service
