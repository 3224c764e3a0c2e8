#pragma once

#include "analysis/analyse.hpp"

namespace flawcast::analysis {

/// Solves every component, and writes `register/` and `risk_matrix/`. The base study is no component and is
/// not solved: at the root, pf is the highest of the components', and the counts are their totals.
void add_register(const study::Study& study, numerics::Simd simd, execution::Executor& executor,
                  results::Tree& tree);

}  // namespace flawcast::analysis
