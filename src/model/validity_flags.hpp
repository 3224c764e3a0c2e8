// Validity flags mark the samples that the model cannot take at face value. A new one is an entry in the
// table in validity_flags.cpp, from which its tallies, its results and its warning follow.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "base/estimate.hpp"
#include "fracture/failure/verdict.hpp"
#include "random/input_space.hpp"
#include "results/tree.hpp"

namespace flawcast::model {

/// What a warning may draw on to name the cause of a flag.
struct FlagContext {
    const fracture::Component& component;
    /// Null where the crack grows, since its first size then says little of the limits that it passes.
    const random::InputSpace* space = nullptr;
    /// The inputs of growth that are taken as 0 where they are drawn below it.
    std::span<const std::string> clamped_keys;
};

struct ValidityFlag {
    /// It names both the group in `validity/` and the warning.
    std::string_view code;
    /// A clause that says it of one crack.
    std::string_view meaning;
    /// The condition under which a sample raises it.
    numerics::Expr (*is_raised)(const fracture::Verdict& verdict);
    /// `shares` says in words how many samples or failures raise it.
    std::string (*warning)(const std::string& shares, const FlagContext& context);
    /// Flagged samples that hold are no part of pf, but might fail under a sounder model. They are worth a
    /// warning from this share of all samples.
    double notable_share = 1e-3;
    /// False for a study in which it cannot be checked.
    bool (*is_checked)(const fracture::Component& component) = nullptr;
};

inline constexpr std::size_t flag_count = 3;
extern const std::array<ValidityFlag, flag_count> validity_flags;

/// The place in the table of the one flag that other code raises too.
inline constexpr std::size_t nonphysical_flag = 0;

/// Writes `validity/CODE/`, and the warning CODE if either share is large enough to matter.
void write_flag(const ValidityFlag& flag, const Estimate& share_of_samples, const Estimate& share_of_failures,
                const FlagContext& context, results::Tree& tree);

}  // namespace flawcast::model
