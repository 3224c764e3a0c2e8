// [variables] and limit_state: a model of the user's own.
#pragma once

#include "study/reader/table.hpp"
#include "study/study.hpp"

namespace flawcast::study {

void read_limit_state(const Table& root, Study& study);

}  // namespace flawcast::study
