#include "text/workbook/sheet.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "text/limits.hpp"
#include "text/strings.hpp"
#include "text/tables/column.hpp"
#include "text/tables/decimal_marks.hpp"
#include "text/tables/layout.hpp"

namespace flawcast::text {
namespace {

/// The size of a sheet in every spreadsheet of today.
constexpr std::size_t sheet_rows = 1'048'576;
constexpr std::size_t sheet_columns = 16'384;

/// The row is counted from 1, and the column from 0.
struct CellAddress {
    std::size_t row = 0;
    std::size_t column = 0;
};

std::optional<CellAddress> address_from(std::string_view reference) {
    std::size_t column = 0;
    for (; !reference.empty() && reference[0] >= 'A' && reference[0] <= 'Z' && column <= sheet_columns;
         reference.remove_prefix(1)) {
        column = 26 * column + static_cast<std::size_t>(reference[0] - 'A' + 1);
    }
    const auto row = index_from(reference);
    return row && column > 0 && column <= sheet_columns ? std::optional(CellAddress{*row, column - 1})
                                                        : std::nullopt;
}

struct MergedCells {
    std::size_t first_column = 0;
    CellAddress last;
};

bool has_a_number(const Record& row) {
    return std::any_of(row.cells.begin(), row.cells.end(), looks_numeric);
}

/// Writes each row once the next is known, since that tells a merged title from a merged heading.
class SheetWriter {
public:
    SheetWriter(const Archive& archive, const SharedParts& shared, const std::string& place)
        : archive_(archive), shared_(shared), place_(place) {}

    void add_merge(std::string_view range) {
        const std::size_t colon = std::min(range.find(':'), range.size());
        const auto first = address_from(range.substr(0, colon));
        const auto last = address_from(range.substr(std::min(colon + 1, range.size())));
        if (first && last) {
            merges_[first->row].push_back({first->column, *last});
        }
    }

    void add_row(pugi::xml_node element) {
        Record row{index_from(attribute_named(element, "r")).value_or(last_row_ + 1)};
        if (row.line <= last_row_ || row.line > sheet_rows) {
            throw archive_.damaged("its rows are out of order");
        }
        last_row_ = row.line;
        std::size_t column = 0;
        for (const pugi::xml_node cell : element.children()) {
            if (is_named(cell, "c")) {
                column = address_from(attribute_named(cell, "r")).value_or(CellAddress{0, column}).column;
                set(row, column, value_of(cell, {row.line, column}));
                ++column;
            }
        }
        if (row.filled() > 0) {
            spread_merged_cells(row);
            write_held_row();
            held_ = std::move(row);
        }
    }

    std::string finish() && {
        write_held_row();
        return std::move(text_);
    }

private:
    std::string place_of(CellAddress at) const {
        return fmt::format("{}, row {}, column {}", place_, at.row, column_letters(at.column));
    }

    void set(Record& row, std::size_t column, std::string value) const {
        if (value.empty()) {
            return;
        }
        if (column >= limits::csv_columns) {
            throw InputError(fmt::format("{}: there are more than {} columns, which is the limit", place_,
                                         limits::csv_columns));
        }
        row.cells.resize(std::max(row.cells.size(), column + 1));
        row.cells[column] = std::move(value);
    }

    std::string value_of(pugi::xml_node cell, CellAddress at) const {
        const std::string_view type = attribute_named(cell, "t");
        const pugi::xml_node stored = child_named(cell, "v");
        const std::string_view value = trim(stored.child_value());
        // A formula that gives empty text has an empty value of the type "str".
        if (!child_named(cell, "f").empty() && value.empty() && type != "inlineStr" &&
            (type != "str" || stored.empty())) {
            throw InputError(place_of(at) +
                             ": the formula has no stored value; open the workbook in a spreadsheet "
                             "and save it, which works the formulas out");
        }
        if (type == "inlineStr") {
            return text_of_item(child_named(cell, "is"));
        }
        if (type == "s" && !value.empty()) {
            const std::size_t index = index_from(value).value_or(shared_.strings.size());
            if (index >= shared_.strings.size()) {
                throw archive_.damaged(
                    fmt::format("the text of {}{} is missing", column_letters(at.column), at.row));
            }
            return shared_.strings[index];
        }
        if (type == "b") {
            return value == "1" || value == "true" ? "TRUE" : "FALSE";
        }
        if (value.empty() || (!type.empty() && type != "n")) {
            return std::string(value);
        }
        double number = 0;
        const auto [end, fault] = std::from_chars(value.data(), value.data() + value.size(), number);
        if (fault != std::errc() || end != value.data() + value.size() || !std::isfinite(number)) {
            return "#NUM!";
        }
        const std::size_t style = index_from(attribute_named(cell, "s")).value_or(0);
        return (style < shared_.formats.size() ? shared_.formats[style] : NumberFormat{})
            .text_of(number, shared_.from_1904);
    }

    /// A value merged downwards among the data holds for each of its rows. Above the data, a heading merged
    /// across holds for each unit under it; over other headings it is a title, and the headings beside it
    /// move down.
    void spread_merged_cells(Record& row) {
        const auto found = merges_.find(held_.line);
        in_data_ = in_data_ || (held_.filled() > 1 && has_a_number(held_) && found == merges_.end());
        if (found == merges_.end()) {
            return;
        }
        const std::vector<MergedCells> merges = std::move(found->second);
        const bool is_heading = !in_data_ && !has_a_number(held_);
        const bool is_title =
            is_heading && !has_a_number(row) &&
            std::any_of(merges.begin(), merges.end(), [&](const MergedCells& merge) {
                const std::string& under = row.at(merge.first_column);
                return merge.last.column > merge.first_column && !under.empty() && !states_unit(under);
            });
        for (const MergedCells& merge : merges) {
            const std::string value = held_.at(merge.first_column);
            if (merge.last.row >= row.line && (is_title || !is_heading) &&
                merge.last.column == merge.first_column) {
                set(row, merge.first_column, value);
                merges_[row.line].push_back(merge);
            }
            for (std::size_t column = merge.first_column + 1;
                 is_heading && !is_title && column <= merge.last.column && states_unit(row.at(column));
                 ++column) {
                set(held_, column, value);
            }
        }
        if (is_title) {
            held_.cells = {"# " + held_.first_filled()};
        }
    }

    void write_held_row() {
        if (held_.line == 0) {
            return;
        }
        text_.append(held_.line - lines_ - 1, '\n');
        lines_ = held_.line;
        for (const std::string& cell : held_.cells) {
            text_ += &cell == held_.cells.data() ? "" : ",";
            const bool is_quoted = cell.find_first_of(",\"") != std::string::npos;
            text_ += is_quoted ? "\"" : "";
            for (const char letter : cell) {
                // A line break in a cell becomes a space, so that each line keeps the number of its row.
                text_.append(letter == '"' ? 2 : 1, static_cast<unsigned char>(letter) < ' ' ? ' ' : letter);
            }
            text_ += is_quoted ? "\"" : "";
            // One long shared string can stand in every cell, so the text may be far larger than the sheet.
            if (text_.size() > most_text) {
                throw InputError(fmt::format("{}: its cells hold more than the limit of {} MB of text",
                                             place_, most_text / limits::megabyte));
            }
        }
        text_ += '\n';
    }

    static constexpr std::size_t most_text = 2 * limits::csv_bytes;

    const Archive& archive_;
    const SharedParts& shared_;
    const std::string& place_;
    /// By their first row.
    std::map<std::size_t, std::vector<MergedCells>> merges_;
    std::size_t last_row_ = 0;
    Record held_;
    bool in_data_ = false;
    std::string text_;
    std::size_t lines_ = 0;
};

}  // namespace

std::string text_of_item(pugi::xml_node item) {
    // The most that a spreadsheet lets a cell hold, in letters of up to four bytes.
    constexpr std::size_t longest_text = std::size_t{4} * 32767;
    std::string text = child_named(item, "t").child_value();
    for (const pugi::xml_node run : item.children()) {
        text += is_named(run, "r") ? child_named(run, "t").child_value() : "";
    }
    text.resize(std::min(text.size(), longest_text));
    // A carriage return is stored in this form.
    constexpr std::string_view escaped_return = "_x000D_";
    for (std::size_t at = text.find(escaped_return); at != std::string::npos;
         at = text.find(escaped_return, at)) {
        text.erase(at, escaped_return.size());
    }
    return std::string(trim(text));
}

std::string rows_as_text(const Archive& archive, std::string_view xml, const SharedParts& shared,
                         const std::string& place) {
    SheetWriter writer(archive, shared, place);
    archive.for_each(xml, "mergeCells", "mergeCell",
                     [&](pugi::xml_node merge) { writer.add_merge(attribute_named(merge, "ref")); });
    archive.for_each(xml, "sheetData", "row", [&](pugi::xml_node row) { writer.add_row(row); });
    return std::move(writer).finish();
}

}  // namespace flawcast::text
