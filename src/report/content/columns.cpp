#include "report/content/columns.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "base/contract.hpp"
#include "report/format.hpp"

namespace flawcast::report {

void add_column(Table& table, const std::vector<std::size_t>& rows, const std::string& heading,
                char alignment, const std::function<std::string(std::size_t)>& cell) {
    FLAWCAST_EXPECT(table.rows.empty() || table.rows.size() == rows.size());
    std::vector<std::string> cells(rows.size());
    std::transform(rows.begin(), rows.end(), cells.begin(), cell);
    if (std::all_of(cells.begin(), cells.end(), [](auto& text) { return text.empty() || text == "-"; })) {
        return;
    }
    table.headings.push_back(heading);
    table.alignment += alignment;
    table.rows.resize(rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
        table.rows[i].push_back(std::move(cells[i]));
    }
}

void add_estimate_columns(Table& table, const std::vector<std::size_t>& rows, const std::string& heading,
                          const std::vector<Estimate>& estimates) {
    add_column(table, rows, heading, 'r', [&](std::size_t i) { return probability(estimates.at(i).value); });
    add_column(table, rows, "95 % interval", 'r', [&](std::size_t i) {
        return estimates[i].lower == estimates[i].upper ? "exact" : interval(estimates[i]);
    });
}

void add_compact_estimate_columns(Table& table, const std::vector<std::size_t>& rows,
                                  const std::string& heading, const std::vector<Estimate>& estimates) {
    add_column(table, rows, heading, 'r', [&](std::size_t i) {
        const Estimate& each = estimates.at(i);
        return each.value == 0 && each.upper > 0 ? "<" + probability(each.upper) : probability(each.value);
    });
    add_column(table, rows, "±", 'r', [&](std::size_t i) -> std::string {
        const double share = (estimates[i].upper - estimates[i].lower) / 2 / estimates[i].value;
        return std::isfinite(share) ? fmt::format("{:.0f} %", std::ceil(100 * share)) : "-";
    });
}

std::vector<std::size_t> first_rows(std::size_t count) {
    std::vector<std::size_t> rows(count);
    std::iota(rows.begin(), rows.end(), 0);
    return rows;
}

std::vector<std::size_t> spaced_rows(std::size_t count, std::size_t most) {
    FLAWCAST_EXPECT(most > 0);
    std::size_t stride = 1;
    for (int round = 0; count > stride * most + 1; ++round) {
        stride = round % 3 == 1 ? stride / 2 * 5 : stride * 2;
    }
    std::vector<std::size_t> rows;
    for (std::size_t row = 0; row < count; row += stride) {
        rows.push_back(row);
    }
    if (count > 0 && rows.back() != count - 1) {
        rows.push_back(count - 1);
    }
    return rows;
}

std::string more_rows_note(std::size_t shown, std::size_t count, std::string_view group) {
    return fmt::format("{} of {} rows; `flawcast show RESULTS --csv {}` prints them all.",
                       whole_number(static_cast<double>(shown)), whole_number(static_cast<double>(count)),
                       group);
}

}  // namespace flawcast::report
