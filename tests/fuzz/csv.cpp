#include <algorithm>
#include <cmath>

#include "harness.hpp"
#include "text/tables/data_table.hpp"

void flawcast::fuzz::exercise(std::string_view bytes) {
    const text::Csv csv(bytes, "data.csv");
    for (std::size_t column = 0; column < std::min<std::size_t>(csv.columns().size(), 4); ++column) {
        unless_refused([&] { csv.column(csv.columns()[column].name); });
        unless_refused([&] {
            for (std::size_t row = 0; row < csv.row_count(); ++row) {
                insist(csv.is_missing(row, column) ||
                       std::isfinite(csv.quantity(row, column, text::Dimension::length, "mm")));
            }
        });
    }
}
