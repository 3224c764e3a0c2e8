// A crack, and the mode-I stress intensity K along its front, in MPa*m^0.5 for lengths in mm.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "base/estimate.hpp"
#include "fracture/loading/loads.hpp"
#include "fracture/loading/residual_stress.hpp"
#include "fracture/solutions/buried_ellipse.hpp"

namespace flawcast::fracture {

/// Only elliptical cracks use more than the size. Both c and a/c are kept, so that a constant one stays so.
struct Crack {
    /// This is a: the depth of an edge or surface crack, half the length of a through crack, or half the
    /// height of an embedded one.
    Expr size;
    /// This is c.
    Expr half_length;
    /// This is a/c.
    Expr aspect_ratio = 1;
    /// A bound on a/c over all draws, where one is known. It spares them the solution for very long cracks.
    double least_aspect_ratio = 0;

    static Crack with_aspect_ratio(const Expr& a, const Expr& ratio) { return {a, a / ratio, ratio}; }
    static Crack with_half_length(const Expr& a, const Expr& c) { return {a, c, a / c}; }
};

/// K at one point of the front. It is linear in the loads, so one point serves any number of load cases.
struct FrontPoint {
    /// The factor that all parts of K share, which is sqrt(pi a) as a rule.
    Expr scale;
    /// K / scale for one unit of each load, in two parts: that of bending through the wall, and all the rest.
    Loads membrane;
    Loads bending;
    /// K / scale of the residual stress.
    Expr residual_stress;
    /// The part of `membrane.pressure` that comes from the pressure on the crack's faces.
    Expr face_pressure;
    /// Gives K / scale for any profile of stress. It is 0 unless the crack runs in from a face.
    Influence influence;
    /// The a/t of such a crack.
    Expr reach;
    /// This stands in for those two in an embedded flaw.
    std::optional<BuriedFlaw> buried;
    /// Below the cracked face, in mm. A crack through the wall has none.
    std::optional<Expr> depth;
    /// What the modifiers have done to the K of a uniform stress.
    Expr magnification = 1;

    /// The results call the point by this name.
    std::string_view name = "deepest";
    /// The crack grows along this axis as fast as the fastest point that drives it.
    SemiAxis drives = SemiAxis::size;

    Loads per_load() const { return membrane + bending; }
    Expr primary(const Loads& loads) const { return scale * effect_of(loads, per_load()); }
    Expr residual() const { return scale * residual_stress; }
    Expr total(const Loads& loads) const { return scale * (effect_of(loads, per_load()) + residual_stress); }

    FrontPoint named(std::string_view new_name, SemiAxis axis = SemiAxis::size) const;
};

/// A ratio, other than the crack's depth, for which a solution has a range.
struct Ratio {
    std::string_view name;
    Expr value;
    double lowest = -infinity;
    double highest = infinity;

    Expr is_outside() const;
};

struct Front {
    /// The first is the deepest point. Any of them can fracture.
    std::vector<FrontPoint> points;
    std::vector<Ratio> ratios;
    /// If the crack keeps its shape as it grows, this is its a/c.
    std::optional<Expr> kept_aspect_ratio;

    /// The front of an ellipse has a point at the end of each semi-axis.
    static Front of_ellipse(const FrontPoint& deepest, const FrontPoint& surface, std::vector<Ratio> ratios);

    Expr largest_k(const Loads& loads) const;
};

}  // namespace flawcast::fracture
