// The numbers, names and signs that make up a limit state.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace flawcast::study {

struct ExpressionToken {
    enum class Kind { number, name, sign, end };

    Kind kind = Kind::end;
    std::string_view text;
    /// In bytes from the start of the expression.
    std::size_t offset = 0;
    double number = 0;
};

/// The last is of the kind `end`. Throws InputError for a character that has no meaning in an expression.
std::vector<ExpressionToken> expression_tokens(std::string_view expression);

/// True if an expression can refer to a variable of this name.
bool is_expression_name(std::string_view name);

/// Throws InputError with the message, and the place in the expression.
[[noreturn]] void refuse_expression(std::string_view expression, std::size_t offset,
                                    const std::string& message);

}  // namespace flawcast::study
