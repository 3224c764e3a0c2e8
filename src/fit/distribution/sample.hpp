// Measured values, some of which may be known only as a bound.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fit/columns.hpp"
#include "fit/distribution/censoring.hpp"
#include "flawcast/fit.hpp"

namespace flawcast::fit {

struct Observation {
    double value = 0;
    Censoring censoring = Censoring::none;
    /// Of the data file.
    std::size_t row = 0;
    /// How many equal values it stands for.
    double count = 1;
};

using Sample = std::vector<Observation>;

/// The columns that qualify the values.
struct SampleColumns {
    std::optional<CensoringColumn> censoring;
    std::optional<std::size_t> counts;
};

/// As the options name them, or else as the headings show. They count as used from here on.
SampleColumns sample_columns(const text::DataTable& file, std::size_t values,
                             const DistributionFitOptions& options);

/// The column's values in the fixed unit, without its missing cells. A value is also censored where it is
/// written as ">120" or "<0.5".
Sample read_sample(const text::DataTable& file, const Measure& measure, const SampleColumns& columns);

/// In order of value, with equal observations counted together and none that has a count of 0. The order of a
/// file's rows then cannot matter, and a thousand equal run-outs cost as little as one.
Sample condensed_sample(Sample sample);

double total_count(const Sample& sample);
double measured_count(const Sample& sample);

/// Throws InputError unless there are enough different measured values to fit.
void require_enough(const Sample& sample, const text::DataTable& file, const Measure& measure);

/// What the results of a fitted distribution begin with.
results::Tree describe_sample(const Sample& sample, const text::DataTable& file, const Measure& measure,
                              const SampleColumns& columns);

}  // namespace flawcast::fit
