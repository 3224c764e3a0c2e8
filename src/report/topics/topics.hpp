// Each topic of a set of results as a section, which is empty if the results do not have that topic. A new
// topic is one function, declared here, and a line in the table of topics.cpp.
#pragma once

#include <cstdint>
#include <vector>

#include "report/content/section.hpp"
#include "results/tree.hpp"

namespace flawcast::report {

enum class Page : std::uint8_t { check, summary, report };

/// The sections of a page that these results have, in order.
std::vector<Section> sections_of(const results::Tree& tree, Page page);

using Topic = Section(const results::Tree& tree, Detail detail);

// The component
Topic model_section, transient_section, k_section, margin_section, validity_section;
// The estimate
Topic modes_section, influence_section, epistemic_section, method_section;
// The service life
Topic life_section, inspection_section, cost_section, alternatives_section;
// Breakthrough and tests
Topic leak_section, proof_test_section;
// Many cases
Topic sweep_section, register_section, totals_section, line_section, digs_section;
// The study
Topic inputs_section, scatter_section, settings_section, record_section;

}  // namespace flawcast::report
