// The whole public API.
#pragma once

#include "flawcast/assess.hpp"
#include "flawcast/check.hpp"
#include "flawcast/error.hpp"
#include "flawcast/examples.hpp"
#include "flawcast/fault.hpp"
#include "flawcast/fit.hpp"
#include "flawcast/limit_state.hpp"
#include "flawcast/results.hpp"
#include "flawcast/run.hpp"
#include "flawcast/stop.hpp"
#include "flawcast/study.hpp"
#include "flawcast/version.hpp"
#include "flawcast/warning.hpp"
