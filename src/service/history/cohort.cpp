#include "service/history/cohort.hpp"

#include <algorithm>
#include <numeric>

#include "random/stream.hpp"

namespace flawcast::service {

using model::OutcomeCode;
using numerics::Column;

Cohort::Cohort(const FlawPrograms& flaw, const Life& life, const LifeTallies& tallies,
               std::span<const double> watch, Ledger& ledger, numerics::Simd simd)
    : life_(life), tallies_(tallies), ledger_(ledger), cracks_(flaw, life, watch, simd) {}

void Cohort::begin(const numerics::Batch& inputs, std::size_t count, numerics::Machine& start) {
    size_ = count;
    std::iota(draws_.begin(), draws_.end(), 0);
    std::copy_n(inputs.begin(), cracks_.variable_count(), cracks_.slots().begin());
    weights_.fill(1);
    uninspected_weights_.fill(tallies_.curves.has_uninspected() ? 1 : 0);
    if (life_.event_variate) {
        detection_variates_ = inputs[*life_.event_variate];
    }
    counts_failures_ = !life_.survived;
    first_step_ = 0;
    flags_.fill(0);
    grow(start);
    ledger_.first_flags = flags_;
}

void Cohort::begin_replaced(const numerics::Batch& inputs, std::size_t count, numerics::Machine& restart,
                            std::size_t replacement, double time, const Column& sizes) {
    size_ = 0;
    for (std::uint32_t draw = 0; draw < count; ++draw) {
        if (!(ledger_.replaced[replacement][draw] > 0)) {
            continue;
        }
        const std::size_t i = size_++;
        draws_[i] = draw;
        weights_[i] = ledger_.replaced[replacement][draw];
        flags_[i] = ledger_.first_flags[draw];
        detection_variates_[i] =
            random::probability_of(event_bits(inputs[life_.event_variate.value()][draw], 0, replacement));
        cracks_.slot(crack_size_slot)[i] = sizes[draw];
        for (std::size_t variable = 0; variable < cracks_.variable_count(); ++variable) {
            cracks_.slots()[variable][i] = inputs[variable][draw];
        }
    }
    uninspected_weights_.fill(0);
    cracks_.slot(start_time_slot).fill(time);
    counts_failures_ = !life_.survived || time >= *life_.survived;
    first_step_ = life_.timeline.step_after(time);
    if (size_ > 0) {
        grow(restart);
    }
}

void Cohort::grow(numerics::Machine& start) {
    cracks_.grow(start, size_);
    failing_.assign(cracks_.failing().begin(), cracks_.failing().end());
    const Column& codes = cracks_.start_codes();
    for (std::size_t i = 0; i < size_; ++i) {
        flags_[i] |= OutcomeCode(codes[i]).flags();
    }
}

void Cohort::grow_until(double time) {
    std::erase_if(failing_, [&](std::uint32_t i) {
        const double failure_time = cracks_.end(i).failure_time;
        if (failure_time <= time) {
            score_failure(i, failure_time, 1, cracks_.at_end(i));
            retire(i, 1, cracks_.at_end(i));
        }
        return failure_time <= time;
    });
}

void Cohort::finish() {
    grow_until(life_.timeline.life());
    for (std::size_t i = 0; i < size_ && counts_failures_; ++i) {
        score_flags(i, tallies_.outcomes.flagged_samples, cracks_.at_end(i).flags(), weights_[i]);
    }
}

void Cohort::condition_on(const Column& likelihood) {
    for (std::size_t i = 0; i < size_; ++i) {
        weights_[i] *= likelihood[i];
        uninspected_weights_[i] *= likelihood[i];
    }
}

void Cohort::end_known_history() {
    ledger_.scores.make_room(2 * size_);
    for (std::size_t i = 0; i < size_; ++i) {
        ledger_.scores.add(draws_[i], tallies_.curves.inspected.evidence[0], weights_[i]);
        ledger_.scores.add(draws_[i], tallies_.curves.uninspected.evidence[0], uninspected_weights_[i]);
    }
    counts_failures_ = true;
}

void Cohort::repair(const Column& share, std::uint32_t tally, std::optional<std::size_t> replacement) {
    // A member that has failed has no crack to speak of, so its share may be NaN. No such score is kept.
    Column found;
    ledger_.scores.make_room(size_);
    for (std::size_t i = 0; i < size_; ++i) {
        found[i] = weights_[i] * share[i];
        weights_[i] *= 1 - share[i];
        ledger_.scores.add(draws_[i], tally, found[i]);
    }
    if (replacement) {
        for (std::size_t i = 0; i < size_; ++i) {
            ledger_.replaced[*replacement][draws_[i]] += found[i] > 0 ? found[i] : 0;
        }
        return;
    }
    // A component without its crack survives, and shows no indication.
    ledger_.scores.make_room(size_);
    for (std::size_t i = 0; i < size_ && !counts_failures_; ++i) {
        ledger_.scores.add(draws_[i], tallies_.curves.inspected.evidence[0], found[i]);
    }
    for (std::size_t i = 0; i < size_; ++i) {
        score_flags(i, tallies_.outcomes.flagged_samples, 0, found[i]);
    }
}

void Cohort::rule_out_finds(const Column& share) {
    for (std::size_t i = 0; i < size_; ++i) {
        weights_[i] *= 1 - share[i];
    }
}

void Cohort::score_failure(std::size_t i, double time, double share, OutcomeCode outcome) {
    const std::size_t step = std::max(life_.timeline.step_of(time), first_step_);
    if (!counts_failures_ || step > life_.timeline.steps()) {
        return;
    }
    const double weight = share * weights_[i];
    ledger_.scores.make_room(3);
    ledger_.scores.add(draws_[i], tallies_.curves.inspected.failures[step], weight);
    ledger_.scores.add(draws_[i], tallies_.curves.uninspected.failures[step],
                       share * uninspected_weights_[i]);
    ledger_.scores.add(draws_[i], tallies_.outcomes.tally_of(outcome.mode()), weight);
    score_flags(i, tallies_.outcomes.flagged_failures, outcome.flags(), weight);
}

void Cohort::retire(std::size_t i, double share, OutcomeCode outcome) {
    if (counts_failures_) {
        score_flags(i, tallies_.outcomes.flagged_samples, outcome.flags(), share * weights_[i]);
    }
    weights_[i] *= 1 - share;
    uninspected_weights_[i] *= 1 - share;
}

void Cohort::record(std::size_t watch, std::size_t step) {
    for (std::size_t i = 0; i < size_; ++i) {
        if (weights_[i] > 0) {
            ledger_.sizes[step][draws_[i]] = cracks_.sizes(watch)[i];
            ledger_.half_lengths[step][draws_[i]] = cracks_.half_lengths(watch)[i];
        }
    }
}

inline void Cohort::score_flags(std::size_t i, model::TallyRange tallies, std::uint32_t flags,
                                double weight) {
    model::for_each_flag(flags | flags_[i], [&](std::size_t flag) {
        ledger_.scores.make_room(1);
        ledger_.scores.add(draws_[i], tallies[flag], weight);
    });
}

}  // namespace flawcast::service
