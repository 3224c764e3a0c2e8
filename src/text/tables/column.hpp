// What the heading of a column says: a name, and perhaps a unit and a multiplier.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/strings.hpp"
#include "text/units.hpp"

namespace flawcast::text {

struct Column {
    /// As written.
    std::string heading;
    /// The heading without a unit in brackets.
    std::string name;
    /// From brackets, as in "depth [mm]" and "depth (mm)", or from a row of units.
    std::string unit;
    /// From the end of the name, as in "depth_mm" and "cycles per year". That may be a coincidence, so it
    /// counts only where it has the dimension that a reader asks for.
    std::string trailing_unit;
    /// What stands in round brackets and is no unit, as in "length (2a)".
    std::string remark;
    /// The name alone, in lower case and without spaces or punctuation: "valid" for "Valid?".
    std::string stem;
    /// A bare number stands for this many of the unit: 1000 for "cycles (thousands)".
    double multiplier = 1;
    /// In the file, from 0.
    std::size_t position = 0;

    /// True if the stem is one of these.
    bool is_called(Words stems) const { return is_one_of(stem, stems); }
    /// True if one of these occurs in the stem.
    bool mentions(Words parts) const { return has_any_of(stem, parts); }
    /// Of brackets, or else of the end of the name.
    const std::string& any_unit() const { return unit.empty() ? trailing_unit : unit; }
    /// The same for a reader that needs this dimension. One letter in round brackets that cannot be its unit
    /// is the symbol of the quantity, and a name's end that cannot be is just a word.
    std::string unit_for(Dimension dimension) const;
    /// 0.5 for a column headed 2a, which holds the whole length of a crack whose size is a; else 1.
    double share_of_size() const {
        return stem == "2a" || remark == "2a" || stem.ends_with("length2a") ? 0.5 : 1;
    }
    /// For messages: the name, or else the number; in a sheet, with the column's letter.
    std::string label(bool in_sheet) const;
};

Column column_headed(std::string_view heading);

/// Letter case and spacing are ignored, and the unit may be left out. Throws InputError, beginning with
/// `file`, if two columns have the name.
std::optional<std::size_t> find_column(const std::vector<Column>& columns, std::string_view name,
                                       const std::string& file);
/// To end a message about a name that no column has.
std::string suggest_column(const std::vector<Column>& columns, std::string_view name);

/// "A" for 0, and "AA" for 26.
std::string column_letters(std::size_t position);

/// True for what may stand under a heading in a row of units: "mm", "[mm]" or "x1000".
bool states_unit(std::string_view cell);

/// The form of Column::stem, for any text.
std::string stem_of(std::string_view text);

}  // namespace flawcast::text
