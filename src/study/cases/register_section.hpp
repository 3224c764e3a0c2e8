// [register]: a CSV file with one row for each component, whose cells replace keys of the study.
#pragma once

#include <array>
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
    };

    /// A table comes before the keys inside it, whatever the order in the file.
    std::vector<std::string> keys;
    std::vector<Row> rows;
    ClassLimits likelihood_limits = {3.06e-5, 3.06e-4, 3.06e-3, 3.06e-2};
    ClassLimits consequence_limits = {1e4, 1e5, 1e6, 1e7};
    /// The study without the register's own file, which no row needs a copy of.
    Source base;

    /// The study of one component, for read_case.
    Source component(std::size_t row) const;
};

class Reader;

/// A study with a register, every row of which is validated. Throws StudyError.
Study read_register(Reader& reader);

}  // namespace flawcast::study
