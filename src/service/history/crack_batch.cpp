#include "service/history/crack_batch.hpp"

#include <algorithm>

#include "random/stream.hpp"

namespace flawcast::service {

CrackBatch::CrackBatch(const HistoryPrograms& programs, Weighting weighting, numerics::Simd simd)
    : programs_(programs),
      weighting_(weighting),
      simd_(simd),
      variables_(programs.formulas.variable_count()),
      grower_(programs.growth, simd),
      start_(programs.start, simd),
      verdict_(programs.verdict, simd),
      slots_(variables_ + renewed_slots + programs.renewed.size()),
      failed_slots_(variables_ + renewed_slots),
      load_scores_(programs.renewed.size()),
      loads_(programs.renewed.size()),
      responses_(programs.life.inspections.size()) {
    if (programs.restart) {
        restart_.emplace(*programs.restart, simd);
    }
    for (const numerics::Program& response : programs.responses) {
        response_machines_.emplace_back(response, simd);
    }
    if (programs.period_end && programs.life.renewal) {
        period_end_.emplace(*programs.period_end, simd);
        periods_.resize(programs.life.renewal->periods);
    }
}

void CrackBatch::grow_originals(const numerics::Batch& inputs, std::size_t count) {
    count_ = count;
    std::copy_n(inputs.begin(), variables_, slots_.begin());
    grow(start_, 0);
}

void CrackBatch::grow_repaired(const numerics::Batch& inputs, std::span<const std::uint32_t> draws,
                               std::size_t repair, const numerics::Column& sizes) {
    count_ = draws.size();
    const auto gather = [&](const numerics::Column& from, numerics::Column& to) {
        std::transform(draws.begin(), draws.end(), to.begin(),
                       [&](std::uint32_t draw) { return from[draw]; });
    };
    for (std::size_t variable = 0; variable < variables_; ++variable) {
        gather(inputs[variable], slots_[variable]);
    }
    const std::size_t event = programs_.replacements[repair];
    gather(sizes, slots_[variables_ + crack_size_slot]);
    slots_[variables_ + crack_half_length_slot].fill(programs_.events[event].time);
    grow(restart_.value(), event + 1);
}

void CrackBatch::grow(numerics::Machine& start, std::size_t first_event) {
    start.run(slots_, count_);
    start_times_ = &start.output(service::start_time);
    start_codes_ = &start.output(start_code);
    grower_.grow(slots_, start, count_,
                 {.horizon = programs_.life.timeline.life(), .watch = programs_.watch});

    for (const Event& event : std::span(programs_.events).subspan(first_event)) {
        if (event.kind == Event::Kind::period_end) {
            check_period(event);
        } else if (event.kind != Event::Kind::record && event.kind != Event::Kind::survived) {
            numerics::Machine& machine =
                response_machines_[programs_.life.inspections[event.index].technique];
            load_crack(event.watch);
            machine.run(slots_, count_);
            responses_[event.index] = machine.output(0);
        }
    }
    end_codes_.fill({});
    if (programs_.judges_survivors) {
        load_crack(programs_.watch.size() - 1);
        verdict_.run(slots_, count_);
        for (std::size_t i = 0; i < count_; ++i) {
            const bool has_started = start_time(i) <= programs_.life.timeline.life();
            if (has_started && grower_.end(i).failure_time == infinity) {
                end_codes_[i] = VerdictCode(verdict_.output(0)[i]);
            }
        }
    }
    judge_failures();
}

void CrackBatch::load_crack(std::size_t watch) {
    slots_[variables_ + crack_size_slot] = grower_.sizes(watch);
    if (programs_.growth.elliptical) {
        slots_[variables_ + crack_half_length_slot] = grower_.half_lengths(watch);
    }
}

void CrackBatch::check_period(const Event& event) {
    const bool uses_own_draw = weighting_ == Weighting::drawn && event.index == 0;
    if (!loads_.empty() && !uses_own_draw) {
        const numerics::Column& chance = slots_[programs_.life.chance.value()];
        random::Bits bits{};
        for (std::size_t load = 0; load < loads_.size(); ++load) {
            for (std::size_t i = 0; i < count_; ++i) {
                bits[i] = chance_bits(chance[i], load + 1, event.index);
            }
            random::to_normal(bits, load_scores_[load], count_, simd_);
        }
        programs_.renewed.values_at(load_scores_, loads_, count_, simd_);
        std::copy(loads_.begin(), loads_.end(), &slots_[variables_ + renewed_slots]);
    }
    load_crack(event.watch);
    numerics::Machine& machine = period_end_.value();
    machine.run(slots_, count_);
    const numerics::Column& drawn = machine.output(uses_own_draw ? 1 : 0);
    const numerics::Column& scored = weighting_ == Weighting::drawn ? drawn : machine.output(1);
    for (std::size_t i = 0; i < count_; ++i) {
        periods_[event.index][i] = {VerdictCode(drawn[i]), VerdictCode(scored[i])};
    }
}

void CrackBatch::judge_failures() {
    std::array<std::uint32_t, numerics::batch_size> open{};
    std::size_t open_count = 0;
    for (std::uint32_t i = 0; i < count_; ++i) {
        const GrowthEnd& end = grower_.end(i);
        if (end.failure_time == infinity) {
            continue;
        }
        if (end.broken) {
            end_codes_[i] = VerdictCode(1U << VerdictCode::mode_bits).failing_by(fracture::Mode::nonphysical);
        } else if (at_start(i).fails()) {
            end_codes_[i] = at_start(i);
        } else {
            open[open_count++] = i;
        }
    }
    for (std::size_t look = 0; look < beyond_failure.size() && open_count > 0; ++look) {
        for (std::size_t row = 0; row < open_count; ++row) {
            for (std::size_t variable = 0; variable < variables_; ++variable) {
                failed_slots_[variable][row] = slots_[variable][open[row]];
            }
            const GrowthEnd& end = grower_.end(open[row]);
            failed_slots_[variables_ + crack_size_slot][row] = beyond_failure[look] * end.size;
            failed_slots_[variables_ + crack_half_length_slot][row] = beyond_failure[look] * end.half_length;
        }
        verdict_.run(failed_slots_, open_count);
        std::size_t still_open = 0;
        for (std::size_t row = 0; row < open_count; ++row) {
            const VerdictCode code(verdict_.output(0)[row]);
            // Only a peak of K that just touches the toughness can be gone so soon.
            end_codes_[open[row]] = code.fails() ? code : code.failing_by(fracture::Mode::fracture);
            if (!code.fails()) {
                open[still_open++] = open[row];
            }
        }
        open_count = still_open;
    }
}

}  // namespace flawcast::service
