// What was not used of a table, in words.
#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include "base/contract.hpp"
#include "text/strings.hpp"
#include "text/tables/flags.hpp"
#include "text/tables/table_content.hpp"

namespace flawcast::text {

bool DataTable::holds_numbers(std::size_t column) const {
    constexpr std::size_t most_sampled = 50;
    std::size_t numbers = 0;
    std::size_t filled = 0;
    for (std::size_t row = 0; row < row_count() && filled < most_sampled; ++row) {
        filled += is_missing(row, column) ? 0 : 1;
        numbers += looks_numeric(peek(row, column)) ? 1 : 0;
    }
    return numbers > 0 && 2 * numbers >= filled;
}

bool DataTable::numbers_the_rows(std::size_t column) const {
    const Column& headed = columns().at(column);
    const bool is_id = headed.is_called({"id", "index", "row", "item", "specimen", "specimenid", "specimenno",
                                         "specimennumber", "sampleid", "sampleno", "testid", "testno",
                                         "serial", "serialno"});
    if (!headed.unit.empty() ||
        (column > 0 && !is_id &&
         !headed.is_called({"", "n", "no", "nr", "number", "flaw", "crack", "trial", "test", "sample"}))) {
        return false;
    }
    long long before = 0;
    for (std::size_t row = 0; row < row_count(); ++row) {
        std::string_view text = peek(row, column);
        text.remove_suffix(text.ends_with(".0") ? 2 : 0);
        long long number = 0;
        const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), number);
        if (fault != std::errc() || end != text.data() + text.size() || number < 0 ||
            (!is_id && row > 0 && number - 1 != before)) {
            return false;
        }
        before = number;
    }
    return is_id || row_count() > 1;
}

void DataTable::pass_over(std::size_t column) const {
    FLAWCAST_EXPECT(column < account_->used.size());
    account_->used[column] = true;
}

bool DataTable::is_used(std::size_t column) const { return account_->used.at(column); }

void DataTable::warn(Warning warning) const {
    std::vector<Warning>& all = account_->warnings;
    if (std::find(all.begin(), all.end(), warning) == all.end()) {
        all.push_back(std::move(warning));
    }
}

void DataTable::add_account_of(const DataTable& other) const {
    FLAWCAST_EXPECT(other.content_ == content_ && other.account_ != account_);
    for (std::size_t column = 0; column < columns().size(); ++column) {
        if (other.is_used(column)) {
            pass_over(column);
        }
    }
    for (const Warning& warning : other.account_->warnings) {
        warn(warning);
    }
}

std::vector<std::string> DataTable::unread_columns() const {
    std::vector<std::string> headings;
    for (std::size_t column = 0; column < columns().size(); ++column) {
        if (!account_->used[column]) {
            headings.push_back(columns()[column].label(false));
        }
    }
    return headings;
}

std::vector<Warning> DataTable::warnings() const {
    std::vector<Warning> all;
    std::vector<std::string> rows;
    for (const Record& row : content_->suspect_rows) {
        rows.push_back(fmt::format("{} ({})", row.line, in_quotes(row.first_filled())));
    }
    if (!rows.empty()) {
        all.push_back(suspect_row_warning(name(), content_->is_sheet, rows));
    }
    std::vector<std::string> unread;
    for (std::size_t column = 0; column < columns().size(); ++column) {
        if (!account_->used[column] &&
            (holds_numbers(column) ? !numbers_the_rows(column) : holds_flags(*this, column))) {
            unread.push_back(columns()[column].label(false));
        }
    }
    if (!unread.empty()) {
        all.push_back(unused_column_warning(name(), unread));
    }
    all.insert(all.end(), account_->warnings.begin(), account_->warnings.end());
    return all;
}

Warning suspect_row_warning(const std::string& file, bool is_sheet, const std::vector<std::string>& rows) {
    const bool many = rows.size() > 1;
    return {"suspect_row",
            fmt::format("{}: {}{} {} {} like {}, and {} left out. Rename any that is data.", file,
                        is_sheet ? "row" : "line", many ? "s" : "", short_list(rows), many ? "look" : "looks",
                        many ? "notes or statistics" : "a note or a statistic", many ? "are" : "is")};
}

Warning unused_column_warning(const std::string& file, const std::vector<std::string>& columns) {
    const bool many = columns.size() > 1;
    return {"unused",
            fmt::format("{}: the column{} {} {} not used. If that is meant, name {} with `ignore`.", file,
                        many ? "s" : "", short_list(columns), many ? "are" : "is", many ? "them" : "it")};
}

}  // namespace flawcast::text
