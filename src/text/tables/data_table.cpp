// The shape of a table: its columns, its rows and their places.
#include "text/tables/data_table.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "text/encoding.hpp"
#include "text/strings.hpp"
#include "text/tables/layout.hpp"
#include "text/tables/table_content.hpp"

namespace flawcast::text {

DataTable::Content::Content(std::string_view bytes, std::string file, RowKind kind) : name(std::move(file)) {
    Records records = split_records(decode(bytes, name), name);
    if (records.sheet) {
        is_sheet = true;
        name += ", sheet " + printable(*records.sheet);
    }
    rows = std::move(records.rows);
    if (rows.empty()) {
        throw InputError(fmt::format("{}: the {} is empty; it needs a header and rows of data", name,
                                     is_sheet ? "sheet" : "file"));
    }
    const Layout layout = find_layout(rows);
    has_header = layout.header.has_value();
    columns = columns_of(rows, layout);
    const Record header = layout.header ? rows[*layout.header] : Record{};
    rows.erase(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(layout.first_data));
    suspect_rows = take_suspect_rows(rows, header, kind);
    // A sheet keeps its cells in their columns, so one beside the table is no sign of a stray separator.
    for (std::size_t row = 0; is_sheet && row < rows.size(); ++row) {
        while (columns.size() < rows[row].extent()) {
            columns.push_back({.position = columns.size()});
        }
    }
    separator = records.separator;
    width = columns.size();
    check_widths();
    drop_empty_columns();

    marks = is_sheet ? DecimalMarks::of_a_workbook() : DecimalMarks(records.separator == ';');
    for (const Record& row : rows) {
        for (const std::string& cell : row.cells) {
            marks.observe(cell);
        }
    }
}

std::string DataTable::Content::place_of_line(std::size_t line) const {
    return fmt::format("{}{}{}", name, is_sheet ? ", row " : ":", line);
}

void DataTable::Content::check_widths() const {
    for (const Record& row : rows) {
        if (row.extent() > columns.size()) {
            throw InputError(
                fmt::format("{}: this row has {} cells, but the table has {} columns; name every column, "
                            "and put in quotes any cell that holds the separator, such as a decimal comma",
                            place_of_line(row.line), row.extent(), columns.size()));
        }
    }
}

void DataTable::Content::drop_empty_columns() {
    std::vector<bool> kept(columns.size());
    for (std::size_t i = 0; i < columns.size(); ++i) {
        kept[i] = has_header && !columns[i].name.empty();
    }
    for (const Record& row : rows) {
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
    compact(columns);
    for (Record& row : rows) {
        compact(row.cells);
    }
}

DataTable::DataTable(std::string_view bytes, std::string name, RowKind kind)
    : content_(std::make_shared<const Content>(bytes, std::move(name), kind)),
      account_(std::make_shared<Account>(Account{std::vector<bool>(columns().size())})) {}

DataTable DataTable::unread() const {
    DataTable copy = *this;
    copy.account_ = std::make_shared<Account>(Account{std::vector<bool>(columns().size())});
    return copy;
}

const std::string& DataTable::name() const { return content_->name; }

const std::vector<Column>& DataTable::columns() const { return content_->columns; }

std::size_t DataTable::row_count() const { return content_->rows.size(); }

bool DataTable::is_sheet() const { return content_->is_sheet; }

char DataTable::separator() const { return content_->separator; }

std::size_t DataTable::width() const { return content_->width; }

std::optional<std::size_t> DataTable::find_column(std::string_view name) const {
    return text::find_column(columns(), name, content_->name);
}

std::size_t DataTable::column(std::string_view name) const {
    if (const auto found = find_column(name)) {
        return *found;
    }
    throw InputError(fmt::format("{}: there is no column {}{}; {}", content_->name, in_quotes(name),
                                 content_->has_header ? "" : ", and no header row",
                                 suggest_column(columns(), name)));
}

std::vector<std::size_t> DataTable::columns_where(const std::function<bool(const Column&)>& test) const {
    std::vector<std::size_t> found;
    for (std::size_t column = 0; column < columns().size(); ++column) {
        if (test(columns()[column])) {
            found.push_back(column);
        }
    }
    return found;
}

std::size_t DataTable::column(std::string_view name, Words other_stems) const {
    const std::vector<std::size_t> others =
        columns_where([&](const Column& each) { return each.is_called(other_stems); });
    return others.size() == 1 && !find_column(name) ? others.front() : column(name);
}

const std::string& DataTable::peek(std::size_t row, std::size_t column) const {
    return content_->rows.at(row).at(column);
}

bool DataTable::is_missing(std::size_t row, std::size_t column) const {
    return is_missing_mark(peek(row, column));
}

std::size_t DataTable::line(std::size_t row) const { return content_->rows.at(row).line; }

std::string DataTable::place(std::size_t row) const { return content_->place_of_line(line(row)); }

std::string DataTable::place(std::size_t row, std::size_t column) const {
    return place_on_line(line(row), column);
}

std::string DataTable::place_on_line(std::size_t line, std::size_t column) const {
    return content_->place_of_line(line) + ", column " + columns().at(column).label(content_->is_sheet);
}

std::string DataTable::column_place(std::size_t column) const {
    return name() + ", column " + columns().at(column).label(content_->is_sheet);
}

}  // namespace flawcast::text
