// A histogram of the ranges of one load, from a data file.
#pragma once

#include <string>
#include <vector>

#include "fracture/growth/rate.hpp"
#include "study/life/cycles/load_columns.hpp"

namespace flawcast::study {

struct Histogram {
    LoadColumn ranges;
    std::size_t counts = 0;
    /// Each has a range in the load's fixed unit as its factor. The shares add up to 1.
    std::vector<fracture::CycleLevel> levels;
    /// Of the counts; in a year if they are `per_time`.
    double total = 0;
    bool per_time = false;
    /// The largest range. That of a bin is its upper end, though its cycles count at its middle.
    double largest = 0;
};

/// `unit` serves for ranges that have none. The component may be null. Throws InputError.
Histogram histogram_in(const text::DataTable& file, const ColumnNames& names, const std::string& unit,
                       const fracture::Component* component);

}  // namespace flawcast::study
