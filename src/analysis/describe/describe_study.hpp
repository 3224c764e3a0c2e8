// The study itself among the results: what was given, and how it was understood.
#pragma once

#include <string>

#include "results/tree.hpp"
#include "study/study.hpp"

namespace flawcast::analysis {

/// Writes what every command says of its study: the root attributes, `inputs/`, `understood/`, `study/` and
/// the study's warnings.
void describe_study(const study::Study& study, const std::string& command, results::Tree& tree);

}  // namespace flawcast::analysis
