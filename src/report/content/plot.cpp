#include "report/content/plot.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "base/contract.hpp"
#include "report/format.hpp"
#include "text/calendar.hpp"

namespace flawcast::report {

std::string Axis::label_at(double value) const {
    return std::isnan(start_day) ? number(value, 5) : text::format_date(text::day_after(start_day, value));
}

Series series_of(std::string name, Mark mark, std::vector<double> x, const std::vector<Estimate>& estimates) {
    if (x.size() != estimates.size()) {
        throw std::out_of_range("an array does not match its axis");
    }
    Series series{std::move(name), mark, Colour::blue, std::move(x)};
    for (const Estimate& estimate : estimates) {
        series.y.push_back(estimate.value);
        series.lower.push_back(estimate.lower);
        series.upper.push_back(estimate.upper);
    }
    return series;
}

double histogram_height(const Series& series) {
    std::vector<double> heights = series.y;
    std::erase_if(heights, [](double height) { return !(height > 0); });
    std::sort(heights.rbegin(), heights.rend());
    if (heights.empty()) {
        return 0;
    }
    const bool is_spike = heights.size() > 10 && heights[0] > 2 * heights[1];
    return is_spike ? 1.5 * heights[1] : heights[0];
}

std::vector<std::size_t> outline_of(const Series& series, std::size_t most) {
    FLAWCAST_EXPECT(most > 0);
    const std::size_t count = std::min(series.x.size(), series.y.size());
    const std::size_t stride = count <= most ? 1 : 2 * count / most + 1;
    std::vector<std::size_t> kept;
    for (std::size_t start = 0; start < count; start += stride) {
        const auto stretch = series.y.begin() + static_cast<std::ptrdiff_t>(start);
        const auto [trough, peak] = std::minmax_element(
            stretch, stretch + static_cast<std::ptrdiff_t>(std::min(stride, count - start)));
        kept.push_back(static_cast<std::size_t>(trough - series.y.begin()));
        kept.push_back(static_cast<std::size_t>(peak - series.y.begin()));
    }
    if (count > 0) {
        kept.insert(kept.end(), {0, count - 1});
    }
    std::sort(kept.begin(), kept.end());
    kept.erase(std::unique(kept.begin(), kept.end()), kept.end());
    return kept;
}

}  // namespace flawcast::report
