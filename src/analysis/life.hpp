// What the commands say of a service life, beside the model's own estimates. The study must have a life.
#pragma once

#include "execution/executor.hpp"
#include "numerics/simd.hpp"
#include "results/tree.hpp"
#include "study/study.hpp"

namespace flawcast::analysis {

/// Adds the quantiles of crack size and K over time to `curve/`.
void describe_life(const study::Study& study, numerics::Simd simd, execution::Executor& executor,
                   results::Tree& tree);

/// With every input at its median and no inspection: `life`, `life_mode`, `life_cycles` and `history/`.
/// Writes nothing if the crack has no growth law.
void assess_life(const study::Study& study, results::Tree& tree);

/// From the `curve/` and `plan/target` of a solved life: the last step before `annual` first passes the
/// target, in years. NaN if there is no target or it is never passed.
double next_inspection(const results::Tree& described);

}  // namespace flawcast::analysis
