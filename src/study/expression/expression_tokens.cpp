#include "study/expression/expression_tokens.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "text/limits.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

/// Each sign is paired with the one that the parser knows it by. Longer signs come before those that they
/// begin with.
constexpr std::array<std::pair<std::string_view, std::string_view>, 22> expression_signs = {{
    {"<=", "<="}, {">=", ">="}, {"==", "=="}, {"!=", "!="}, {"&&", "&&"}, {"||", "||"},
    {"**", "^"},  {"<", "<"},   {">", ">"},   {"+", "+"},   {"-", "-"},   {"*", "*"},
    {"/", "/"},   {"^", "^"},   {"(", "("},   {")", ")"},   {",", ","},   {"−", "-"},
    {"×", "*"},   {"·", "*"},   {"≤", "<="},  {"≥", ">="},
}};

bool starts_name(char letter) { return text::is_letter(letter) || letter == '_'; }
bool continues_name(char letter) { return starts_name(letter) || text::is_digit(letter); }
bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

/// The length of the first byte of `rest` and of all that follow it while `continues` holds.
std::size_t run_length(std::string_view rest, bool (*continues)(char)) {
    return static_cast<std::size_t>(std::find_if_not(rest.begin() + 1, rest.end(), continues) - rest.begin());
}

/// The token that begins `rest`, and its length as written.
std::pair<ExpressionToken, std::size_t> first_token(std::string_view expression, std::string_view rest) {
    using Kind = ExpressionToken::Kind;
    const auto offset = static_cast<std::size_t>(rest.data() - expression.data());
    if (starts_name(rest.front())) {
        const std::size_t length = run_length(rest, continues_name);
        return {{Kind::name, rest.substr(0, length), offset}, length};
    }
    if (text::is_digit(rest.front()) || rest.front() == '.') {
        double number = 0;
        const auto [end, fault] = std::from_chars(rest.data(), rest.data() + rest.size(), number);
        if (fault != std::errc{}) {
            refuse_expression(expression, offset, "write a number such as 2, 0.5 or 1.5e-3, below 1e308");
        }
        const auto length = static_cast<std::size_t>(end - rest.data());
        return {{Kind::number, rest.substr(0, length), offset, number}, length};
    }
    for (const auto& [written, sign] : expression_signs) {
        if (rest.starts_with(written)) {
            return {{Kind::sign, sign, offset}, written.size()};
        }
    }
    refuse_expression(expression, offset,
                      fmt::format("{} has no meaning here; the signs are + - * / ^ < <= > >= == != && || ( )",
                                  text::in_quotes(rest.substr(0, run_length(rest, continues_character)))));
}

}  // namespace

std::vector<ExpressionToken> expression_tokens(std::string_view expression) {
    std::vector<ExpressionToken> tokens;
    for (std::string_view rest = text::trim(expression); !rest.empty();) {
        if (tokens.size() == limits::expression_symbols) {
            throw InputError(
                fmt::format("the expression has more than {} numbers, names and signs; shorten it",
                            limits::expression_symbols));
        }
        const auto [token, length] = first_token(expression, rest);
        tokens.push_back(token);
        rest = text::trim(rest.substr(length));
    }
    tokens.push_back({ExpressionToken::Kind::end, {}, expression.size()});
    return tokens;
}

bool is_expression_name(std::string_view name) {
    return !name.empty() && starts_name(name.front()) && run_length(name, continues_name) == name.size();
}

void refuse_expression(std::string_view expression, std::size_t offset, const std::string& message) {
    if (offset >= expression.size()) {
        throw InputError(fmt::format("at the end of the expression: {}", message));
    }
    const auto before = expression.substr(0, offset);
    const auto characters =
        std::ssize(before) - std::count_if(before.begin(), before.end(), continues_character);
    throw InputError(fmt::format("at character {} of the expression: {}", characters + 1, message));
}

}  // namespace flawcast::study
