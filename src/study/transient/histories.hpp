// The histories of [transient]: the fluid's temperature, the film coefficient and the loads.
#pragma once

#include "fracture/component.hpp"
#include "fracture/transient/transient.hpp"
#include "study/reader/table.hpp"

namespace flawcast::study {

/// Each comes from its key or from a column of `file`. The spec's initial temperature must have been read.
void read_histories(const Table& table, const fracture::Component& component, fracture::TransientSpec& spec);

}  // namespace flawcast::study
