// What says which document this is: on its first page, and at the foot of every printed one.
#pragma once

#include <string>

#include "results/tree.hpp"

namespace flawcast::report {

/// The title, the entries of [report], and room for signatures.
std::string title_block_html(const results::Tree& tree);

/// A rule of the style sheet that prints the document's name and revision on each page.
std::string running_foot_css(const results::Tree& tree);

}  // namespace flawcast::report
