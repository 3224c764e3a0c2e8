#include "service/history/crack_batch.hpp"

#include <algorithm>

namespace flawcast::service {

using model::OutcomeCode;

CrackBatch::CrackBatch(const FlawPrograms& programs, const Life& life, std::span<const double> watch,
                       numerics::Simd simd)
    : programs_(programs),
      request_{.horizon = life.timeline.life(), .watch = watch},
      variables_(programs.formulas.variable_count()),
      grower_(programs, simd),
      outcome_(programs.outcome, simd),
      slots_(variables_ + renewed_slots + (life.renewal ? life.renewal->variables.size() : 0)),
      failed_slots_(variables_ + renewed_slots) {}

void CrackBatch::grow(numerics::Machine& start, std::size_t count) {
    start_ = &start;
    start.run(slots_, count);
    grower_.grow(slots_, start, count, request_);

    failing_.clear();
    for (std::uint32_t i = 0; i < count; ++i) {
        if (end(i).failure_time <= request_.horizon) {
            failing_.push_back(i);
        }
    }
    end_codes_.fill({});
    if (programs_.judges_survivors) {
        judge_survivors(count);
    }
    judge_failures();
}

numerics::Batch& CrackBatch::at(std::size_t watch) {
    FLAWCAST_EXPECT(watch < request_.watch.size());
    slot(crack_size_slot) = grower_.sizes(watch);
    if (programs_.growth.elliptical) {
        slot(crack_half_length_slot) = grower_.half_lengths(watch);
    }
    return slots_;
}

numerics::Batch& CrackBatch::at_start() {
    slot(crack_size_slot) = start_->output(start_size);
    slot(crack_half_length_slot) = start_->output(start_half_length);
    return slots_;
}

numerics::Batch& CrackBatch::at_failure() {
    for (const std::uint32_t i : failing_) {
        slot(crack_size_slot)[i] = end(i).size;
        slot(crack_half_length_slot)[i] = end(i).half_length;
    }
    return slots_;
}

void CrackBatch::judge_survivors(std::size_t count) {
    FLAWCAST_EXPECT(request_.watch.back() == request_.horizon);
    outcome_.run(at(request_.watch.size() - 1), count);
    for (std::size_t i = 0; i < count; ++i) {
        if (start_time(i) <= request_.horizon && end(i).failure_time == infinity) {
            end_codes_[i] = OutcomeCode(outcome_.output(0)[i]);
        }
    }
}

void CrackBatch::judge_failures() {
    std::array<std::uint32_t, numerics::batch_size> open{};
    std::size_t open_count = 0;
    for (const std::uint32_t i : failing_) {
        if (end(i).has_no_rate) {
            end_codes_[i] =
                OutcomeCode().with(model::nonphysical_flag).failing_by(fracture::Mode::nonphysical);
        } else if (const OutcomeCode at_start(start_codes()[i]); at_start.fails()) {
            end_codes_[i] = at_start;
        } else {
            open[open_count++] = i;
        }
    }
    for (std::size_t look = 0; look < beyond_failure.size() && open_count > 0; ++look) {
        for (std::size_t row = 0; row < open_count; ++row) {
            for (std::size_t variable = 0; variable < variables_; ++variable) {
                failed_slots_[variable][row] = slots_[variable][open[row]];
            }
            failed_slots_[variables_ + crack_size_slot][row] = beyond_failure[look] * end(open[row]).size;
            failed_slots_[variables_ + crack_half_length_slot][row] =
                beyond_failure[look] * end(open[row]).half_length;
        }
        outcome_.run(failed_slots_, open_count);
        std::size_t still_open = 0;
        for (std::size_t row = 0; row < open_count; ++row) {
            const OutcomeCode code(outcome_.output(0)[row]);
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
