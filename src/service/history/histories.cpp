#include "service/history/histories.hpp"

namespace flawcast::service {

Histories::Histories(const HistoryPrograms& programs, Weighting weighting, numerics::Simd simd)
    : programs_(programs),
      ledger_{.replaced = numerics::Batch(programs.replacements.size()),
              .sizes = numerics::Batch(programs.recorded.count),
              .half_lengths = numerics::Batch(programs.recorded.count)},
      cohort_(programs.flaw, programs.life, programs.tallies, programs.watch, ledger_, simd),
      start_(programs.start, simd),
      new_sizes_(programs.new_sizes, simd) {
    for (const auto& series : programs.series) {
        handlers_.push_back(series->handler(weighting, simd));
    }
    if (programs.restart) {
        restart_.emplace(*programs.restart, simd);
    }
}

std::span<const model::Score> Histories::run(const numerics::Batch& inputs, std::size_t count) {
    ledger_.scores.clear();
    for (numerics::Column& weights : ledger_.replaced) {
        weights.fill(0);
    }
    for (numerics::Column& sizes : ledger_.sizes) {
        sizes.fill(undefined);
    }
    cohort_.begin(inputs, count, start_);
    follow(0);

    new_sizes_.run(inputs, count);
    for (std::size_t replacement = 0; replacement < programs_.replacements.size(); ++replacement) {
        const std::size_t event = programs_.replacements[replacement];
        cohort_.begin_replaced(inputs, count, restart_.value(), replacement, programs_.events[event].time,
                               new_sizes_.output(replacement));
        if (cohort_.size() > 0) {
            follow(event + 1);
        }
    }
    return ledger_.scores.in_order_of_draw();
}

void Histories::follow(std::size_t first_event) {
    for (const auto& handler : handlers_) {
        handler->begin();
    }
    for (const Event& event : std::span(programs_.events).subspan(first_event)) {
        cohort_.grow_until(event.time);
        handlers_[event.series]->apply(event, cohort_);
    }
    cohort_.finish();
}

}  // namespace flawcast::service
