// A picture in SVG. Its style is all in attributes, so it looks the same when saved on its own.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace flawcast::report {

/// From the top left corner.
struct Point {
    double x = 0;
    double y = 0;
};

struct Paint {
    std::string_view stroke = "none";
    double width = 1;
    std::string_view fill = "none";
    double fill_opacity = 1;
    std::string_view dashes;
};

enum class Anchor : std::uint8_t { start, middle, end };

inline constexpr std::string_view ink = "#1d2733";
inline constexpr std::string_view faint_ink = "#5b6775";

struct Lettering {
    Anchor anchor = Anchor::middle;
    double size = 12;
    std::string_view colour = ink;
    bool bold = false;
    /// Reads upwards.
    bool upright = false;
};

/// The report's column, so that pictures are shown and printed at one scale.
inline constexpr double picture_width = 720;
/// A phone's, on which the lettering of a wider picture would be too small to read.
inline constexpr double narrow_picture_width = 360;

/// Near enough for laying out labels in any sans-serif face.
double text_width(std::string_view text, double size = 12);

class Svg {
public:
    /// `title` names the picture to screen readers, and the file when it is saved.
    explicit Svg(std::string_view title, double width = picture_width) : title_(title), width_(width) {}

    double width() const { return width_; }
    bool is_narrow() const { return width_ < picture_width; }

    void path(std::string_view outline, const Paint& paint);
    void line(const std::vector<Point>& points, const Paint& paint);
    void polygon(const std::vector<Point>& points, const Paint& paint);
    void rectangle(Point corner, double width, double height, const Paint& paint);
    void circle(Point centre, double radius, const Paint& paint);
    /// `at` is half-way up the letters.
    void text(Point at, std::string_view words, const Lettering& lettering = {});

    /// The title, at the top left.
    void heading();

    /// Values to show when the pointer is near; lines are separated by '\n'. A narrow picture has none.
    void hover_point(Point at, std::string_view values);

    /// Until end_clip, nothing is drawn outside this rectangle. A picture has at most one.
    void begin_clip(Point corner, double width, double height);
    void end_clip();

    std::string markup(double height) const;

private:
    std::string title_;
    double width_;
    std::string shapes_;
    std::string hover_points_;
};

}  // namespace flawcast::report
