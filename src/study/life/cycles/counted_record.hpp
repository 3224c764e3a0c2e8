// What a record of one load comes to, once its cycles are counted.
//
// A record may be far too large to keep with the results, or to read again for each row of a register. So the
// study keeps this instead, as text that an auditor can read.
#pragma once

#include <string>
#include <vector>

#include "flawcast/warning.hpp"
#include "fracture/growth/rate.hpp"

namespace flawcast::study {

/// Loads are in their fixed unit, and times in years.
struct CountedRecord {
    /// The key of the load, and the file and column that held it.
    std::string load;
    std::string place;
    /// "2025-01-01 to 2025-12-31"; empty if the record has no dates.
    std::string period;
    double readings = 0;
    double blanks = 0;
    double repeats = 0;
    /// 0 if the record has no times.
    double duration = 0;
    double usual_step = 0;
    double gaps = 0;
    double time_in_gaps = 0;
    double lowest = 0;
    double highest = 0;
    /// Those of a CycleGrid.
    std::vector<fracture::CycleLevel> levels;
    std::vector<Warning> warnings;

    double cycles() const;

    std::string text() const;
    /// Throws InputError for any other text.
    static CountedRecord from_text(std::string_view text);
};

}  // namespace flawcast::study
