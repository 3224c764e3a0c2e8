#include "report/table.hpp"

#include <algorithm>

#include "report/terminal/text_layout.hpp"

namespace flawcast::report {

std::vector<std::vector<std::size_t>> parts_that_fit(const Table& table,
                                                     const std::vector<std::size_t>& needs,
                                                     std::size_t room) {
    const std::size_t naming = table.aligns_right(0) && !table.aligns_right(1) ? 2 : 1;
    std::vector<std::vector<std::size_t>> parts(1);
    std::size_t used = 0;
    for (std::size_t i = 0; i < needs.size(); ++i) {
        if (!table.headings.empty() && parts.back().size() > naming && used + needs[i] > room) {
            parts.emplace_back();
            used = 0;
            for (std::size_t name = 0; name < naming; ++name) {
                parts.back().push_back(name);
                used += needs[name];
            }
        }
        parts.back().push_back(i);
        used += needs[i];
    }
    return parts;
}

std::size_t longest_word(std::string_view text) {
    std::size_t longest = 0;
    while (!text.empty()) {
        const std::string_view word = text.substr(0, text.find(' '));
        longest = std::max(longest, display_width(word));
        text.remove_prefix(std::min(word.size() + 1, text.size()));
    }
    return longest;
}

}  // namespace flawcast::report
