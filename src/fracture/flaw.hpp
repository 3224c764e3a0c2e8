// A crack in a body, with whatever the joint does to its K.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fracture/geometries/geometry.hpp"
#include "fracture/modifiers/modifier.hpp"

namespace flawcast::fracture {

struct Flaw {
    std::shared_ptr<const Geometry> geometry;
    /// The crack as it starts.
    Crack crack;
    std::vector<std::shared_ptr<const Modifier>> modifiers;
    /// This multiplies K.
    Expr model_factor = 1;
    /// The limits that [failure] sets on this flaw, such as `critical_size`, by the name of their mode.
    std::map<std::string, Expr, std::less<>> limits;

    /// True if the study gives the crack's length, false if it gives a/c or neither.
    bool length_given = false;
    /// True if a/c is held as the crack grows.
    bool keep_shape = false;
    /// False where the distribution of `crack.size` rules out a size of 0 or less.
    bool size_can_vanish = true;

    /// It is infinite where the study sets none.
    Expr limit(std::string_view mode) const {
        const auto found = limits.find(mode);
        return found == limits.end() ? infinity : found->second;
    }

    /// Another crack of this size, with the length or the a/c that the study gives.
    Crack crack_of_size(const Expr& size) const;
};

/// The crack with a size below 0 taken as 0, where K is 0, and one beyond the solution's range as the largest
/// within it.
Crack held_in_range(const Geometry& geometry, const Crack& crack);

/// K for any crack of this flaw, held in range, with the modifiers and the model factor. Each call makes its
/// own table look-ups, so call it once for a crack.
Front front_of(const Flaw& flaw, const Crack& crack, const ResidualStress& secondary);

/// The geometry's reference stress, under the loads as the modifiers leave them.
std::optional<Expr> reference_stress(const Flaw& flaw, const Crack& crack, Loads loads);

}  // namespace flawcast::fracture
