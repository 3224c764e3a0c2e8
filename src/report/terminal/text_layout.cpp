#include "report/terminal/text_layout.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/contract.hpp"
#include "text/encoding.hpp"
#include "text/strings.hpp"

namespace flawcast::report {
namespace {

constexpr std::size_t column_gap = 2;

using TextRow = std::vector<std::string>;

/// The main blocks of East Asian scripts and of emoji, which take two columns.
constexpr std::array<std::pair<char32_t, char32_t>, 6> wide_blocks{{{0x1100, 0x115F},
                                                                    {0x2E80, 0xA4CF},
                                                                    {0xAC00, 0xD7A3},
                                                                    {0xF900, 0xFAFF},
                                                                    {0xFF00, 0xFF60},
                                                                    {0x1F300, 0x1FAFF}}};

std::size_t columns_of(char32_t character) {
    const bool combining = character >= 0x300 && character <= 0x36F;
    const bool wide = std::any_of(wide_blocks.begin(), wide_blocks.end(), [character](const auto& block) {
        return block.first <= character && character <= block.second;
    });
    return combining ? 0 : (wide ? 2 : 1);
}

/// Text that starts in column `indent`, with its later lines starting there too.
std::string wrapped(std::string_view text, std::size_t indent) {
    std::string lines;
    std::size_t column = indent;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find(' ', start), text.size());
        const std::string_view word = text.substr(start, end - start);
        const std::size_t width = display_width(word);
        if (start > 0 && column + 1 + width > terminal_width) {
            lines.erase(lines.find_last_not_of(' ') + 1);
            lines += '\n';
            lines.append(indent, ' ');
            column = indent;
        } else if (start > 0) {
            lines += ' ';
            ++column;
        }
        lines += word;
        column += width;
        start = end + 1;
    }
    return lines;
}

/// Text in the last of `columns` is broken between words.
std::string aligned_row(const TextRow& row, const std::vector<std::size_t>& columns,
                        const std::vector<std::size_t>& widths, const Table& table) {
    FLAWCAST_EXPECT(row.size() <= widths.size());
    std::string line;
    for (const std::size_t i : columns) {
        const std::string cell = i < row.size() ? row[i] : "";
        const std::string padding(widths[i] - display_width(cell), ' ');
        line += std::string(column_gap, ' ');
        if (table.aligns_right(i)) {
            line += padding + cell;
        } else {
            line += i == columns.back() ? wrapped(cell, display_width(line)) : cell + padding;
        }
    }
    line.erase(line.find_last_not_of(' ') + 1);
    return line + '\n';
}

/// Only text in the last column is broken, and not into a strip narrower than this.
std::vector<std::size_t> needs_of(const Table& table, const std::vector<TextRow>& rows,
                                  std::vector<std::size_t> widths) {
    constexpr std::size_t narrowest_strip = 16;
    if (!widths.empty() && !table.aligns_right(widths.size() - 1)) {
        widths.back() = std::min(widths.back(), narrowest_strip);
        for (const TextRow& row : rows) {
            widths.back() =
                std::max(widths.back(), row.size() == widths.size() ? longest_word(row.back()) : 0);
        }
    }
    for (std::size_t& width : widths) {
        width += column_gap;
    }
    return widths;
}

}  // namespace

std::size_t display_width(std::string_view text) {
    std::size_t width = 0;
    while (!text.empty()) {
        width += columns_of(text::take_code_point(text));
    }
    return width;
}

std::string heading(std::string_view title) { return "\n" + text::printable(title) + "\n"; }

std::string paragraph(std::string_view text, std::size_t indent) {
    return std::string(indent, ' ') + wrapped(text::printable(text), indent) + "\n";
}

std::string text_table(const Table& table) {
    std::vector<TextRow> rows = table.rows;
    if (!table.headings.empty()) {
        rows.insert(rows.begin(), table.headings);
    }
    std::vector<std::size_t> widths;
    for (TextRow& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t i = 0; i < row.size(); ++i) {
            row[i] = text::printable(row[i]);
            widths[i] = std::max(widths[i], display_width(row[i]));
        }
    }
    std::string lines;
    for (const std::vector<std::size_t>& columns :
         parts_that_fit(table, needs_of(table, rows, widths), terminal_width)) {
        lines += lines.empty() ? "" : "\n";
        for (const TextRow& row : rows) {
            lines += aligned_row(row, columns, widths, table);
        }
    }
    return lines;
}

}  // namespace flawcast::report
