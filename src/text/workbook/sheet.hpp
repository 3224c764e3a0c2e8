// The rows of one worksheet, as delimited text. Private to this folder.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "text/workbook/archive.hpp"
#include "text/workbook/number_format.hpp"

namespace flawcast::text {

/// What the cells of every sheet refer to.
struct SharedParts {
    std::vector<std::string> strings;
    /// By the number of a cell's style.
    std::vector<NumberFormat> formats;
    bool from_1904 = false;
};

/// The text of a string item, whose runs may each have their own font.
std::string text_of_item(pugi::xml_node item);

/// A line for each row, from the first. `place` names the file and the sheet, for messages.
std::string rows_as_text(const Archive& archive, std::string_view xml, const SharedParts& shared,
                         const std::string& place);

}  // namespace flawcast::text
