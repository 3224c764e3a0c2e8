// [register]: a data file with one row for each component or flaw, whose cells replace keys of the study.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "base/estimate.hpp"
#include "study/study.hpp"

namespace flawcast::study {

/// The upper limits of the first four of a risk matrix's five classes.
using ClassLimits = std::array<double, 4>;

struct Register {
    struct Row {
        std::string id;
        double consequence = undefined;
        /// One for each key, as an Override takes it; empty to keep the study's value.
        std::vector<std::string> values;

        /// Along the line, in km. Every row has one, or none has.
        double position = undefined;
        /// Every row has one, or none has.
        std::string group;
        /// How many such flaws the row stands for. It is above 0, and need not be whole.
        double count = 1;
        /// One for each of `note_headings`, as written.
        std::vector<std::string> notes;

        // In mm, as measured or else at their medians; undefined where the row's study has no such input.
        double size = undefined;
        double length = undefined;
        double thickness = undefined;
    };

    /// A table comes before the keys inside it, whatever the order in the file.
    std::vector<std::string> keys;
    /// Of the columns that `[register.columns]` leaves over, as written and in the file's order.
    std::vector<std::string> note_headings;
    std::vector<Row> rows;
    bool has_positions = false;
    bool has_groups = false;
    /// In km. If it is defined the segments are such lengths; otherwise they are the groups, if there are
    /// any.
    double segment_length = undefined;
    /// Per km and year, if `plan.target` is given so. The plan's own target is then that of one whole
    /// segment.
    double target_per_km = undefined;
    ClassLimits likelihood_limits = {3.06e-5, 3.06e-4, 3.06e-3, 3.06e-2};
    ClassLimits consequence_limits = {1e4, 1e5, 1e6, 1e7};
    /// The study without the register's own file, which no row needs a copy of.
    Source base;

    /// The study of one component, for read_case.
    Source component(std::size_t row) const;
    /// The number of the length that holds a row, from 0. A row on a boundary starts the next, whatever the
    /// rounding of its unit. It needs a `segment_length`.
    std::int64_t segment_of(const Row& row) const;
};

class Reader;

/// A study with a register, every row of which is validated. Throws StudyError.
Study read_register(Reader& reader);

/// The study with the cells of the row that `register.row` names as overrides.
/// Throws StudyError.
Source source_of_row(Reader& reader);

}  // namespace flawcast::study
