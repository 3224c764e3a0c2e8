#pragma once

#include <filesystem>
#include <optional>

#include "runs/state.hpp"

namespace flawcast::runs {

struct Resumption {
    std::filesystem::path file;
    execution::Journal journal;
    /// Of the program that saved it.
    std::string version;
};

/// What this run can take over from the checkpoint beside `output`, or else from the results there. Nothing
/// if there is neither. Throws InputError if they are damaged, or belong to another run.
std::optional<Resumption> find_resumption(const std::filesystem::path& output, const RunIdentity& identity,
                                          const std::optional<execution::Share>& shard);

}  // namespace flawcast::runs
