// Whether a set of results meets its targets. It is worked out from the stored estimates alone, so that a
// file of any release is judged by the same rule.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "results/tree.hpp"

namespace flawcast::results {

/// In rising order of gravity, so that the standing of several estimates is the largest of theirs.
enum class Standing : std::uint8_t {
    /// The whole 95 % interval is at or under the target.
    met,
    /// The interval spans the target.
    on_target,
    /// The result is partial, or has no interval.
    unsettled,
    /// The whole interval is above the target.
    exceeded,
};

/// As `verdict/state` has it.
std::string_view name_of(Standing standing);

/// The limits that a study sets. Each is undefined if it sets none.
struct Targets {
    /// On pf, from `failure.target`.
    double pf = undefined;
    /// On the annual probability, from `plan.target`.
    double annual = undefined;
};

Standing standing_of(const Estimate& estimate, double target);

enum class Completeness : std::uint8_t { whole, signal, budget, one_shard, some_shards };

/// One kind of target, held against the one pf, each step of a life, or each row or segment of a register.
struct TargetCheck {
    /// The group that lists those rows or segments; empty for one component.
    std::string group;
    bool is_annual = false;
    /// Undefined where it differs from row to row.
    double target = undefined;
    Standing standing = Standing::met;
    /// The steps, counted from 0, or the rows or segments whose estimate is above the target.
    std::vector<std::size_t> over;
    /// How many have no estimate at all, and how many have one.
    std::size_t missing = 0;
    std::size_t estimated = 0;
    /// Those of `over` that would be within the target but for the failures at time 0.
    std::vector<std::size_t> over_by_time_zero;
};

struct Verdict {
    Completeness completeness = Completeness::whole;
    std::vector<TargetCheck> checks;
    /// The results are those at the value that [solve] found, where the target is just met by construction.
    bool is_solved = false;
    /// Nothing without a target.
    std::optional<Standing> standing;
};

Verdict verdict_of(const Tree& tree);

/// Writes `verdict/state` if there is a target. Call it last, once the results are marked as whole or
/// partial.
void store_verdict(Tree& tree);

/// True for a register over a service life from release 1.0, whose likelihoods leave out failure at time 0.
bool ranks_without_time_zero(const Tree& tree);

}  // namespace flawcast::results
