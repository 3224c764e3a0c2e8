#pragma once

#include "service/life.hpp"
#include "study/reader/table.hpp"

namespace flawcast::study {

/// Reads [plan], if there is one, into the life's goal and techniques. The component may be null.
void read_plan(const Table& root, const fracture::Component* component, service::Life& life);

}  // namespace flawcast::study
