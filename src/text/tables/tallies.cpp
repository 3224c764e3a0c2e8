#include "text/tables/tallies.hpp"

#include <cmath>
#include <set>

#include <fmt/format.h>

#include "flawcast/error.hpp"

namespace flawcast::text {
namespace {

bool plainly_heads_tallies(const Column& column) {
    const bool counts_things = has_any_of(column.stem.substr(0, 8), {"numberof", "noof", "countof"}) &&
                               !column.mentions({"cycle", "reversal", "pass", "hour", "day", "year"});
    return counts_things ||
           column.is_called({"count", "counts", "qty", "quantity", "occurrences", "tally", "observations"});
}

/// "Number" may also name a specimen, "frequency" be that of the test, and N its cycles.
bool may_head_tallies(const Column& column) {
    return column.is_called({"frequency", "freq", "number", "num", "no"}) || column.name == "n";
}

/// Empty unless all are whole numbers.
std::vector<double> tallies_in(const DataTable& table, std::size_t column, std::size_t values) {
    const DataTable trial = table.unread();
    std::vector<double> tallies;
    try {
        for (std::size_t row = 0; row < table.row_count(); ++row) {
            if (!table.is_missing(row, values)) {
                tallies.push_back(tally_of(trial, row, column));
            }
        }
    } catch (const InputError&) {
        tallies.clear();
    }
    return tallies;
}

/// A test's frequency is the same in every row, and serial numbers come before the values and never repeat.
bool reads_as_a_frequency_table(const std::vector<double>& tallies, std::size_t column, std::size_t values) {
    const std::size_t different = std::set<double>(tallies.begin(), tallies.end()).size();
    return different > 1 && (column > values || different < tallies.size());
}

}  // namespace

std::optional<std::size_t> column_of_tallies(const DataTable& table, std::size_t values) {
    std::vector<std::size_t> found;
    for (std::size_t column = 0; column < table.columns().size(); ++column) {
        const Column& headed = table.columns()[column];
        if (column == values || table.is_used(column) || !headed.any_unit().empty()) {
            continue;
        }
        // A slip in a column that is plainly one of tallies is for the reader to refuse.
        if ((plainly_heads_tallies(headed) && table.holds_numbers(column)) ||
            (may_head_tallies(headed) && !table.numbers_the_rows(column) &&
             reads_as_a_frequency_table(tallies_in(table, column, values), column, values))) {
            found.push_back(column);
        }
    }
    return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
}

double tally_of(const DataTable& table, std::size_t row, std::size_t column) {
    const double tally = table.count(row, column);
    if (tally < 0 || tally != std::floor(tally)) {
        throw InputError(fmt::format("{}: found {}; a count of values is a whole number of 0 or more",
                                     table.place(row, column), in_quotes(table.peek(row, column))));
    }
    return tally;
}

}  // namespace flawcast::text
