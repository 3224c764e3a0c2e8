// Work that another version of the program saved.
//
// That version may have drawn other numbers, or had a fault in its model that has since been corrected. A
// stage's tally is therefore pooled with new draws only if its probability agrees with fresh draws, and
// either its first block comes out the same, or that audit is sharp. A quicker integrator, say, changes the
// last digits of every score, and must not cost a user the work. No test can see a change that touches only
// very rare failures, so pooled results carry a warning for good.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "execution/executor.hpp"
#include "runs/state.hpp"

namespace flawcast::runs {

class Inheritance {
public:
    Inheritance() = default;
    /// Marks the stages of `saved` that are not of this version. It also drops the finished items of another
    /// version, such as a register's rows: they hold results and no tallies, so they cannot be tested.
    explicit Inheritance(RunState& saved);

    /// For RunControl::admits.
    bool admits(const std::string& stage, const execution::BlockJob& job, const execution::JobRecord& record,
                bool is_same);

    /// Marks the stages in `state` that still hold another version's draws. Once the run has `finished`,
    /// those that it never asked for are removed, so that a later run cannot take them for this version's.
    void mark(RunState& state, bool finished) const;

    /// For the results, if they rest on another version's draws.
    std::optional<Warning> pooling_warning() const;
    /// For the user, if some of the saved work could not be used. `state` has been marked.
    std::optional<Warning> restart_warning(const RunState& state) const;

private:
    struct Stage {
        std::string version;
        /// A record that is still the same has not been reached yet.
        std::uint64_t tally_checksum = 0;
        bool pooled = false;
    };

    std::map<std::string, Stage> stages_;
    std::string version_of_dropped_items_;
};

Warning mixed_versions_warning(const std::string& saved_version);

}  // namespace flawcast::runs
