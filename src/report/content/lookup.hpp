// Small readings of the tree that several topics share.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "report/content/plot.hpp"
#include "results/tree.hpp"

namespace flawcast::report {

// These give undefined, or nothing, for a path that the tree does not have.
double number_or_undefined(const results::Tree& tree, std::string_view path);
std::string text_or_empty(const results::Tree& tree, std::string_view path);
std::vector<std::string> texts_or_none(const results::Tree& tree, std::string_view path);

/// Throws std::out_of_range for an empty list, as the tree does for a missing one.
std::vector<double> some_numbers(const results::Tree& tree, std::string_view path);

/// A text, a whole number with every digit, or a quantity; empty for anything else.
std::string shown_value(const results::Tree& tree, std::string_view path);

/// The names in a group of estimates, without those of their errors, largest value first.
std::vector<std::string> names_by_size(const results::Tree& tree, const std::string& group);

/// A mode of failure as a client would say it, such as "crack past 80 % of the wall" for out_of_range.
std::string mode_in_words(const results::Tree& tree, const std::string& mode);

/// What `pf` is the probability of: "failure", or with [leak] "breakthrough" or "rupture".
std::string event_of(const results::Tree& tree);

/// A line at the target that the path holds, for a plot of probabilities.
Rule target_rule(const results::Tree& tree, std::string_view path);

/// The study's title, or else its name.
std::string title_of(const results::Tree& tree);

}  // namespace flawcast::report
