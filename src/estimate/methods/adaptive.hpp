// The methods `auto` and `importance`: a pilot, then sampling from what it found, with checks on the weights.
#pragma once

#include "estimate/account.hpp"
#include "estimate/problem.hpp"
#include "execution/executor.hpp"

namespace flawcast::estimate {

/// Only `auto` falls back to another method when the weights cannot be made sound.
Answer sample_adaptively(const Problem& problem, execution::Executor& executor);

}  // namespace flawcast::estimate
