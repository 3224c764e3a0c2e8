#include "report/content/scale.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "base/contract.hpp"
#include "report/format.hpp"
#include "text/calendar.hpp"

namespace flawcast::report {
namespace {

constexpr double rounding_slack = 1e-9;
/// Values further below the largest would only flatten the part of a log plot that matters.
constexpr double deepest_log_range = 1e-10;
/// Within these, no step of the arithmetic here can overflow.
constexpr double largest_shown = 1e150;
constexpr double smallest_shown = 1e-150;

/// The least of 1, 2, 5, 10, 20, ... that is not below a positive value.
double round_up(double value) {
    const double decade = std::pow(10.0, std::floor(std::log10(value)));
    for (const double multiple : {1, 2, 5}) {
        if (value <= multiple * decade * (1 + rounding_slack)) {
            return multiple * decade;
        }
    }
    return 10 * decade;
}

std::vector<double> places_of(const std::vector<Rule>& rules) {
    std::vector<double> places;
    places.reserve(rules.size());
    for (const Rule& rule : rules) {
        places.push_back(rule.at);
    }
    return places;
}

}  // namespace

Scale::Scale(const Axis& axis, const std::vector<double>& values, const std::vector<double>& required,
             int ticks)
    : log_(axis.log) {
    FLAWCAST_EXPECT(ticks > 0);
    if (!axis.categories.empty()) {
        low_ = -0.5;
        high_ = static_cast<double>(axis.categories.size()) - 0.5;
        const std::size_t stride = (axis.categories.size() - 1) / static_cast<std::size_t>(ticks) + 1;
        for (std::size_t i = 0; i < axis.categories.size(); i += stride) {
            add_tick(static_cast<double>(i), axis.categories[i]);
        }
        return;
    }
    const auto usable = [this](double value) {
        return std::abs(value) < largest_shown && (!log_ || value > smallest_shown);
    };
    const auto cover = [&](const std::vector<double>& covered) {
        for (const double value : covered) {
            if (usable(value)) {
                low_ = std::min(low_, value);
                high_ = std::max(high_, value);
            }
        }
    };
    cover(values);
    if (log_) {
        low_ = std::max(low_, deepest_log_range * high_);
    }
    cover(required);
    if (low_ > high_) {
        cover({log_ ? 1e-3 : 0, 1});
    }
    low_ = usable(axis.low) ? axis.low : low_;
    high_ = std::max(low_, usable(axis.high) ? axis.high : high_);
    if (log_) {
        fit_log(ticks);
    } else {
        fit_linear(axis, ticks);
    }
    if (!std::isnan(axis.start_day)) {
        mark_dates(axis, ticks);
    }
}

/// The ticks fall on the first days of round years or months. Over a few weeks they keep their places.
void Scale::mark_dates(const Axis& axis, int ticks) {
    constexpr int months_in_a_year = 12;
    constexpr int last_year = 9999;
    const double months = months_in_a_year * (high_ - low_);
    if (months < 2 || months > months_in_a_year * last_year) {
        for (Tick& tick : ticks_) {
            tick.label = axis.label_at(low_ + tick.position * (high_ - low_));
        }
        return;
    }
    const double least = months / ticks;
    const int stride =
        least > 6   ? months_in_a_year * static_cast<int>(round_up(std::max(least / months_in_a_year, 1.0)))
        : least > 3 ? 6
                    : static_cast<int>(std::ceil(least));
    const int first = months_in_a_year * std::stoi(axis.label_at(low_));
    ticks_.clear();
    for (int month = first - first % stride; month <= first + months + months_in_a_year; month += stride) {
        if (const auto day = text::day_of(month / months_in_a_year, month % months_in_a_year + 1, 1)) {
            add_tick(text::years_between(axis.start_day, *day),
                     text::format_date(*day).substr(0, stride < months_in_a_year ? 7 : 4));
        }
    }
}

void Scale::fit_linear(const Axis& axis, int ticks) {
    if (high_ - low_ <= rounding_slack * std::abs(high_) + smallest_shown) {
        const double margin = std::abs(high_) < smallest_shown ? 1 : std::abs(high_) / 10;
        low_ -= std::isnan(axis.low) ? margin : 0;
        high_ += margin;
    }
    const double step = round_up((high_ - low_) / ticks);
    const double first = std::floor(low_ / step + rounding_slack);
    const double last = std::ceil(high_ / step - rounding_slack);
    low_ = std::isnan(axis.low) ? first * step : low_;
    high_ = std::isnan(axis.high) ? last * step : high_;
    for (int i = 0; first + i <= last; ++i) {
        add_tick((first + i) * step, number((first + i) * step, 10));
    }
}

void Scale::fit_log(int ticks) {
    int first = static_cast<int>(std::floor(std::log10(low_) + rounding_slack));
    const int last = static_cast<int>(std::ceil(std::log10(high_) - rounding_slack));
    first = std::min(first, last - 1);
    const int stride = (last - first - 1) / ticks + 1;
    first = last - (last - first + stride - 1) / stride * stride;
    const bool fine = 3 * (last - first) <= ticks;
    const bool plain = first >= -3 && last <= 5;
    low_ = std::pow(10.0, first);
    high_ = std::pow(10.0, last);
    for (int power = first; power <= last; power += stride) {
        for (const int multiple : {1, 2, 5}) {
            const double value = multiple * std::pow(10.0, power);
            if (fine || multiple == 1) {
                add_tick(value, plain || power == 0 ? number(value) : fmt::format("{}e{}", multiple, power));
            }
        }
    }
}

void Scale::add_tick(double value, std::string label) {
    if (shows(value)) {
        ticks_.push_back({std::clamp(position(value), 0.0, 1.0), std::move(label)});
    }
}

double Scale::position(double value) const {
    return log_ ? std::log(value / low_) / std::log(high_ / low_) : (value - low_) / (high_ - low_);
}

bool Scale::shows(double value) const { return std::abs(position(value) - 0.5) <= 0.5 + 1e-6; }

Scale x_scale(const Plot& plot, int ticks) {
    std::vector<double> values;
    for (const Series& series : plot.series) {
        values.insert(values.end(), series.x.begin(), series.x.end());
    }
    return {plot.x, values, places_of(plot.verticals), ticks};
}

Scale y_scale(const Plot& plot, int ticks) {
    std::vector<double> values;
    for (const Series& series : plot.series) {
        values.insert(values.end(), series.y.begin(), series.y.end());
        values.insert(values.end(), series.upper.begin(), series.upper.end());
        // An interval that reaches down towards 0 says little of where a log axis should end.
        for (std::size_t i = 0; i < series.lower.size(); ++i) {
            if (!plot.y.log || series.lower[i] > series.y.at(i) / 100) {
                values.push_back(series.lower[i]);
            }
        }
    }
    return {plot.y, values, places_of(plot.horizontals), ticks};
}

}  // namespace flawcast::report
