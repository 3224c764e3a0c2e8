#include "report/html/drawing.hpp"

#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include "report/html/pictures.hpp"

namespace flawcast::report {

Point on_circle(Point centre, double radius, double degrees) {
    const double angle = degrees * std::numbers::pi / 180;
    return {centre.x + radius * std::cos(angle), centre.y + radius * std::sin(angle)};
}

void Drawing::name_views(std::string_view left, std::string_view right) {
    text({175, 10}, left, {.size = 11, .colour = faint_ink});
    text({520, 10}, right, {.size = 11, .colour = faint_ink});
}

std::string Drawing::label(const std::string& symbol) const {
    const auto size = sketch_.sizes.find(symbol);
    return size == sketch_.sizes.end() ? symbol : symbol + " = " + size->second;
}

std::string Drawing::length_label() const {
    return sketch_.sizes.contains("a/c") ? "2c, with " + label("a/c") : label("2c");
}

void Drawing::arrow_head(Point from, Point tip, double size, std::string_view colour) {
    const double back = std::atan2(from.y - tip.y, from.x - tip.x) * 180 / std::numbers::pi;
    polygon({tip, on_circle(tip, size, back - 20), on_circle(tip, size, back + 20)}, {.fill = colour});
}

void Drawing::span_across(double left, double right, double y, std::string_view words, bool over) {
    path(fmt::format("M{0} {2}H{1}M{0} {3}v10M{1} {3}v10", left, right, y, y - 5), {faint_ink, 0.8});
    arrow_head({right, y}, {left, y}, 6, faint_ink);
    arrow_head({left, y}, {right, y}, 6, faint_ink);
    text({(left + right) / 2, y + (over ? -13 : 14)}, words);
}

void Drawing::span_up(double top, double bottom, double x, std::string_view words) {
    path(fmt::format("M{2} {0}V{1}M{3} {0}h10M{3} {1}h10", top, bottom, x, x - 5), {faint_ink, 0.8});
    arrow_head({x, bottom}, {x, top}, 6, faint_ink);
    arrow_head({x, top}, {x, bottom}, 6, faint_ink);
    text({x + 9, (top + bottom) / 2}, words, {Anchor::start});
}

void Drawing::force(Point from, Point to, std::string_view words) {
    line({from, {std::lerp(from.x, to.x, 0.85), std::lerp(from.y, to.y, 0.85)}}, {load_colour, 1.8});
    arrow_head(from, to, 9, load_colour);
    if (!words.empty()) {
        const Point half_way{(from.x + to.x) / 2, (from.y + to.y) / 2};
        const Point at = from.x == to.x ? Point{half_way.x + 13, std::lerp(from.y, to.y, 0.3)}
                                        : Point{half_way.x, half_way.y - 12};
        text(at, words, {.colour = load_colour, .bold = true});
    }
}

void Drawing::moment(Point centre, double radius, double from, double to) {
    constexpr int pieces = 16;
    std::vector<Point> arc;
    arc.reserve(pieces);
    for (int i = 0; i < pieces; ++i) {
        arc.push_back(on_circle(centre, radius, std::lerp(from, to, static_cast<double>(i) / pieces)));
    }
    line(arc, {load_colour, 1.8});
    arrow_head(arc[pieces - 2], on_circle(centre, radius, to), 9, load_colour);
    text(on_circle(centre, radius + 11, std::lerp(from, to, 0.85)), "M",
         {.colour = load_colour, .bold = true});
}

void Drawing::surface_crack(Point mouth, double half_length, double depth) {
    path(fmt::format("M{} {}a{} {} 0 0 {} {} 0Z", mouth.x - half_length, mouth.y, half_length,
                     std::abs(depth), depth > 0 ? 0 : 1, 2 * half_length),
         crack_face);
}

void Drawing::buried_flaw(Point centre, double half_length, double half_height, double face) {
    path(fmt::format("M{0} {1}a{2} {3} 0 0 0 {4} 0a{2} {3} 0 0 0 -{4} 0Z", centre.x - half_length, centre.y,
                     half_length, half_height, 2 * half_length),
         crack_face);
    const double inward = centre.y > face ? half_height : -half_height;
    const double beside = centre.x + half_length + 8;
    span_up(centre.y, centre.y + inward, beside, label("a"));
    if (sketch_.sizes.contains("ligament")) {
        span_up(face, centre.y - inward, beside, label("ligament"));
    }
}

bool Drawing::has_weld() const {
    return sketch_.sizes.contains("L") || sketch_.sizes.contains("e") || sketch_.sizes.contains("km");
}

void Drawing::add_notes() {
    std::string notes;
    for (const auto& [symbol, words] : {std::pair{"L", "At a weld's toe, "},
                                        {"e", "Misalignment "},
                                        {"km", "Misalignment "},
                                        {"cladding", "Yellow: "}}) {
        notes += sketch_.sizes.contains(symbol) ? words + label(symbol) + ". " : "";
    }
    notes += sketch_.breaks_through && sketch_.name.ends_with("surface") ? "Dashed: after breakthrough." : "";
    if (!notes.empty()) {
        text({picture_width - 10, height - 10}, notes, {Anchor::end, 11, faint_ink});
    }
}

std::string svg_sketch(const Sketch& sketch) {
    // A file of release 1.0 names its geometry instead, so the two that have no sketch of their own are here
    // too.
    const std::map<std::string_view, void (*)(Drawing&)> sketches{
        {"any-body", draw_any_body},
        {"constant-factor", draw_any_body},
        {"table", draw_any_body},
        {"plate-edge", draw_plate},
        {"plate-double-edge", draw_plate},
        {"plate-centre", draw_plate},
        {"plate-hole", draw_plate},
        {"plate-surface", draw_plate},
        {"plate-corner", draw_plate},
        {"plate-embedded", draw_plate},
        {"compact-specimen", draw_specimen},
        {"bend-specimen", draw_specimen},
        {"pipe-axial-surface", draw_pipe},
        {"pipe-axial-embedded", draw_pipe},
        {"pipe-circumferential-embedded", draw_pipe},
        {"pipe-axial-through", draw_pipe},
        {"pipe-circumferential-surface", draw_pipe},
        {"pipe-circumferential-through", draw_pipe},
        {"pipe-full-circumference", draw_pipe},
    };
    const auto found = sketches.find(sketch.name);
    if (found == sketches.end()) {
        return "";
    }
    Drawing drawing(sketch);
    found->second(drawing);
    drawing.add_notes();
    return drawing.markup(Drawing::height);
}

}  // namespace flawcast::report
