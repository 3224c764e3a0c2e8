// The times of a service life, as dates where the study gives `service.start`.
#pragma once

#include <string>

#include "report/content/plot.hpp"
#include "results/tree.hpp"

namespace flawcast::report {

bool has_dates(const results::Tree& tree);

/// For a column of times: "2031-03-01", or else "15". An undefined time is "-".
std::string time_in_cell(const results::Tree& tree, double years);

/// For a sentence: "2031-03-01", or else "year 15".
std::string time_in_words(const results::Tree& tree, double years);

/// For a plot over a life of that many years.
Axis time_axis(const results::Tree& tree, double life);

}  // namespace flawcast::report
