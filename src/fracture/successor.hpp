// What a flaw goes on as when it has cut through a ligament (recharacterisation): an embedded flaw as a
// surface crack, and a surface crack as a through-wall one. Each is the same component with another flaw, so
// all that applies to a component applies to it.
#pragma once

#include <functional>
#include <optional>

#include "fracture/component.hpp"

namespace flawcast::fracture {

struct Successor {
    /// Its own crack is the one that follows from the first crack.
    Component component;
    /// Gives the new crack from the old one, as it is at that moment.
    std::function<Crack(const Crack&)> crack;
};

/// The surface crack of depth 2a + ligament and the same length. There is none unless the flaw is embedded
/// and the study gives its ligament.
std::optional<Successor> surface_successor(const Component& component);

/// It is 1 from a/(a + ligament) = 0.8 on, where such a flaw's own range ends and that crack takes over.
Expr has_surfaced(const Flaw& flaw, const Crack& crack);

/// The largest a that has a K, which for an embedded flaw may be that of the surface crack that it becomes.
Expr largest_size(const Flaw& flaw);

/// True for a surface crack, a crack all round a pipe, and an embedded flaw that can become a surface crack.
bool can_break_through(const Flaw& flaw);

/// The through-wall crack of length 2c + the leak's added length. It keeps the modifiers that span the wall,
/// and has no critical size. In each load case it takes the wall's mean residual stress, if that is above 0.
/// There is none for a crack all round a pipe, which ruptures at once.
std::optional<Successor> through_wall_successor(const Component& component);

}  // namespace flawcast::fracture
