// [analysis] and [output]: the method, when it stops, and what is kept.
#pragma once

#include "study/reader/table.hpp"
#include "study/study.hpp"

namespace flawcast::study {

void read_analysis(const Table& root, Study& study);

/// `analysis.max_time` alone, which must hold while the rest is still being read. Nothing if it is at fault.
std::optional<double> max_seconds_of(const Source& source);

}  // namespace flawcast::study
