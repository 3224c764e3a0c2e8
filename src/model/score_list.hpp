// The scores of one batch, gathered in any order.
#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "model/model.hpp"

namespace flawcast::model {

class ScoreList {
public:
    void clear() { size_ = 0; }

    /// Must come before the next `count` calls of `add`.
    void make_room(std::size_t count) {
        if (scores_.size() < size_ + count) {
            scores_.resize(2 * (size_ + count));
        }
    }

    /// Keeps the score only if it is above 0. That cannot be foreseen, so there is no branch on it.
    void add(std::uint32_t draw, std::uint32_t tally, double value) {
        FLAWCAST_EXPECT(size_ < scores_.size() && draw < numerics::batch_size);
        scores_[size_] = {draw, tally, value};
        size_ += static_cast<std::size_t>(value > 0);
    }

    /// This and the next are valid until the next change.
    std::span<const Score> as_added() const { return std::span(scores_).first(size_); }

    /// The scores of one draw keep their order.
    std::span<const Score> in_order_of_draw() {
        std::array<std::uint32_t, numerics::batch_size + 1> next{};
        const std::span<const Score> all = as_added();
        for (const Score& score : all) {
            ++next[score.draw + 1];
        }
        std::partial_sum(next.begin(), next.end(), next.begin());
        sorted_.resize(scores_.size());
        for (const Score& score : all) {
            sorted_[next[score.draw]++] = score;
        }
        return std::span(sorted_).first(size_);
    }

private:
    std::vector<Score> scores_;
    std::size_t size_ = 0;
    std::vector<Score> sorted_;
};

}  // namespace flawcast::model
