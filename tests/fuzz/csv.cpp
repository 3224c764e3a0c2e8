#include <algorithm>
#include <cmath>

#include "harness.hpp"
#include "text/tables/data_table.hpp"

void flawcast::fuzz::exercise(std::string_view bytes) {
    const text::DataTable file(bytes, "data.csv");
    for (std::size_t column = 0; column < std::min<std::size_t>(file.columns().size(), 4); ++column) {
        unless_refused([&] { file.column(file.columns()[column].name); });
        unless_refused([&] {
            for (std::size_t row = 0; row < file.row_count(); ++row) {
                insist(file.is_missing(row, column) ||
                       std::isfinite(file.quantity(row, column, text::Dimension::length, "mm")));
            }
        });
        unless_refused([&] {
            for (std::size_t row = 0; row < file.row_count(); ++row) {
                file.value_text(row, column);
                insist(std::isfinite(file.count(row, column)));
            }
        });
    }
    file.warnings();
}
