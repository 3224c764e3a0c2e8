// The text of a limit state, to a formula that runs on the vector path.
//
// From the loosest binding to the tightest: ||, &&, one comparison, + and -, * and /, a leading sign, and ^,
// which groups from the right. So -x^2 is -(x^2), and 2^-x^2 is 2^(-(x^2)).
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>

#include "numerics/expr.hpp"

namespace flawcast::study {

using NamedValues = std::map<std::string, numerics::Expr, std::less<>>;

struct ParsedExpression {
    numerics::Expr value;
    std::set<std::string, std::less<>> names_used;
};

/// Throws InputError, saying where the fault lies and how to mend it.
ParsedExpression parse_expression(std::string_view expression, const NamedValues& variables);

/// True for `pi` and the names of the functions.
bool is_reserved_name(std::string_view name);

}  // namespace flawcast::study
