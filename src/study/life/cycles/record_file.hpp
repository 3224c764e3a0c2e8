// Reads a logger's record of one load, a row at a time, and counts its cycles by rainflow.
#pragma once

#include <string>
#include <vector>

#include "study/life/cycles/counted_record.hpp"
#include "study/life/cycles/load_columns.hpp"
#include "text/records/line_stream.hpp"
#include "text/records/record_clock.hpp"

namespace flawcast::study {

/// What the study says of its record.
struct RecordOptions {
    ColumnNames columns;
    /// Of readings that have none.
    std::string unit;
    text::DateOrder date_order = text::DateOrder::unknown;
    std::vector<std::string> ignore;
    bool has_duration = false;
};

/// Throws InputError.
CountedRecord count_record(text::LineStream lines, const RecordOptions& options);

}  // namespace flawcast::study
