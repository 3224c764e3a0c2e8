// The methods `auto` and `importance`: adaptive importance sampling of the model's conditional form.
//
// A pilot (mixture/pilot.hpp) fits a density to the failures. The main stage draws from that density, fixed,
// so its estimate is unbiased whatever the pilot did. If the weights prove unsound, a more thorough pilot is
// run.
#pragma once

#include "estimate/problem.hpp"
#include "estimate/result.hpp"
#include "execution/executor.hpp"

namespace flawcast::estimate {

/// Only `auto` falls back to another method when the weights cannot be made sound.
Result sample_adaptively(const Problem& problem, execution::Executor& executor);

}  // namespace flawcast::estimate
