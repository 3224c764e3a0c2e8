// Whether a component with a given crack fails under a given load case, and how.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "fracture/failure/modes.hpp"
#include "fracture/failure/tearing.hpp"

namespace flawcast::fracture {

/// Conditions are 1 or 0, and the constant 0 where the study rules them out. What is not read costs nothing.
struct Verdict {
    /// The largest K on the front.
    Expr k;
    /// The same, but NaN where it has no place in K's statistics.
    Expr reported_k;
    /// The toughness that applied to this crack, under this load case.
    std::optional<Toughness> toughness;
    /// With ductile tearing, the diagram's point is that of the torn crack.
    std::optional<DiagramPoint> diagram;
    std::optional<TornCrack> torn;
    /// Where points or times have toughnesses of their own (transient/worst_moment.hpp), these stand in for
    /// the comparison with `toughness`, and for the diagram's Lr.
    std::optional<ModeCheck> fracture_over_courses;
    std::optional<Expr> largest_lr;

    /// What each entry of failure_modes found. `fails`, the margins and the usage gather these.
    std::array<ModeCheck, mode_count> checks;
    /// There is one condition for each entry of failure_modes. More than one may hold.
    std::array<Expr, mode_count> fails;
    const Expr& fails_by(Mode mode) const { return fails[static_cast<std::size_t>(mode)]; }

    /// Under a diagram, the hoop stress of a pipe's sound wall over the flow stress, and whether that has
    /// reached 1. The mode collapse includes it.
    Expr wall_usage;
    Expr wall_bursts;

    // To integrate the toughness out, use these two in place of the modes nonphysical and fracture.
    /// The draw is nonphysical for a reason other than a toughness of 0 or less.
    Expr impossible;
    /// Fracture is toughness <= this. It is 0 or less for a closed crack, and does not read the toughness.
    Expr needed_toughness;

    /// Each way to fail has one: the logarithm of capacity over demand near failure, at most 0 where it has
    /// failed, and finite for a closed crack. It is NaN only in a nonphysical draw.
    std::vector<Expr> margins;
    /// This is the least of them, and never NaN.
    Expr margin;
    /// The largest demand over capacity, which is cheaper than a margin. It is blind to nonphysical draws.
    Expr usage;

    // These do not fail a draw, but must be reported.
    /// The size is 0 or less, or so is another input whose fall makes the crack milder.
    Expr no_crack;
    /// The solution's ratios, and the diagram's.
    std::vector<Ratio> ratios;
    Expr ratio_out_of_range;
    /// Small-scale yielding is not met. It is checked under the criterion lefm, given a yield strength.
    Expr large_plastic_zone;
};

/// The verdict on this very flaw: an embedded one that has become a surface crack is out of range. `front` is
/// front_of(component, crack, load_case.secondary).
Verdict judge(const Component& component, const Crack& crack, const Front& front, const LoadCase& load_case);

/// The verdict at one instant: an embedded flaw that has become a surface crack is judged as that.
Verdict judge(const Component& component, const Crack& crack, const LoadCase& load_case);

/// The verdict at time 0, at the peak of service.
Verdict judge(const Component& component);

/// Sets `wall_usage` and `wall_bursts`, under a diagram.
void judge_sound_wall(const Component& component, const Expr& pressure, Verdict& verdict);

/// -ln(demand / capacity), continued as a straight line where that ratio is small or negative.
Expr log_margin(const Expr& usage);

/// The least of some margins, with a failing value in place of NaN.
Expr least_margin(const std::vector<Expr>& margins);

/// The least of the crack, the ligament and the thickness.
Expr least_dimension(const Geometry& geometry, const Expr& size);

/// Small-scale yielding holds while the plastic zone is within this share of the least dimension.
inline constexpr double small_scale_share = 0.1;

}  // namespace flawcast::fracture
