// A cracked component as a study describes it. Every number is a formula of the study's random variables.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "fracture/failure/toughness.hpp"
#include "fracture/flaw.hpp"

namespace flawcast::fracture {

/// The extension in mm at which ductile tearing is taken to begin.
inline constexpr double tearing_initiation = 0.2;

/// A resistance curve, J = j1 (extension / 1 mm)^exponent in kJ/m^2, which holds up to a limit in mm.
struct Tearing {
    Expr j1;
    Expr exponent;
    Expr limit = tearing_initiation;
    /// So many further extensions are tried after the first, in equal ratios up to the limit.
    int steps = 0;

    Expr j_at(const Expr& extension) const { return j1 * pow(extension, exponent); }
};

/// Stresses are in MPa.
struct Material {
    /// It includes any knock-down, and is absent if nothing but the size or tearing counts.
    std::optional<Toughness> toughness;
    std::optional<Expr> yield_strength;
    std::optional<Expr> tensile_strength;
    std::optional<Expr> youngs_modulus;
    Expr poissons_ratio = 0.3;
    bool yield_plateau = false;
    /// It acts only under a diagram. A toughness beside it is a cap, for cleavage.
    std::optional<Tearing> tearing;
    /// The factor for the environment of service, which the toughness and the resistance curve include.
    Expr knockdown = 1;
};

enum class Criterion { lefm, fad_option_1, fad_api_579 };

/// A random quantity that has no meaning at 0 or below, where its distribution can take it.
struct PositiveQuantity {
    std::string name;
    Expr value;
    double nominal = 1;
    /// False where the crack gets milder as the quantity falls, as with its length. Such a draw is held just
    /// above 0 and reported, but does not count as a failure.
    bool fails = true;
};

struct ProofTest {
    LoadCase load_case;
    /// In years.
    double time = 0;
    /// True for a test that the component is known to have passed, and false for one that is planned.
    bool passed = false;
};

/// What becomes of a crack that breaks through the wall.
struct Leak {
    /// The through-wall crack is so much longer than the surface crack was, in mm.
    Expr added_length;
    /// A leak is stopped so many years after it began.
    Expr detection_time = infinity;
    /// True if only a rupture counts as a failure, and false if any breakthrough does.
    bool rupture_is_failure = false;
};

/// A flaw, with the material around it, the criterion by which it fails, and its loads in service.
struct Component : Flaw {
    Material material;
    Criterion criterion = Criterion::lefm;
    /// This multiplies the reference stress.
    Expr collapse_factor = 1;
    /// These are all but the toughness and the crack's size, which have rules of their own.
    std::vector<PositiveQuantity> positive;

    /// The loads and the residual stress as the study states them.
    LoadCase service;
    /// False if the study states no load in [loads].
    bool has_loads = false;
    /// The other primary loads that service reaches, at the ends of its cycles.
    std::vector<Loads> cycle_ends;
    std::vector<ProofTest> proof_tests;
    std::optional<Leak> leak;

    /// In the study's words, for the results.
    struct Names {
        std::string geometry;
        std::string sketch;
        std::string solution;
        std::string side;
        /// The number of cracks at a hole, and else 0.
        std::int64_t cracks = 0;
        std::string criterion;
        std::vector<std::string> assumptions;
        /// The keys of the inputs that are bounds rather than best estimates.
        std::vector<std::string> bounds;
    };
    Names names;
};

/// K for any crack, with the residual stress of service.
inline Front front_of(const Component& component, const Crack& crack) {
    return front_of(component, crack, component.service.secondary);
}

/// The load case of service at its peak: of [loads] and the ends of the cycles, that with the largest K on
/// this front.
LoadCase service_peak(const Component& component, const Front& front);

}  // namespace flawcast::fracture
