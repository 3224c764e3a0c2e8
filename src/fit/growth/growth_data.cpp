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

ColumnIndex column_called(const text::DataTable& file, const std::string& given, text::Words usual_stems) {
    if (!given.empty()) {
        return file.column(given);
    }
    for (const std::string_view stem : usual_stems) {
        if (const ColumnIndex column =
                only_column(file, [&](std::size_t each) { return file.columns()[each].stem == stem; })) {
            return column;
        }
    }
    return std::nullopt;
}

/// False for a column that cannot be a specimen's own sizes or cycles: one of text, of another quantity, or
/// of statistics over the specimens. R and pandas write the numbers of the rows in a column with no header.
bool can_be_a_specimen(const text::DataTable& file, std::size_t column, text::Dimension dimension) {
    const text::Column& headed = file.columns()[column];
    const std::string& unit = headed.unit;
    return !headed.name.empty() && file.holds_numbers(column) && !text::heads_a_statistic(headed.name) &&
           !(column == 0 && file.numbers_the_rows(column)) &&
           (unit.size() < 2 || !text::is_unit(unit) || text::conversion_to(unit, dimension)) &&
           !headed.is_called({"dadn", "dk", "deltak", "Δk", "kmax", "load", "force", "stress", "time",
                              "temperature", "frequency", "aw", "at"});
}

std::vector<Series> series_beside(const text::DataTable& file, std::size_t shared, bool shares_sizes) {
    std::vector<Series> series;
    const text::Dimension own = shares_sizes ? text::Dimension::none : text::Dimension::length;
    for (const std::size_t column : free_columns(
             file, [&](std::size_t each) { return each != shared && can_be_a_specimen(file, each, own); })) {
        series.push_back(
            {shares_sizes ? shared : column, shares_sizes ? column : shared, file.columns()[column].name});
    }
    return series;
}

GrowthLayout layout_of(const text::DataTable& file, const GrowthFitOptions& options) {
    const ColumnIndex specimen = column_called(
        file, options.specimen,
        {"specimen", "specimenid", "specimenno", "specimenname", "sample", "coupon", "panel", "test", "id"});
    ColumnIndex size = column_called(file, options.size, {"a", "2a"});
    ColumnIndex cycles = column_called(file, options.cycles, {"n"});
    size = size ? size : column_about(file, {"size", "length", "depth", "crack"});
    cycles = cycles ? cycles : column_about(file, {"cycle"});

    const bool both_named = !options.size.empty() && !options.cycles.empty();
    const auto has_others = [&](std::size_t shared, bool shares_sizes) {
        return series_beside(file, shared, shares_sizes).size() > 1;
    };
    if (size && cycles && size != cycles &&
        (specimen || both_named || (!has_others(*size, true) && !has_others(*cycles, false)))) {
        return {{{*size, *cycles, "1"}}, specimen};
    }
    if (!specimen && size && (!cycles || (!options.size.empty() && !both_named))) {
        return {series_beside(file, *size, true)};
    }
    if (!specimen && cycles && (!size || (!options.cycles.empty() && !both_named))) {
        return {series_beside(file, *cycles, false)};
    }
    throw InputError(file.name() +
                     ": the headers do not show the layout. For a row per reading, name the columns with "
                     "--specimen, --size and --cycles; for a column per specimen, name the one that they "
                     "share with --size or --cycles");
}

Reading read_reading(const text::DataTable& file, std::size_t row, const Measure& size, std::size_t cycles) {
    const Reading reading{file.columns()[size.column].share_of_size() * size.read(file, row),
                          file.count(row, cycles)};
    if (reading.size <= 0) {
        throw InputError(file.place(row, size.column) + ": a crack's size must be above 0");
    }
    if (reading.cycles < 0) {
        throw InputError(file.place(row, cycles) + ": a count of cycles cannot be negative");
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

void order_and_check(std::vector<Specimen>& specimens, const text::DataTable& file) {
    std::string faults = specimens.empty() ? file.name() + ": there are no readings of size and cycles" : "";
    for (Specimen& specimen : specimens) {
        std::sort(specimen.readings.begin(), specimen.readings.end(), [](const Reading& a, const Reading& b) {
            return std::tie(a.cycles, a.size) < std::tie(b.cycles, b.size);
        });
        if (const std::string fault = fault_of(specimen); !fault.empty()) {
            faults += fmt::format("{}{}: specimen {} {}", faults.empty() ? "" : "\n", file.name(),
                                  text::in_quotes(specimen.name), fault);
        }
    }
    if (!faults.empty()) {
        throw InputError(faults);
    }
}

}  // namespace

GrowthData read_growth_data(const text::DataTable& file, const GrowthFitOptions& options) {
    ignore_columns(file, options.ignore);
    const GrowthLayout layout = layout_of(file, options);
    GrowthData data;
    std::vector<Measure> sizes;
    for (const Series& series : layout.series) {
        const bool has_unit = !stated_unit(file, series.size, options.unit, text::Dimension::length).empty();
        if (file.counts_per_time(series.cycles)) {
            throw InputError(file.column_place(series.cycles) +
                             ": this is a rate; give the cycles since the start of the test");
        }
        data.unit_assumed = data.unit_assumed || !has_unit;
        sizes.push_back(
            measure_of(file, series.size, has_unit ? options.unit : "mm", "--unit", text::Dimension::length));
    }

    std::map<std::pair<std::size_t, std::string>, std::size_t> positions;
    read_rows(file, [&](std::size_t row) {
        bool used = false;
        for (std::size_t i = 0; i < layout.series.size(); ++i) {
            const Series& series = layout.series[i];
            if (file.is_missing(row, series.size) || file.is_missing(row, series.cycles)) {
                continue;
            }
            const std::string& name = layout.specimen ? file.cell(row, *layout.specimen) : series.name;
            if (layout.specimen && name.empty()) {
                throw InputError(file.place(row, *layout.specimen) + ": name the specimen in every row");
            }
            const auto [position, is_new] = positions.try_emplace({i, name}, data.specimens.size());
            if (is_new) {
                data.specimens.push_back({name, {}});
            }
            data.specimens[position->second].readings.push_back(
                read_reading(file, row, sizes[i], series.cycles));
            used = true;
        }
        data.rows_used += used ? 1 : 0;
    });
    order_and_check(data.specimens, file);
    data.size = sizes.front();
    return data;
}

}  // namespace flawcast::fit
