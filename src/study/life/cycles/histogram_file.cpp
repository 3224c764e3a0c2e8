#include "study/life/cycles/histogram_file.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "flawcast/error.hpp"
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

}  // namespace

Histogram histogram_in(const text::DataTable& file, const ColumnNames& names, const std::string& unit,
                       const fracture::Component* component) {
    Histogram histogram{load_column(file.columns(), file.name(), names, component),
                        count_column(file, names)};
    histogram.per_time = file.counts_per_time(histogram.counts);
    file.pass_over(histogram.ranges.column);
    for (std::size_t row = 0; row < file.row_count(); ++row) {
        const double count = file.count(row, histogram.counts);
        if (count < 0) {
            throw InputError(file.place(row, histogram.counts) + ": must not be negative");
        }
        if (count == 0) {
            continue;
        }
        const RangeBin bin = read_bin(file, row, histogram.ranges, unit);
        if (bin.lower < 0) {
            throw InputError(file.place(row, histogram.ranges.column) + ": must not be negative");
        }
        histogram.levels.push_back({bin.lower + (bin.upper - bin.lower) / 2, count});
        histogram.total += count;
        histogram.largest = std::max(histogram.largest, bin.upper);
    }
    if (!(histogram.total > 0)) {
        throw InputError(file.name() + " has no cycles; give a count above 0");
    }
    for (fracture::CycleLevel& level : histogram.levels) {
        level.share /= histogram.total;
    }
    return histogram;
}

}  // namespace flawcast::study
