// Whether the points and commas in a file's numbers mark decimals or thousands.
//
// Most numbers tell by themselves (1,5 or 1.234,5). One such as 1,500 does not: it is read as the rest of the
// file shows, and refused if the rest does not show.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace flawcast::text {

/// True for a number with any marks, alone or before a unit, and perhaps after "<" or ">".
bool looks_numeric(std::string_view cell);

/// "mm" from "5 mm" or ">5 mm"; empty for a bare number and for other text.
std::string unit_after_number(std::string_view cell);

class DecimalMarks {
public:
    /// Spreadsheets separate cells by semicolons where the comma marks decimals.
    explicit DecimalMarks(bool semicolons = false) : semicolons_(semicolons) {}

    /// A workbook stores its numbers with a point, whatever it shows.
    static DecimalMarks of_a_workbook();

    void observe(std::string_view cell);

    /// With a decimal point and no thousands marks, or nothing if ambiguous. Other text is returned as it is.
    /// Where `whole` numbers are expected, a mark that cannot be the file's decimal mark is one of thousands.
    std::optional<std::string> resolve(std::string_view cell, bool whole = false) const;

private:
    struct Uses {
        bool decimals = false;
        bool thousands = false;
    };

    std::optional<char> decimal_mark_given(char ambiguous_mark, bool whole) const;

    bool semicolons_;
    bool points_are_decimal_ = false;
    Uses point_;
    Uses comma_;
};

}  // namespace flawcast::text
