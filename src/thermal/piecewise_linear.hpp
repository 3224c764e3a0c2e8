// A history over time, or a property over temperature: straight lines through points, level beyond them.
#pragma once

#include <vector>

namespace flawcast::thermal {

class PiecewiseLinear {
public:
    struct Point {
        double x = 0;
        double y = 0;

        bool operator==(const Point&) const = default;
    };

    PiecewiseLinear(double constant = 0) : points_{{0, constant}} {}
    /// At least one point, with x rising.
    explicit PiecewiseLinear(std::vector<Point> points);

    double operator()(double x) const;

    const std::vector<Point>& points() const { return points_; }
    double least() const;
    double greatest() const;
    bool is_constant() const { return least() == greatest(); }

    bool operator==(const PiecewiseLinear&) const = default;

private:
    std::vector<Point> points_;
};

}  // namespace flawcast::thermal
