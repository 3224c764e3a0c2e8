// What the plates that bend out of their plane share.
#pragma once

#include "fracture/geometries/catalogue.hpp"
#include "fracture/solutions/influence.hpp"

namespace flawcast::fracture {

/// Fills in the loads and the thickness, and returns the stresses on the uncracked section.
inline SectionStress describe_plate(const GeometrySpec& spec, Geometry::Facts& facts) {
    SectionStress stress = bar_stress(spec.width, spec.thickness);
    facts.loads = {"force", "moment", "membrane_stress", "bending_stress"};
    facts.stress_per_load = stress.at_face();
    facts.membrane_per_load = stress.membrane;
    facts.thickness = spec.thickness;
    facts.bending_per_offset = 3 / spec.thickness;
    return stress;
}

}  // namespace flawcast::fracture
