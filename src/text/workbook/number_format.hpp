// What a cell's number format says about the meaning of its number (ECMA-376 part 1, 18.8.30 and 18.8.31).
// A format that only rounds is passed over, since the stored number is the better one.
#pragma once

#include <string>
#include <string_view>

namespace flawcast::text {

struct NumberFormat {
    enum class Kind { plain, percent, date, time_of_day };

    Kind kind = Kind::plain;
    /// Shown after the number, as by the format 0.0" mm".
    std::string unit;
    /// Of a format such as 000, which ids are given.
    std::size_t least_digits = 0;

    static NumberFormat built_in(std::size_t id);
    static NumberFormat from_code(std::string_view code);

    /// A date is a number of days, from the start of 1900 or of 1904.
    std::string text_of(double number, bool from_1904) const;
};

}  // namespace flawcast::text
