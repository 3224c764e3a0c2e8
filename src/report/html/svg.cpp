#include "report/html/svg.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "base/hash.hpp"
#include "report/html/markup.hpp"
#include "report/terminal/text_layout.hpp"

namespace flawcast::report {
namespace {

std::string paint_attributes(const Paint& paint) {
    std::string attributes = fmt::format(R"( fill="{}")", paint.fill);
    if (paint.fill_opacity != 1) {
        attributes += fmt::format(R"( fill-opacity="{}")", paint.fill_opacity);
    }
    if (paint.stroke != "none") {
        attributes += fmt::format(R"( stroke="{}" stroke-width="{}")", paint.stroke, paint.width);
    }
    if (!paint.dashes.empty()) {
        attributes += fmt::format(R"( stroke-dasharray="{}")", paint.dashes);
    }
    return attributes;
}

std::string outline_through(const std::vector<Point>& points) {
    std::string outline;
    for (const Point& point : points) {
        outline += fmt::format("{}{:.1f} {:.1f}", outline.empty() ? 'M' : 'L', point.x, point.y);
    }
    return outline;
}

}  // namespace

double text_width(std::string_view text, double size) {
    return 0.57 * size * static_cast<double>(display_width(text));
}

void Svg::path(std::string_view outline, const Paint& paint) {
    shapes_ += fmt::format("<path d=\"{}\"{}/>\n", outline, paint_attributes(paint));
}

void Svg::line(const std::vector<Point>& points, const Paint& paint) {
    if (points.size() > 1) {
        path(outline_through(points), paint);
    }
}

void Svg::polygon(const std::vector<Point>& points, const Paint& paint) {
    if (points.size() > 2) {
        path(outline_through(points) + "Z", paint);
    }
}

void Svg::rectangle(Point corner, double width, double height, const Paint& paint) {
    path(fmt::format("M{:.1f} {:.1f}h{:.1f}v{:.1f}h{:.1f}Z", corner.x, corner.y, width, height, -width),
         paint);
}

void Svg::circle(Point centre, double radius, const Paint& paint) {
    shapes_ += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"{}\"{}/>\n", centre.x, centre.y, radius,
                           paint_attributes(paint));
}

void Svg::text(Point at, std::string_view words, const Lettering& lettering) {
    constexpr std::array<std::string_view, 3> anchors{"start", "middle", "end"};
    const std::string turn =
        lettering.upright ? fmt::format(" transform=\"rotate(-90 {:.1f} {:.1f})\"", at.x, at.y) : "";
    shapes_ += fmt::format(
        "<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\" font-size=\"{}\" fill=\"{}\"{}{}>{}</text>\n",
        at.x, at.y + 0.35 * lettering.size, anchors[static_cast<std::size_t>(lettering.anchor)],
        lettering.size, lettering.colour, lettering.bold ? R"( font-weight="bold")" : "", turn,
        escaped(words));
}

void Svg::heading() {
    const double size = std::clamp(std::floor(width_ / text_width(title_, 1)), 10.0, 13.0);
    text({0, 12}, title_, {.anchor = Anchor::start, .size = size, .bold = true});
}

void Svg::hover_point(Point at, std::string_view values) {
    if (is_narrow()) {
        return;
    }
    hover_points_ += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"6\"><title>{}</title></circle>\n",
                                 at.x, at.y, escaped_lines(values));
}

void Svg::begin_clip(Point corner, double width, double height) {
    shapes_ += fmt::format(
        "<clipPath id=\"clip{0:x}\"><rect x=\"{1}\" y=\"{2}\" width=\"{3}\" height=\"{4}\"/></clipPath>"
        "<g clip-path=\"url(#clip{0:x})\">\n",
        hash(is_narrow() ? 1 : 0, title_), corner.x, corner.y, width, height);
}

void Svg::end_clip() { shapes_ += "</g>\n"; }

std::string Svg::markup(double height) const {
    return fmt::format(R"(<svg viewBox="0 0 {0} {1}" width="{0}" height="{1}" role="img" aria-label="{2}" )"
                       R"(font-family="Helvetica, Arial, sans-serif" stroke-linejoin="round">)"
                       "\n<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n{3}<g class=\"values\" "
                       "fill-opacity=\"0\">\n{4}</g></svg>\n",
                       width_, height, escaped(title_), shapes_, hover_points_);
}

}  // namespace flawcast::report
