// Measured values, some of which may be known only as a bound.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "fit/columns.hpp"

namespace flawcast::fit {

enum class Censoring : std::uint8_t {
    none,
    /// The true value is above the one recorded, as for a run-out.
    right,
    /// The true value is below it, as under a detection limit.
    left,
};

struct Observation {
    double value = 0;
    Censoring censoring = Censoring::none;
    /// Of the data file.
    std::size_t row = 0;
};

using Sample = std::vector<Observation>;

/// The column's values in the fixed unit, without its missing cells. A value is censored where it is written
/// as ">120" or "<0.5", or where the column that `censored` names (by default "censored") says yes.
Sample read_sample(const text::DataTable& file, const Measure& measure, const std::string& censored);

std::size_t measured_count(const Sample& sample);

/// Throws InputError unless there are enough different measured values to fit.
void require_enough(const Sample& sample, const text::DataTable& file, const Measure& measure);

}  // namespace flawcast::fit
