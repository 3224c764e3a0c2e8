#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "runs/state.hpp"

namespace flawcast::runs {

/// Which shards of one run have been seen. It keeps a few bits for each, and none of their content.
class ShardSet {
public:
    /// Takes the run's identity from its first shard, which must still be entered.
    ShardSet(const RunState& first, std::filesystem::path file);

    /// Returns its index. Throws InputError if this is no shard, one of another run, or one entered already.
    std::uint64_t enter(const RunState& state, const std::filesystem::path& file, bool finished);

    const RunIdentity& identity() const { return identity_; }
    std::uint64_t count() const { return entered_.size(); }
    bool has_unlike_arithmetic() const { return has_unlike_arithmetic_; }
    /// Names the missing and the unfinished shards; empty if there are none.
    std::string gaps() const;

private:
    RunIdentity identity_;
    std::filesystem::path first_file_;
    std::vector<bool> entered_;
    std::vector<bool> unfinished_;
    bool has_unlike_arithmetic_ = false;
};

}  // namespace flawcast::runs
