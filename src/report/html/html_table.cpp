#include "report/html/html_table.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "report/html/markup.hpp"
#include "report/terminal/text_layout.hpp"

namespace flawcast::report {
namespace {

// Widths are in characters, and follow from report.css on A4 or Letter paper.
constexpr std::size_t page_characters = 104;
constexpr std::size_t dense_page_characters = 132;
constexpr std::size_t cell_padding = 2;
/// A column of text with a longer cell is broken into lines of at least this.
constexpr std::size_t longest_unbroken_cell = 24;
/// A table of no more rows is kept on one page.
constexpr std::size_t most_rows_kept_together = 12;

struct ColumnLayout {
    /// "n" for numbers, "prose" for text that is broken into lines.
    std::string_view style;
    std::size_t need = 0;
};

std::vector<ColumnLayout> layout_of(const Table& table) {
    std::vector<ColumnLayout> columns(table.headings.size());
    for (const auto& row : table.rows) {
        columns.resize(std::max(columns.size(), row.size()));
        for (std::size_t i = 0; i < row.size(); ++i) {
            columns[i].need = std::max(columns[i].need, display_width(row[i]));
        }
    }
    for (std::size_t i = 0; i < columns.size(); ++i) {
        ColumnLayout& column = columns[i];
        if (table.aligns_right(i)) {
            column.style = "n";
        } else if (column.need > longest_unbroken_cell && !table.headings.empty()) {
            column = {"prose", longest_unbroken_cell};
        }
        const std::size_t heading = i < table.headings.size() ? longest_word(table.headings[i]) : 0;
        column.need = std::max(column.need, heading) + cell_padding;
    }
    return columns;
}

std::string html_of_part(const Table& table, const std::vector<ColumnLayout>& layout,
                         const std::vector<std::size_t>& columns) {
    // A row for each component of a plant must not make the page huge, whatever its id.
    const std::size_t longest_cell = table.rows.size() > 200 ? 120 : 4000;
    const bool is_facts = table.headings.empty();
    const auto row_of = [&](const std::vector<std::string>& cells, bool is_heading) {
        std::string row = "<tr>";
        for (const std::size_t i : columns) {
            const std::string text = i < cells.size() ? shortened(cells[i], longest_cell) : "";
            const std::string_view tag = is_heading || (is_facts && i == 0) ? "th" : "td";
            const std::string_view style = layout[i].style;
            row += is_facts || !style.empty() ? element(tag, text, style)
                                              : fmt::format("<{0}>{1}</{0}>", tag, escaped(text));
        }
        return row + "</tr>\n";
    };
    std::string html = is_facts ? "" : "<thead>" + row_of(table.headings, true) + "</thead>";
    html += "<tbody>\n";
    for (const auto& cells : table.rows) {
        html += row_of(cells, false);
    }
    return html + "</tbody>";
}

}  // namespace

std::string html_table(const Table& table) {
    const std::vector<ColumnLayout> layout = layout_of(table);
    std::vector<std::size_t> needs(layout.size());
    std::ranges::transform(layout, needs.begin(), &ColumnLayout::need);
    const bool is_dense = std::reduce(needs.begin(), needs.end()) > page_characters;
    const char* style = table.headings.empty() ? "facts" : is_dense ? "columns dense" : "columns";
    std::string html;
    for (const std::vector<std::size_t>& columns : parts_that_fit(table, needs, dense_page_characters)) {
        html += fmt::format("<div class=\"table{}\"><table class=\"{}\">{}</table></div>\n",
                            table.rows.size() <= most_rows_kept_together ? " short" : "", style,
                            html_of_part(table, layout, columns));
    }
    return html;
}

}  // namespace flawcast::report
