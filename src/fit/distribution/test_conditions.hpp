// The columns of a file of toughness tests that give each test's temperature and its specimen's thickness.
#pragma once

#include <optional>

#include "flawcast/fit.hpp"
#include "text/tables/data_table.hpp"

namespace flawcast::fit {

/// True for a column that describes the test, and so is not the one to fit.
bool is_a_test_condition(const text::DataTable& file, std::size_t column);

/// The free column of test temperatures, if they differ: tests at several temperatures are not one
/// population. Throws InputError if several columns could be it.
std::optional<std::size_t> test_temperatures(const text::DataTable& file,
                                             const DistributionFitOptions& options);

/// The free column of the specimens' thickness B, if exactly one plainly is.
std::optional<std::size_t> specimen_thicknesses(const text::DataTable& file);

}  // namespace flawcast::fit
