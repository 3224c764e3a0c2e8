// Columns that tell measured values from mere bounds, such as "Run-out" or "Valid?". Faults throw InputError.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "text/tables/data_table.hpp"

namespace flawcast::fit {

enum class Censoring : std::uint8_t {
    none,
    /// The true value is above the one recorded, as for a run-out.
    right,
    /// The true value is below it, as under a detection limit.
    left,
};

struct CensoringColumn {
    std::size_t column = 0;
    /// True under a heading such as "Valid?" or "Failed", where it is a no that marks a bound.
    bool yes_is_measured = false;
    Censoring side = Censoring::right;

    Censoring read(const text::DataTable& file, std::size_t row) const;
};

/// The column called `name`. Without a name, the one whose heading or cells are plainly about censoring,
/// since leaving it out would bias the fit. It counts as used from here on.
std::optional<CensoringColumn> censoring_column(const text::DataTable& file, const std::string& name);

}  // namespace flawcast::fit
