// Every type of geometry. A new one is a file in geometries/, which gives its solution, its keys and the name
// of its sketch, and an entry in catalogue.cpp.
#pragma once

#include <map>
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
    bool outer = false;
    bool two_cracks = false;
    bool closed_ends = true;
    bool face_pressure = true;
    FactorTable table;
    /// Of an embedded flaw's centre, below the face that `outer` names. Without it the flaw is at mid-wall.
    std::optional<Expr> centre_depth;
    /// The values of the type's `own_numbers`, by key.
    std::map<std::string_view, Expr> numbers;

    bool handbook = false;
    bool net_section = false;

    /// A number that is absent is 1, as are the dimensions above.
    Expr number(std::string_view key) const;
};

enum class Solutions { own, handbook, tables_and_handbook };

/// A required key of [geometry] that a type brings for itself. Its median must be above 0.
struct GeometryNumber {
    std::string_view key;
    text::Dimension dimension = text::Dimension::length;
    /// It only multiplies K, so a draw of 0 or less does no harm. Any other such draw counts as a failure.
    bool multiplies_k = false;
};

struct GeometryType {
    std::string_view name;
    /// The name of the report's drawing. The report draws nothing for a name that it does not know.
    std::string_view sketch;
    /// Those it takes of the keys that GeometrySpec has a member for. `reference_stress` is in [failure], and
    /// `ligament` in [crack].
    std::vector<std::string_view> shared_keys;
    Solutions solutions = Solutions::handbook;
    /// Throws InputError for a choice that the type has no solution for.
    std::shared_ptr<const Geometry> (*make)(const GeometrySpec&) = nullptr;
    std::vector<GeometryNumber> own_numbers;

    bool has_key(std::string_view key) const;
};

template <class Body>
std::shared_ptr<const Geometry> make_geometry(const GeometrySpec& spec) {
    return std::make_shared<Body>(spec);
}

const std::vector<GeometryType>& geometry_types();

/// Throws std::out_of_range for an unknown name.
const GeometryType& geometry_type(std::string_view name);

/// The same body with another type of crack.
NextGeometry next_geometry(std::string_view type, const GeometrySpec& spec);

}  // namespace flawcast::fracture
