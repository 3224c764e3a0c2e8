#include "model/component_scores.hpp"

#include <algorithm>
#include <bit>

#include "numerics/column_ops.hpp"

namespace flawcast::model {
namespace {

constexpr std::uint32_t mode_bits = (1U << fracture::mode_count) - 1;

constexpr std::uint32_t tally_of(fracture::Mode mode) { return static_cast<std::uint32_t>(mode); }

std::uint32_t lowest_bit(std::uint32_t bits) { return static_cast<std::uint32_t>(std::countr_zero(bits)); }

/// Scores the concerns in `code` for a draw that fails with this probability, and returns the end of the
/// scores.
Score* score_concerns(Score* next, std::uint32_t draw, std::uint32_t code, double failed) {
    for (std::uint32_t bits = code >> fracture::mode_count; bits != 0; bits &= bits - 1) {
        *next++ = {draw, first_concern_tally + lowest_bit(bits), 1};
        if (failed > 0) {
            *next++ = {draw, first_failed_concern_tally + lowest_bit(bits), failed};
        }
    }
    return next;
}

}  // namespace

numerics::Expr code_of(const fracture::Verdict& verdict) {
    std::vector<numerics::Expr> conditions(verdict.fails.begin(), verdict.fails.end());
    for (const numerics::Expr& concern : concerns_of(verdict)) {
        conditions.push_back(concern);
    }
    // A concern is often the very condition of a mode; it then sets both bits in one step.
    numerics::Expr code = 0;
    for (std::size_t bit = conditions.size(); bit-- > 0;) {
        auto weight = static_cast<double>(1U << bit);
        for (std::size_t other = 0; other < bit; ++other) {
            if (!conditions[bit].is_constant() && conditions[other].node() == conditions[bit].node()) {
                weight += static_cast<double>(1U << other);
                conditions[other] = 0;
            }
        }
        code += weight * conditions[bit];
    }
    return code;
}

std::span<const Score> ComponentScores::counted(const numerics::Column& codes, std::size_t count,
                                                numerics::Simd simd) {
    const std::size_t found = numerics::find_nonzero(codes, count, unusual_, simd);
    Score* next = scores_.data();
    for (std::size_t i = 0; i < found; ++i) {
        const std::uint32_t draw = unusual_[i];
        const auto code = static_cast<std::uint32_t>(codes[draw]);
        const bool failed = (code & mode_bits) != 0;
        if (failed) {
            *next++ = {draw, lowest_bit(code), 1};
        }
        next = score_concerns(next, draw, code, failed ? 1 : 0);
    }
    return {scores_.data(), next};
}

std::span<const Score> ComponentScores::integrated(const numerics::Column& codes,
                                                   const numerics::Column& broken,
                                                   const numerics::Column& vanished, std::size_t count) {
    constexpr std::uint32_t nonphysical = tally_of(fracture::Mode::nonphysical);
    constexpr auto nonphysical_concern = static_cast<std::uint32_t>(Concern::nonphysical);
    Score* next = scores_.data();
    for (std::uint32_t draw = 0; draw < count; ++draw) {
        const auto code = static_cast<std::uint32_t>(codes[draw]);
        const bool certain = (code & mode_bits) != 0;
        const double senseless = (code & (1U << nonphysical)) != 0 ? 1 : vanished[draw];
        const double failed = certain ? 1 : std::max(broken[draw], senseless);
        if (senseless > 0) {
            *next++ = {draw, nonphysical, senseless};
            if ((code & (1U << (first_concern_tally + nonphysical_concern))) == 0) {
                *next++ = {draw, first_concern_tally + nonphysical_concern, senseless};
                *next++ = {draw, first_failed_concern_tally + nonphysical_concern, senseless};
            }
        }
        if (failed > senseless) {
            *next++ = {draw, certain ? lowest_bit(code) : tally_of(fracture::Mode::fracture),
                       failed - senseless};
        }
        next = score_concerns(next, draw, code, failed);
    }
    return {scores_.data(), next};
}

}  // namespace flawcast::model
