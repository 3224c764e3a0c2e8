#include "text/strings.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include <fmt/format.h>

#include "text/encoding.hpp"

namespace flawcast::text {
namespace {

constexpr std::array<std::string_view, 9> blanks = {" ",      "\t",     "\n",     "\r",    "\u00a0",
                                                    "\u2009", "\u200b", "\u202f", "\u3000"};

/// Insertions, deletions, substitutions and swaps of neighbours (optimal string alignment).
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> before(b.size() + 1);
    std::vector<std::size_t> last(b.size() + 1);
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(last.begin(), last.end(), std::size_t{0});
    for (std::size_t i = 1; i <= a.size(); ++i) {
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = std::min(row[j], before[j - 2] + 1);
            }
        }
        std::swap(before, last);
        std::swap(last, row);
    }
    return last.back();
}

bool is_part_of(std::string_view part, std::string_view whole) {
    return part.size() >= 4 && (whole.starts_with(part) || whole.ends_with(part));
}

}  // namespace

std::string_view trim(std::string_view text) {
    for (std::size_t size = 0; size != text.size();) {
        size = text.size();
        for (const std::string_view blank : blanks) {
            if (text.starts_with(blank)) {
                text.remove_prefix(blank.size());
            }
            if (text.ends_with(blank)) {
                text.remove_suffix(blank.size());
            }
        }
    }
    return text;
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') {
            letter = static_cast<char>(letter - 'A' + 'a');
        }
    }
    return lower;
}

std::string folded(std::string_view name) {
    std::string form = lower_case(plain_typography(name));
    std::erase_if(form, [](char c) { return c == ' ' || c == '-' || c == '_' || c == '\t' || c == '\n'; });
    if (const std::size_t at = form.find("center"); at != std::string::npos) {
        std::swap(form[at + 4], form[at + 5]);
    }
    return form;
}

bool same_name(std::string_view a, std::string_view b) { return a == b || folded(a) == folded(b); }

bool is_one_of(std::string_view word, Words words) {
    return std::find(words.begin(), words.end(), word) != words.end();
}

bool has_any_of(std::string_view text, Words parts) {
    return std::any_of(parts.begin(), parts.end(),
                       [&](std::string_view part) { return text.find(part) != std::string_view::npos; });
}

std::optional<std::string> nearest(std::string_view name, const std::vector<std::string_view>& candidates) {
    constexpr std::size_t longest_name = 100;
    const std::string wanted = folded(name.substr(0, longest_name));
    const std::size_t tolerance = (wanted.size() + 1) / 3;
    std::optional<std::string> best;
    std::size_t least = std::string::npos;
    for (const std::string_view candidate : candidates) {
        const std::string form = folded(candidate.substr(0, longest_name));
        const std::size_t distance = edit_distance(wanted, form);
        const bool close = distance <= tolerance || is_part_of(wanted, form) || is_part_of(form, wanted);
        if (close && distance < least) {
            least = distance;
            best = candidate;
        }
    }
    return best;
}

std::string suggestion(std::string_view name, const std::vector<std::string_view>& candidates) {
    constexpr std::size_t most_listed = 24;
    if (const auto close = nearest(name, candidates)) {
        return "did you mean " + in_quotes(*close) + "?";
    }
    if (candidates.empty()) {
        return "remove it";
    }
    std::vector<std::string_view> listed = candidates;
    if (listed.size() > most_listed) {
        listed.resize(most_listed);
        listed.emplace_back("...");
    }
    return "use one of: " + printable(join(listed));
}

std::string join(const std::vector<std::string_view>& parts, std::string_view separator) {
    std::string whole;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        whole.append(i == 0 ? "" : separator).append(parts[i]);
    }
    return whole;
}

std::string short_list(const std::vector<std::string>& items) {
    constexpr std::size_t most_listed = 8;
    std::string list;
    for (std::size_t i = 0; i < std::min(items.size(), most_listed); ++i) {
        list += (i == 0 ? "" : i + 1 == items.size() ? " and " : ", ") + printable(items[i]);
    }
    return items.size() > most_listed ? fmt::format("{} and {} more", list, items.size() - most_listed)
                                      : list;
}

std::string printable(std::string_view text) {
    std::string safe;
    while (!text.empty()) {
        const char32_t letter = take_code_point(text);
        if (letter < 0x20 || (letter >= 0x7f && letter < 0xa0)) {
            safe += letter == '\n' ? "\\n" : fmt::format("\\x{:02x}", static_cast<unsigned>(letter));
        } else {
            append_utf8(safe, letter);
        }
    }
    return safe;
}

std::string in_quotes(std::string_view text) {
    constexpr int most_letters = 80;
    std::string_view rest = text;
    for (int i = 0; i < most_letters && !rest.empty(); ++i) {
        take_code_point(rest);
    }
    return "\"" + printable(text.substr(0, text.size() - rest.size())) + (rest.empty() ? "\"" : "...\"");
}

}  // namespace flawcast::text
