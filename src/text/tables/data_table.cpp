#include "text/tables/data_table.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "text/encoding.hpp"
#include "text/file.hpp"
#include "text/limits.hpp"
#include "text/strings.hpp"
#include "text/tables/layout.hpp"

namespace flawcast::text {
namespace {

/// Square brackets always hold a unit; round ones only if it is a known one, since they also hold remarks.
DataTable::Column column_headed(std::string_view heading) {
    const std::string plain = plain_typography(heading);
    const std::size_t open = plain.find(plain.ends_with(']') ? '[' : '(');
    if (open != std::string::npos && open > 0) {
        const std::string_view unit = without_brackets(std::string_view(plain).substr(open));
        if (plain.ends_with(']') || (plain.ends_with(')') && (unit == "-" || is_unit(unit)))) {
            return {std::string(trim(plain.substr(0, open))), std::string(unit == "-" ? "" : unit)};
        }
    }
    return {std::string(heading), ""};
}

/// R puts points for the spaces in a name.
std::string heading_form(std::string_view name) {
    std::string form = folded(name);
    std::erase(form, '.');
    return form;
}

bool is_summary_label(std::string_view cell) {
    std::string form = folded(cell);
    std::erase(form, ':');
    return form == "total" || form == "totals" || form == "grandtotal" || form == "sum" ||
           form == "average" || form == "mean";
}

}  // namespace

DataTable::DataTable(std::string_view bytes, std::string name) : name_(std::move(name)) {
    Records records = split_records(decode(bytes, name_), name_);
    rows_ = std::move(records.rows);
    if (rows_.empty()) {
        throw InputError(name_ + ": the file is empty; it needs a header and rows of data");
    }
    const Layout layout = find_layout(rows_);
    has_header_ = layout.header.has_value();
    if (layout.header) {
        name_columns(rows_[*layout.header], layout.units ? rows_[*layout.units] : Record{});
    } else {
        for (std::size_t i = 0; i < rows_[layout.first_data].cells.size(); ++i) {
            columns_.push_back({std::to_string(i + 1), ""});
        }
    }
    rows_.erase(rows_.begin(), rows_.begin() + static_cast<std::ptrdiff_t>(layout.first_data));
    check_rows();
    drop_empty_columns();

    marks_ = DecimalMarks(records.separator == ';');
    for (const Record& row : rows_) {
        for (const std::string& cell : row.cells) {
            marks_.observe(cell);
        }
    }
}

void DataTable::name_columns(const Record& header, const Record& units) {
    for (std::size_t i = 0; i < header.cells.size(); ++i) {
        // NumPy writes its header as a comment.
        const bool commented = i == 0 && header.cells[0].starts_with("# ");
        Column column = column_headed(std::string_view(header.cells[i]).substr(commented ? 2 : 0));
        if (const std::string_view unit = without_brackets(units.at(i)); is_unit(unit)) {
            column.unit = unit;
        }
        columns_.push_back(std::move(column));
    }
}

void DataTable::check_rows() const {
    for (const Record& row : rows_) {
        if (row.extent() > columns_.size()) {
            throw InputError(
                fmt::format("{}:{}: this row has {} cells, but the table has {} columns; name every column, "
                            "and put in quotes any cell that holds the separator, such as a decimal comma",
                            name_, row.line, row.extent(), columns_.size()));
        }
    }
    if (!rows_.empty() && is_summary_label(rows_.back().cells[0])) {
        throw InputError(fmt::format("{}:{}: the row {} sums up the data instead of adding to it; remove it",
                                     name_, rows_.back().line, in_quotes(rows_.back().cells[0])));
    }
}

void DataTable::drop_empty_columns() {
    std::vector<bool> kept(columns_.size());
    for (std::size_t i = 0; i < columns_.size(); ++i) {
        kept[i] = has_header_ && !columns_[i].name.empty();
    }
    for (const Record& row : rows_) {
        for (std::size_t i = 0; i < row.extent(); ++i) {
            kept[i] = kept[i] || !row.cells[i].empty();
        }
    }
    const auto compact = [&](auto& items) {
        std::size_t size = 0;
        for (std::size_t i = 0; i < std::min(items.size(), kept.size()); ++i) {
            if (kept[i]) {
                std::swap(items[size++], items[i]);
            }
        }
        items.resize(size);
    };
    compact(columns_);
    for (Record& row : rows_) {
        compact(row.cells);
    }
}

std::optional<std::size_t> DataTable::find_column(std::string_view name) const {
    // The name may be given with its unit, as the header has it.
    const Column asked = column_headed(trim(name));
    const std::string wanted = heading_form(asked.name);
    std::optional<std::size_t> found;
    for (std::size_t i = 0; i < columns_.size(); ++i) {
        if (heading_form(columns_[i].name) == wanted &&
            (asked.unit.empty() || same_name(asked.unit, columns_[i].unit))) {
            if (found) {
                throw InputError(
                    fmt::format("{}: two columns are headed {}; rename one", name_, in_quotes(name)));
            }
            found = i;
        }
    }
    return found;
}

std::size_t DataTable::column(std::string_view name) const {
    if (const auto found = find_column(name)) {
        return *found;
    }
    std::vector<std::string_view> names;
    names.reserve(columns_.size());
    for (const Column& each : columns_) {
        names.emplace_back(each.name);
    }
    throw InputError(fmt::format("{}: there is no column {}{}; {}", name_, in_quotes(name),
                                 has_header_ ? "" : ", and no header row", suggestion(name, names)));
}

const std::string& DataTable::cell(std::size_t row, std::size_t column) const {
    return rows_.at(row).at(column);
}

std::string DataTable::numeric_text(std::size_t row, std::size_t column) const {
    if (auto text = marks_.resolve(cell(row, column))) {
        return *std::move(text);
    }
    throw InputError(
        fmt::format("{}: {} is ambiguous: its point or comma may mark decimals or thousands, and the rest of "
                    "the file does not show which; save the file with commas between cells, decimal points "
                    "and no thousands separators",
                    place(row, column), in_quotes(cell(row, column))));
}

bool DataTable::is_missing(std::size_t row, std::size_t column) const {
    return is_missing_mark(cell(row, column));
}

double DataTable::number(std::size_t row, std::size_t column) const {
    const bool percent = columns_.at(column).unit == "%";
    return read(row, column, Dimension::none, percent ? "%" : "");
}

double DataTable::quantity(std::size_t row, std::size_t column, Dimension dimension,
                           std::string_view unit) const {
    const std::string& headed = columns_.at(column).unit;
    return read(row, column, dimension, headed.empty() ? unit : headed);
}

double DataTable::read(std::size_t row, std::size_t column, Dimension dimension,
                       std::string_view unit) const {
    if (cell(row, column).empty()) {
        throw InputError(place(row, column) + ": the cell is empty; give a number, or remove the row");
    }
    const std::string text = numeric_text(row, column);
    try {
        return parse_quantity(text, dimension, unit);
    } catch (const InputError& fault) {
        throw InputError(place(row, column) + ": " + fault.what());
    }
}

std::string DataTable::place(std::size_t row, std::size_t column) const {
    const std::string& heading = columns_.at(column).name;
    return fmt::format("{}:{}, column {}", name_, line(row),
                       heading.empty() ? std::to_string(column + 1) : printable(heading));
}

DataTable read_table(const std::filesystem::path& path) {
    return {read_file(path, limits::csv_bytes), printable(path.string())};
}

}  // namespace flawcast::text
