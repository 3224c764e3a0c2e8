#include "report/terminal/text_plot.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "report/content/scale.hpp"
#include "report/terminal/text_layout.hpp"
#include "text/strings.hpp"

namespace flawcast::report {
namespace {

/// One character for each column.
using Cells = std::vector<std::string_view>;

constexpr int label_width = 9;
constexpr int x_tick_count = 8;

std::size_t cell_at_position(double position, std::size_t cells) {
    return static_cast<std::size_t>(
        std::lround(std::clamp(position, 0.0, 1.0) * static_cast<double>(cells - 1)));
}

std::string plot_line(std::string_view label, std::string_view edge, const Cells& cells) {
    std::string line = fmt::format("  {:>{}} {}", label, label_width, edge);
    for (const std::string_view cell : cells) {
        line += cell;
    }
    line.erase(line.find_last_not_of(' ') + 1);
    return line + '\n';
}

std::string x_axis_lines(const Scale& scale, const Axis& axis) {
    constexpr std::size_t indent = label_width + 4;
    Cells rule(text_plot_columns, "─");
    std::string labels;
    for (const Scale::Tick& tick : scale.ticks()) {
        const std::size_t column = cell_at_position(tick.position, text_plot_columns);
        const std::string label = text::printable(tick.label);
        const std::size_t start = indent + column - std::min(indent, display_width(label) / 2);
        if (const std::size_t used = display_width(labels); start > used) {
            rule[column] = "┬";
            labels += std::string(start - used, ' ') + label;
        }
    }
    const std::string title = text::printable(axis.label);
    const std::size_t margin = (text_plot_columns - std::min(text_plot_columns, display_width(title))) / 2;
    return plot_line("", "└", rule) + labels + '\n' + std::string(indent + margin, ' ') + title + '\n';
}

std::string histogram_lines(const Series& series) {
    constexpr std::array<std::string_view, 9> eighths{" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
    constexpr int height = 3;
    const double peak = histogram_height(series);
    std::string lines;
    for (int row = height - 1; row >= 0; --row) {
        Cells cells;
        for (const double density : series.y) {
            // The tails are where failures come from, so a thin one is rounded up to stay in sight.
            const double level =
                density > 0.002 * peak ? std::max(1.0, std::round(8 * height * density / peak)) : 0;
            cells.push_back(eighths[static_cast<std::size_t>(std::clamp(level - 8 * row, 0.0, 8.0))]);
        }
        lines += plot_line(row == 0 ? series.name : "", "│", cells);
    }
    return lines;
}

std::string stacked_histograms(const Plot& plot, const Scale& x) {
    std::string lines;
    for (const Series& series : plot.series) {
        lines += histogram_lines(series);
    }
    for (const Rule& rule : plot.verticals) {
        Cells cells(text_plot_columns, " ");
        if (x.shows(rule.at)) {
            cells[cell_at_position(x.position(rule.at), text_plot_columns)] = "█";
        }
        lines += plot_line(rule.name, "│", cells);
    }
    return lines;
}

class CharacterGrid {
public:
    CharacterGrid(const Plot& plot, const Scale& x) : x_(x), y_(y_scale(plot, 5)) {
        // A whole number of rows between ticks puts each label at its true height.
        const std::size_t gaps = std::max<std::size_t>(y_.ticks().size(), 2) - 1;
        rows_.assign(gaps * std::max<std::size_t>(1, 10 / gaps) + 1, Cells(text_plot_columns, " "));
    }

    void draw_vertical(double at, std::string_view mark) {
        for (Cells& row : rows_) {
            if (x_.shows(at)) {
                row[cell_at_position(x_.position(at), row.size())] = mark;
            }
        }
    }

    void draw_horizontal(double at, std::string_view mark) {
        if (y_.shows(at)) {
            rows_[cell_at_position(y_.position(at), rows_.size())].assign(text_plot_columns, mark);
        }
    }

    void draw(const Series& series, std::string_view mark) {
        const std::vector<std::size_t> points = outline_of(series, 2 * text_plot_columns);
        for (std::size_t i = 1; i < points.size() && series.mark != Mark::dots; ++i) {
            connect(series, points[i - 1], points[i], series.mark == Mark::line ? mark : "·");
        }
        for (const std::size_t i : points) {
            put(x_.position(series.x[i]), y_.position(series.y[i]), mark);
        }
    }

    std::string lines() const {
        std::vector<std::string> labels(rows_.size());
        for (const Scale::Tick& tick : y_.ticks()) {
            labels[cell_at_position(tick.position, rows_.size())] = tick.label;
        }
        std::string text;
        for (std::size_t row = rows_.size(); row-- > 0;) {
            text += plot_line(labels[row], labels[row].empty() ? "│" : "┤", rows_[row]);
        }
        return text;
    }

private:
    void put(double x, double y, std::string_view mark) {
        if (std::abs(x - 0.5) < 0.501 && std::abs(y - 0.5) < 0.501) {
            rows_[cell_at_position(y, rows_.size())][cell_at_position(x, text_plot_columns)] = mark;
        }
    }

    void connect(const Series& series, std::size_t from, std::size_t to, std::string_view mark) {
        const double start = x_.position(series.x[from]);
        const double end = x_.position(series.x[to]);
        for (std::size_t column = 0; column < text_plot_columns; ++column) {
            const double x = static_cast<double>(column) / (text_plot_columns - 1);
            if (start < x && x < end) {
                const double part = (x - start) / (end - start);
                put(x, (1 - part) * y_.position(series.y[from]) + part * y_.position(series.y[to]), mark);
            }
        }
    }

    const Scale& x_;
    Scale y_;
    std::vector<Cells> rows_;
};

}  // namespace

std::string text_plot(const Plot& plot) {
    const Scale x = x_scale(plot, x_tick_count);
    if (!plot.series.empty() && plot.series.front().mark == Mark::histogram) {
        return stacked_histograms(plot, x) + x_axis_lines(x, plot.x);
    }

    CharacterGrid grid(plot, x);
    std::vector<std::string> legend;
    const auto keyed = [&legend](std::string_view mark, const std::string& name) {
        const std::string key = fmt::format("{} {}", mark, name);
        if (std::find(legend.begin(), legend.end(), key) == legend.end()) {
            legend.insert(legend.begin(), key);
        }
        return mark;
    };
    for (const Rule& rule : plot.verticals) {
        grid.draw_vertical(rule.at, keyed("┊", rule.name));
    }
    for (const Rule& rule : plot.horizontals) {
        grid.draw_horizontal(rule.at, keyed("╌", rule.name));
    }
    for (std::size_t i = plot.series.size(); i-- > 0;) {
        grid.draw(plot.series[i], keyed(i == 0 ? "•" : "·", plot.series[i].name));
    }
    std::string keys;
    for (const std::string& key : legend) {
        keys += (keys.empty() ? "" : "   ") + key;
    }
    return paragraph(plot.y.label) + grid.lines() + x_axis_lines(x, plot.x) +
           (legend.size() > 1 ? paragraph(keys, label_width + 4) : "");
}

}  // namespace flawcast::report
