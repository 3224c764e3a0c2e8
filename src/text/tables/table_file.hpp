// The one place where a file on disk becomes the text of a table, whether it is delimited text or a workbook.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "text/tables/data_table.hpp"

namespace flawcast::text {

/// True if a file that begins with these bytes, and has this name, is to be read as a workbook.
bool is_workbook(std::string_view start, const std::string& name);

/// The decoded text of a delimited file, or a workbook's sheet as such text. An empty `sheet` means the
/// first. `name` begins the message of an InputError.
std::string table_text(std::string_view bytes, const std::string& name, const std::string& sheet);

DataTable read_table(const std::filesystem::path& path, const std::string& sheet = {});

}  // namespace flawcast::text
