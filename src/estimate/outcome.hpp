#pragma once

#include "estimate/result.hpp"

namespace flawcast::estimate {

using Outcome = Result;

}  // namespace flawcast::estimate
