// From the outcomes of a batch of samples at one instant to their scores.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "model/outcome_table.hpp"

namespace flawcast::model {

/// One thread's working memory. The scores are valid until its next call.
class ComponentScores {
public:
    explicit ComponentScores(const OutcomeTable& table) : table_(table) {}

    std::span<const Score> counted(const numerics::Column& codes, std::size_t count, numerics::Simd simd);

    /// With the toughness integrated out, and left out of the codes. `p_fracture` is the probability that it
    /// is no more than the sample needs, and `p_no_toughness` that it is 0 or less.
    std::span<const Score> integrated(const numerics::Column& codes, const numerics::Column& p_fracture,
                                      const numerics::Column& p_no_toughness, std::size_t count);

private:
    void add(std::uint32_t draw, std::uint32_t tally, double value);
    void add_flags(std::uint32_t draw, OutcomeCode code, double p_failure);

    /// A sample adds to at most two modes, and to both tallies of each flag.
    static constexpr std::size_t most_per_draw = 2 + 2 * concern_count;

    OutcomeTable table_;
    numerics::ColumnOf<std::uint32_t> unusual_{};
    std::array<Score, most_per_draw * numerics::batch_size> scores_;
    std::size_t size_ = 0;
};

}  // namespace flawcast::model
