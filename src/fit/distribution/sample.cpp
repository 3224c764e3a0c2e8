#include "fit/distribution/sample.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "flawcast/error.hpp"

namespace flawcast::fit {
namespace {

/// One more than the most parameters that a family has, and one to judge the fit by.
constexpr std::size_t fewest_measured = 5;

Observation read_observation(const text::DataTable& file, std::size_t row, const Measure& measure) {
    const std::string cell = file.numeric_text(row, measure.column);
    if (!cell.starts_with('>') && !cell.starts_with('<')) {
        return {measure.read(file, row), Censoring::none, row};
    }
    try {
        const std::string bound = cell.substr(std::min(cell.find_first_not_of("= ", 1), cell.size()));
        return {text::parse_quantity(bound, measure.dimension, measure.implied_unit),
                cell.starts_with('>') ? Censoring::right : Censoring::left, row};
    } catch (const InputError& fault) {
        throw InputError(file.place(row, measure.column) + ": " + fault.what());
    }
}

}  // namespace

Sample read_sample(const text::DataTable& file, const Measure& measure, const std::string& censored) {
    // Leaving out a column that is plainly about censoring would bias the fit without a word.
    const std::optional<std::size_t> marks =
        censored.empty() ? file.find_column("censored") : std::optional(file.column(censored));
    Sample sample;
    read_rows(file, [&](std::size_t row) {
        if (file.is_missing(row, measure.column)) {
            return;
        }
        Observation observation = read_observation(file, row, measure);
        if (marks && !file.cell(row, *marks).empty() &&
            read_flag(file, row, *marks, "censored", "measured") &&
            observation.censoring == Censoring::none) {
            observation.censoring = Censoring::right;
        }
        sample.push_back(observation);
    });
    return sample;
}

std::size_t measured_count(const Sample& sample) {
    return static_cast<std::size_t>(std::count_if(sample.begin(), sample.end(), [](const Observation& each) {
        return each.censoring == Censoring::none;
    }));
}

void require_enough(const Sample& sample, const text::DataTable& file, const Measure& measure) {
    std::set<double> different;
    for (const Observation& observation : sample) {
        if (observation.censoring == Censoring::none && different.size() < 2) {
            different.insert(observation.value);
        }
    }
    const std::string place = column_place(file, measure.column);
    if (measured_count(sample) < fewest_measured) {
        throw InputError(
            fmt::format("{}: found {} measured values; a fit needs at least {} that are not censored", place,
                        measured_count(sample), fewest_measured));
    }
    if (different.size() < 2) {
        throw InputError(place +
                         ": the measured values are all the same; give a study that constant instead");
    }
}

}  // namespace flawcast::fit
