#include "fracture/solutions/table_data.hpp"

#include <algorithm>
#include <stdexcept>

#include "text/tables/data_table.hpp"

namespace flawcast::fracture {

std::vector<std::vector<double>> data_rows(std::string_view name) {
    const std::span<const EmbeddedFile> files = data_files();
    const auto file =
        std::find_if(files.begin(), files.end(), [&](const auto& each) { return each.name == name; });
    if (file == files.end()) {
        throw std::logic_error("no table is named " + std::string(name));
    }
    const text::DataTable csv(file->text, std::string(name));
    std::vector<std::vector<double>> rows(csv.row_count());
    for (std::size_t row = 0; row < rows.size(); ++row) {
        for (std::size_t column = 0; column < csv.columns().size(); ++column) {
            rows[row].push_back(csv.number(row, column));
        }
    }
    return rows;
}

}  // namespace flawcast::fracture
