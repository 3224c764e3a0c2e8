#pragma once

#include "fracture/growth/rate.hpp"
#include "study/reader/table.hpp"

namespace flawcast::study {

/// Reads [[cycles]] into the blocks of `growth`. The component may be null; `life` is in years.
void read_cycles(const Table& root, const fracture::Component* component, double life,
                 fracture::Growth& growth);

}  // namespace flawcast::study
