#pragma once

#include "service/events/pod.hpp"
#include "study/reader/table.hpp"

namespace flawcast::study {

/// Reads the required key `pod` of this table. After a fault the curve is a placeholder.
service::SizeCurve read_pod(const Table& owner);

}  // namespace flawcast::study
