// Sketches of plates and test specimens. They show what each dimension means, and are not to scale.
#include <fmt/format.h>

#include "report/html/drawing.hpp"

namespace flawcast::report {
namespace {

constexpr double midline = Drawing::middle;

// The plate's face.
constexpr double face_left = 105;
constexpr double face_width = 140;
constexpr double face_top = midline - 72;
constexpr double face_bottom = midline + 72;

// The section, whose width is the face's, magnified.
constexpr double section_left = 380;
constexpr double section_width = 230;
constexpr double section_top = midline - 32;
constexpr double section_bottom = midline + 32;

// Places across the plate, from 0 at its left edge to 1 at its right.
double on_face(double part) { return face_left + part * face_width; }
double in_section(double part) { return section_left + part * section_width; }

void draw_loaded_face(Drawing& drawing) {
    drawing.rectangle({face_left, face_top}, face_width, face_bottom - face_top, metal);
    // The wall of an edge crack is the plate's width.
    if (drawing.has_cladding() && drawing.sketch().name == "plate-edge") {
        drawing.rectangle({face_left, face_top}, Drawing::cladding_depth, face_bottom - face_top, clad_metal);
    }
    if (drawing.has_weld()) {
        // A crack at a toe runs along the weld's edge; any other is drawn within it.
        const bool at_toe = drawing.sketch().sizes.contains("L");
        const double top = midline - (at_toe ? 26 : 13);
        drawing.rectangle({face_left, top}, face_width, 26, weld_metal);
        if (at_toe) {
            drawing.span_up(top, midline, on_face(1) + 10, "L");
        }
    }
    const double centre = on_face(0.5);
    if (drawing.sketch().tension) {
        drawing.force({centre, face_top}, {centre, face_top - 42}, "P");
        drawing.force({centre, face_bottom}, {centre, face_bottom + 42}, "P");
    }
    if (drawing.sketch().bending && drawing.sketch().name == "plate-edge") {
        drawing.moment({centre, face_top + 38}, 64, 222, 318);
        drawing.moment({centre, face_bottom - 38}, 64, 138, 42);
    } else if (drawing.sketch().bending) {
        drawing.text({centre, face_bottom - 14}, "with bending", {.size = 11, .colour = load_colour});
    }
}

void draw_section(Drawing& drawing) {
    drawing.rectangle({section_left, section_top}, section_width, section_bottom - section_top, metal);
    const std::string& type = drawing.sketch().name;
    if (drawing.has_cladding() && (type == "plate-surface" || type == "plate-embedded")) {
        drawing.rectangle({section_left, section_top}, section_width, Drawing::cladding_depth, clad_metal);
    }
    drawing.span_across(in_section(0), in_section(1), section_bottom + 16, drawing.label("W"));
    drawing.span_up(section_top, section_bottom, in_section(1) + 14, drawing.label("t"));
}

void draw_crack_in_section(Drawing& drawing, double from, double to, const Paint& paint = crack_face) {
    drawing.rectangle({in_section(from), section_top}, (to - from) * section_width,
                      section_bottom - section_top, paint);
}

void draw_crack_on_face(Drawing& drawing, double from, double to, const Paint& paint = crack_edge) {
    drawing.line({{on_face(from), midline}, {on_face(to), midline}}, paint);
}

void draw_through_crack(Drawing& drawing, double from, double to) {
    draw_crack_on_face(drawing, from, to);
    draw_crack_in_section(drawing, from, to);
}

void dimension_over_section(Drawing& drawing, double from, double to, const std::string& words) {
    drawing.span_across(in_section(from), in_section(to), section_top - 14, words, true);
}

void draw_hole(Drawing& drawing) {
    drawing.circle({on_face(0.5), midline}, 0.14 * face_width, void_in_metal);
    draw_crack_in_section(drawing, 0.36, 0.64, void_in_metal);
    draw_through_crack(drawing, 0.64, 0.8);
    if (drawing.sketch().two_cracks) {
        draw_through_crack(drawing, 0.2, 0.36);
    }
    dimension_over_section(drawing, 0.64, 0.8, drawing.label("a"));
    drawing.span_across(on_face(0.5), on_face(0.64), midline - 30, drawing.label("R"), true);
}

void draw_elliptical_crack(Drawing& drawing) {
    const std::string& type = drawing.sketch().name;
    if (type == "plate-corner") {
        draw_crack_on_face(drawing, 0, 0.25);
        drawing.path(fmt::format("M{} {}h{w}a{w} 34 0 0 1 -{w} 34Z", section_left, section_top,
                                 fmt::arg("w", 0.25 * section_width)),
                     crack_face);
        // The dimension is c; the study gives it through 2c or a/c.
        dimension_over_section(
            drawing, 0, 0.25,
            "c, with " + drawing.label(drawing.sketch().sizes.contains("2c") ? "2c" : "a/c"));
        drawing.span_up(section_top, section_top + 34, in_section(0.3), drawing.label("a"));
        return;
    }
    if (type == "plate-embedded") {
        // The flaw stands aside, to leave room for its dimensions.
        draw_crack_on_face(drawing, 0.1, 0.38, hidden_crack_edge);
        dimension_over_section(drawing, 0.1, 0.38, drawing.length_label());
        drawing.buried_flaw({in_section(0.24), midline}, 0.14 * section_width, 15, section_top);
        return;
    }
    dimension_over_section(drawing, 0.36, 0.64, drawing.length_label());
    draw_crack_on_face(drawing, 0.36, 0.64);
    if (drawing.sketch().breaks_through) {
        draw_crack_in_section(drawing, 0.3, 0.7, later_crack);
    }
    drawing.surface_crack({in_section(0.5), section_top}, 0.14 * section_width, 26);
    drawing.span_up(section_top, section_top + 26, in_section(0.74), "a");
    drawing.text({in_section(0.5), section_top - 48}, drawing.label("a"));
}

void draw_compact_specimen(Drawing& drawing) {
    drawing.rectangle({80, midline - 80}, 180, 160, metal);
    drawing.polygon(
        {{80, midline - 5}, {135, midline - 5}, {146, midline}, {135, midline + 5}, {80, midline + 5}},
        void_in_metal);
    drawing.line({{146, midline}, {181, midline}}, crack_edge);
    for (const double side : {-1, 1}) {
        drawing.circle({116, midline + 42 * side}, 15, void_in_metal);
        drawing.force({116, midline + 42 * side}, {116, midline + 112 * side});
    }
    drawing.text({130, midline - 100}, "P", {.colour = load_colour, .bold = true});
    drawing.span_across(116, 181, midline + 16, "");
    drawing.text({165, midline + 28}, "a");
    drawing.span_across(116, 260, midline + 92, "W");
}

void draw_bend_specimen(Drawing& drawing) {
    drawing.rectangle({35, midline - 32}, 280, 64, metal);
    if (drawing.has_cladding()) {
        drawing.rectangle({35, midline + 32 - Drawing::cladding_depth}, 280, Drawing::cladding_depth,
                          clad_metal);
    }
    drawing.line({{175, midline + 32}, {175, midline + 3}}, crack_edge);
    drawing.force({175, midline - 80}, {175, midline - 32}, "P");
    drawing.circle({47, midline + 41}, 9, void_in_metal);
    drawing.circle({303, midline + 41}, 9, void_in_metal);
    drawing.span_up(midline + 3, midline + 32, 190, "a");
    drawing.span_up(midline - 32, midline + 32, 270, "W");
    drawing.span_across(47, 303, midline + 64, "span 4W");
}

}  // namespace

void draw_any_body(Drawing& drawing) {
    draw_loaded_face(drawing);
    draw_crack_on_face(drawing, 0, 0.3);
    drawing.span_across(on_face(0), on_face(0.3), midline + 14, "a");
    drawing.text({520, midline - 34}, "K = Y σ √(πa)", {.size = 18});
    drawing.text({520, midline + 4},
                 drawing.sketch().sizes.contains("Y") ? drawing.label("Y") : "Y from the study's table");
    drawing.text({520, midline + 26}, drawing.label("a"));
    drawing.name_views("A cracked body of any shape", "");
}

void draw_plate(Drawing& drawing) {
    const std::string& type = drawing.sketch().name;
    draw_loaded_face(drawing);
    drawing.name_views("Face", "Section in the plane of the crack");
    draw_section(drawing);
    if (type == "plate-edge" || type == "plate-double-edge") {
        draw_through_crack(drawing, 0, 0.22);
        if (type == "plate-double-edge") {
            draw_through_crack(drawing, 0.78, 1);
        }
        dimension_over_section(drawing, 0, 0.22, drawing.label("a"));
    } else if (type == "plate-centre") {
        draw_through_crack(drawing, 0.32, 0.68);
        dimension_over_section(drawing, 0.32, 0.68, "2a, with " + drawing.label("a"));
    } else if (type == "plate-hole") {
        draw_hole(drawing);
    } else {
        draw_elliptical_crack(drawing);
    }
}

void draw_specimen(Drawing& drawing) {
    const bool compact = drawing.sketch().name == "compact-specimen";
    if (compact) {
        draw_compact_specimen(drawing);
    } else {
        draw_bend_specimen(drawing);
    }
    drawing.name_views("Side", compact ? "Section from the load line" : "Section in the plane of the crack");
    draw_section(drawing);
    draw_crack_in_section(drawing, 0, 0.45);
    dimension_over_section(drawing, 0, 0.45, drawing.label("a"));
}

}  // namespace flawcast::report
