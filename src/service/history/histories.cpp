#include "service/history/histories.hpp"

namespace flawcast::service {

Histories::Stage::Stage(const HistoryPrograms& programs, std::size_t flaw, Weighting weighting,
                        Ledger& ledger, numerics::Simd simd)
    : cohort(programs.chain.flaws[flaw], programs.life, programs.tallies, programs.watch, ledger, simd) {
    for (const auto& series : programs.series) {
        handlers.push_back(series->handler(flaw, weighting, simd));
    }
    if (const std::optional<Restart>& restart = programs.chain.flaws[flaw].surfacing) {
        surfacing.emplace(restart->start, simd);
    }
    if (const std::optional<Restart>& restart = programs.chain.flaws[flaw].breakthrough) {
        breakthrough.emplace(restart->start, simd);
    }
}

Histories::Histories(const HistoryPrograms& programs, Weighting weighting, numerics::Simd simd)
    : programs_(programs),
      ledger_{.replaced = numerics::Batch(programs.replacements.size()),
              .sizes = numerics::Batch(programs.recorded.count),
              .k = numerics::Batch(programs.recorded.count)},
      start_(programs.chain.start, simd),
      new_sizes_(programs.new_sizes, simd) {
    for (std::size_t flaw = 0; flaw < programs.chain.flaws.size(); ++flaw) {
        stages_.emplace_back(programs, flaw, weighting, ledger_, simd);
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
    Cohort& first = stages_.front().cohort;
    first.begin(inputs, count, start_);
    follow(0);

    new_sizes_.run(inputs, count);
    for (std::size_t replacement = 0; replacement < programs_.replacements.size(); ++replacement) {
        const std::size_t event = programs_.replacements[replacement];
        first.begin_replaced(inputs, count, restart_.value(), replacement, event + 1,
                             programs_.events[event].time, new_sizes_.output(replacement));
        follow(0);
    }
    return ledger_.scores.in_order_of_draw();
}

void Histories::follow(std::size_t flaw) {
    Stage& stage = stages_[flaw];
    Cohort& cohort = stage.cohort;
    if (cohort.size() == 0) {
        return;
    }
    for (const auto& handler : stage.handlers) {
        handler->begin(cohort);
    }
    for (std::size_t place = cohort.first_event(); place < programs_.events.size(); ++place) {
        const Event& event = programs_.events[place];
        cohort.advance(place, event.time, is_before_service(event.phase));
        stage.handlers[event.series]->apply(event, cohort);
    }
    cohort.finish(programs_.events.size());

    const auto go_on = [&](const std::optional<Restart>& restart, const Handover& handover,
                           std::optional<numerics::Machine>& start) {
        if (restart) {
            stages_[restart->flaw].cohort.begin_handed_over(cohort, handover, start.value());
            follow(restart->flaw);
        }
    };
    go_on(programs_.chain.flaws[flaw].surfacing, cohort.surfaced(), stage.surfacing);
    go_on(programs_.chain.flaws[flaw].breakthrough, cohort.broken_through(), stage.breakthrough);
}

}  // namespace flawcast::service
