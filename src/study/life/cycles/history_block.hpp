// A block of [[cycles]] that has a `history`: a record of one load, whose values are whole loads.
#pragma once

#include "study/life/cycles/load_columns.hpp"

namespace flawcast::study {

/// Its levels are still to be grouped. The component may be null.
FileBlock read_history(const Table& table, const fracture::Component* component);

}  // namespace flawcast::study
