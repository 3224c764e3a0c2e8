// The sections that describe a cracked component.
#pragma once

#include "fracture/component.hpp"
#include "study/reader/table.hpp"
#include "study/study.hpp"

namespace flawcast::study {

/// Reads [geometry], [crack], [loads], [weld], [residual_stress], [material] and [failure]. The component
/// stays null if the type of geometry is unknown; after other faults it holds placeholders.
void read_component(const Table& root, Study& study);

/// The keys of [loads] in any table, such as a block of cycles. A load that the geometry does not take is a
/// fault. With a null component every load is accepted.
fracture::Loads read_loads(const Table& table, const fracture::Component* component, Sign sign = Sign::any);

}  // namespace flawcast::study
