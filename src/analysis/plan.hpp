// A study to its inspection plan.
#pragma once

#include "execution/executor.hpp"
#include "numerics/simd.hpp"
#include "results/tree.hpp"
#include "study/study.hpp"

namespace flawcast::analysis {

/// What `plan` computes: a schedule, and all that `run` gives for the study with that schedule; or for a
/// register, the repairs. Throws InputError if the study's [plan] lacks what that needs.
results::Tree plan(const study::Study& study, numerics::Simd simd, execution::Executor& executor);

}  // namespace flawcast::analysis
