#include "fit/paste.hpp"

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "text/strings.hpp"

namespace flawcast::fit {

std::string pasted_number(double value, int digits) { return fmt::format("{:.{}g}", value, digits); }

std::string pasted_quantity(double fixed, const Measure& measure) {
    const std::string number = pasted_number((fixed - measure.to_fixed.offset) / measure.to_fixed.factor);
    return measure.unit.empty() ? number : fmt::format("\"{} {}\"", number, measure.unit);
}

std::string pasted_comment(std::string_view remark) { return "# " + text::printable(remark) + "\n"; }

std::string pasted_key(std::string_view key, std::string_view value) {
    constexpr std::string_view allowed = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.";
    if (key.empty() || key.find_first_not_of(allowed) != std::string_view::npos || key.starts_with('.') ||
        key.ends_with('.') || key.find("..") != std::string_view::npos) {
        throw InputError(fmt::format("--key: found {}; give a study key such as material.toughness",
                                     text::in_quotes(key)));
    }
    const std::size_t dot = key.rfind('.');
    if (dot == std::string_view::npos) {
        return fmt::format("{} = {}\n", key, value);
    }
    return fmt::format("[{}]\n{} = {}\n", key.substr(0, dot), key.substr(dot + 1), value);
}

}  // namespace flawcast::fit
