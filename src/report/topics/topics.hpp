// Each topic of a set of results as a section, which is empty if the results do not have that topic.
#pragma once

#include "report/content/section.hpp"
#include "results/tree.hpp"

namespace flawcast::report {

// The component
Section model_section(const results::Tree& tree, Detail detail);
Section k_section(const results::Tree& tree, Detail detail);
Section margin_section(const results::Tree& tree);
Section validity_section(const results::Tree& tree);

// The estimate
Section modes_section(const results::Tree& tree);
Section influence_section(const results::Tree& tree, Detail detail);
Section epistemic_section(const results::Tree& tree, Detail detail);
Section method_section(const results::Tree& tree, Detail detail);

// The service life
Section life_section(const results::Tree& tree, Detail detail);
Section inspection_section(const results::Tree& tree, Detail detail);

// Many cases
Section sweep_section(const results::Tree& tree, Detail detail);
Section register_section(const results::Tree& tree, Detail detail);

// The study
Section inputs_section(const results::Tree& tree);
Section settings_section(const results::Tree& tree);
Section record_section(const results::Tree& tree);

}  // namespace flawcast::report
