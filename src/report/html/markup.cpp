#include "report/html/markup.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "text/encoding.hpp"
#include "text/strings.hpp"

namespace flawcast::report {

std::string escaped(std::string_view text) {
    std::string safe;
    for (const char letter : text::printable(text)) {
        switch (letter) {
            case '&':
                safe += "&amp;";
                break;
            case '<':
                safe += "&lt;";
                break;
            case '>':
                safe += "&gt;";
                break;
            case '"':
                safe += "&quot;";
                break;
            default:
                safe += letter;
        }
    }
    return safe;
}

std::string escaped_lines(std::string_view text) {
    std::string safe;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find_first_of("\r\n\t"), text.size());
        safe += escaped(text.substr(0, end));
        safe += text.substr(end, 1);
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return safe;
}

std::string prose(std::string_view text) {
    constexpr std::size_t longest_whole_word = 24;
    std::string html;
    while (!text.empty()) {
        if (text.starts_with(" %") || text.starts_with(" °")) {
            html += "&nbsp;";
            text.remove_prefix(1);
        }
        const std::string_view word = text.substr(0, std::max<std::size_t>(text.find(' '), 1));
        const std::size_t hyphen = word.find('-', 1);
        const bool stays_whole = word.size() <= longest_whole_word && hyphen != std::string_view::npos &&
                                 hyphen + 1 < word.size() && text::is_digit(word[hyphen + 1]);
        html += stays_whole ? "<span class=\"n\">" + escaped(word) + "</span>" : escaped(word);
        text.remove_prefix(word.size());
    }
    return html;
}

std::string css_string(std::string_view text) {
    const std::string shown = text::printable(text);
    std::string safe;
    for (std::string_view rest = shown; !rest.empty();) {
        safe += fmt::format("\\{:06x}", static_cast<std::uint32_t>(text::take_code_point(rest)));
    }
    return '"' + safe + '"';
}

std::string shortened(std::string_view text, std::size_t most) {
    std::string_view rest = text;
    for (std::size_t i = 0; i < most && !rest.empty(); ++i) {
        text::take_code_point(rest);
    }
    return std::string(text.substr(0, text.size() - rest.size())) + (rest.empty() ? "" : "…");
}

std::string element(std::string_view tag, std::string_view text, std::string_view style) {
    const std::string attribute = style.empty() ? "" : fmt::format(" class=\"{}\"", style);
    return fmt::format("<{0}{1}>{2}</{0}>", tag, attribute, style == "n" ? escaped(text) : prose(text));
}

}  // namespace flawcast::report
