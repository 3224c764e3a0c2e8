#include "fit/growth/growth_data.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "text/strings.hpp"

namespace flawcast::fit {
namespace {

using ColumnIndex = std::optional<std::size_t>;

/// Two columns that hold readings, and whose they are unless a column says.
struct Series {
    std::size_t size = 0;
    std::size_t cycles = 0;
    std::string name;
};

struct GrowthLayout {
    std::vector<Series> series;
    ColumnIndex specimen;
};

ColumnIndex column_called(const text::Csv& csv, const std::string& given,
                          const std::vector<std::string_view>& usual_names) {
    if (!given.empty()) {
        return csv.column(given);
    }
    for (const std::string_view name : usual_names) {
        if (const ColumnIndex column = csv.find_column(name)) {
            return column;
        }
    }
    return std::nullopt;
}

GrowthLayout wide_layout(const text::Csv& csv, std::size_t shared, bool shares_sizes) {
    GrowthLayout layout;
    for (std::size_t column = 0; column < csv.columns().size(); ++column) {
        // R and pandas write the numbers of the rows in a column with no header.
        if (column != shared && !csv.columns()[column].name.empty()) {
            layout.series.push_back(
                {shares_sizes ? shared : column, shares_sizes ? column : shared, csv.columns()[column].name});
        }
    }
    return layout;
}

GrowthLayout layout_of(const text::Csv& csv, const GrowthFitOptions& options) {
    const ColumnIndex specimen = column_called(csv, options.specimen,
                                               {"specimen", "specimen id", "specimen no", "specimen name",
                                                "sample", "coupon", "panel", "test", "id"});
    ColumnIndex size = column_called(csv, options.size, {"a", "a mm"});
    ColumnIndex cycles = column_called(csv, options.cycles, {"n"});
    size = size ? size : column_about(csv, {"size", "length", "depth", "crack"});
    cycles = cycles ? cycles : column_about(csv, {"cycle"});

    const bool both_named = !options.size.empty() && !options.cycles.empty();
    if (size && cycles && size != cycles && (specimen || both_named || csv.columns().size() == 2)) {
        return {{{*size, *cycles, "1"}}, specimen};
    }
    if (!specimen && size && (!cycles || (!options.size.empty() && !both_named))) {
        return wide_layout(csv, *size, true);
    }
    if (!specimen && cycles && (!size || (!options.cycles.empty() && !both_named))) {
        return wide_layout(csv, *cycles, false);
    }
    throw InputError(csv.name() +
                     ": the headers do not show the layout. For a row per reading, name the columns with "
                     "--specimen, --size and --cycles; for a column per specimen, name the one that they "
                     "share with --size or --cycles");
}

Reading read_reading(const text::Csv& csv, std::size_t row, const Measure& size, std::size_t cycles) {
    const Reading reading{size.read(csv, row), csv.number(row, cycles)};
    if (reading.size <= 0) {
        throw InputError(csv.place(row, size.column) + ": a crack's size must be above 0");
    }
    if (reading.cycles < 0) {
        throw InputError(csv.place(row, cycles) + ": a count of cycles cannot be negative");
    }
    return reading;
}

/// Empty if the specimen can be fitted. A size may fall back a little, as measurements do.
std::string fault_of(const Specimen& specimen) {
    std::set<double> sizes;
    double largest = 0;
    double fall = 0;
    for (const Reading& reading : specimen.readings) {
        sizes.insert(reading.size);
        largest = std::max(largest, reading.size);
        fall = std::max(fall, largest - reading.size);
    }
    if (sizes.size() < 3) {
        return "has fewer than three different sizes, which cannot fix two constants; leave it out";
    }
    const double growth = specimen.readings.back().size - specimen.readings.front().size;
    if (specimen.life() <= 0 || fall > growth / 4) {
        return "does not grow steadily with the cycles; check for a slip, and that each specimen has its own "
               "name or column";
    }
    return {};
}

void order_and_check(std::vector<Specimen>& specimens, const text::Csv& csv) {
    std::string faults = specimens.empty() ? csv.name() + ": there are no readings of size and cycles" : "";
    for (Specimen& specimen : specimens) {
        std::sort(specimen.readings.begin(), specimen.readings.end(), [](const Reading& a, const Reading& b) {
            return std::tie(a.cycles, a.size) < std::tie(b.cycles, b.size);
        });
        if (const std::string fault = fault_of(specimen); !fault.empty()) {
            faults += fmt::format("{}{}: specimen {} {}", faults.empty() ? "" : "\n", csv.name(),
                                  text::in_quotes(specimen.name), fault);
        }
    }
    if (!faults.empty()) {
        throw InputError(faults);
    }
}

}  // namespace

GrowthData read_growth_data(const text::Csv& csv, const GrowthFitOptions& options) {
    const GrowthLayout layout = layout_of(csv, options);
    GrowthData data;
    std::vector<Measure> sizes;
    for (const Series& series : layout.series) {
        const bool has_unit = !stated_unit(csv, series.size, options.unit).empty();
        data.unit_assumed = data.unit_assumed || !has_unit;
        sizes.push_back(
            measure_of(csv, series.size, has_unit ? options.unit : "mm", "--unit", text::Dimension::length));
    }

    std::map<std::pair<std::size_t, std::string>, std::size_t> positions;
    read_rows(csv, [&](std::size_t row) {
        bool used = false;
        for (std::size_t i = 0; i < layout.series.size(); ++i) {
            const Series& series = layout.series[i];
            if (csv.is_missing(row, series.size) || csv.is_missing(row, series.cycles)) {
                continue;
            }
            const std::string& name = layout.specimen ? csv.cell(row, *layout.specimen) : series.name;
            if (layout.specimen && name.empty()) {
                throw InputError(csv.place(row, *layout.specimen) + ": name the specimen in every row");
            }
            const auto [position, is_new] = positions.try_emplace({i, name}, data.specimens.size());
            if (is_new) {
                data.specimens.push_back({name, {}});
            }
            data.specimens[position->second].readings.push_back(
                read_reading(csv, row, sizes[i], series.cycles));
            used = true;
        }
        data.rows_used += used ? 1 : 0;
    });
    order_and_check(data.specimens, csv);
    data.size = sizes.front();
    return data;
}

}  // namespace flawcast::fit
