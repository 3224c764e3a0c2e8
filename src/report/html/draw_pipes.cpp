// Sketches of pipes. They show what each dimension means, and are not to scale.
#include <cmath>

#include "report/html/drawing.hpp"

namespace flawcast::report {
namespace {

constexpr double axis_level = Drawing::middle;

// The side view.
constexpr double pipe_left = 75;
constexpr double pipe_right = 275;
constexpr double pipe_centre = (pipe_left + pipe_right) / 2;
constexpr double pipe_radius = 48;

// The cross-section.
constexpr Point ring_centre{490, axis_level + 8};
constexpr double outer_radius = 84;
constexpr double inner_radius = 56;
constexpr double top_of_ring = 270;

void draw_loaded_pipe(Drawing& drawing) {
    drawing.rectangle({pipe_left, axis_level - pipe_radius}, pipe_right - pipe_left, 2 * pipe_radius, metal);
    for (const double bore : {axis_level - pipe_radius + 10, axis_level + pipe_radius - 10}) {
        drawing.line({{pipe_left, bore}, {pipe_right, bore}}, hidden_edge);
    }
    if (drawing.has_weld()) {
        // A crack at a toe runs along the weld's edge; any other is drawn within it.
        const double reach = drawing.sketch().sizes.contains("L") ? 16 : 8;
        if (drawing.sketch().name.starts_with("pipe-axial")) {
            drawing.rectangle({pipe_left, axis_level - reach}, pipe_right - pipe_left, 16, weld_metal);
        } else {
            drawing.rectangle({pipe_centre - reach, axis_level - pipe_radius}, 16, 2 * pipe_radius,
                              weld_metal);
        }
    }
    if (drawing.sketch().pressure) {
        drawing.force({pipe_left + 36, axis_level - 9}, {pipe_left + 36, axis_level - pipe_radius + 10}, "p");
        drawing.force({pipe_left + 36, axis_level + 9}, {pipe_left + 36, axis_level + pipe_radius - 10});
    }
    if (drawing.sketch().name.starts_with("pipe-axial")) {
        return;
    }
    if (drawing.sketch().tension) {
        drawing.force({pipe_left, axis_level}, {pipe_left - 34, axis_level}, "P");
        drawing.force({pipe_right, axis_level}, {pipe_right + 34, axis_level}, "P");
    }
    // The moments stretch the top, where the crack is.
    if (drawing.sketch().bending) {
        drawing.moment({pipe_left + 10, axis_level}, 56, 235, 125);
        drawing.moment({pipe_right - 10, axis_level}, 56, -55, 55);
    }
}

bool is_buried(const Drawing& drawing) { return drawing.sketch().name.ends_with("embedded"); }

void draw_axial_crack(Drawing& drawing, bool through) {
    constexpr double left = 380;
    constexpr double right = 610;
    constexpr double outside = axis_level - 32;
    constexpr double inside = axis_level + 32;
    const bool inner = !through && drawing.sketch().inner_side;
    drawing.line({{pipe_centre - 30, axis_level}, {pipe_centre + 30, axis_level}},
                 inner || is_buried(drawing) ? hidden_crack_edge : crack_edge);

    drawing.name_views("Side", "Section along the wall");
    drawing.rectangle({left, outside}, right - left, inside - outside, metal);
    if (drawing.has_cladding()) {
        drawing.rectangle({left, inside - Drawing::cladding_depth}, right - left, Drawing::cladding_depth,
                          clad_metal);
    }
    drawing.text({right, outside - 10}, "outside", {Anchor::end, 11, faint_ink});
    drawing.text({right, inside + 11}, "inside", {Anchor::end, 11, faint_ink});
    drawing.span_up(outside, inside, right + 14, drawing.label("t"));
    if (through) {
        drawing.rectangle({424, outside}, 92, inside - outside, crack_face);
        drawing.span_across(424, 516, outside - 14, "2a, with " + drawing.label("a"), true);
        return;
    }
    const double mouth = inner ? inside : outside;
    const double depth = inner ? -34 : 34;
    drawing.span_across(394, 486, inner ? inside + 14 : outside - 14, drawing.length_label(), !inner);
    if (is_buried(drawing)) {
        drawing.buried_flaw({440, axis_level}, 46, 15, mouth);
        return;
    }
    if (drawing.sketch().breaks_through) {
        drawing.rectangle({386, outside}, 108, inside - outside, later_crack);
    }
    drawing.surface_crack({440, mouth}, 46, depth);
    drawing.span_up(mouth, mouth + depth, 502, drawing.label("a"));
}

/// A crack at the top of the ring, from one radius to another; `rounded` makes its front half an ellipse.
void draw_ring_crack(Drawing& drawing, double mouth, double tip, bool rounded,
                     const Paint& paint = crack_face, int half_angle = 28) {
    std::vector<Point> outline;
    for (int degrees = -half_angle; degrees <= half_angle; ++degrees) {
        const double along = static_cast<double>(degrees) / half_angle;
        const double reach = rounded ? std::sqrt(1 - along * along) : 1;
        outline.insert(outline.begin(), on_circle(ring_centre, mouth, top_of_ring + degrees));
        outline.push_back(on_circle(ring_centre, std::lerp(mouth, tip, reach), top_of_ring + degrees));
    }
    drawing.polygon(outline, paint);
}

/// The wall is too thin in this view for a buried flaw's dimensions, so they stand beside it.
void draw_buried_ring_flaw(Drawing& drawing) {
    constexpr int half_angle = 28;
    const double shift = !drawing.sketch().sizes.contains("ligament") ? 0
                         : drawing.sketch().inner_side                ? -4
                                                                      : 4;
    std::vector<Point> outline;
    for (int degrees = 0; degrees < 360; degrees += 10) {
        const Point on_ellipse = on_circle({0, 0}, 1, degrees);
        outline.push_back(on_circle(ring_centre, (inner_radius + outer_radius) / 2 + shift + 6 * on_ellipse.y,
                                    top_of_ring + half_angle * on_ellipse.x));
    }
    drawing.polygon(outline, crack_face);
    const Point beside{ring_centre.x + outer_radius - 10, ring_centre.y - outer_radius + 6};
    drawing.text(beside, "2a high, " + drawing.label("a"), {Anchor::start});
    if (shift != 0) {
        drawing.text({beside.x, beside.y + 16}, drawing.label("ligament"), {Anchor::start});
    }
}

void draw_circumferential_crack(Drawing& drawing, bool through) {
    const bool all_round = drawing.sketch().name == "pipe-full-circumference";
    const bool inner = !through && drawing.sketch().inner_side;
    drawing.line({{pipe_centre, axis_level - pipe_radius + (inner ? 5 : 0)},
                  {pipe_centre, all_round ? axis_level + pipe_radius - (inner ? 5 : 0) : axis_level - 14}},
                 inner || is_buried(drawing) ? hidden_crack_edge : crack_edge);

    const double mouth = inner ? inner_radius : outer_radius;
    const double tip = through ? inner_radius : (inner_radius + outer_radius) / 2;
    drawing.name_views("Side", "Section in the plane of the crack");
    drawing.circle(ring_centre, outer_radius, all_round && !inner ? crack_face : metal);
    if (all_round) {
        drawing.circle(ring_centre, tip, inner ? crack_face : Paint{crack_face.stroke, 1.2, metal.fill});
    }
    if (drawing.has_cladding()) {
        // A crack all round the bore shows through it.
        Paint paint = clad_metal;
        paint.fill_opacity = all_round && inner ? 0.6 : 1;
        drawing.circle(ring_centre, inner_radius + 0.6 * Drawing::cladding_depth, paint);
    }
    drawing.circle(ring_centre, inner_radius, void_in_metal);
    if (!all_round) {
        if (is_buried(drawing)) {
            draw_buried_ring_flaw(drawing);
        } else {
            draw_ring_crack(drawing, mouth, tip, !through);
        }
        if (drawing.sketch().breaks_through && !is_buried(drawing)) {
            draw_ring_crack(drawing, inner_radius, outer_radius, false, later_crack, 36);
        }
        drawing.span_across(
            ring_centre.x - 0.47 * mouth, ring_centre.x + 0.47 * mouth, ring_centre.y - outer_radius - 12,
            through ? "2a along the wall, with " + drawing.label("a") : drawing.length_label(), true);
    }
    const double beside = ring_centre.x + outer_radius + 10;
    if (!through && !is_buried(drawing)) {
        for (const double radius : {mouth, tip}) {
            drawing.line({{ring_centre.x, ring_centre.y - radius}, {beside, ring_centre.y - radius}},
                         hidden_edge);
        }
        drawing.span_up(ring_centre.y - mouth, ring_centre.y - tip, beside, drawing.label("a"));
    }
    for (const double radius : {inner_radius, outer_radius}) {
        drawing.line({{ring_centre.x, ring_centre.y + radius}, {beside, ring_centre.y + radius}},
                     hidden_edge);
    }
    drawing.span_up(ring_centre.y + inner_radius, ring_centre.y + outer_radius, beside, drawing.label("t"));
}

}  // namespace

void draw_pipe(Drawing& drawing) {
    const std::string& type = drawing.sketch().name;
    draw_loaded_pipe(drawing);
    drawing.text({pipe_centre, axis_level + pipe_radius + 24}, "Outer diameter " + drawing.label("D"));
    if (type.starts_with("pipe-axial")) {
        draw_axial_crack(drawing, type.ends_with("through"));
    } else {
        draw_circumferential_crack(drawing, type.ends_with("through"));
    }
}

}  // namespace flawcast::report
