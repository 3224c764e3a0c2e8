// The conventions of an engineering sketch: metal, cracks, dimensions and loads.
#pragma once

#include "report/content/section.hpp"
#include "report/html/svg.hpp"

namespace flawcast::report {

inline constexpr std::string_view load_colour = "#0b66a8";
inline constexpr Paint metal{ink, 1.2, "#e6ebf0"};
inline constexpr Paint void_in_metal{ink, 1.2, "#fff"};
inline constexpr Paint crack_face{"#c8321e", 1.2, "#f0a79b"};
inline constexpr Paint crack_edge{"#c8321e", 3};
inline constexpr Paint hidden_crack_edge{.stroke = "#c8321e", .width = 3, .dashes = "5 3"};
inline constexpr Paint weld_metal{ink, 0.8, "#c3ccd6"};
inline constexpr Paint clad_metal{ink, 0.8, "#e3c878"};
inline constexpr Paint later_crack{.stroke = "#c8321e", .width = 1, .dashes = "3 3"};
inline constexpr Paint hidden_edge{.stroke = faint_ink, .width = 0.8, .dashes = "5 3"};

/// Two views side by side: the loaded body on the left, and a section through the crack on the right.
class Drawing : public Svg {
public:
    static constexpr double height = 262;
    /// The height of the middle of both views.
    static constexpr double middle = 138;
    static constexpr double cladding_depth = 7;

    explicit Drawing(const Sketch& sketch) : Svg("Sketch of " + sketch.name), sketch_(sketch) {}

    const Sketch& sketch() const { return sketch_; }

    void name_views(std::string_view left, std::string_view right);

    /// "a = 5 mm", or "a" where the study does not give it.
    std::string label(const std::string& symbol) const;
    /// The length 2c of an elliptical crack, with whichever of 2c and a/c the study gives.
    std::string length_label() const;

    /// A dimension along x, at height `y`, with its label under it or over it.
    void span_across(double left, double right, double y, std::string_view words, bool over = false);
    /// A dimension along y, at `x`, with its label to the right.
    void span_up(double top, double bottom, double x, std::string_view words);

    void force(Point from, Point to, std::string_view words = "");
    /// A curved arrow about a centre, between angles in degrees, clockwise from the x axis.
    void moment(Point centre, double radius, double from, double to);

    /// Half an ellipse on a horizontal face, `depth` downwards, or upwards if negative.
    void surface_crack(Point mouth, double half_length, double depth);
    /// A whole ellipse inside a wall, with its height and its distance from the face at `face` marked beside
    /// it.
    void buried_flaw(Point centre, double half_length, double half_height, double face);

    /// True if the study gives a toe or a misalignment.
    bool has_weld() const;
    bool has_cladding() const { return sketch_.sizes.contains("cladding"); }
    /// Names, under the views, the weld's dimensions, the cladding and what a dashed crack means.
    void add_notes();

private:
    void arrow_head(Point from, Point tip, double size, std::string_view colour);

    const Sketch& sketch_;
};

/// The point at an angle in degrees, clockwise from the x axis.
Point on_circle(Point centre, double radius, double degrees);

// Each draws the sketches of its family. Any body stands for a geometry that the study defines by its factor
// alone.
void draw_any_body(Drawing& drawing);
void draw_plate(Drawing& drawing);
void draw_specimen(Drawing& drawing);
void draw_pipe(Drawing& drawing);

}  // namespace flawcast::report
