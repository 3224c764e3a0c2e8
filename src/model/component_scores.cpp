#include "model/component_scores.hpp"

#include <algorithm>

#include "numerics/column_ops.hpp"

namespace flawcast::model {

inline void ComponentScores::add(std::uint32_t draw, std::uint32_t tally, double value) {
    FLAWCAST_EXPECT(size_ < scores_.size());
    scores_[size_++] = {draw, tally, value};
}

inline void ComponentScores::add_flags(std::uint32_t draw, OutcomeCode code, double p_failure) {
    for_each_flag(code.flags(), [&](std::size_t flag) {
        add(draw, table_.flagged_samples[flag], 1);
        if (p_failure > 0) {
            add(draw, table_.flagged_failures[flag], p_failure);
        }
    });
}

std::span<const Score> ComponentScores::counted(const numerics::Column& codes, std::size_t count,
                                                numerics::Simd simd) {
    size_ = 0;
    const std::size_t found = numerics::find_nonzero(codes, count, unusual_, simd);
    for (const std::uint32_t draw : std::span(unusual_).first(found)) {
        const OutcomeCode code(codes[draw]);
        if (code.fails()) {
            add(draw, table_.tally_of(code.mode()), 1);
        }
        add_flags(draw, code, code.fails() ? 1 : 0);
    }
    return std::span(scores_).first(size_);
}

std::span<const Score> ComponentScores::integrated(const numerics::Column& codes,
                                                   const numerics::Column& p_fracture,
                                                   const numerics::Column& p_no_toughness,
                                                   std::size_t count) {
    using fracture::Mode;
    size_ = 0;
    for (std::uint32_t draw = 0; draw < count; ++draw) {
        const OutcomeCode code(codes[draw]);
        const Mode mode = code.fails() ? code.mode() : Mode::fracture;
        const double p_nonphysical = mode == Mode::nonphysical ? 1 : p_no_toughness[draw];
        const double p_failure = code.fails() ? 1 : std::max(p_fracture[draw], p_nonphysical);
        if (p_nonphysical > 0) {
            add(draw, table_.tally_of(Mode::nonphysical), p_nonphysical);
            if (!code.has(Concern::nonphysical)) {
                const auto flag = static_cast<std::size_t>(Concern::nonphysical);
                add(draw, table_.flagged_samples[flag], p_nonphysical);
                add(draw, table_.flagged_failures[flag], p_nonphysical);
            }
        }
        if (p_failure > p_nonphysical) {
            add(draw, table_.tally_of(mode), p_failure - p_nonphysical);
        }
        add_flags(draw, code, p_failure);
    }
    return std::span(scores_).first(size_);
}

}  // namespace flawcast::model
