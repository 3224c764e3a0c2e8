// One table of a study file, as the section readers see it.
//
// Nothing here throws on bad input. A fault is recorded with its file, line and key, and reading goes on, so
// that all faults are listed in one go. A getter returns nothing for a key that is absent or faulty. Every
// key asked for is known; at the end, any other key is an error that suggests the nearest known one.
//
// Whatever a getter returns is noted, so `check` and the report show a new section without any code of their
// own.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "numerics/expr.hpp"
#include "random/input_space.hpp"
#include "text/tables/data_table.hpp"
#include "text/units.hpp"

namespace flawcast::study {

class Reader;
struct Node;

enum class Need { optional, required };

/// What a constant, or a random input's median, must be.
enum class Sign { any, positive, non_negative };

/// Nothing if the value has that sign; else what it must be.
std::optional<std::string_view> broken_rule(Sign sign, double value);

/// A cheap handle. A table that the study lacks behaves as an empty one. A key may be a dotted path.
class Table {
public:
    Table(Reader& reader, std::string path);

    bool exists() const;
    bool has(std::string_view key) const;
    bool is_table(std::string_view key) const;
    bool is_list(std::string_view key) const;
    bool is_text(std::string_view key) const;
    /// In the file's order.
    std::vector<std::string> keys() const;
    /// The full dotted key, such as "cycles.0.rate".
    std::string path_of(std::string_view key) const;

    Table table(std::string_view key) const;
    /// A list, seen as a table with the keys "0", "1", ...; any getter then reads its entries.
    Table list(std::string_view key, Need need = Need::optional) const;
    /// A list of tables, such as [[cycles]]. A lone table counts as a list of one.
    std::vector<Table> tables(std::string_view key) const;

    std::optional<std::string> text(std::string_view key, Need need = Need::optional) const;
    /// Text that may be typed as a number, such as a revision or the name of a column.
    std::optional<std::string> label(std::string_view key, Need need = Need::optional) const;
    std::optional<bool> flag(std::string_view key) const;
    std::optional<std::uint64_t> count(std::string_view key, Need need = Need::optional) const;
    /// One of `names`, whatever the letter case, spelt as in `names`.
    std::optional<std::string> choice(std::string_view key, const std::vector<std::string_view>& names,
                                      Need need = Need::optional) const;
    /// A fixed value, in the dimension's fixed unit. A bare number needs `default_unit`.
    std::optional<double> constant(std::string_view key, text::Dimension dimension,
                                   Need need = Need::optional, Sign sign = Sign::any,
                                   std::string_view default_unit = {}) const;
    /// The name of a unit, such as rate_unit.
    std::optional<text::Conversion> unit(std::string_view key, text::Dimension dimension,
                                         Need need = Need::optional) const;
    /// A physical input: a constant, a distribution or `same_as`. It is listed under `inputs/`.
    std::optional<numerics::Expr> input(std::string_view key, text::Dimension dimension,
                                        Need need = Need::optional, Sign sign = Sign::any) const;
    /// The CSV file or workbook that the key names, with the keys `sheet` and `ignore` beside it. It is kept
    /// with the study, and whatever is not read of it gets a warning. Pass InputErrors from its cells to
    /// `error`.
    std::optional<text::DataTable> data_file(std::string_view key, Need need = Need::optional,
                                             text::RowKind kind = text::RowKind::measurements) const;
    /// A list of texts. A lone text counts as a list of one.
    std::vector<std::string> texts(std::string_view key) const;
    /// Any value, as the TOML text that an Override takes.
    std::optional<std::string> toml(std::string_view key, Need need = Need::optional) const;

    /// Adds a variable that the study implies rather than states, and returns its value. [[correlations]] may
    /// name it by its key.
    numerics::Expr add_variable(random::Variable variable) const;
    /// Lists a formula under `inputs/` at this table's `key`, where `same_as` can refer to it too.
    void add_input(std::string_view key, text::Dimension dimension, const numerics::Expr& value,
                   const std::string& description) const;
    /// The variables so far; variable i is slot i.
    const std::vector<random::Variable>& variables() const;
    /// The variables that the input at this key brought in itself, and did not take from another by
    /// `same_as`.
    std::vector<std::size_t> own_variables(std::string_view key) const;
    /// The value with every variable at its median.
    double nominal(const numerics::Expr& value) const;

    /// Says in words how a key was understood, in place of what its getter noted. The key may be one that the
    /// study leaves out, to show a default or what a preset or a file stands for.
    void explain(std::string_view key, std::string words) const;
    /// The same with a number, in the dimension's fixed unit.
    void state(std::string_view key, double value, text::Dimension dimension) const;
    /// For a warning or an explanation: a value in the fixed unit, shown in the units of `output.units`. It
    /// is a pressure if this table's path or `key` says so.
    std::string shown(double value, text::Dimension dimension, std::string_view key = {}) const;
    /// The same for the description of an input, to six figures.
    std::string described(double value, text::Dimension dimension) const;

    /// Records a fault at a key, or at this table for "". The message says what was found and what is right.
    void error(std::string_view key, const std::string& message) const;
    /// The same for a required key that is absent; `wanted` ends the sentence "is missing; give ...".
    void missing(std::string_view key, std::string_view wanted) const;
    void warn(std::string_view key, const std::string& code, const std::string& message) const;
    /// If the key is present: accepts it unread, with the warning `unused` and this reason.
    void unused(std::string_view key, const std::string& reason) const;
    /// Accepts every key here unread, after a fault that leaves their meaning open.
    void skip_rest() const;
    Reader& reader() const { return *reader_; }
    /// Faults so far in the whole study. Compare before and after to skip checks that need sound values.
    std::size_t error_count() const;

private:
    Table(Reader& reader, std::string path, Node* node, bool faulty);

    bool shows_us_units() const;
    Node* look_at(std::string_view key) const;
    /// Accepts the key. Null if it is absent, with a fault if it is required.
    Node* take(std::string_view key, Need need, std::string_view wanted) const;
    void refuse(std::string_view key, const Node& found, std::string_view wanted) const;

    Reader* reader_;
    std::string path_;
    /// Null if the study lacks it.
    Node* node_;
    /// Something else stands in its place. That has been reported, so its keys are not missed as well.
    bool faulty_ = false;
};

}  // namespace flawcast::study
