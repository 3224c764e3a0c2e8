// One state of load under which a crack is judged, such as service or a proof test.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "fracture/loading/residual_stress.hpp"

namespace flawcast::fracture {

/// What a toughness curve may depend on. Each one that is given replaces the curve's own.
struct TipConditions {
    /// In degC.
    std::optional<Expr> temperature;
    /// The depth of the tip below the cracked face, in mm.
    std::optional<Expr> depth;
    /// The length of the crack's front, in mm. `judge` fills it in, and only a curve that follows the front
    /// reads it.
    std::optional<Expr> front_length;
};

struct Transient;

struct LoadCase {
    std::string name = "service";
    /// These count in K and in the reference stress.
    Loads primary;
    /// This balances itself, so it counts in K alone.
    ResidualStress secondary;
    TipConditions toughness;
    /// With this, the load case is an event that adds to the loads above, and every moment of it is judged.
    std::shared_ptr<const Transient> transient;

    /// This takes the place of the material's own, as where a test is not made in the environment of service.
    std::optional<Expr> knockdown;

    LoadCase with_primary(const Loads& loads) const {
        LoadCase loaded = *this;
        loaded.primary = loads;
        return loaded;
    }
};

}  // namespace flawcast::fracture
