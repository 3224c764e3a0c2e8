// The readers of the single sections behind read_component. Each fills in its part of the component.
#pragma once

#include <string>

#include "fracture/component.hpp"
#include "fracture/geometries/catalogue.hpp"
#include "study/reader/table.hpp"

namespace flawcast::study {

/// Leaves the geometry null if its type is unknown, or if it cannot be built. Returns what it was built from.
fracture::GeometrySpec read_geometry(const Table& root, fracture::Component& component);
/// Builds an embedded flaw's geometry again, with its centre where `crack.ligament` puts it.
void read_ligament(const Table& crack, fracture::GeometrySpec spec, fracture::Component& component);
void read_modifiers(const Table& root, fracture::Component& component);
void read_residual_stress(const Table& table, fracture::Component& component);
/// The criterion and the critical size must have been read.
void read_material(const Table& root, fracture::Component& component);

/// The material must have been read. The tests get their times from the reader of the life.
void read_proof_tests(const Table& root, fracture::Component& component);
void read_leak(const Table& root, fracture::Component& component);

/// This comes before any section that may take a strength by `same_as`.
void read_grade(const Table& table, fracture::Component& component);

// The parts of [material].
std::optional<fracture::Toughness> read_toughness(const Table& root, fracture::Component& component);
bool has_test_toughness(const Table& material);
/// These two need the strengths to have been read.
std::optional<fracture::Toughness> read_test_toughness(const Table& material, fracture::Component& component);
std::optional<fracture::Tearing> read_tearing(const Table& material, fracture::Component& component);

/// Warns where K alone, or K at two points, may understate the risk. All the loads must be known.
void check_method_limits(const Table& root, fracture::Component& component);

/// The least that the distributions let a value be, which must be monotonic in each variable.
double least_value(const Table& table, const numerics::Expr& value);

/// The value with each variable at its 5 % or 95 % point, whichever makes it larger.
double likely_largest(const Table& table, const numerics::Expr& value);

/// False where they keep it above 0.
bool can_vanish(const Table& table, const numerics::Expr& value);

/// Lists a value among the component's positive quantities, if a draw can bring it to 0.
void require_positive(const Table& table, const std::string& name, const numerics::Expr& value,
                      fracture::Component& component);

/// An input whose median must be above 0, and whose other draws are nonphysical.
std::optional<numerics::Expr> positive_input(const Table& table, std::string_view key,
                                             text::Dimension dimension, Need need,
                                             fracture::Component& component);

/// The same for an input whose fall makes the crack milder. A draw of 0 or less is reported and held just
/// above 0.
std::optional<numerics::Expr> harmless_input(const Table& table, std::string_view key,
                                             text::Dimension dimension, Need need,
                                             fracture::Component& component);

}  // namespace flawcast::study
