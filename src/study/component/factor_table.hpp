#pragma once

#include <optional>

#include "fracture/geometries/catalogue.hpp"
#include "study/reader/table.hpp"

namespace flawcast::study {

/// The user's own factors, from `file` and `unit` in [geometry]. Nothing after a fault.
std::optional<fracture::FactorTable> read_factor_table(const Table& geometry);

}  // namespace flawcast::study
