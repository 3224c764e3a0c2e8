// The one CSV reader. It takes files as people save them and refuses what is truly ambiguous.
// Every fault is an InputError that names the file, the line and the column.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/tables/decimal_marks.hpp"
#include "text/tables/records.hpp"
#include "text/units.hpp"

namespace flawcast::text {

class DataTable {
public:
    struct Column {
        std::string name;  ///< As written, trimmed, without the unit.
        std::string unit;  ///< From a header such as "depth [mm]"; else empty.
    };

    /// `bytes` is the file's content in any supported encoding; `name` is for messages.
    DataTable(std::string_view bytes, std::string name);

    const std::string& name() const { return name_; }
    /// Without a header, the columns are named "1", "2", and so on.
    const std::vector<Column>& columns() const { return columns_; }
    std::size_t row_count() const { return rows_.size(); }

    /// Letter case and spacing are ignored.
    std::optional<std::size_t> find_column(std::string_view name) const;
    std::size_t column(std::string_view name) const;

    /// The cell as text, trimmed: an id such as 007 stays as it is.
    const std::string& cell(std::size_t row, std::size_t column) const;
    /// The cell with this file's decimal mark turned into a point, for cells that hold a number and a unit.
    std::string numeric_text(std::size_t row, std::size_t column) const;
    /// True for an empty cell and for the usual marks of a missing value, such as NA.
    bool is_missing(std::size_t row, std::size_t column) const;
    double number(std::size_t row, std::size_t column) const;
    /// In the fixed unit. The cell's own unit comes first, then the header's, then `unit`.
    double quantity(std::size_t row, std::size_t column, Dimension dimension,
                    std::string_view unit = {}) const;

    std::size_t line(std::size_t row) const { return rows_.at(row).line; }
    /// "file:line, column NAME", to begin a message with.
    std::string place(std::size_t row, std::size_t column) const;

private:
    void name_columns(const Record& header, const Record& units);
    void drop_empty_columns();
    void check_rows() const;
    double read(std::size_t row, std::size_t column, Dimension dimension, std::string_view unit) const;

    std::string name_;
    bool has_header_ = false;
    std::vector<Column> columns_;
    std::vector<Record> rows_;
    DecimalMarks marks_;
};

DataTable read_table(const std::filesystem::path& path);

}  // namespace flawcast::text
