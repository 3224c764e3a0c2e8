// Rows that stand among a table's data and are none: statistics, notes and repeats of the header.
#pragma once

#include <vector>

#include "text/tables/records.hpp"

namespace flawcast::text {

enum class RowKind {
    /// A row headed "Mean" is a statistic wherever it stands.
    measurements,
    /// A row may have any name, and nothing but its name. So only the rows at the end are doubted.
    components,
    /// These are the first rows of a long record, whose reader judges each row itself.
    readings,
};

/// True for a heading such as "Mean", "Std. dev." or "Max".
bool heads_a_statistic(std::string_view heading);

/// Removes them from `rows`, and returns them. `header` is empty if the table has none.
std::vector<Record> take_suspect_rows(std::vector<Record>& rows, const Record& header, RowKind kind);

}  // namespace flawcast::text
