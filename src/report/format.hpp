// Numbers as people read them. Files keep every digit; these are for the terminal and the report.
#pragma once

#include <string>
#include <string_view>

#include "base/estimate.hpp"

namespace flawcast::report {

/// To that many significant digits, without trailing zeros: "35.12", "12350", "2.5e-7". NaN is "-".
std::string number(double value, int digits = 4);

/// "6.71e-3" or "0.250". A probability short of 1 is never rounded up to it.
std::string probability(double value);

/// "6.58e-3 to 6.84e-3", with more digits where three would not tell the ends apart; "-" if there is none.
std::string interval(const Estimate& estimate);

/// "12.5 %" for 0.125. A share that is neither nothing nor all never reads as 0 or 100 %.
std::string percent(double share);

/// "1,250,000".
std::string whole_number(double count);

/// A cost or a risk: "12.5", "1,250,000".
std::string amount(double value);

/// "1 draw", "2,000 draws".
std::string counted(double count, std::string_view noun);

/// "critical size" for "critical_size".
std::string spaced(std::string_view name);

/// "Critical size" for "critical size".
std::string capitalised(std::string words);

}  // namespace flawcast::report
