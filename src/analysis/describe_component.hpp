#pragma once

#include "results/tree.hpp"
#include "study/study.hpp"

namespace flawcast::analysis {

/// Writes `model/`.
void describe_model(const fracture::Component& component, results::Tree& tree);

/// Writes `model/`, `toughness/`, `k_curve/` and `diagram/`, as far as the study has them; nothing for a
/// study without a component.
void describe_component(const study::Study& study, results::Tree& tree);

}  // namespace flawcast::analysis
