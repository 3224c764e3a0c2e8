// The driver of `run` and `plan`: it gives the analysis an executor, and saves what comes of it.
#pragma once

#include <string>

#include "execution/ranks/communicator.hpp"
#include "execution/ranks/launch.hpp"
#include "flawcast/run.hpp"
#include "runs/record.hpp"
#include "study/reader/source.hpp"

namespace flawcast::runs {

/// `command` is "run" or "plan". Every rank makes this call, and gets the results.
results::Tree drive(const study::Source& source, const std::string& command, const RunOptions& options,
                    const Review& review, const execution::Launch& launch,
                    execution::Communicator& communicator);

}  // namespace flawcast::runs
