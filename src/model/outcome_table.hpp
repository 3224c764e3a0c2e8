// What becomes of a sample: the mode by which it fails, if any, and the validity flags that it raises.
//
// This is the one place that packs outcomes into a column, gives them tallies and names, and writes them to
// the results. It serves one instant and a service life alike, and follows the tables of modes and of flags,
// so a new line in either needs no change here.
#pragma once

#include <bit>
#include <cstdint>
#include <span>

#include "model/model.hpp"
#include "model/validity_flags.hpp"

namespace flawcast::model {

/// What it means that a crack passes the largest size for which its solution holds.
enum class RangeEnd {
    /// It has no K, so it counts as failed, and is flagged.
    fails,
    /// It goes on as another flaw, so nothing is amiss.
    goes_on,
    /// It is a leak, which counts as ruptured. That is in doubt only if one of the largest size would hold.
    ruptures,
};

/// An outcome as a whole number, so that it takes one column: a bit for each mode that holds, and then one
/// for each flag. It is 0 for an ordinary sample, so only the others need be looked at one by one.
class OutcomeCode {
public:
    OutcomeCode() = default;
    explicit OutcomeCode(double packed) : bits_(static_cast<std::uint32_t>(packed)) {
        FLAWCAST_EXPECT(packed >= 0 && packed < 1U << width);
    }

    /// The formula whose values are codes.
    static numerics::Expr formula(fracture::Verdict verdict, RangeEnd range_end,
                                  const numerics::Expr& also_nonphysical = 0);

    bool fails() const { return (bits_ & mode_bits) != 0; }
    /// Of several that hold, the one that comes first in the table of modes.
    fracture::Mode mode() const {
        FLAWCAST_EXPECT(fails());
        return static_cast<fracture::Mode>(std::countr_zero(bits_));
    }
    /// Bit i stands for flag i.
    std::uint32_t flags() const { return bits_ >> fracture::mode_count; }

    OutcomeCode failing_by(fracture::Mode mode) const { return of(bit_of(mode), flags()); }
    OutcomeCode with(std::size_t flag) const { return of(bits_ & mode_bits, flags() | bit_of(flag)); }

    static constexpr std::uint32_t bit_of(auto row) { return 1U << static_cast<unsigned>(row); }

private:
    static OutcomeCode of(std::uint32_t modes, std::uint32_t flags) {
        return OutcomeCode(modes | flags << fracture::mode_count);
    }

    static constexpr std::size_t width = fracture::mode_count + flag_count;
    static_assert(width < 32);
    static constexpr std::uint32_t mode_bits = (1U << fracture::mode_count) - 1;

    std::uint32_t bits_ = 0;
};

/// Calls `visit` with the place of each bit that is set.
inline void for_each_flag(std::uint32_t flags, const auto& visit) {
    for (; flags != 0; flags &= flags - 1) {
        visit(static_cast<std::size_t>(std::countr_zero(flags)));
    }
}

class OutcomeTable {
public:
    /// Takes its tallies from the layout.
    explicit OutcomeTable(Layout& layout);

    /// By mode. Each failure adds to one of them.
    TallyRange modes;
    /// By flag.
    TallyRange flagged_samples;
    TallyRange flagged_failures;

    std::uint32_t tally_of(fracture::Mode mode) const { return modes[static_cast<std::size_t>(mode)]; }

    /// Adds the probability of each mode and the two shares of each flag, over the same samples as pf, which
    /// is the layout's first quantity.
    void add_quantities(Layout& layout);

    /// Writes `modes/` and `validity/`, with their warnings. A mode that `verdict` rules out is exactly 0.

    void write(std::span<const Estimate> estimates, const fracture::Verdict& verdict,
               const FlagContext& context, results::Tree& tree) const;

private:
    std::size_t first_mode_ = 0;
    std::size_t first_flag_ = 0;
};

}  // namespace flawcast::model
