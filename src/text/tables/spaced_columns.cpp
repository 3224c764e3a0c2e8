#include "text/tables/spaced_columns.hpp"

#include <algorithm>
#include <vector>

#include "text/strings.hpp"
#include "text/tables/decimal_marks.hpp"

namespace flawcast::text {
namespace {

using Cells = std::vector<std::string_view>;

std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return trim(line);
}

/// A unit in brackets stays with the name before it, unless the line is a row of units.
Cells cells_between(std::string_view line, std::string_view gap) {
    Cells cells;
    const bool is_units = line.starts_with('[') || line.starts_with('(');
    std::size_t depth = 0;
    std::size_t start = 0;
    for (std::size_t i = 0; i < line.size(); ++i) {
        depth += line[i] == '(' || line[i] == '[' ? 1 : 0;
        depth -= depth > 0 && (line[i] == ')' || line[i] == ']') ? 1 : 0;
        if (depth == 0 && line.substr(i).starts_with(gap)) {
            const std::size_t next = line.find_first_not_of(' ', i);
            if (is_units || (line[next] != '(' && line[next] != '[')) {
                cells.push_back(line.substr(start, i - start));
                start = next;
            }
            i = next - 1;
        }
    }
    cells.push_back(line.substr(start));
    return cells;
}

/// The number of cells, if the line can be a row of such a table; else 0.
std::size_t width_as_data(std::string_view line) {
    const bool has_wide_gaps = line.find("  ") != std::string_view::npos;
    const Cells cells = cells_between(line, " ");
    const auto is_number = [](std::string_view cell) { return looks_numeric(cell) && !cell.ends_with(','); };
    const auto numbers = static_cast<std::size_t>(std::count_if(cells.begin(), cells.end(), is_number));
    const bool has_list = std::any_of(cells.begin(), cells.end(), [&](std::string_view cell) {
        return !is_number(cell) && cell.find_first_of(",;|\t\"") != std::string_view::npos;
    });
    if (has_list || numbers == 0 || cells.size() < 2 || (!has_wide_gaps && looks_numeric(line))) {
        return 0;
    }
    if (numbers < cells.size() && has_wide_gaps) {
        return cells_between(line, "  ").size();
    }
    // One name and one whole number, such as "Weld 1", are one id.
    return numbers > 1 || line.find('.') != std::string_view::npos ? cells.size() : 0;
}

}  // namespace

Cells spaced_cells(std::string_view line, std::size_t width) {
    line = line.starts_with("# ") ? trim(line.substr(2)) : line;
    // Wide gaps come first, since a name may hold single spaces.
    for (const std::string_view gap : {"  ", " "}) {
        if (Cells cells = cells_between(line, gap); cells.size() == width) {
            return cells;
        }
    }
    const Cells cells = cells_between(line, " ");
    return std::all_of(cells.begin(), cells.end(), looks_numeric) ? cells : Cells{line};
}

std::optional<std::string> with_tabs_for_spaces(std::string_view text) {
    constexpr std::size_t most_sampled = 200;
    constexpr std::size_t longest_line = 10'000;
    std::vector<std::size_t> widths;
    for (std::string_view rest = text; !rest.empty() && widths.size() < most_sampled;) {
        if (const std::string_view line = take_line(rest); !line.empty()) {
            widths.push_back(line.size() > longest_line ? 0 : width_as_data(line));
        }
    }
    std::sort(widths.begin(), widths.end());
    const std::size_t width = widths.empty() ? 0 : widths[widths.size() / 2];
    if (width < 2) {
        return std::nullopt;
    }
    std::string tabbed;
    while (!text.empty()) {
        tabbed += join(spaced_cells(take_line(text), width), "\t") + "\n";
    }
    return tabbed;
}

}  // namespace flawcast::text
