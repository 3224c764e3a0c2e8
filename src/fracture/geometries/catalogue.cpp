#include "fracture/geometries/catalogue.hpp"

#include <algorithm>
#include <stdexcept>

namespace flawcast::fracture {

// Each is defined in the file of its name in geometries/.
using DescribeType = GeometryType();
DescribeType constant_factor_type, plate_edge_type, plate_centre_type, plate_surface_type, plate_corner_type,
    plate_double_edge_type, plate_embedded_type, plate_hole_type, compact_specimen_type, bend_specimen_type,
    pipe_axial_surface_type, pipe_circumferential_surface_type, pipe_axial_through_type,
    pipe_circumferential_through_type, pipe_full_circumference_type, pipe_axial_embedded_type,
    pipe_circumferential_embedded_type, user_table_type;

const std::vector<GeometryType>& geometry_types() {
    static const std::vector<GeometryType> types{
        constant_factor_type(),
        plate_edge_type(),
        plate_centre_type(),
        plate_surface_type(),
        plate_corner_type(),
        plate_double_edge_type(),
        plate_embedded_type(),
        plate_hole_type(),
        compact_specimen_type(),
        bend_specimen_type(),
        pipe_axial_surface_type(),
        pipe_circumferential_surface_type(),
        pipe_axial_through_type(),
        pipe_circumferential_through_type(),
        pipe_full_circumference_type(),
        pipe_axial_embedded_type(),
        pipe_circumferential_embedded_type(),
        user_table_type(),
    };
    return types;
}

Expr GeometrySpec::number(std::string_view key) const {
    const auto found = numbers.find(key);
    return found == numbers.end() ? 1 : found->second;
}

bool GeometryType::has_key(std::string_view key) const {
    return std::find(shared_keys.begin(), shared_keys.end(), key) != shared_keys.end() ||
           std::any_of(own_numbers.begin(), own_numbers.end(),
                       [&](const GeometryNumber& own) { return own.key == key; });
}

const GeometryType& geometry_type(std::string_view name) {
    for (const GeometryType& type : geometry_types()) {
        if (type.name == name) {
            return type;
        }
    }
    throw std::out_of_range("no geometry is named " + std::string(name));
}

NextGeometry next_geometry(std::string_view type, const GeometrySpec& spec) {
    return {type, geometry_type(type).make(spec)};
}

}  // namespace flawcast::fracture
