// Costs, in the currency that [report] names.
#pragma once

#include <string>

#include "report/content/section.hpp"
#include "results/tree.hpp"

namespace flawcast::report {

/// "1,254,000": an expected cost is sampled, so it keeps only a few figures.
std::string cost_figures(double cost, int digits = 4);

/// "EUR 1,254,000" or "$1,254,000"; the figures alone without a currency.
std::string money(const results::Tree& tree, double cost);

/// "Cost [EUR]".
std::string cost_heading(const results::Tree& tree, const std::string& label);

/// A plan's expected cost with its interval and the time at which it is valued; empty if it has none.
std::string cost_in_words(const results::Tree& tree);

/// Adds that cost in its parts, if the results have them.
void add_cost_table(const results::Tree& tree, Section& section);

}  // namespace flawcast::report
