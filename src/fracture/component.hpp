// A cracked component as a study describes it. Every number is a formula of the study's random variables.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "fracture/failure/toughness.hpp"
#include "fracture/geometries/geometry.hpp"

namespace flawcast::fracture {

/// Stresses in MPa.
struct Material {
    /// After any knock-down. Absent if only the critical size counts.
    std::optional<Toughness> toughness;
    std::optional<Expr> yield_strength;
    std::optional<Expr> tensile_strength;
    std::optional<Expr> youngs_modulus;
    Expr poissons_ratio = 0.3;
    bool yield_plateau = false;
};

enum class Criterion { lefm, fad_option_1, fad_api_579 };

/// A random quantity that has no meaning at 0 or below, where its distribution can take it.
struct PositiveQuantity {
    std::string name;
    Expr value;
    double nominal = 1;
};

struct Component {
    std::shared_ptr<const Geometry> geometry;
    Expr model_factor = 1;

    /// At time 0.
    Crack crack;
    /// True if the study gives the crack's length, false if it gives a/c or neither.
    bool length_given = false;
    /// False where the distribution of `crack.size` rules out a size of 0 or less.
    bool size_can_vanish = true;

    Loads loads;
    /// False if the study states no load in [loads].
    bool has_loads = false;
    ResidualStress residual;

    Material material;
    Criterion criterion = Criterion::lefm;
    std::optional<Expr> critical_size;
    /// Other than the toughness and the crack's size, which have rules of their own.
    std::vector<PositiveQuantity> positive;

    /// In the study's words, for the results.
    struct Names {
        std::string geometry;
        std::string solution;
        std::string side;
        /// At a hole; else 0.
        std::int64_t cracks = 0;
        std::string criterion;
        std::vector<std::string> assumptions;
    };
    Names names;

    /// Another crack of this size, with the length or the a/c that the study gives.
    Crack crack_of_size(const Expr& size) const;
};

/// K for any crack, model factor included. A size below 0 is taken as 0, where K is 0, and one beyond the
/// solution's range as the largest within it. Each call makes its own table look-ups: call it once for a
/// crack.
Front front_of(const Component& component, const Crack& crack);

/// The crack as front_of takes it.
Crack held_in_range(const Geometry& geometry, const Crack& crack);

/// The points at which these loads can cause fracture.
std::vector<FrontPoint> points_at_risk(const Component& component, const Front& front, const Loads& loads);

}  // namespace flawcast::fracture
