// From the verdicts on a batch of draws to their scores.
//
// One column, the code, holds every condition as a bit: the modes, then the concerns. It is 0 for an ordinary
// draw, so only the others are looked at one by one.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "model/component_validity.hpp"
#include "model/model.hpp"

namespace flawcast::model {

// The tallies: the modes, which add up to pf; then each concern over all draws; then each over the failures.
inline constexpr std::uint32_t first_concern_tally = fracture::mode_count;
inline constexpr std::uint32_t first_failed_concern_tally = first_concern_tally + concern_count;
inline constexpr std::uint32_t component_tally_count = first_failed_concern_tally + concern_count;

numerics::Expr code_of(const fracture::Verdict& verdict);

class ComponentScores {
public:
    std::span<const Score> counted(const numerics::Column& codes, std::size_t count, numerics::Simd simd);

    /// With the toughness integrated out, and left out of the codes. `broken` is the probability that it is
    /// no more than the draw needs, and `vanished` that it is no more than 0.
    std::span<const Score> integrated(const numerics::Column& codes, const numerics::Column& broken,
                                      const numerics::Column& vanished, std::size_t count);

private:
    static constexpr std::size_t most_per_draw = 2 + 2 * concern_count;

    numerics::ColumnOf<std::uint32_t> unusual_{};
    std::array<Score, most_per_draw * numerics::batch_size> scores_;
};

}  // namespace flawcast::model
