// Workbooks in the Office Open XML format (.xlsx, ECMA-376 part 1, section 18).
//
// A sheet is turned into delimited text, so that every rule for such text holds for it too, and so that
// results can keep a copy that anyone can read. No formula is worked out: a cell has the value that was
// stored with it.
#pragma once

#include <string>
#include <string_view>

namespace flawcast::text {

inline constexpr std::string_view zip_signature = "PK\x03\x04";
/// The container of a workbook that has a password, and of the older .xls format.
inline constexpr std::string_view compound_file_signature = "\xd0\xcf\x11\xe0";

/// A line "sheet=NAME", and then a line for each row, with commas between the cells. Numbers have a decimal
/// point, percentages their sign, and dates the form of ISO 8601. An empty `sheet` means the first that is
/// not hidden. Throws InputError, beginning with `name`.
std::string sheet_as_text(std::string_view bytes, const std::string& name, const std::string& sheet);

}  // namespace flawcast::text
