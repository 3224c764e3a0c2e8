// Studies that stand for many cases: the points of a [sweep], or the rows of a [register].
#pragma once

#include "study/study.hpp"

namespace flawcast::study {

/// Reads a study that has either section, and validates every case. Throws InputError listing every fault.
Study read_cases(const Source& source);

}  // namespace flawcast::study
