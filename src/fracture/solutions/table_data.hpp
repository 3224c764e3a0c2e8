// The files of data/, which are compiled into the program.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "base/embedded_file.hpp"

namespace flawcast::fracture {

std::span<const EmbeddedFile> data_files();

/// The rows of one file, as numbers.
std::vector<std::vector<double>> data_rows(std::string_view name);

}  // namespace flawcast::fracture
