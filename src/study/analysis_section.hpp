// [analysis] and [output]: the method, when it stops, and what is kept.
#pragma once

#include "study/reader/table.hpp"
#include "study/study.hpp"

namespace flawcast::study {

void read_analysis(const Table& root, Study& study);

}  // namespace flawcast::study
