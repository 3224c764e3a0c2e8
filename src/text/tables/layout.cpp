#include "text/tables/layout.hpp"

#include <algorithm>
#include <map>

#include "text/strings.hpp"
#include "text/tables/decimal_marks.hpp"
#include "text/units.hpp"

namespace flawcast::text {
namespace {

/// Before any notes at the foot: rows with no number, under an empty row that has numbers above it.
std::size_t end_of_body(const std::vector<Record>& rows) {
    constexpr std::size_t most_notes = 20;
    std::size_t end = rows.size();
    for (std::size_t i = rows.size() - 1; i > 0 && i + most_notes > rows.size(); --i) {
        if (std::any_of(rows[i].cells.begin(), rows[i].cells.end(), looks_numeric)) {
            return end;
        }
        end = rows[i].follows_empty_row ? i : end;
    }
    return rows.size();
}

/// What the table's rows look like, judged by the later half of the file, which no title reaches.
class BodyShape {
public:
    explicit BodyShape(const std::vector<Record>& rows) {
        constexpr std::size_t most_sampled = 50;
        const std::size_t end = end_of_body(rows);
        const std::size_t first = end - std::min((end + 1) / 2, most_sampled);
        std::map<std::size_t, std::size_t> extents;
        std::size_t most = 0;
        for (std::size_t i = first; i < end; ++i) {
            const std::size_t extent = rows[i].extent();
            if (++extents[extent] >= most) {
                most = extents[extent];
                width_ = extent;
            }
        }
        for (std::size_t column = 0; column < extents.rbegin()->first; ++column) {
            std::size_t numbers = 0;
            std::size_t words = 0;
            for (std::size_t i = first; i < end; ++i) {
                if (const std::string& cell = rows[i].at(column); !is_missing_mark(cell)) {
                    ++(looks_numeric(cell) ? numbers : words);
                }
            }
            if (numbers > 0 && numbers >= words) {
                numeric_columns_.push_back(column);
            }
        }
        is_single_ = std::all_of(rows.begin() + static_cast<std::ptrdiff_t>(first),
                                 rows.begin() + static_cast<std::ptrdiff_t>(end),
                                 [](const Record& row) { return row.filled() == 1; }) &&
                     (!numeric_columns_.empty() || rows[end - 1].cells.size() == 1);
    }

    bool is_single_column() const { return is_single_; }
    bool has_numbers() const { return !numeric_columns_.empty(); }

    bool spans(const Record& row) const { return row.extent() >= width_ && (is_single_ || row.filled() > 1); }

    bool has_data(const Record& row) const {
        return std::any_of(numeric_columns_.begin(), numeric_columns_.end(),
                           [&](std::size_t column) { return looks_numeric(row.at(column)); });
    }

    /// Specimens may be headed 1, 2, 3; but then the column before them is headed by a word.
    bool can_be_header(const Record& row) const {
        return !has_data(row) || (numeric_columns_[0] == 0 && numeric_columns_.size() > 2 &&
                                  !is_missing_mark(row.at(0)) && !looks_numeric(row.at(0)));
    }

    bool holds_units(const Record& row) const {
        const auto is_unit_or_none = [&](std::size_t column) {
            const std::string_view unit = without_brackets(row.at(column));
            return unit.empty() || unit == "-" || states_unit(unit);
        };
        // Under the title of a lone column, a letter such as K or a is its name.
        const auto names_unit = [&](std::size_t column) {
            const std::string& cell = row.at(column);
            return states_unit(cell) && !is_missing_mark(cell) && !(is_single_ && cell.size() == 1);
        };
        return std::all_of(numeric_columns_.begin(), numeric_columns_.end(), is_unit_or_none) &&
               std::any_of(numeric_columns_.begin(), numeric_columns_.end(), names_unit);
    }

private:
    std::size_t width_ = 0;
    bool is_single_ = false;
    std::vector<std::size_t> numeric_columns_;
};

bool is_note(const Record& row) {
    return row.cells[0].ends_with(':') || (row.cells[0].starts_with('#') && row.cells[0].size() > 1);
}

/// NA, #DIV/0!, "about 5" and the like. Taken for a heading, such a cell would be lost without a word.
bool is_spoilt_number(const std::string& cell) {
    const bool is_error_code = cell.size() > 1 && cell[0] == '#' && is_letter(cell[1]);
    const bool ends_in_number =
        !cell.empty() && is_digit(cell.back()) && looks_numeric(cell.substr(cell.rfind(' ') + 1));
    return !cell.empty() &&
           (is_missing_mark(cell) || is_error_code ||
            (is_digit(cell[0]) && !cell.starts_with("2a") && !cell.starts_with("2c")) ||
            lower_case(cell) == "inf" || (ends_in_number && cell.find_first_of(".,") != std::string::npos));
}

/// Whether a cell reads like "depth [mm]", as only a heading does.
bool names_units(const Record& row) {
    return std::any_of(row.cells.begin(), row.cells.end(),
                       [](std::string_view cell) { return is_unit(column_headed(cell).unit); });
}

/// Notes above a table can be as wide as it is. A mark, an empty line or the header's units then set them
/// apart from the header.
std::size_t last_heading(const std::vector<Record>& rows, std::size_t start, const BodyShape& body) {
    std::size_t header = start;
    for (std::size_t i = start + 1; i < rows.size() && !(body.has_data(rows[i]) && !is_note(rows[i])); ++i) {
        const bool set_apart =
            is_note(rows[i - 1]) ||
            (body.has_numbers() && (rows[i].line > rows[i - 1].line + 1 || body.is_single_column() ||
                                    (names_units(rows[i]) && !names_units(rows[header]))));
        const bool spoilt = std::any_of(rows[i].cells.begin(), rows[i].cells.end(), is_spoilt_number);
        const bool is_units = header == i - 1 && !is_note(rows[header]) &&
                              rows[i].line == rows[header].line + 1 && body.holds_units(rows[i]);
        if (set_apart && !spoilt && !is_units && body.spans(rows[i]) && !body.has_data(rows[i]) &&
            (body.has_numbers() || rows[i].filled() >= rows[header].filled())) {
            header = i;
        }
    }
    return header;
}

}  // namespace

Layout find_layout(const std::vector<Record>& rows) {
    const BodyShape body(rows);
    const auto spanning = std::find_if(rows.begin(), rows.end(), [&](const Record& row) {
        return body.spans(row) && !(is_note(row) && body.has_data(row));
    });
    std::size_t start = spanning == rows.end() ? 0 : static_cast<std::size_t>(spanning - rows.begin());

    Layout layout;
    if (body.can_be_header(rows[start])) {
        layout.header = last_heading(rows, start, body);
    } else {
        while (start > 0 && (body.has_data(rows[start - 1]) || looks_numeric(rows[start - 1].cells[0]))) {
            --start;
        }
        // A header narrower than its rows; the reader then names the first row that is too wide.
        if (start > 0 && rows[start - 1].filled() > 1) {
            layout.header = start - 1;
        }
    }
    layout.first_data = layout.header ? *layout.header + 1 : start;
    if (layout.header && layout.first_data < rows.size() && body.holds_units(rows[layout.first_data])) {
        layout.units = layout.first_data++;
    }
    return layout;
}

std::vector<Column> columns_of(const std::vector<Record>& rows, const Layout& layout) {
    std::vector<Column> columns;
    const Record& first = rows[layout.header.value_or(layout.first_data)];
    for (std::size_t i = 0; i < first.cells.size(); ++i) {
        // NumPy writes its header as a comment.
        const bool commented = i == 0 && first.cells[0].starts_with("# ");
        Column column =
            column_headed(layout.header ? first.cells[i].substr(commented ? 2 : 0) : std::to_string(i + 1));
        if (layout.units && states_unit(rows[*layout.units].at(i)) && !column.name.empty()) {
            const std::string unit(without_brackets(rows[*layout.units].at(i)));
            column = column_headed(column.name + " [" + unit + "]");
        }
        column.position = i;
        columns.push_back(std::move(column));
    }
    return columns;
}

bool is_spreadsheet_error(std::string_view cell) {
    return cell.starts_with('#') && is_one_of(cell, {"#REF!", "#DIV/0!", "#VALUE!", "#NAME?", "#NUM!",
                                                     "#NULL!", "#SPILL!", "#CALC!", "#ERROR!"});
}

bool is_missing_mark(std::string_view cell) {
    constexpr std::size_t longest_mark = 6;
    return cell.size() <= longest_mark && (cell.empty() || !is_digit(cell.back())) &&
           is_one_of(lower_case(cell), {"", "na", "n/a", "#n/a", "n.a.", "nan", "null", "<null>", "<na>", "-",
                                        "--", "---", "\u2013", "\u2014"});
}

std::string_view without_brackets(std::string_view cell) {
    const bool bracketed =
        (cell.starts_with('[') && cell.ends_with(']')) || (cell.starts_with('(') && cell.ends_with(')'));
    return bracketed ? trim(cell.substr(1, cell.size() - 2)) : cell;
}

}  // namespace flawcast::text
