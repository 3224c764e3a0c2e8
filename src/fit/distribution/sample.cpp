#include "fit/distribution/sample.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <tuple>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "results/names/fit.hpp"
#include "text/tables/tallies.hpp"

namespace flawcast::fit {
namespace {

/// One more than the most parameters that a family has, and one to judge the fit by.
constexpr double fewest_measured = 5;

Observation read_observation(const text::DataTable& file, std::size_t row, const Measure& measure) {
    const std::string_view cell = file.cell(row, measure.column);
    for (const auto& [mark, side] : {std::pair<std::string_view, Censoring>{">=", Censoring::right},
                                     {">", Censoring::right},
                                     {"≥", Censoring::right},
                                     {"<=", Censoring::left},
                                     {"<", Censoring::left},
                                     {"≤", Censoring::left}}) {
        if (cell.starts_with(mark)) {
            return {file.quantity_in(text::trim(cell.substr(mark.size())), row, measure.column,
                                     measure.dimension, measure.given_unit),
                    side, row};
        }
    }
    return {measure.read(file, row), Censoring::none, row};
}

}  // namespace

SampleColumns sample_columns(const text::DataTable& file, std::size_t values,
                             const DistributionFitOptions& options) {
    SampleColumns columns{censoring_column(file, options.censored)};
    columns.counts =
        options.count.empty() ? text::column_of_tallies(file, values) : file.column(options.count);
    if (columns.counts) {
        file.pass_over(*columns.counts);
    }
    return columns;
}

Sample read_sample(const text::DataTable& file, const Measure& measure, const SampleColumns& columns) {
    Sample sample;
    read_rows(file, [&](std::size_t row) {
        if (file.is_missing(row, measure.column)) {
            return;
        }
        Observation observation = read_observation(file, row, measure);
        if (columns.censoring && observation.censoring == Censoring::none) {
            observation.censoring = columns.censoring->read(file, row);
        }
        observation.count = columns.counts ? text::tally_of(file, row, *columns.counts) : 1;
        sample.push_back(observation);
    });
    return sample;
}

Sample condensed_sample(Sample sample) {
    const auto key = [](const Observation& each) { return std::tie(each.value, each.censoring); };
    std::sort(sample.begin(), sample.end(),
              [&](const Observation& a, const Observation& b) { return key(a) < key(b); });
    Sample condensed;
    for (const Observation& observation : sample) {
        if (!condensed.empty() && key(condensed.back()) == key(observation)) {
            condensed.back().count += observation.count;
        } else if (observation.count > 0) {
            condensed.push_back(observation);
        }
    }
    return condensed;
}

double total_count(const Sample& sample) {
    return std::accumulate(sample.begin(), sample.end(), 0.0,
                           [](double sum, const Observation& each) { return sum + each.count; });
}

double measured_count(const Sample& sample) {
    return std::accumulate(sample.begin(), sample.end(), 0.0, [](double sum, const Observation& each) {
        return sum + (each.censoring == Censoring::none ? each.count : 0);
    });
}

void require_enough(const Sample& sample, const text::DataTable& file, const Measure& measure) {
    std::set<double> different;
    for (const Observation& observation : sample) {
        if (observation.censoring == Censoring::none && observation.count > 0 && different.size() < 2) {
            different.insert(observation.value);
        }
    }
    const std::string place = file.column_place(measure.column);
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

results::Tree describe_sample(const Sample& sample, const text::DataTable& file, const Measure& measure,
                              const SampleColumns& columns) {
    results::Tree tree = start_results("distribution", file, measure, sample.size(), total_count(sample));
    tree.set(paths::fit::data::censored,
             {static_cast<std::int64_t>(total_count(sample) - measured_count(sample))});
    if (columns.censoring) {
        tree.set(paths::fit::data::censoring_column, {file.columns()[columns.censoring->column].name});
    }
    if (columns.counts) {
        tree.set(paths::fit::data::count_column, {file.columns()[*columns.counts].name});
    }
    return tree;
}

}  // namespace flawcast::fit
