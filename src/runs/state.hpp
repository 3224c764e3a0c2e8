// All that is needed to go on with a run. It is a checkpoint file's content, and `run/state` in results.
#pragma once

#include <filesystem>
#include <optional>
#include <span>

#include "execution/journal.hpp"
#include "results/tree.hpp"
#include "runs/identity.hpp"

namespace flawcast::runs {

inline constexpr std::uint64_t most_shards = 1'000'000;

struct RunState {
    RunIdentity identity;
    std::optional<execution::Share> shard;
    execution::Journal journal;
    /// The stages that hold draws of another version than the identity's, each with that version.
    std::map<std::string, std::string> inherited;
};

/// A signature, the format version, the parts in order, and a checksum of all before it.
Bytes encode_state(const RunState& state);

// These throw InputError, naming the file, unless it holds a whole state of a known format.
RunState decode_state(std::span<const std::uint8_t> bytes, const std::filesystem::path& file);
RunState state_in(const results::Tree& tree, const std::filesystem::path& file);
RunState read_checkpoint(const std::filesystem::path& file);

std::filesystem::path checkpoint_path(const std::filesystem::path& output);

/// "shard 3/8", or "a whole run".
std::string name_of(const std::optional<execution::Share>& shard);
/// An indented line if they differ, as for identities.
std::string difference(const std::optional<execution::Share>& there,
                       const std::optional<execution::Share>& here);

}  // namespace flawcast::runs
