// The getters of a Table: from what a key holds to a text, a number or an input.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "study/reader/reader.hpp"
#include "study/reader/relative_values.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

std::string wanted_quantity(text::Dimension dimension, double example = 5) {
    if (dimension == text::Dimension::none) {
        return "a number";
    }
    return fmt::format("{} with its unit, in quotes, such as \"{}\"", text::name_of(dimension),
                       text::format_quantity(example, dimension));
}

}  // namespace

std::optional<std::string_view> broken_rule(Sign sign, double value) {
    if (sign == Sign::positive && !(value > 0)) {
        return "it must be above 0";
    }
    if (sign == Sign::non_negative && !(value >= 0)) {
        return "it must not be negative";
    }
    return std::nullopt;
}

std::optional<std::string> Table::text(std::string_view key, Need need) const {
    constexpr std::string_view wanted = "text in quotes";
    const Node* node = take(key, need, wanted);
    if (node != nullptr &&
        (node->kind == Node::Kind::text || (!node->has_children() && !node->text.empty()))) {
        explain(key, node->text);
        return node->text;
    }
    if (node != nullptr) {
        refuse(key, *node, wanted);
    }
    return std::nullopt;
}

std::optional<std::string> Table::label(std::string_view key, Need need) const {
    const Node* node = look_at(key);
    if (node == nullptr || !node->is_number() || !node->text.empty()) {
        return text(key, need);
    }
    explain(key, node->toml());
    return toml(key);
}

std::optional<bool> Table::flag(std::string_view key) const {
    const Node* node = take(key, Need::optional, "");
    if (node == nullptr) {
        return std::nullopt;
    }
    if (node->kind == Node::Kind::flag) {
        explain(key, node->integer != 0 ? "true" : "false");
        return node->integer != 0;
    }
    // Spreadsheets write TRUE and FALSE.
    if (const std::string word = text::folded(node->text); word == "true" || word == "false") {
        explain(key, word);
        return word == "true";
    }
    refuse(key, *node, "true or false");
    return std::nullopt;
}

std::optional<std::uint64_t> Table::count(std::string_view key, Need need) const {
    constexpr std::string_view wanted = "a whole number from 0 to 9223372036854775807";
    reader_->dimensions_.emplace(path_of(key), text::Dimension::none);
    const Node* node = take(key, need, "a whole number");
    if (node == nullptr) {
        return std::nullopt;
    }
    if (node->kind == Node::Kind::integer && node->integer >= 0) {
        explain(key, std::to_string(node->integer));
        return static_cast<std::uint64_t>(node->integer);
    }
    double value = node->kind == Node::Kind::real ? node->number : -1;
    if (node->kind == Node::Kind::text) {
        const auto written = constant(key, text::Dimension::none);
        if (!written) {
            return std::nullopt;
        }
        value = *written;
    }
    if (value >= 0 && value < 0x1p63 && value == std::floor(value)) {
        return static_cast<std::uint64_t>(value);
    }
    refuse(key, *node, wanted);
    return std::nullopt;
}

std::optional<std::string> Table::choice(std::string_view key, const std::vector<std::string_view>& names,
                                         Need need) const {
    const Node* node = take(key, Need::optional, "");
    if (node == nullptr) {
        if (need == Need::required) {
            missing(key, "one of: " + text::join(names));
        }
        return std::nullopt;
    }
    auto found = std::find(names.begin(), names.end(), node->text);
    if (found == names.end()) {
        found = std::find_if(names.begin(), names.end(),
                             [&](auto name) { return text::same_name(name, node->text); });
    }
    if (found != names.end() && !node->has_children()) {
        explain(key, std::string(*found));
        return std::string(*found);
    }
    const auto close = text::nearest(node->text, names);
    error(key, fmt::format(
                   "found {}; {}", node->shown(),
                   close ? fmt::format("did you mean \"{}\"? The choices are: {}", *close, text::join(names))
                         : "give one of: " + text::join(names)));
    return std::nullopt;
}

std::optional<double> Table::constant(std::string_view key, text::Dimension dimension, Need need, Sign sign,
                                      std::string_view default_unit) const {
    reader_->dimensions_.emplace(path_of(key), dimension);
    const Node* node = take(key, Need::optional, "");
    if (node == nullptr) {
        if (need == Need::required) {
            missing(key, wanted_quantity(dimension));
        }
        return std::nullopt;
    }
    const bool is_date =
        node->kind == Node::Kind::date && dimension == text::Dimension::time && !node->text.empty();
    if (node->kind != Node::Kind::text && !is_date && !(node->is_number() && std::isfinite(node->number))) {
        refuse(key, *node,
               (node->kind == Node::Kind::table ? "a fixed value here: " : "") + wanted_quantity(dimension));
        return std::nullopt;
    }
    double value = node->number;
    if (node->is_number() && default_unit.empty()) {
        if (dimension != text::Dimension::none) {
            error(key, fmt::format("found {} with no unit; give {}", node->shown(),
                                   wanted_quantity(dimension, value)));
            return std::nullopt;
        }
    } else {
        try {
            value = stated_quantity(*this, key, node->is_number() ? node->toml() : node->text, dimension,
                                    default_unit);
        } catch (const InputError& fault) {
            error(key, fault.what());
            return std::nullopt;
        }
    }
    if (const auto rule = broken_rule(sign, value)) {
        error(key, fmt::format("found {}; {}", node->shown(), *rule));
        return std::nullopt;
    }
    state(key, value, dimension);
    return value;
}

std::optional<text::Conversion> Table::unit(std::string_view key, text::Dimension dimension,
                                            Need need) const {
    if (need == Need::required && !has(key)) {
        missing(key, fmt::format("the unit of {}, such as \"{}\"", text::name_of(dimension),
                                 text::fixed_unit(dimension)));
    }
    try {
        const auto name = text(key);
        const auto of_wall =
            name && dimension == text::Dimension::length ? share_of_wall(*this, key, *name) : std::nullopt;
        return name && !of_wall ? std::optional(text::parse_unit(*name, dimension)) : of_wall;
    } catch (const InputError& fault) {
        error(key, fault.what());
        return std::nullopt;
    }
}

std::optional<numerics::Expr> Table::input(std::string_view key, text::Dimension dimension, Need need,
                                           Sign sign) const {
    reader_->dimensions_.emplace(path_of(key), dimension);
    if (has(key)) {
        explain(key, "");
        std::vector<Statement>& statements = reader_->statements_;
        const auto before = static_cast<std::ptrdiff_t>(statements.size());
        auto value = reader_->inputs_.read(*this, key, dimension, sign);
        // The input's description covers the parameters of its distribution.
        statements.erase(std::remove_if(statements.begin() + before, statements.end(),
                                        [](const Statement& each) { return !each.is_input(); }),
                         statements.end());
        return value;
    }
    if (need == Need::required) {
        missing(key, wanted_quantity(dimension) + ", or a distribution");
    }
    return std::nullopt;
}

std::vector<std::string> Table::texts(std::string_view key) const {
    const bool is_many = is_list(key);
    const Table entries = is_many ? list(key) : *this;
    std::vector<std::string> all;
    for (const std::string& entry : is_many ? entries.keys() : std::vector{std::string(key)}) {
        if (auto each = entries.label(entry)) {
            all.push_back(*std::move(each));
        }
    }
    return all;
}

std::optional<std::string> Table::toml(std::string_view key, Need need) const {
    const Node* node = take(key, need, "a value");
    return node == nullptr ? std::nullopt : std::optional(node->toml());
}

numerics::Expr Table::add_variable(random::Variable variable) const {
    return reader_->inputs_.add_variable(std::move(variable));
}

void Table::add_input(std::string_view key, text::Dimension dimension, const numerics::Expr& value,
                      const std::string& description) const {
    reader_->dimensions_.emplace(path_of(key), dimension);
    explain(key, "");
    reader_->inputs_.add({path_of(key), dimension, value, description});
}

const std::vector<random::Variable>& Table::variables() const { return reader_->inputs_.variables(); }

std::vector<std::size_t> Table::own_variables(std::string_view key) const {
    return reader_->inputs_.own_variables(path_of(key));
}

double Table::nominal(const numerics::Expr& value) const { return reader_->inputs_.nominal(value); }

}  // namespace flawcast::study
