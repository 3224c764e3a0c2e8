// The state behind a DataTable, for the files that implement it.
#pragma once

#include <map>

#include "text/tables/data_table.hpp"
#include "text/tables/decimal_marks.hpp"

namespace flawcast::text {

struct DataTable::Content {
    Content(std::string_view bytes, std::string file, RowKind kind);

    std::string name;
    bool is_sheet = false;
    char separator = ',';
    std::size_t width = 0;
    bool has_header = false;
    std::vector<Column> columns;
    std::vector<Record> rows;
    std::vector<Record> suspect_rows;
    DecimalMarks marks;

    std::string place_of_line(std::size_t line) const;

private:
    void check_widths() const;
    void drop_empty_columns();
};

struct DataTable::Account {
    struct UnitChoice {
        Dimension dimension = Dimension::none;
        std::string offered;
        std::string chosen;
    };

    struct CountForm {
        Dimension dimension = Dimension::none;
        /// False for counts in thousands, which may have decimals.
        bool whole = true;
    };

    std::vector<bool> used;
    /// By column, so that a unit is settled once and not in every row.
    std::map<std::size_t, UnitChoice> units;
    std::map<std::size_t, CountForm> counts;
    std::vector<Warning> warnings;
};

}  // namespace flawcast::text
