#include "study/expression/expression.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <limits>
#include <numbers>
#include <numeric>

#include <fmt/format.h>

#include "base/contract.hpp"
#include "flawcast/error.hpp"
#include "study/expression/expression_tokens.hpp"
#include "text/limits.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

using numerics::Expr;
using Arguments = const std::vector<Expr>&;

struct ExpressionFunction {
    std::string_view name;
    /// A function that takes any number of arguments has 0 here.
    std::size_t argument_count;
    Expr (*apply)(Arguments);
};

constexpr std::array<ExpressionFunction, 10> expression_functions = {{
    {"sqrt", 1, [](Arguments x) { return sqrt(x[0]); }},
    {"exp", 1, [](Arguments x) { return exp(x[0]); }},
    {"log", 1, [](Arguments x) { return log(x[0]); }},
    {"sin", 1, [](Arguments x) { return sin(x[0]); }},
    {"cos", 1, [](Arguments x) { return cos(x[0]); }},
    {"tan", 1, [](Arguments x) { return tan(x[0]); }},
    {"abs", 1, [](Arguments x) { return abs(x[0]); }},
    {"min", 0, [](Arguments x) { return std::accumulate(x.begin() + 1, x.end(), x[0], numerics::min); }},
    {"max", 0, [](Arguments x) { return std::accumulate(x.begin() + 1, x.end(), x[0], numerics::max); }},
    {"if", 3, [](Arguments x) { return select(is_nan(x[0]), x[0], select(x[0], x[1], x[2])); }},
}};

const ExpressionFunction* find_function(std::string_view name) {
    const auto* found =
        std::find_if(expression_functions.begin(), expression_functions.end(),
                     [&](const ExpressionFunction& function) { return function.name == name; });
    return found == expression_functions.end() ? nullptr : found;
}

/// A condition on something that is not a number is not a number either, so that no fault passes as safe.
Expr unless_nan(const Expr& condition, const Expr& a, const Expr& b) {
    return select(is_nan(numerics::min(a, b)), std::numeric_limits<double>::quiet_NaN(), condition);
}

Expr compared(std::string_view sign, const Expr& a, const Expr& b) {
    if (sign == "==" || sign == "!=") {
        return sign == "==" ? equal(a, b) : !equal(a, b);
    }
    if (sign == "<" || sign == ">") {
        return sign == "<" ? a < b : a > b;
    }
    return sign == "<=" ? a <= b : a >= b;
}

class ExpressionParser {
public:
    ExpressionParser(std::string_view expression, const NamedValues& variables)
        : expression_(expression), tokens_(expression_tokens(expression)), variables_(variables) {}

    ParsedExpression parse() {
        const Expr value = alternatives();
        if (next().kind != Kind::end) {
            refuse_next(at({")"}) ? "it closes no bracket" : "an operator such as * is needed before it");
        }
        if (!unknown_names_.empty()) {
            throw InputError(unknown_names_);
        }
        return {value, std::move(names_used_)};
    }

private:
    using Kind = ExpressionToken::Kind;

    /// The last token is of the kind `end`, and parsing never goes past it.
    const ExpressionToken& next() const {
        FLAWCAST_EXPECT(position_ < tokens_.size());
        return tokens_[position_];
    }
    const ExpressionToken& take() {
        FLAWCAST_EXPECT(position_ < tokens_.size());
        return tokens_[position_++];
    }

    bool at(std::initializer_list<std::string_view> signs) const {
        return next().kind == Kind::sign && std::find(signs.begin(), signs.end(), next().text) != signs.end();
    }

    bool skip(std::string_view sign) {
        const bool found = at({sign});
        position_ += found ? 1 : 0;
        return found;
    }

    [[noreturn]] void refuse_next(const std::string& mend) const {
        refuse_expression(expression_, next().offset,
                          next().kind == Kind::end
                              ? mend
                              : fmt::format("found {}, but {}", text::in_quotes(next().text), mend));
    }

    Expr alternatives() {
        Expr value = conjunction();
        while (skip("||")) {
            const Expr other = conjunction();
            value = select(value, unless_nan(1, value, 0), unless_nan(either(other, 0), other, 0));
        }
        return value;
    }

    Expr conjunction() {
        Expr value = comparison();
        while (skip("&&")) {
            const Expr other = comparison();
            value = select(value, unless_nan(either(other, 0), value, other), 0);
        }
        return value;
    }

    bool at_comparison() const { return at({"<", "<=", ">", ">=", "==", "!="}); }

    Expr comparison() {
        Expr left = sum();
        if (!at_comparison()) {
            return left;
        }
        const std::string_view sign = take().text;
        const Expr right = sum();
        if (at_comparison()) {
            refuse_next("comparisons cannot be chained; write a < b && b < c");
        }
        return unless_nan(compared(sign, left, right), left, right);
    }

    Expr sum() {
        Expr value = product();
        while (at({"+", "-"})) {
            const bool adds = take().text == "+";
            value = adds ? value + product() : value - product();
        }
        return value;
    }

    Expr product() {
        Expr value = signed_power();
        while (at({"*", "/"})) {
            const bool multiplies = take().text == "*";
            value = multiplies ? value * signed_power() : value / signed_power();
        }
        return value;
    }

    /// Every recursion passes through here, so this is where its depth is bounded.
    Expr signed_power() {
        if (++depth_ > limits::expression_nesting) {
            refuse_expression(expression_, next().offset,
                              fmt::format("it is nested more than {} deep", limits::expression_nesting));
        }
        Expr value;
        if (at({"+", "-"})) {
            const bool negates = take().text == "-";
            value = negates ? -signed_power() : signed_power();
        } else {
            value = operand();
            if (skip("^")) {
                value = pow(value, signed_power());
            }
        }
        --depth_;
        return value;
    }

    Expr operand() {
        if (next().kind == Kind::number) {
            return take().number;
        }
        if (next().kind == Kind::name) {
            const ExpressionToken& name = take();
            return skip("(") ? call(name) : named(name);
        }
        if (!skip("(")) {
            refuse_next("a number, a name or \"(\" is needed");
        }
        Expr value = alternatives();
        close_bracket();
        return value;
    }

    void close_bracket() {
        if (!skip(")")) {
            refuse_next("an operator or \")\" is needed");
        }
    }

    Expr call(const ExpressionToken& name) {
        const ExpressionFunction* function = find_function(name.text);
        if (function == nullptr) {
            std::vector<std::string_view> names(expression_functions.size());
            std::transform(expression_functions.begin(), expression_functions.end(), names.begin(),
                           std::mem_fn(&ExpressionFunction::name));
            refuse_expression(expression_, name.offset,
                              fmt::format("unknown function {}; {}", text::in_quotes(name.text),
                                          text::suggestion(name.text, names)));
        }
        std::vector<Expr> arguments{alternatives()};
        while (skip(",")) {
            arguments.push_back(alternatives());
        }
        close_bracket();
        if (function->argument_count != 0 && arguments.size() != function->argument_count) {
            refuse_expression(
                expression_, name.offset,
                fmt::format("{} takes {} argument{}, not {}", name.text, function->argument_count,
                            function->argument_count == 1 ? "" : "s", arguments.size()));
        }
        return function->apply(arguments);
    }

    Expr named(const ExpressionToken& name) {
        if (name.text == "pi") {
            return std::numbers::pi;
        }
        if (find_function(name.text) != nullptr) {
            refuse_next(fmt::format("the function {} needs \"(\" after it", name.text));
        }
        const bool is_new = names_used_.emplace(name.text).second;
        if (const auto variable = variables_.find(name.text); variable != variables_.end()) {
            return variable->second;
        }
        if (is_new) {
            note_unknown(name.text);
        }
        return 1;
    }

    /// Parsing goes on, so that several unknown names are listed in one go.
    void note_unknown(std::string_view name) {
        constexpr std::size_t longest_list = 1000;
        if (unknown_names_.size() > longest_list) {
            return;
        }
        std::vector<std::string_view> names{"pi"};
        for (const auto& variable : variables_) {
            names.emplace_back(variable.first);
        }
        const auto nearest = text::nearest(name, names);
        unknown_names_ += fmt::format("{}unknown name {}; {}", unknown_names_.empty() ? "" : " Also an ",
                                      text::in_quotes(name),
                                      nearest ? fmt::format("did you mean {}?", text::in_quotes(*nearest))
                                              : "define it under [variables].");
    }

    std::string_view expression_;
    std::vector<ExpressionToken> tokens_;
    const NamedValues& variables_;
    std::size_t position_ = 0;
    std::size_t depth_ = 0;
    std::set<std::string, std::less<>> names_used_;
    std::string unknown_names_;
};

}  // namespace

ParsedExpression parse_expression(std::string_view expression, const NamedValues& variables) {
    return ExpressionParser(expression, variables).parse();
}

bool is_reserved_name(std::string_view name) { return name == "pi" || find_function(name) != nullptr; }

}  // namespace flawcast::study
