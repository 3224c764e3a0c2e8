// Crack size against cycles for several specimens, from a table in any of its usual layouts:
//   - a row for each reading, with a column that names the specimen;
//   - one column of sizes, and a column of cycles for each specimen;
//   - one column of cycles, and a column of sizes for each specimen.
#pragma once

#include <string>
#include <vector>

#include "fit/columns.hpp"
#include "flawcast/fit.hpp"

namespace flawcast::fit {

struct Reading {
    double size = 0;
    double cycles = 0;
};

struct Specimen {
    std::string name;
    /// In order of cycles: at least three different sizes, the last above the first.
    std::vector<Reading> readings;

    double life() const { return readings.back().cycles - readings.front().cycles; }
};

struct GrowthData {
    std::vector<Specimen> specimens;
    /// Of the first column of sizes.
    Measure size;
    std::size_t rows_used = 0;
    /// True if some size had no unit, and was taken to be in mm.
    bool unit_assumed = false;
};

/// Throws InputError.
GrowthData read_growth_data(const text::DataTable& file, const GrowthFitOptions& options);

}  // namespace flawcast::fit
