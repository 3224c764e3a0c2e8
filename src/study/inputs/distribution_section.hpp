// An input written as { distribution = "...", ... }.
#pragma once

#include <optional>

#include "study/reader/table.hpp"
#include "study/study.hpp"

namespace flawcast::study {

/// Adds the input's variable to the study, unless it has no spread and so is a constant.
std::optional<Input> read_distribution(const Table& table, text::Dimension dimension);

}  // namespace flawcast::study
