// A chart as data, in the units in which it is shown. The terminal and the report each draw it in their way.
#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "base/estimate.hpp"

namespace flawcast::report {

struct Axis {
    // As an aggregate inside a Plot's braces, GCC 12 would destroy it twice if a later member threw.
    Axis(std::string words = {}, bool is_log = false, double from = undefined, double to = undefined)
        : label(std::move(words)), log(is_log), low(from), high(to) {}

    std::string label;
    bool log;
    /// Undefined limits follow the data.
    double low;
    double high;
    /// If there are any, the values are positions in this list.
    std::vector<std::string> categories;
    /// If this is defined, the values are years after that day, and are shown as dates.
    double start_day = undefined;

    /// A value, as the pointer shows it.
    std::string label_at(double value) const;
};

enum class Mark : std::uint8_t {
    line,
    dashes,
    dotted_line,
    dots,
    crosses,
    /// Bins of equal width that fill the axis; x holds their centres.
    histogram,
    /// They stand on the foot of the plot, with x at their centres.
    columns,
};

enum class Colour : std::uint8_t { blue, orange, grey, red, green };

struct Series {
    std::string name;
    Mark mark = Mark::line;
    Colour colour = Colour::blue;
    std::vector<double> x;
    std::vector<double> y;
    /// These are empty, or as long as y, for a band around it.
    std::vector<double> lower;
    std::vector<double> upper;
    std::string band_name = "95 % interval";
    /// In the unit of x.
    double column_width = 0;
};

/// A line across the whole plot. Rules of one name share an entry in the legend.
struct Rule {
    std::string name;
    double at = undefined;
    Colour colour = Colour::red;
};

struct Plot {
    std::string title;
    std::string caption;
    Axis x;
    Axis y;
    std::vector<Series> series;
    std::vector<Rule> verticals;
    std::vector<Rule> horizontals;
};

/// Estimates, with their intervals as the band.
Series series_of(std::string name, Mark mark, std::vector<double> x, const std::vector<Estimate>& estimates);

/// The height to draw a histogram to: its peak, unless that is a spike, such as a capped toughness has.
double histogram_height(const Series& series);

/// Positions of about `most` points, in order, that keep the series' ends, peaks and troughs.
std::vector<std::size_t> outline_of(const Series& series, std::size_t most);

}  // namespace flawcast::report
