// The sections that describe a service life.
#pragma once

#include "study/reader/table.hpp"
#include "study/study.hpp"

namespace flawcast::study {

/// Reads [service], [[cycles]], [growth], [[inspections]], [plan] and loads.renewal. Without [loads], the
/// component is given those of the largest cycle.
void read_life(const Table& root, Study& study);

/// Refuses the correlations and methods that the life rules out, once those have been read.
void check_life(const Table& root, const Study& study);

}  // namespace flawcast::study
