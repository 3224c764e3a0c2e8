// A cracked body: its loads, its range, K along the crack's front, and its reference stress.
#pragma once

#include <memory>
#include <numbers>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fracture/geometries/front.hpp"

namespace flawcast::fracture {

/// The most detailed residual stress for which a geometry has a sound method.
enum class ResidualForm { none, membrane, linear, any };

/// A length that follows from a geometry's dimensions, and must be above 0.
struct Clearance {
    std::string_view name;
    Expr value;
    /// The key of [geometry] that is most likely wrong if the length is not above 0.
    std::string_view key;
};

class Geometry;

/// The body that a crack goes on in when it has cut through its ligament.
struct NextGeometry {
    std::string_view type;
    std::shared_ptr<const Geometry> geometry;
};

/// A pipe's inner radius, and how the crack lies in its wall.
struct Bore {
    Expr radius;
    bool crack_is_circumferential = false;
    bool crack_is_outer = false;
};

class Geometry {
public:
    /// What the rest of the program needs to know of a body, whatever its crack. Lengths are in mm.
    struct Facts {
        /// The keys of the loads that it takes.
        std::vector<std::string_view> loads;
        /// The nominal stress that one unit of each load puts on the crack's mouth: the sigma of
        /// K = Y sigma sqrt(pi a).
        Loads stress_per_load;
        /// The mean of that stress over the wall, without the pressure on the crack's faces.
        Loads membrane_per_load{.membrane_stress = 1};
        /// In a pipe, the mean hoop stress of the uncracked wall for a unit pressure is Rm/t.
        Expr hoop_per_pressure = 0;
        std::optional<Bore> bore;
        ResidualForm residual = ResidualForm::none;

        bool elliptical = false;
        /// How many quarters of the ellipse an elliptical crack's front covers.
        int ellipse_quarters = 2;
        /// The length of all the straight fronts of any other, such as twice the thickness for a through
        /// crack.
        std::optional<Expr> straight_front;
        /// The crack runs into the wall from one of its faces, along which a weld's toe may lie.
        bool breaks_a_face = false;

        /// The largest a for which the solution holds; it may be infinite.
        Expr largest_size = infinity;
        /// The a, and the c, at which the crack would leave the body.
        Expr severing_size = infinity;
        Expr severing_half_length = infinity;
        /// It is infinite where the geometry does not state one.
        Expr thickness = infinity;
        /// A residual profile spans this, which is the width for an edge crack and else the thickness.
        std::optional<Expr> profile_span;
        /// What the dimensions must leave, such as a pipe's bore.
        std::optional<Clearance> clearance;
        /// The bending stress over the membrane stress, for each mm by which a butt joint is offset.
        std::optional<Expr> bending_per_offset;

        /// An embedded flaw's centre lies this far below the nearer face, if the study places it.
        std::optional<Expr> centre_depth;
        /// Such a flaw becomes a surface crack, and a semi-elliptical surface crack a through-wall one.
        std::optional<NextGeometry> next;

        std::string source;
        std::string range;
        std::vector<std::string> assumptions;

        const Expr& wall() const { return profile_span ? *profile_span : thickness; }
    };

    virtual ~Geometry() = default;

    const Facts& facts() const { return facts_; }
    bool takes(const LoadKind& load) const;

    /// The size must lie from 0 to the largest. Where a point gives its `influence`, front_of adds the K of
    /// the tabulated residual profiles.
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
