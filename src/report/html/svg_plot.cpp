#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "report/content/scale.hpp"
#include "report/format.hpp"
#include "report/html/markup.hpp"
#include "report/html/pictures.hpp"
#include "report/html/svg.hpp"

namespace flawcast::report {
namespace {

constexpr double frame_height = 215;
constexpr std::size_t most_points = 400;

double frame_left_of(const Svg& svg) { return svg.is_narrow() ? 58 : 72; }

/// After Okabe and Ito's colours, which stay apart for colour-blind readers.
std::string_view code_of(Colour colour) {
    constexpr std::array<std::string_view, 5> codes{"#0b66a8", "#d98200", "#77828e", "#c8321e", "#00875f"};
    return codes[static_cast<std::size_t>(colour)];
}

Paint line_paint(const Series& series) {
    return {.stroke = code_of(series.colour), .width = 2, .dashes = series.mark == Mark::dashes ? "7 4" : ""};
}

Paint area_paint(const Series& series) { return {.fill = code_of(series.colour), .fill_opacity = 0.2}; }

Paint rule_paint(const Rule& rule) { return {.stroke = code_of(rule.colour), .width = 1.4, .dashes = "4 3"}; }

Paint column_paint(const Series& series) {
    return {.fill = code_of(series.colour), .fill_opacity = series.colour == Colour::blue ? 0.85 : 0.4};
}

bool has_band(const Series& series) {
    return series.mark != Mark::columns &&
           std::any_of(series.upper.begin(), series.upper.end(), [](double y) { return !std::isnan(y); });
}

bool is_scatter(const Series& series) { return series.mark == Mark::dots || series.mark == Mark::crosses; }

void draw_marker(Svg& svg, Point at, const Series& series) {
    const std::string_view colour = code_of(series.colour);
    if (series.mark == Mark::crosses) {
        svg.path(fmt::format("M{:.1f} {:.1f}m-3 -3l6 6m0 -6l-6 6", at.x, at.y), {colour, 1.5});
    } else if (series.mark == Mark::dots && series.lower.empty()) {
        svg.circle(at, 2.2, {.fill = colour, .fill_opacity = 0.45});
    } else if (series.mark == Mark::dots || series.mark == Mark::dotted_line) {
        svg.circle(at, 3.2, {.fill = colour});
    }
}

/// Keys in rows under the title.
class Legend {
public:
    Legend(Svg& svg, const Plot& plot) : svg_(svg), left_(svg.is_narrow() ? 0 : frame_left_of(svg)) {
        for (const Series& series : plot.series) {
            if (!series.x.empty()) {
                add_series(series);
            }
        }
        std::set<std::string> named;
        for (const auto* rules : {&plot.horizontals, &plot.verticals}) {
            for (const Rule& rule : *rules) {
                if (named.insert(rule.name).second) {
                    const Point at = add_label(rule.name);
                    svg_.line({at, {at.x + key_width, at.y}}, rule_paint(rule));
                }
            }
        }
    }

    double bottom() const { return next_.y + 16; }

private:
    static constexpr double key_width = 18;

    void add_series(const Series& series) {
        const Point at = add_label(series.name);
        if (series.mark == Mark::histogram) {
            svg_.rectangle({at.x, at.y - 5}, key_width, 10,
                           {code_of(series.colour), 1.2, code_of(series.colour), 0.2});
        } else if (series.mark == Mark::columns) {
            svg_.rectangle({at.x, at.y - 5}, key_width, 10, column_paint(series));
        } else if (!is_scatter(series)) {
            svg_.line({at, {at.x + key_width, at.y}}, line_paint(series));
        }
        draw_marker(svg_, {at.x + key_width / 2, at.y}, series);
        if (has_band(series)) {
            const Point band = add_label(series.band_name);
            svg_.rectangle({band.x, band.y - 5}, key_width, 10, area_paint(series));
        }
    }

    /// Returns where its key goes.
    Point add_label(const std::string& label) {
        const double width = key_width + 6 + text_width(label, 11);
        if (next_.x > left_ && next_.x + width > svg_.width()) {
            next_ = {left_, next_.y + 17};
        }
        const Point at = next_;
        svg_.text({at.x + key_width + 6, at.y}, label, {Anchor::start, 11});
        next_.x += width + 12;
        return at;
    }

    Svg& svg_;
    double left_;
    Point next_{left_, 35};
};

class PlotFrame {
public:
    PlotFrame(Svg& svg, const Plot& plot, double top)
        : svg_(svg),
          plot_(plot),
          x_(x_scale(plot, (svg.is_narrow() ? 4 : 8) + (plot.x.log ? 1 : 0))),
          y_(y_scale(plot, plot.y.log ? 8 : 6)),
          top_(top),
          left_(frame_left_of(svg)),
          width_(svg.width() - left_ - 22) {}

    void draw() {
        draw_axes();
        svg_.begin_clip({left_ - 4, top_ - 4}, width_ + 8, frame_height + 4);
        for (const Series& series : plot_.series) {
            draw_band(series);
        }
        // The first series is the subject, so it goes on top.
        for (std::size_t i = plot_.series.size(); i-- > 0;) {
            const Series& series = plot_.series[i];
            if (series.mark == Mark::histogram) {
                draw_histogram(series);
            } else if (series.mark == Mark::columns) {
                draw_columns(series);
            } else if (!is_scatter(series)) {
                draw_line(series);
            }
        }
        draw_rules();
        svg_.end_clip();
        for (const Series& series : plot_.series) {
            draw_points(series);
        }
    }

private:
    Point at_position(double x, double y) const {
        return {left_ + width_ * x, top_ + frame_height * (1 - y)};
    }

    /// What lies far outside the frame is brought nearer, by up to `reach` frames.
    Point place(double x, double y, double reach = 20) const {
        return at_position(std::clamp(x_.position(x), -reach, 1 + reach),
                           std::clamp(y_.position(y), -reach, 1 + reach));
    }

    bool is_placed(double x, double y) const { return std::isfinite(x_.position(x) + y_.position(y)); }

    void draw_axes() {
        const Paint grid{"#e2e6ea"};
        for (const Scale::Tick& tick : x_.ticks()) {
            const Point foot = at_position(tick.position, 0);
            svg_.line({foot, at_position(tick.position, 1)}, grid);
            svg_.text({foot.x, foot.y + 13},
                      shortened(tick.label, (svg_.is_narrow() ? 50 : 100) / x_.ticks().size()),
                      {.size = 11, .colour = faint_ink});
        }
        for (const Scale::Tick& tick : y_.ticks()) {
            const Point start = at_position(0, tick.position);
            svg_.line({start, at_position(1, tick.position)}, grid);
            svg_.text({start.x - 7, start.y}, tick.label, {Anchor::end, 11, faint_ink});
        }
        svg_.line({at_position(0, 1), at_position(0, 0), at_position(1, 0)}, {faint_ink});
        svg_.text({left_ + width_ / 2, top_ + frame_height + 33}, plot_.x.label);
        svg_.text({10, top_ + frame_height / 2}, plot_.y.label, {.upright = true});
    }

    void draw_rules() {
        for (const Rule& rule : plot_.verticals) {
            if (const double x = x_.position(rule.at); x_.shows(rule.at)) {
                svg_.line({at_position(x, 0), at_position(x, 1)}, rule_paint(rule));
            }
        }
        for (const Rule& rule : plot_.horizontals) {
            if (const double y = y_.position(rule.at); y_.shows(rule.at)) {
                svg_.line({at_position(0, y), at_position(1, y)}, rule_paint(rule));
            }
        }
    }

    void draw_band(const Series& series) {
        if (!has_band(series)) {
            return;
        }
        std::vector<Point> outline;
        for (const std::size_t i : outline_of(series, most_points)) {
            if (!is_placed(series.x[i], series.upper.at(i)) || std::isnan(series.lower.at(i))) {
                svg_.polygon(std::exchange(outline, {}), area_paint(series));
                continue;
            }
            const Point top = place(series.x[i], series.upper[i]);
            const Point foot =
                place(series.x[i], plot_.y.log ? std::max(series.lower[i], 0.0) : series.lower[i]);
            if (is_scatter(series)) {
                svg_.rectangle({top.x - 7, top.y}, 14, foot.y - top.y, area_paint(series));
            } else {
                outline.insert(outline.begin(), foot);
                outline.push_back(top);
            }
        }
        svg_.polygon(outline, area_paint(series));
    }

    void draw_histogram(const Series& series) {
        const auto bins = static_cast<double>(series.y.size());
        std::vector<Point> outline{at_position(0, 0)};
        for (std::size_t bin = 0; bin < series.y.size(); ++bin) {
            const double height = std::fmax(y_.position(series.y[bin]), 0);
            outline.push_back(at_position(static_cast<double>(bin) / bins, height));
            outline.push_back(at_position(static_cast<double>(bin + 1) / bins, height));
        }
        outline.push_back(at_position(1, 0));
        svg_.line(outline, {code_of(series.colour), 1.3, code_of(series.colour), 0.2});
    }

    /// Each column has its interval as a whisker.
    void draw_columns(const Series& series) {
        for (const std::size_t i : outline_of(series, 5 * most_points)) {
            if (!is_placed(series.x[i], series.y[i])) {
                continue;
            }
            const Point top = place(series.x[i], series.y[i], 0);
            const double breadth =
                std::max(0.86 * width_ * (x_.position(series.column_width) - x_.position(0)), 1.0);
            svg_.rectangle({top.x - breadth / 2, top.y}, breadth, top_ + frame_height - top.y,
                           column_paint(series));
            if (i < series.upper.size() && y_.shows(series.y[i]) &&
                !std::isnan(series.lower.at(i) + series.upper[i])) {
                svg_.line({place(series.x[i], series.lower[i], 0), place(series.x[i], series.upper[i], 0)},
                          {ink, 0.8});
            }
        }
    }

    void draw_line(const Series& series) {
        std::vector<Point> stretch;
        const auto finish = [&] {
            if (stretch.size() == 1) {
                svg_.circle(stretch.front(), 2, {.fill = code_of(series.colour)});
            }
            svg_.line(std::exchange(stretch, {}), line_paint(series));
        };
        for (const std::size_t i : outline_of(series, most_points)) {
            if (is_placed(series.x[i], series.y[i])) {
                stretch.push_back(place(series.x[i], series.y[i]));
            } else {
                finish();
            }
        }
        finish();
    }

    /// A scattered point beyond the frame is drawn on its edge, so that none is lost.
    void draw_points(const Series& series) {
        for (const std::size_t i : outline_of(series, is_scatter(series) ? 5 * most_points : most_points)) {
            const double x = series.x[i];
            const double y = series.y[i];
            const bool bounded = y == 0 && !series.upper.empty();
            if ((x_.shows(x) && y_.shows(y)) || (is_scatter(series) && is_placed(x, y))) {
                draw_marker(svg_, place(x, y, 0), series);
                svg_.hover_point(place(x, y, 0), values_at(series, i));
            } else if (bounded && is_placed(x, series.upper.at(i))) {
                svg_.hover_point(place(x, series.upper[i], 0), values_at(series, i));
            }
        }
    }

    std::string values_at(const Series& series, std::size_t i) const {
        const auto shown = [this](double y) { return plot_.y.log ? probability(y) : number(y); };
        const std::string x = plot_.x.categories.empty()
                                  ? plot_.x.label_at(series.x[i])
                                  : plot_.x.categories.at(static_cast<std::size_t>(series.x[i]));
        std::string values = fmt::format("{}\n{}: {}\n{}: {}", series.name, plot_.x.label, x, plot_.y.label,
                                         shown(series.y[i]));
        if (i < series.upper.size() && !std::isnan(series.upper[i])) {
            values += fmt::format("\n{}: {} to {}", series.band_name, shown(series.lower.at(i)),
                                  shown(series.upper[i]));
        }
        return values;
    }

    Svg& svg_;
    const Plot& plot_;
    Scale x_;
    Scale y_;
    double top_;
    double left_;
    double width_;
};

}  // namespace

std::string svg_plot(const Plot& plot, double width) {
    Svg svg(plot.title, width);
    svg.heading();
    const double top = Legend(svg, plot).bottom();
    PlotFrame(svg, plot, top).draw();
    return svg.markup(top + frame_height + 44);
}

}  // namespace flawcast::report
