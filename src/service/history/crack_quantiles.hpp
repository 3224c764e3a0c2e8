// The spread of crack size and K over time, among the cracks that are still in service.
#pragma once

#include "estimate/problem.hpp"
#include "execution/executor.hpp"

namespace flawcast::service {

/// Writes `curve/size_p05`, `curve/k_p50` and their like, from a few thousand draws of the population that
/// agree with the findings. The problem's model is a LifeModel.
void describe_crack_quantiles(const estimate::Problem& problem, execution::Executor& executor,
                              results::Tree& tree);

}  // namespace flawcast::service
