// [solve]: one key of the study, and the range in which to seek the value that just meets the target.
#pragma once

#include <string>

#include "study/study.hpp"

namespace flawcast::study {

/// Values are in the key's fixed unit.
struct Solve {
    std::string key;
    text::Dimension dimension = text::Dimension::none;
    /// `from` and `to`, in rising order.
    double low = 0;
    double high = 0;
    /// The unit in which `from` is written, if the answer is to be shown in it.
    std::string written_unit;

    /// The value at a place from 0 to 1 in the range. Places are spaced by ratios where they can be, since
    /// the reliability index is nearly linear in the logarithm of a load or a size.
    double value_at(double place) const;
    /// Gives the key this value.
    Override change(double value) const;
    /// For a message: a value in the written unit, or else in that of the system.
    std::string shown(double value, text::UnitSystem system) const;
    /// As results name the unit.
    std::string units() const;
};

class Reader;

/// A study with [solve], which is validated at both ends of the range and within it. Throws StudyError.
Study read_solve(Reader& reader);

/// A study that has [solve], with its key at this value. It keeps the study's own source, to be stored.
Study solved_at(const Study& study, double value);

}  // namespace flawcast::study
