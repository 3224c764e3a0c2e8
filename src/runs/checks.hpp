// Faults in a run's options, found before any sampling. All throw InputError.
#pragma once

#include <filesystem>
#include <string>

#include "flawcast/run.hpp"
#include "study/study.hpp"

namespace flawcast::runs {

void check_options(const RunOptions& options, const study::Study& study, const std::string& command);

/// The output can be written, and is neither the study nor one of its data files.
void check_output(const std::filesystem::path& output, const study::Source& source);

/// Infinity for "off".
double checkpoint_seconds(const std::string& interval);

/// Whatever links lead to them. False if either does not exist.
bool is_same_file(const std::filesystem::path& a, const std::filesystem::path& b);

}  // namespace flawcast::runs
