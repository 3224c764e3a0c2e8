#include "study/component/profile_file.hpp"

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "text/strings.hpp"

namespace flawcast::study {

std::vector<fracture::ProfilePoint> profile_in(const text::DataTable& file, double wall,
                                               std::string_view stress_unit) {
    if (file.row_count() < 2 || file.columns().size() < 2) {
        throw InputError(fmt::format(
            "{} needs two or more rows, and two columns headed as in \"depth [mm], stress [MPa]\" "
            "or \"z, stress [MPa]\"",
            text::printable(file.name())));
    }
    const auto depth_column = file.find_column("depth");
    const std::size_t position = depth_column.value_or(file.find_column("z").value_or(0));
    const std::size_t stress = file.columns().size() == 2 ? 1 - position : file.column("stress");
    const std::string& unit = file.columns()[position].unit;
    const bool is_length =
        (depth_column && unit != "%") || text::dimension_of(unit) == text::Dimension::length;

    std::vector<fracture::ProfilePoint> points;
    for (std::size_t row = 0; row < file.row_count(); ++row) {
        const double z = is_length ? file.quantity(row, position, text::Dimension::length) / wall
                                   : file.quantity(row, position, text::Dimension::none);
        // A depth may stand twice, for a step in the stress. A length may pass the nominal wall a little,
        // since the measured piece had its own thickness.
        if (z < 0 || z > (is_length ? 1.2 : 1) || (row > 0 && z < points.back().z) ||
            (row > 1 && z == points[row - 2].z)) {
            throw InputError(fmt::format(
                "{}: found {}; depths must rise from row to row, and lie within the wall ({})",
                file.place(row, position), text::in_quotes(file.cell(row, position)),
                is_length ? fmt::format("{:.4g} mm", wall) : "0 to 1; for lengths, state their unit"));
        }
        points.push_back({z, file.quantity(row, stress, text::Dimension::stress, stress_unit)});
    }
    return points;
}

}  // namespace flawcast::study
