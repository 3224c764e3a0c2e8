// A user's table of data, from delimited text or from a sheet of a workbook.
//
// It takes files as people save them, and refuses what is truly ambiguous. Every fault is an InputError that
// names the file, the line and the column.
//
// Every column, unit and row is either used or named as unused. A table keeps account of what is read from
// it, so that no reader has to: `warnings` and `unread_columns` then tell the rest.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "flawcast/warning.hpp"
#include "text/tables/column.hpp"
#include "text/tables/suspect_rows.hpp"
#include "text/units.hpp"

namespace flawcast::text {

/// Copies are cheap, and share one account.
class DataTable {
public:
    /// `bytes` is delimited text in any supported encoding; `name` is for messages.
    DataTable(std::string_view bytes, std::string name, RowKind kind = RowKind::measurements);

    /// The same data with an account of its own, in which nothing has been read.
    DataTable unread() const;

    /// Of a workbook, with the name of the sheet.
    const std::string& name() const;
    /// Without a header, the columns are named "1", "2", and so on.
    const std::vector<Column>& columns() const;
    std::size_t row_count() const;
    bool is_sheet() const;
    /// As Records has it.
    char separator() const;
    /// Of the header in the file, with its empty columns.
    std::size_t width() const;

    /// Letter case and spacing are ignored, and the unit may be left out.
    std::optional<std::size_t> find_column(std::string_view name) const;
    std::size_t column(std::string_view name) const;

    /// All those that pass a test, in order.
    std::vector<std::size_t> columns_where(const std::function<bool(const Column&)>& test) const;
    /// The column of that name, or else the only one with one of these stems. Throws InputError if there is
    /// neither.
    std::size_t column(std::string_view name, Words other_stems) const;

    // These look at a column without using it.
    /// The cell as text, trimmed.
    const std::string& peek(std::size_t row, std::size_t column) const;
    /// True for an empty cell and for the usual marks of a missing value, such as NA.
    bool is_missing(std::size_t row, std::size_t column) const;
    /// True if most of the cells that are not missing hold a number.
    bool holds_numbers(std::size_t column) const;
    /// True if the column only numbers the rows or names them by number.
    bool numbers_the_rows(std::size_t column) const;
    /// That of the heading, or else the first that a cell gives; empty if there is none.
    std::string stated_unit(std::size_t column) const;

    // These use it.
    /// The cell as text: an id such as 007 stays as it is. A spreadsheet's error, such as #REF!, is refused.
    const std::string& cell(std::size_t row, std::size_t column) const;
    /// The cell as a study would write it: with a decimal point, and with the unit in the heading's brackets
    /// or else `unit`, if it is a bare number. Other text is returned as it is.
    std::string value_text(std::size_t row, std::size_t column, const std::string& unit = {}) const;
    /// In the fixed unit. The cell's own unit comes first, then the one in the heading's brackets, then
    /// `unit`, and then one that the heading ends in.
    double quantity(std::size_t row, std::size_t column, Dimension dimension,
                    std::string_view unit = {}) const;
    /// The same for a part of a cell of this column, such as the 120 of ">120".
    double quantity_in(std::string_view part, std::size_t row, std::size_t column, Dimension dimension,
                       std::string_view unit = {}) const;
    /// A plain number, such as a cost. A unit other than % is not converted, and is named as unused.
    double number(std::size_t row, std::size_t column) const;
    /// A number of cycles or of things, which the heading may give in thousands. If the heading gives a
    /// period too, it is the number in a year.
    double count(std::size_t row, std::size_t column) const;
    bool counts_per_time(std::size_t column) const;

    /// Takes a column as dealt with, as the user asked or as a note.
    void pass_over(std::size_t column) const;
    bool is_used(std::size_t column) const;
    /// Adds a reader's own warning to the account.
    void warn(Warning warning) const;
    /// Enters in this account what another reader of the same data has used and warned of.
    void add_account_of(const DataTable& other) const;
    /// The headings of the columns that nothing has used, those of text too.
    std::vector<std::string> unread_columns() const;
    /// Of rows that were left out, of unread columns of numbers or of yes and no, and of units.
    std::vector<Warning> warnings() const;

    std::size_t line(std::size_t row) const;
    /// "file:line", or a workbook's sheet and row, to begin a message with.
    std::string place(std::size_t row) const;
    /// The same with the column.
    std::string place(std::size_t row, std::size_t column) const;
    std::string place_on_line(std::size_t line, std::size_t column) const;
    /// "file, column NAME".
    std::string column_place(std::size_t column) const;

private:
    struct Content;
    struct Account;

    std::string plain_number(std::string_view text, std::size_t row, std::size_t column, bool whole) const;
    double converted(std::string text, std::size_t row, std::size_t column, Dimension dimension,
                     std::string_view unit) const;
    /// Warns if every count that has a mark could as well be a thousand times larger.
    void doubt_decimal_counts(std::size_t column) const;
    /// The unit of the bare numbers of a column, with a warning if two are stated.
    const std::string& settled_unit(std::size_t column, Dimension dimension, std::string_view unit) const;

    std::shared_ptr<const Content> content_;
    std::shared_ptr<Account> account_;
};

/// Each of `rows` is a line's number and what it begins with.
Warning suspect_row_warning(const std::string& file, bool is_sheet, const std::vector<std::string>& rows);
Warning unused_column_warning(const std::string& file, const std::vector<std::string>& columns);

}  // namespace flawcast::text
