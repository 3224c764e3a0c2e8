// A cracked body: the mode-I stress intensity K along the crack front, in MPa*m^0.5, for lengths in mm.
#pragma once

#include <numbers>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/estimate.hpp"
#include "fracture/loading/loads.hpp"
#include "fracture/loading/residual_stress.hpp"

namespace flawcast::fracture {

/// Only elliptical cracks use more than the size. Both c and a/c are kept, so that a constant one stays so.
struct Crack {
    /// a: the depth of an edge or surface crack, half the length of a through crack, half the height of an
    /// embedded one.
    Expr size;
    /// c.
    Expr half_length;
    /// a/c.
    Expr aspect_ratio = 1;
    /// A bound on a/c over all draws, where one is known. It spares them the solution for very long cracks.
    double least_aspect_ratio = 0;

    static Crack with_aspect_ratio(const Expr& a, const Expr& ratio) { return {a, a / ratio, ratio}; }
    static Crack with_half_length(const Expr& a, const Expr& c) { return {a, c, a / c}; }
};

/// K at one point of the front. It is linear in the loads, so one point serves any number of load sets.
struct FrontPoint {
    /// What all parts of K share: sqrt(pi a), as a rule.
    Expr scale;
    /// K / scale for one unit of each load.
    Loads per_load;
    /// K / scale of the residual stress.
    Expr residual_stress;

    Expr primary(const Loads& loads) const { return scale * effect_of(loads, per_load); }
    Expr residual() const { return scale * residual_stress; }
    Expr total(const Loads& loads) const { return scale * (effect_of(loads, per_load) + residual_stress); }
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
    /// The first drives the growth of a. An elliptical crack has a second, which drives the growth of c.
    std::vector<FrontPoint> points;
    std::vector<Ratio> ratios;
    /// Of a through crack: the face that negative bending opens. It can fracture, but drives no growth.
    std::optional<FrontPoint> far_face;
};

/// The most detailed residual stress for which a geometry has a sound method.
enum class ResidualForm { none, membrane, linear, any };

/// A length that follows from a geometry's dimensions, and must be above 0.
struct Clearance {
    std::string_view name;
    Expr value;
};

class Geometry {
public:
    struct Facts {
        /// The keys of the loads that it takes.
        std::vector<std::string_view> loads;
        /// The nominal stress that one unit of each load puts on the crack's mouth: the sigma of
        /// K = Y sigma sqrt(pi a).
        Loads stress_per_load;
        ResidualForm residual = ResidualForm::none;
        bool elliptical = false;

        /// The largest a for which the solution holds; it may be infinite.
        Expr largest_size = infinity;
        /// The a, and the c, at which the crack would leave the body.
        Expr severing_size = infinity;
        Expr severing_half_length = infinity;
        /// Infinite where the geometry does not state one.
        Expr thickness = infinity;
        /// The length of all the straight fronts, such as twice the thickness for a through crack; or, for an
        /// elliptical crack, how many quarters of the ellipse its front covers.
        std::optional<Expr> straight_front;
        int ellipse_quarters = 2;
        /// Of a pipe: the mean hoop stress of the uncracked wall, Rm/t, for a unit pressure.
        Expr hoop_per_pressure = 0;
        /// What the dimensions must leave, such as a pipe's bore.
        std::optional<Clearance> clearance;

        std::string source;
        std::string range;
        std::vector<std::string> assumptions;
    };

    virtual ~Geometry() = default;

    const Facts& facts() const { return facts_; }
    bool takes(const LoadKind& load) const;

    /// For a size from 0 to the largest.
    virtual Front front(const Crack& crack, const ResidualStress& residual) const = 0;

    /// The whole length of the crack's front, in mm; nothing if the geometry does not tell it.
    virtual std::optional<Expr> front_length(const Crack& crack) const;

    /// The stress that reaches the yield strength at plastic collapse, with no margin; nothing if the
    /// geometry has no sound formula for it.
    virtual std::optional<Expr> reference_stress(const Crack& /*crack*/, const Loads& /*loads*/) const {
        return std::nullopt;
    }

protected:
    Facts facts_;
};

inline constexpr double pi = std::numbers::pi;

// For lengths in mm, stresses in MPa follow from N and N*mm.
inline constexpr double newtons_per_kn = 1e3;
inline constexpr double newton_mm_per_kn_m = 1e6;
inline constexpr double mm_per_m = 1e3;

/// Stands in for a divisor that may be 0.
inline constexpr double tiny = 1e-30;

/// sqrt(pi a) in m^0.5, for a in mm.
Expr root_pi_a(const Expr& size);

}  // namespace flawcast::fracture
