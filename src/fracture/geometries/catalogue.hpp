// Every type of geometry. A new one is a file in geometries/ and a line in catalogue.cpp.
#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "fracture/geometries/geometry.hpp"

namespace flawcast::fracture {

/// A user's own factors, against crack size in mm.
struct FactorTable {
    /// Rising; at least two.
    std::vector<double> sizes;
    struct Column {
        LoadKind load;
        /// K / sqrt(pi a) for one unit of the load, at each size.
        std::vector<double> factors;
    };
    std::vector<Column> columns;
};

/// What a study can say of a geometry, with lengths in mm. Each type reads only its own keys.
struct GeometrySpec {
    Expr width = 1;
    Expr thickness = 1;
    Expr outer_diameter = 1;
    Expr radius = 1;
    Expr factor = 1;
    bool outer = false;
    bool two_cracks = false;
    bool closed_ends = true;
    bool face_pressure = true;
    FactorTable table;

    bool handbook = false;
    bool net_section = false;
};

enum class Solutions { own, handbook, tables_and_handbook };

struct GeometryType {
    std::string_view name;
    /// Of [geometry], and `reference_stress` if [failure] has a choice of it.
    std::vector<std::string_view> keys;
    Solutions solutions;
    /// Throws InputError for a choice that the type has no solution for.
    std::shared_ptr<const Geometry> (*make)(const GeometrySpec&);

    bool has_key(std::string_view key) const;
};

const std::vector<GeometryType>& geometry_types();

/// Throws std::out_of_range for an unknown name.
const GeometryType& geometry_type(std::string_view name);

}  // namespace flawcast::fracture
