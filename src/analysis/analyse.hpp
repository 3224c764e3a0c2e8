// A validated study to its results: all that lies outside `run/`.
#pragma once

#include "estimate/problem.hpp"
#include "execution/executor.hpp"
#include "results/tree.hpp"
#include "study/study.hpp"

namespace flawcast::analysis {

/// The study's model (a component, its service life, or a limit state) with its inputs and options. See
/// service::LifeSettings for the last two.
estimate::Problem problem_of(const study::Study& study, numerics::Simd simd, double plan_multiple = 0,
                             bool tabulates_paths = true);

/// What `run` computes: the study, and its sweep or register if it has one.
results::Tree analyse(const study::Study& study, numerics::Simd simd, execution::Executor& executor);

}  // namespace flawcast::analysis
