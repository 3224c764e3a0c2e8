// Whether a component with a given crack fails under given loads, and how.
#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "fracture/component.hpp"

namespace flawcast::fracture {

/// In order of precedence: of several that hold at one instant, the first counts.
enum class Mode { nonphysical, critical_size, out_of_range, collapse, fracture };
inline constexpr std::size_t mode_count = 5;
inline constexpr std::array<std::string_view, mode_count> mode_names{"nonphysical", "critical_size",
                                                                     "out_of_range", "collapse", "fracture"};

/// The governing point of the front in the failure assessment diagram.
struct DiagramPoint {
    Expr lr;
    /// NaN without a toughness.
    Expr kr;
    /// The curve's Kr at this Lr; 0 from the cut-off on.
    Expr limit;
    Expr lr_max;
    /// The part of Kr that is the plasticity correction, and its argument.
    Expr rho;
    Expr chi;
};

/// Conditions are 1 or 0, and the constant 0 where the study rules them out. What is not read costs nothing.
struct Verdict {
    /// The largest K on the front.
    Expr k;
    /// The same, but NaN where it has no place in K's statistics.
    Expr reported_k;

    /// By Mode. More than one may hold.
    std::array<Expr, mode_count> fails;
    const Expr& fails_by(Mode mode) const { return fails[static_cast<std::size_t>(mode)]; }

    /// Under a diagram, the hoop stress alone collapses the pipe's uncracked wall. The mode collapse includes
    /// it.
    Expr wall_bursts;

    /// The toughness that applied to this crack, under these conditions.
    std::optional<Toughness> toughness;

    // To integrate the toughness out, use these two in place of the modes nonphysical and fracture.
    /// Nonphysical for a reason other than a toughness of 0 or less.
    Expr impossible;
    /// Fracture is toughness <= this. It is 0 or less for a closed crack, and does not read the toughness.
    Expr needed_toughness;

    /// One for each way to fail: the logarithm of capacity over demand near failure, at most 0 where it has
    /// failed, and finite for a closed crack. NaN only in a nonphysical draw.
    std::vector<Expr> margins;
    /// The least of them, and never NaN.
    Expr margin;
    /// The largest demand over capacity, which is cheaper than a margin. It is blind to nonphysical draws.
    Expr usage;

    // These do not fail a draw, but must be reported.
    /// The size is 0 or less.
    Expr no_crack;
    /// The solution's ratios, and the diagram's.
    std::vector<Ratio> ratios;
    Expr ratio_out_of_range;
    /// Small-scale yielding is not met. Checked under the criterion lefm, given a yield strength.
    Expr large_plastic_zone;

    std::optional<DiagramPoint> diagram;
};

/// `front` is front_of(component, crack). The length of the front is added to the conditions here.
Verdict judge(const Component& component, const Crack& crack, const Front& front, const Loads& loads,
              TipConditions conditions = {});

/// At time 0, under the component's own loads.
Verdict judge(const Component& component);

/// -ln(demand / capacity), continued as a straight line where that ratio is small or negative.
Expr log_margin(const Expr& usage);

/// The least of some margins, with a failing value in place of NaN.
Expr least_margin(const std::vector<Expr>& margins);

/// Irwin's radius (K / yield)^2 / (2 pi) for plane stress, in mm; that for plane strain is a third of it.
Expr plastic_zone(const Expr& k, const Expr& yield_strength);

/// The least of the crack, the ligament and the thickness.
Expr least_dimension(const Geometry& geometry, const Expr& size);

/// Small-scale yielding: the plastic zone is within this share of the least dimension.
inline constexpr double small_scale_share = 0.1;

}  // namespace flawcast::fracture
