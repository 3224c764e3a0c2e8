// The answer that both the summary and the report open with.
#pragma once

#include <optional>
#include <string>

#include "report/content/section.hpp"
#include "results/verdict.hpp"

namespace flawcast::report {

/// The verdict on the targets, in words.
struct Ruling {
    results::Standing standing = results::Standing::unsettled;
    /// "Target met".
    std::string title;
    /// Whole sentences.
    std::string reason;
};

struct Headline {
    /// "Probability of failure within 30 years".
    std::string subject;
    std::string value;
    /// The interval, or why there is none.
    std::string certainty;
    /// Why the run is only part of what was asked; empty if it is whole.
    std::string partial;
    /// Nothing without a target.
    std::optional<Ruling> ruling;
    Table facts;
    /// What to do, where that takes more than a line.
    std::vector<Block> decision;
};

Headline headline_of(const results::Tree& tree);

/// Nothing without a target.
std::optional<Ruling> ruling_of(const results::Tree& tree, const results::Verdict& verdict);

/// What [solve] sought, in an engineer's words, such as "Highest safe mean pressure".
std::string sought_in_words(const results::Tree& tree);

/// Puts the value that [solve] found at the head, and the probability of failure among the facts.
void lead_with_solution(const results::Tree& tree, Headline& headline);

/// Puts one component's schedule at the head, or the time from which none can hold the target.
void lead_with_plan(const results::Tree& tree, Headline& headline);

/// The plan of a register answers with its repairs. The highest pf of one unrepaired row says nothing of
/// them.
void lead_with_repairs(const results::Tree& tree, Headline& headline);

}  // namespace flawcast::report
