// Which saved work --resume goes on from.
#pragma once

#include <filesystem>
#include <optional>

#include "runs/saved_work.hpp"

namespace flawcast::runs {

/// The checkpoint beside `output` or the results there, whichever holds more of this run, with only the work
/// that a run of this length can use. Nothing if there is neither.
///
/// Throws InputError if they are damaged, belong to another run, or hold more than this run asks for. With
/// `overwrite`, the run may start afresh instead.
std::optional<SavedWork> find_resumption(const std::filesystem::path& output, const RunState& run,
                                         bool overwrite);

}  // namespace flawcast::runs
