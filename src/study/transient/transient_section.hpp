// [transient], with [cladding] and the thermal keys of [material].
#pragma once

#include "fracture/component.hpp"
#include "study/reader/table.hpp"

namespace flawcast::study {

/// Gives the component's service its transient, if the study has one and no fault so far. It comes after the
/// crack and the elastic constants, and before the toughness.
void read_transient(const Table& root, fracture::Component& component);

/// The temperature for a toughness curve that states none: the lowest that the nominal crack's tip reaches.
/// The event then gives each point its own. It is 0 after a fault.
numerics::Expr coldest_tip(const Table& table, const fracture::Component& component);

/// Refuses what cannot go with a transient, and warns of one that ends too soon. The component must be whole.
void check_transient(const Table& root, fracture::Component& component);

}  // namespace flawcast::study
