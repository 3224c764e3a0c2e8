// The answer that both the summary and the report open with.
#pragma once

#include <cstdint>
#include <string>

#include "report/table.hpp"
#include "results/tree.hpp"

namespace flawcast::report {

enum class Standing : std::uint8_t {
    no_target,
    /// The whole interval is at or under the target at every step.
    met,
    /// The interval spans the target, or the result is partial or has no interval.
    unsettled,
    exceeded,
};

struct Verdict {
    /// "Probability of failure within 30 years".
    std::string subject;
    std::string value;
    /// The interval, or why there is none.
    std::string certainty;
    /// Why the run is only part of what was asked; empty if it is whole.
    std::string partial;

    Standing standing = Standing::no_target;
    /// "Target met".
    std::string standing_title;
    std::string standing_reason;

    Table facts;
};

Verdict verdict_of(const results::Tree& tree);

}  // namespace flawcast::report
