#include "text/tables/table_file.hpp"

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "text/encoding.hpp"
#include "text/file.hpp"
#include "text/limits.hpp"
#include "text/strings.hpp"
#include "text/workbook/workbook.hpp"

namespace flawcast::text {

bool is_workbook(std::string_view start, const std::string& name) {
    return start.starts_with(zip_signature) || start.starts_with(compound_file_signature) ||
           lower_case(name).ends_with(".xlsx");
}

std::string table_text(std::string_view bytes, const std::string& name, const std::string& sheet) {
    if (is_workbook(bytes, name)) {
        return sheet_as_text(bytes, name, sheet);
    }
    if (!sheet.empty()) {
        throw InputError(
            fmt::format("{}: this is no workbook, so it has no sheet {}; name none", name, in_quotes(sheet)));
    }
    return decode(bytes, name);
}

DataTable read_table(const std::filesystem::path& path, const std::string& sheet) {
    const std::string name = printable(path.string());
    return {table_text(read_file(path, limits::csv_bytes), name, sheet), name};
}

}  // namespace flawcast::text
