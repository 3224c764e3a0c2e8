// Reporting the draws that the model cannot take at face value.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "base/estimate.hpp"
#include "fracture/failure/verdict.hpp"
#include "random/input_space.hpp"
#include "results/names/answer.hpp"
#include "results/tree.hpp"

namespace flawcast::model {

enum class Concern { nonphysical, out_of_range, lefm_validity };
inline constexpr std::size_t concern_count = 3;
inline constexpr std::array<std::string_view, concern_count> concern_codes{
    codes::nonphysical, codes::out_of_range, codes::lefm_validity};

/// By Concern: the condition that a draw raises it.
std::array<numerics::Expr, concern_count> concerns_of(const fracture::Verdict& verdict);

/// Writes `validity/CODE/`, and the warning CODE if either share is large enough to matter. Where the crack
/// does not grow, `space` lets the warning name the limits that its draws can pass. `clamped_keys` are the
/// inputs of growth that are taken as 0 where they are drawn below it.
void describe_concern(Concern concern, const Estimate& share_of_samples, const Estimate& share_of_failures,
                      const fracture::Component& component, results::Tree& tree,
                      const random::InputSpace* space = nullptr,
                      std::span<const std::string> clamped_keys = {});

}  // namespace flawcast::model
