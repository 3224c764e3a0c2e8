// [sweep]: one key of the study, and the values that it takes in turn.
#pragma once

#include <string>
#include <vector>

#include "study/study.hpp"

namespace flawcast::study {

struct Sweep {
    std::string key;
    /// Each is written as an Override takes it.
    std::vector<std::string> values;
    /// They name the points in messages, and are the axis of a key that is not numeric.
    std::vector<std::string> labels;
    /// The values in the key's fixed unit; empty if they are not numbers.
    std::vector<double> numbers;
    std::string units = "1";
    /// False if the study is incomplete without the key, so that the first point stands for it.
    bool stands_as_written = true;

    /// The study at one point, for read_case.
    Source point(Source base, std::size_t index) const;
};

class Reader;

/// A study with a sweep, every point of which is validated. Throws StudyError.
Study read_sweep(Reader& reader);

}  // namespace flawcast::study
