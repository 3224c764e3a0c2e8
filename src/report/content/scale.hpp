// Where values fall along an axis, and the round values that label it.
#pragma once

#include <string>
#include <vector>

#include "report/content/plot.hpp"

namespace flawcast::report {

class Scale {
public:
    struct Tick {
        double position = 0;
        std::string label;
    };

    /// Covers the values that the axis can show, and always those in `required`, with about `ticks` labels.
    Scale(const Axis& axis, const std::vector<double>& values, const std::vector<double>& required,
          int ticks);

    /// 0 at the low end and 1 at the high end. On a log axis, 0 lies infinitely far below.
    double position(double value) const;
    bool shows(double value) const;
    const std::vector<Tick>& ticks() const { return ticks_; }

private:
    void fit_linear(const Axis& axis, int ticks);
    void fit_log(int ticks);
    void mark_dates(const Axis& axis, int ticks);
    void add_tick(double value, std::string label);

    bool log_;
    double low_ = infinity;
    double high_ = -infinity;
    std::vector<Tick> ticks_;
};

Scale x_scale(const Plot& plot, int ticks);
Scale y_scale(const Plot& plot, int ticks);

}  // namespace flawcast::report
