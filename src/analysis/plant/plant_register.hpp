// A study for each component of a register, ranked by risk.
#pragma once

#include "analysis/analyse.hpp"

namespace flawcast::analysis {

/// Runs every row, ranks them and adds them up. The base study is no component and is not run: at the root,
/// pf is the highest of the rows', and the counts are their totals.
results::Tree analyse_register(const study::Study& study, numerics::Simd simd, execution::Executor& executor);

/// The same with the repairs that hold the annual target. The study must have a service life.
results::Tree plan_register(const study::Study& study, numerics::Simd simd, execution::Executor& executor);

}  // namespace flawcast::analysis
