#include "fracture/geometries/catalogue.hpp"

#include <algorithm>
#include <stdexcept>

namespace flawcast::fracture {

// Each is defined in the file of its name in geometries/.
using GeometryMaker = std::shared_ptr<const Geometry>(const GeometrySpec&);
GeometryMaker make_constant_factor, make_plate_edge, make_plate_centre, make_plate_surface, make_plate_corner,
    make_plate_double_edge, make_plate_embedded, make_plate_hole, make_compact_specimen, make_bend_specimen,
    make_pipe_axial_surface, make_pipe_circumferential_surface, make_pipe_axial_through,
    make_pipe_circumferential_through, make_pipe_full_circumference, make_user_table;

bool GeometryType::has_key(std::string_view key) const {
    return std::find(keys.begin(), keys.end(), key) != keys.end();
}

const std::vector<GeometryType>& geometry_types() {
    using enum Solutions;
    static const std::vector<GeometryType> types{
        {"constant-factor", {"factor"}, own, make_constant_factor},
        {"plate-edge", {"width", "thickness"}, tables_and_handbook, make_plate_edge},
        {"plate-centre", {"width", "thickness"}, tables_and_handbook, make_plate_centre},
        {"plate-surface", {"width", "thickness"}, tables_and_handbook, make_plate_surface},
        {"plate-corner", {"width", "thickness"}, handbook, make_plate_corner},
        {"plate-double-edge", {"width", "thickness"}, handbook, make_plate_double_edge},
        {"plate-embedded", {"width", "thickness"}, handbook, make_plate_embedded},
        {"plate-hole", {"radius", "cracks", "width", "thickness"}, handbook, make_plate_hole},
        {"compact-specimen", {"width", "thickness"}, handbook, make_compact_specimen},
        {"bend-specimen", {"width", "thickness"}, handbook, make_bend_specimen},
        {"pipe-axial-surface",
         {"outer_diameter", "thickness", "side", "face_pressure"},
         tables_and_handbook,
         make_pipe_axial_surface},
        {"pipe-circumferential-surface",
         {"outer_diameter", "thickness", "side", "face_pressure", "closed_ends", "reference_stress"},
         tables_and_handbook,
         make_pipe_circumferential_surface},
        {"pipe-axial-through",
         {"outer_diameter", "thickness", "face_pressure"},
         tables_and_handbook,
         make_pipe_axial_through},
        {"pipe-circumferential-through",
         {"outer_diameter", "thickness", "face_pressure", "closed_ends"},
         tables_and_handbook,
         make_pipe_circumferential_through},
        {"pipe-full-circumference",
         {"outer_diameter", "thickness", "side", "face_pressure", "closed_ends"},
         tables_and_handbook,
         make_pipe_full_circumference},
        {"table", {"file"}, own, make_user_table},
    };
    return types;
}

const GeometryType& geometry_type(std::string_view name) {
    for (const GeometryType& type : geometry_types()) {
        if (type.name == name) {
            return type;
        }
    }
    throw std::out_of_range("no geometry is named " + std::string(name));
}

}  // namespace flawcast::fracture
