#include "study/life/rate_file.hpp"

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "text/limits.hpp"

namespace flawcast::study {

std::vector<fracture::RatePoint> rates_in(const text::DataTable& file, const std::string& rate_unit,
                                          const std::string& k_unit) {
    if (file.row_count() < 2 || file.row_count() > limits::curve_points) {
        throw InputError(
            fmt::format("{} has {} rows; give 2 to {}", file.name(), file.row_count(), limits::curve_points));
    }
    const std::size_t ranges = file.column("delta_k", {"dk", "Δk", "∆k", "krange"});
    const std::size_t rates = file.column("rate", {"dadn", "growthrate"});
    std::vector<fracture::RatePoint> points;
    for (std::size_t row = 0; row < file.row_count(); ++row) {
        const fracture::RatePoint point{
            file.quantity(row, ranges, text::Dimension::stress_intensity, k_unit),
            file.quantity(row, rates, text::Dimension::length_per_cycle, rate_unit)};
        if (!(point.range > (points.empty() ? 0 : points.back().range))) {
            throw InputError(file.place(row, ranges) + ": must be above 0 and above the row before");
        }
        if (!(point.rate > 0)) {
            throw InputError(file.place(row, rates) + ": must be above 0; use `threshold` for no growth");
        }
        points.push_back(point);
    }
    return points;
}

}  // namespace flawcast::study
