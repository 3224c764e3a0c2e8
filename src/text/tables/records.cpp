#include "text/tables/records.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include <fmt/format.h>

#include "base/stop.hpp"
#include "flawcast/error.hpp"
#include "text/limits.hpp"
#include "text/strings.hpp"
#include "text/tables/decimal_marks.hpp"
#include "text/tables/spaced_columns.hpp"

namespace flawcast::text {
namespace {

constexpr char no_separator = '\n';

class RecordSplitter {
public:
    RecordSplitter(std::string_view text, char separator) : rest_(text), separator_(separator) {}

    /// Stops early at a record that is too wide to be accepted.
    std::vector<Record> read(std::size_t most_rows) {
        std::vector<Record> rows;
        bool after_empty = false;
        while (!rest_.empty() && rows.size() < most_rows) {
            heed_stop();
            Record row{line_, {}, after_empty};
            for (bool more = true; more && row.cells.size() <= limits::csv_columns;) {
                row.cells.push_back(cell());
                more = !rest_.empty() && rest_[0] != '\n';
                rest_.remove_prefix(rest_.empty() ? 0 : 1);
            }
            ++line_;
            if (row.cells.size() > limits::csv_columns) {
                fault(row.line,
                      fmt::format("there are more than {} columns, which is the limit", limits::csv_columns));
                break;
            }
            after_empty = row.filled() == 0;
            if (!after_empty) {
                rows.push_back(std::move(row));
            }
        }
        return rows;
    }

    /// "line: message", or empty.
    const std::string& first_fault() const { return fault_; }

private:
    std::string cell() {
        const std::size_t start = rest_.find_first_not_of(' ');
        std::string text;
        if (start != std::string_view::npos && rest_[start] == '"') {
            rest_.remove_prefix(start + 1);
            text = quoted_part();
        }
        std::size_t end = 0;
        while (end < rest_.size() && rest_[end] != separator_ && rest_[end] != '\n') {
            ++end;
        }
        text += rest_.substr(0, end);
        rest_.remove_prefix(end);
        return std::string(trim(text));
    }

    std::string quoted_part() {
        const std::size_t opened = line_;
        std::string text;
        while (!rest_.empty()) {
            const char letter = rest_[0];
            const bool doubled = rest_.starts_with("\"\"");
            rest_.remove_prefix(doubled ? 2 : 1);
            if (letter == '"' && !doubled) {
                // A stray quote that some later cell's quote closes would swallow the rows between.
                const std::string_view next =
                    rest_.substr(std::min(rest_.find_first_not_of(' '), rest_.size()), 1);
                if (line_ != opened && !next.empty() && next[0] != separator_ && next[0] != '\n') {
                    break;
                }
                return text;
            }
            line_ += letter == '\n' ? 1 : 0;
            text += letter;
        }
        fault(opened, "a cell opens with a quotation mark that is not closed; close it, or remove it");
        return text;
    }

    void fault(std::size_t line, const std::string& message) {
        if (fault_.empty()) {
            fault_ = fmt::format("{}: {}", line, message);
        }
    }

    std::string_view rest_;
    char separator_;
    std::size_t line_ = 1;
    std::string fault_;
};

/// Excel's `sep=;` line.
std::optional<char> declared_separator(std::string_view text) {
    std::string_view line = text.substr(0, text.find('\n'));
    if (line.size() == 7 && line.starts_with('"') && line.ends_with('"')) {
        line = line.substr(1, 5);
    }
    return line.size() >= 5 && lower_case(line.substr(0, 4)) == "sep=" ? std::optional(line[4])
                                                                       : std::nullopt;
}

/// The share of rows that have the commonest number of cells, if that is more than one.
double regularity(const std::vector<Record>& rows) {
    std::map<std::size_t, std::size_t> widths;
    std::size_t most = 0;
    for (const Record& row : rows) {
        most = std::max(most, row.cells.size() > 1 ? ++widths[row.cells.size()] : 0);
    }
    return rows.empty() ? 0 : static_cast<double>(most) / static_cast<double>(rows.size());
}

/// A heading over numbers such as 1,5 is one column with decimal commas, not a title over two columns.
bool is_one_column_of_numbers(const std::vector<Record>& lines) {
    const auto is_number = [](const Record& line) { return looks_numeric(line.cells[0]); };
    const auto has = [](const Record& line, char mark) {
        return line.cells[0].find(mark) != std::string::npos;
    };
    const auto first = std::find_if(lines.begin(), lines.end(), is_number);
    if (first == lines.end()) {
        return false;
    }
    if (first == lines.begin()) {
        return std::any_of(first, lines.end(), [&](const Record& line) { return !has(line, ','); });
    }
    return !has(first[-1], ',') && std::all_of(first, lines.end(), [&](const Record& line) {
        return is_number(line) || !has(line, ',');
    });
}

char find_separator(std::string_view text) {
    constexpr std::size_t sample_rows = 200;
    const auto sample = [&](char separator) { return RecordSplitter(text, separator).read(sample_rows); };
    char best = ',';
    double most = 0;
    for (const char separator : {'\t', ';', '|', ','}) {
        const double share = regularity(sample(separator));
        // Commas also occur within numbers and titles, so any other separator that fits is the likelier.
        if (share > 0.5 && separator != ',') {
            return separator;
        }
        if (share > most) {
            best = separator;
            most = share;
        }
    }
    return best == ',' && is_one_column_of_numbers(sample(no_separator)) ? no_separator : best;
}

}  // namespace

std::size_t Record::extent() const {
    const auto last =
        std::find_if(cells.rbegin(), cells.rend(), [](const auto& cell) { return !cell.empty(); });
    return static_cast<std::size_t>(cells.rend() - last);
}

std::size_t Record::filled() const {
    return cells.size() -
           static_cast<std::size_t>(std::count(cells.begin(), cells.end(), std::string_view()));
}

const std::string& Record::first_filled() const {
    const auto found =
        std::find_if(cells.begin(), cells.end(), [](const auto& cell) { return !cell.empty(); });
    return at(static_cast<std::size_t>(found - cells.begin()));
}

const std::string& Record::at(std::size_t column) const {
    static const std::string empty;
    return column < cells.size() ? cells[column] : empty;
}

Records split_records(std::string_view text, const std::string& name) {
    const auto count = [&](char mark) {
        return static_cast<std::size_t>(std::count(text.begin(), text.end(), mark));
    };
    // The header is not counted.
    if (count('\n') > limits::csv_rows + 1) {
        throw InputError(
            fmt::format("{}: there are more than {} rows, which is the limit", name, limits::csv_rows));
    }
    Records records;
    std::optional<char> declared = declared_separator(text);
    const std::size_t first_line = std::min(text.find('\n'), text.size());
    if (text.starts_with(sheet_mark)) {
        records.sheet = text.substr(sheet_mark.size(), first_line - sheet_mark.size());
        declared = ',';
    }
    // A sheet's lines are numbered as its rows.
    text.remove_prefix(declared ? std::min(first_line + (records.sheet ? 1 : 0), text.size()) : 0);
    char separator = declared ? *declared : find_separator(text);
    records.separator = separator;
    const bool is_clear = declared || (separator != ',' && separator != no_separator);
    const std::optional<std::string> tabbed = is_clear ? std::nullopt : with_tabs_for_spaces(text);
    if (tabbed) {
        text = *tabbed;
        separator = '\t';
        records.separator = ' ';
    }
    if (count(separator) + count('\n') > limits::csv_cells) {
        throw InputError(
            fmt::format("{}: there are more than {} cells, which is the limit", name, limits::csv_cells));
    }
    RecordSplitter splitter(text, separator);
    records.rows = splitter.read(std::string::npos);
    if (!splitter.first_fault().empty()) {
        throw InputError(name + ":" + splitter.first_fault());
    }
    return records;
}

}  // namespace flawcast::text
