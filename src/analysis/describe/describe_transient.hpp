// The course of a thermal transient, with every input at its median.
#pragma once

#include <optional>

#include "fracture/transient/course.hpp"
#include "results/tree.hpp"
#include "study/study.hpp"

namespace flawcast::analysis {

/// Writes `transient/`, if the study has one.
void describe_transient(const study::Study& study, results::Tree& tree);

/// The toughness, as a formula of the draws, where and when the median crack comes nearest to fracture. It is
/// the material's own where that is the same throughout.
std::optional<numerics::Expr> governing_toughness(const study::Study& study);

/// The same study with no credit for warm prestress; nothing if it takes none.
std::optional<study::Study> without_prestress(const study::Study& study);

}  // namespace flawcast::analysis
