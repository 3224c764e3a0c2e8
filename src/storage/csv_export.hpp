#pragma once

#include <string>
#include <string_view>

#include "results/tree.hpp"

namespace flawcast::storage {

/// One group as a table, in fixed units and with every digit. The form follows the group:
///   arrays, as in `curve`: a column each, with the unit in its heading;
///   one array, as "k/counts": the columns that share its axis;
///   groups of single values, as in `inputs`: a row for each input;
///   anything else, and "/" for the whole tree: a row for each single value.
/// No text can become a spreadsheet formula. Throws InputError, naming the groups, if there is no such group.
std::string to_csv(const results::Tree& tree, std::string_view group);

}  // namespace flawcast::storage
