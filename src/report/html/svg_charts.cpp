// The charts without numeric axes: ranked bars, and the risk matrix.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "report/format.hpp"
#include "report/html/markup.hpp"
#include "report/html/pictures.hpp"
#include "report/html/svg.hpp"

namespace flawcast::report {
namespace {

constexpr double cell_width = 118;
constexpr double cell_height = 44;
constexpr Point matrix_corner{108, 34};

/// The shade only follows the diagonal: which risks are tolerable is for the plant's owner to say.
std::string_view shade_of(std::size_t likelihood, std::size_t consequence) {
    constexpr std::array<std::string_view, 2 * RiskMatrix::classes - 1> shades{
        "#f7f8f4", "#f8f5e4", "#faf0cf", "#fbe7b5", "#fbd99c", "#f9c486", "#f4ab78", "#ec906f", "#e07669"};
    return shades[likelihood + consequence];
}

void draw_matrix_cell(Svg& svg, Point centre, const std::vector<std::string>& ids) {
    constexpr std::size_t most_named = 8;
    if (ids.empty()) {
        return;
    }
    const auto count = static_cast<double>(ids.size());
    svg.text({centre.x, centre.y - 7}, whole_number(count), {.size = 15, .bold = true});
    svg.text({centre.x, centre.y + 10}, shortened(ids.front(), 14) + (count > 1 ? ", …" : ""), {.size = 10});
    std::string values = counted(count, "component");
    for (std::size_t i = 0; i < std::min(ids.size(), most_named); ++i) {
        values += "\n" + shortened(ids[i], 60);
    }
    svg.hover_point(centre, ids.size() > most_named ? values + "\n…" : values);
}

}  // namespace

std::string svg_bars(const Bars& chart, double width) {
    Svg svg(chart.title, width);
    const double left = svg.is_narrow() ? 190 : 220;
    const double full_length = width - left - 60;
    svg.heading();
    double y = 40;
    for (const Bars::Bar& bar : chart.bars) {
        const double length = full_length * std::fmin(std::fmax(bar.share, 0), 1);
        svg.text({left - 10, y}, shortened(bar.label, 32), {Anchor::end, svg.is_narrow() ? 11.0 : 12.0});
        svg.rectangle({left, y - 8}, full_length, 16, {.fill = "#eef1f4"});
        svg.rectangle({left, y - 8}, length, 16, {.fill = "#0b66a8"});
        svg.text({width - 2, y}, percent(bar.share), {Anchor::end, 11});
        for (const double part : {0.1, 0.3, 0.5, 0.7, 0.9}) {
            svg.hover_point({left + part * full_length, y},
                            fmt::format("{}: {}\n{}", bar.label, percent(bar.share), bar.note));
        }
        y += 23;
    }
    return svg.markup(y - 6);
}

std::string svg_risk_matrix(const RiskMatrix& matrix) {
    constexpr double side = RiskMatrix::classes;
    constexpr double foot = matrix_corner.y + side * cell_height;
    Svg svg("Risk matrix");
    svg.heading();
    for (std::size_t row = 0; row < RiskMatrix::classes; ++row) {
        const double top = foot - static_cast<double>(row + 1) * cell_height;
        svg.text({matrix_corner.x - 8, top + cell_height / 2}, matrix.likelihood_labels[row],
                 {Anchor::end, 11, faint_ink});
        for (std::size_t column = 0; column < RiskMatrix::classes; ++column) {
            const double left = matrix_corner.x + static_cast<double>(column) * cell_width;
            svg.rectangle({left, top}, cell_width, cell_height, {"#fff", 2, shade_of(row, column)});
            draw_matrix_cell(svg, {left + cell_width / 2, top + cell_height / 2}, matrix.ids[row][column]);
            if (row == 0) {
                svg.text({left + cell_width / 2, foot + 13}, matrix.consequence_labels[column],
                         {.size = 11, .colour = faint_ink});
            }
        }
    }
    svg.text({matrix_corner.x + side * cell_width / 2, foot + 33}, "Consequence");
    svg.text({10, foot - side * cell_height / 2}, matrix.likelihood_title, {.upright = true});
    return svg.markup(foot + 44);
}

}  // namespace flawcast::report
