// The wall of a transient: its shape from [geometry], its metal from [material], and [cladding].
#pragma once

#include <optional>

#include "fracture/component.hpp"
#include "study/reader/table.hpp"
#include "thermal/wall.hpp"

namespace flawcast::study {

struct StatedWall {
    thermal::Wall wall;
    /// The thermal stress of a draw over that of the wall, where the elastic constants are random.
    numerics::Expr stiffness = 1;
};

/// The material's elastic constants must have been read. The result is sound only if no fault was recorded.
StatedWall read_wall(const Table& root, const fracture::Component& component);

/// For a study with no transient: warns of thermal properties, and refuses [cladding].
void refuse_thermal_keys(const Table& root);

/// Young's modulus as pairs, for the checks that take one value: the greatest, which is the safe side in a
/// diagram.
std::optional<numerics::Expr> read_varying_modulus(const Table& material);

}  // namespace flawcast::study
