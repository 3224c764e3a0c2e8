#include "study/life/cycles/histogram_block.hpp"

#include <algorithm>
#include <functional>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "fracture/growth/cycle_grid.hpp"
#include "results/names/study.hpp"
#include "study/life/cycles/long_blocks.hpp"
#include "study/reader/data_cache.hpp"
#include "study/reader/reader.hpp"
#include "text/encoding.hpp"
#include "text/tables/decimal_marks.hpp"

namespace flawcast::study {
namespace {

std::size_t count_column(const text::DataTable& file, const ColumnNames& names) {
    if (const auto name = names.find("count"); name != names.end()) {
        return file.column(name->second);
    }
    if (const auto column = file.find_column("count")) {
        return *column;
    }
    const std::vector<std::size_t> found = file.columns_where([](const text::Column& column) {
        return (column.mentions({"cycle", "count", "occurrence"}) ||
                column.is_called({"n", "ni", "number", "frequency"})) &&
               !column.mentions({"cum", "exceed", "allow", "endur", "fail"});
    });
    if (found.size() != 1) {
        throw InputError(fmt::format(
            R"({} needs one column of counts. Head it "count", or name it, as in columns = {{ count = {} }})",
            file.name(), text::in_quotes(file.columns().back().name)));
    }
    return found.front();
}

struct RangeBin {
    double lower = 0;
    double upper = 0;
};

/// Splits "0-10", "0 to 10", "(0, 10]" and "<10". Both parts are empty for any other text.
std::pair<std::string, std::string> ends_of_bin(std::string_view cell) {
    std::string plain = text::plain_typography(cell);
    const bool is_interval =
        plain.size() > 2 && plain.find_first_of("([") == 0 && plain.find_last_of(")]") == plain.size() - 1;
    plain = is_interval ? plain.substr(1, plain.size() - 2) : plain;
    for (const std::string_view mark : {"<=", "<", "≤"}) {
        if (plain.starts_with(mark)) {
            return {"0", std::string(text::trim(std::string_view(plain).substr(mark.size())))};
        }
    }
    for (const std::string_view mark :
         {"-<", " to ", "..", "—", "~", "-", is_interval ? ", " : "-", is_interval ? "," : "-"}) {
        // The minus sign of an exponent parts nothing, since what comes before it is no number.
        for (std::size_t at = plain.find(mark, 1); at != std::string::npos; at = plain.find(mark, at + 1)) {
            const std::string_view lower = text::trim(std::string_view(plain).substr(0, at));
            const std::string_view upper = text::trim(std::string_view(plain).substr(at + mark.size()));
            if (text::looks_numeric(lower) && text::looks_numeric(upper)) {
                return {std::string(lower), std::string(upper)};
            }
        }
    }
    return {};
}

RangeBin read_bin(const text::DataTable& file, std::size_t row, const LoadColumn& ranges,
                  const std::string& unit) {
    const std::string& cell = file.cell(row, ranges.column);
    const auto read = [&](std::string_view part) {
        return file.quantity_in(part, row, ranges.column, ranges.load->dimension, unit);
    };
    if (cell.starts_with('>') || cell.starts_with("≥") || cell.ends_with('+')) {
        throw InputError(
            fmt::format("{}: the bin {} has no upper end, and its cycles do the most harm; give one",
                        file.place(row, ranges.column), text::in_quotes(cell)));
    }
    const auto [lower, upper] = ends_of_bin(cell);
    if (upper.empty()) {
        const double range = read(cell);
        return {range, range};
    }
    // In "0-10 MPa", the unit is that of both ends.
    const std::string shared_unit =
        text::unit_after_number(lower).empty() ? text::unit_after_number(upper) : "";
    const RangeBin bin{read(shared_unit.empty() ? lower : lower + " " + shared_unit), read(upper)};
    if (bin.upper < bin.lower) {
        throw InputError(fmt::format("{}: the bin {} ends below its start", file.place(row, ranges.column),
                                     text::in_quotes(cell)));
    }
    return bin;
}

struct Histogram {
    /// Each has a range in the load's fixed unit as its factor. The shares add up to 1.
    std::vector<fracture::CycleLevel> levels;
    /// The rows that have any cycles.
    std::size_t rows = 0;
    std::size_t first_row = 0;
    double total = 0;
    /// The largest range. That of a bin is its upper end, though its cycles count at its middle.
    double largest = 0;
};

/// From the largest range down, with none of 0. A great many are first gathered as a record's cycles are.
std::vector<fracture::CycleLevel> ready_for_grouping(std::vector<fracture::CycleLevel> levels) {
    constexpr std::size_t most_kept = 20'000;
    if (levels.size() > most_kept) {
        fracture::CycleGrid grid;
        for (const fracture::CycleLevel& level : levels) {
            grid.add(level.factor, 0, level.share);
        }
        return grid.levels();
    }
    std::erase_if(levels,
                  [](const fracture::CycleLevel& level) { return level.factor == 0 || level.share == 0; });
    std::ranges::stable_sort(levels, std::greater<>(), &fracture::CycleLevel::factor);
    return levels;
}

Histogram histogram_in(const text::DataTable& file, const LoadColumn& ranges, std::size_t counts,
                       const std::string& unit) {
    Histogram histogram;
    for (std::size_t row = 0; row < file.row_count(); ++row) {
        const double count = file.count(row, counts);
        if (count < 0) {
            throw InputError(file.place(row, counts) + ": must not be negative");
        }
        if (count == 0) {
            continue;
        }
        const RangeBin bin = read_bin(file, row, ranges, unit);
        if (bin.lower < 0) {
            throw InputError(file.place(row, ranges.column) + ": must not be negative");
        }
        histogram.first_row = histogram.rows++ == 0 ? row : histogram.first_row;
        histogram.levels.push_back({bin.lower + (bin.upper - bin.lower) / 2, count});
        histogram.total += count;
        histogram.largest = std::max(histogram.largest, bin.upper);
    }
    if (!(histogram.total > 0 && histogram.total < infinity)) {
        throw InputError(file.name() + " has no cycles, or too many to add up; give a count above 0");
    }
    for (fracture::CycleLevel& level : histogram.levels) {
        level.share /= histogram.total;
    }
    if (histogram.rows > most_ungrouped_levels) {
        histogram.levels = ready_for_grouping(std::move(histogram.levels));
    }
    return histogram;
}

/// A heading that speaks against the way in which its column is read.
void warn_of_headings(const Table& table, const text::DataTable& file, std::size_t ranges,
                      std::size_t counts) {
    if (text::has_any_of(text::lower_case(file.columns()[ranges].heading), {"ampl"}) &&
        !table.has("factor")) {
        table.warn(
            "histogram", codes::conflict,
            file.column_place(ranges) + " is read as ranges. If it holds amplitudes, give factor = 2.");
    }
    if (text::has_any_of(text::lower_case(file.columns()[counts].heading), {"cum", "exceed"})) {
        table.warn(
            "histogram", codes::conflict,
            file.column_place(counts) +
                " is read as the cycles of each row alone. If it is cumulative, give its differences.");
    }
}

FileBlock block_of_histogram(const Table& table, const text::DataTable& file, const ColumnNames& names,
                             const std::string& unit, const fracture::Component* component) {
    const LoadColumn ranges = load_column(file, names);
    const fracture::LoadKind& load = load_taken(ranges.load->key, file.name(), component);
    const std::size_t counts = count_column(file, names);
    const std::string key =
        fmt::format("histogram {} {} {} {} {}", file.name(), ranges.column, load.key, counts, unit);
    const Histogram& histogram =
        table.reader().source().cache->get(key, [&] { return histogram_in(file, ranges, counts, unit); });
    // Another case may have read the rows. Reading one here enters their columns and units in this case's
    // account too.
    file.count(histogram.first_row, counts);
    read_bin(file, histogram.first_row, ranges, unit);

    const bool per_time = file.counts_per_time(counts);
    table.explain("histogram", fmt::format("{}: {} ranges of {} up to {}; {:.6g} cycles{}",
                                           file.column_place(ranges.column), histogram.rows, load.key,
                                           table.shown(histogram.largest, load.dimension, load.key),
                                           histogram.total, per_time ? " a year" : ""));
    warn_of_headings(table, file, ranges.column, counts);
    FileBlock read{.block = {.levels = histogram.levels, .largest = histogram.largest}, .is_sound = true};
    read.block.range.*load.member = 1;
    if (per_time) {
        table.unused("duration", "the counts are per unit of time");
        read.cycles_per_year = histogram.total;
    } else if (const auto duration =
                   table.constant("duration", text::Dimension::time, Need::optional, Sign::positive)) {
        read.cycles_per_year = histogram.total / *duration;
    }
    return read;
}

}  // namespace

FileBlock read_histogram(const Table& table, const fracture::Component* component) {
    const ColumnNames names = read_column_names(table, "count");
    const std::string unit = table.text("unit").value_or("");
    // The key is known even if the file cannot be read.
    table.has("duration");
    try {
        const auto file = table.data_file("histogram");
        return file ? block_of_histogram(table, *file, names, unit, component) : FileBlock{};
    } catch (const InputError& fault) {
        table.error("histogram", fault.what());
        return {};
    }
}

}  // namespace flawcast::study
