// What events do to a cohort, short of a failure.
//
// A member that has failed has no crack to speak of, so an event's share of it may be NaN. Its weight then
// becomes NaN too, which every test here takes as not in service, and no such score is kept.
#include "service/history/cohort.hpp"

namespace flawcast::service {

using numerics::Column;

void Cohort::count(std::uint32_t tally) {
    ledger_.scores.make_room(size_);
    for (std::size_t i = 0; i < size_; ++i) {
        ledger_.scores.add(draws_[i], tally, weights_[i]);
    }
}

void Cohort::condition_on(const Column& likelihood) {
    for (std::size_t i = 0; i < size_; ++i) {
        weights_[i] *= likelihood[i];
        uninspected_weights_[i] *= likelihood[i];
    }
}

void Cohort::end_known_history() {
    count(tallies_.curves.inspected.evidence[0]);
    ledger_.scores.make_room(size_);
    for (std::size_t i = 0; i < size_; ++i) {
        ledger_.scores.add(draws_[i], tallies_.curves.uninspected.evidence[0], uninspected_weights_[i]);
    }
    counts_failures_ = true;
}

void Cohort::repair(const Column& share, std::uint32_t tally, std::optional<std::size_t> replacement) {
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
        if (flags_[i] != 0) {
            score_flags(i, tallies_.outcomes.flagged_samples, 0, found[i]);
        }
    }
}

void Cohort::rule_out_finds(const Column& share) {
    for (std::size_t i = 0; i < size_; ++i) {
        weights_[i] *= 1 - share[i];
    }
}

void Cohort::withdraw(std::size_t i, std::uint32_t tally, model::OutcomeCode outcome) {
    ledger_.scores.make_room(1);
    ledger_.scores.add(draws_[i], tally, weights_[i]);
    if (counts_failures_) {
        score_flags(i, tallies_.outcomes.flagged_samples, outcome.flags(), weights_[i]);
    }
    retire(i, 1);
}

void Cohort::stop_leaks(bool by_inspection) {
    for (std::size_t i = 0; i < size_; ++i) {
        score_flags(i, tallies_.outcomes.flagged_samples, 0, weights_[i]);
    }
    weights_.fill(0);
    if (!by_inspection) {
        uninspected_weights_.fill(0);
    }
}

void Cohort::record(std::size_t step, const Column& sizes, const Column& k) {
    for (std::size_t i = 0; i < size_; ++i) {
        if (weights_[i] > 0) {
            ledger_.sizes[step][draws_[i]] = sizes[i];
            ledger_.k[step][draws_[i]] = sizes[i] > 0 ? k[i] : 0;
        }
    }
}

}  // namespace flawcast::service
