#include "text/tables/layout.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "text/strings.hpp"
#include "text/tables/decimal_marks.hpp"
#include "text/units.hpp"

namespace flawcast::text {
namespace {

/// What the table's rows look like, judged by the later half of the file, which no title reaches.
class BodyShape {
public:
    explicit BodyShape(const std::vector<Record>& rows) {
        constexpr std::size_t most_sampled = 50;
        const std::size_t first = rows.size() - std::min((rows.size() + 1) / 2, most_sampled);
        std::map<std::size_t, std::size_t> extents;
        std::size_t most = 0;
        for (std::size_t i = first; i < rows.size(); ++i) {
            const std::size_t extent = rows[i].extent();
            if (++extents[extent] >= most) {
                most = extents[extent];
                width_ = extent;
            }
        }
        for (std::size_t column = 0; column < extents.rbegin()->first; ++column) {
            std::size_t numbers = 0;
            std::size_t words = 0;
            for (std::size_t i = first; i < rows.size(); ++i) {
                if (const std::string& cell = rows[i].at(column); !is_missing_mark(cell)) {
                    ++(looks_numeric(cell) ? numbers : words);
                }
            }
            if (numbers > 0 && numbers >= words) {
                numeric_columns_.push_back(column);
            }
        }
        is_single_ = std::all_of(rows.begin() + static_cast<std::ptrdiff_t>(first), rows.end(),
                                 [](const Record& row) { return row.filled() == 1; }) &&
                     (!numeric_columns_.empty() || rows.back().cells.size() == 1);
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
            return unit.empty() || unit == "-" || is_unit(unit);
        };
        // Under the title of a lone column, a letter such as K or a is its name.
        const auto names_unit = [&](std::size_t column) {
            const std::string& cell = row.at(column);
            return is_unit(without_brackets(cell)) && !is_missing_mark(cell) &&
                   !(is_single_ && cell.size() == 1);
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
           (is_missing_mark(cell) || is_error_code || is_digit(cell[0]) || lower_case(cell) == "inf" ||
            (ends_in_number && cell.find_first_of(".,") != std::string::npos));
}

/// Whether a cell reads like "depth [mm]", as only a heading does.
bool names_units(const Record& row) {
    return std::any_of(row.cells.begin(), row.cells.end(), [](std::string_view cell) {
        const std::size_t open = cell.find_first_of("[(");
        return open != 0 && open != std::string_view::npos && is_unit(without_brackets(cell.substr(open)));
    });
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

bool is_missing_mark(std::string_view cell) {
    static constexpr std::array<std::string_view, 8> marks = {"",    "na",   "n/a", "#n/a",
                                                              "nan", "null", "-",   "\u2013"};
    return cell.size() <= 4 && std::find(marks.begin(), marks.end(), lower_case(cell)) != marks.end();
}

std::string_view without_brackets(std::string_view cell) {
    const bool bracketed =
        (cell.starts_with('[') && cell.ends_with(']')) || (cell.starts_with('(') && cell.ends_with(')'));
    return bracketed ? trim(cell.substr(1, cell.size() - 2)) : cell;
}

}  // namespace flawcast::text
