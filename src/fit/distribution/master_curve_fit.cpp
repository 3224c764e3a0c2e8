#include "fit/distribution/master_curve_fit.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "fit/distribution/goodness.hpp"
#include "fit/distribution/test_conditions.hpp"
#include "fit/paste.hpp"
#include "flawcast/error.hpp"
#include "fracture/failure/toughness.hpp"
#include "results/names/fit.hpp"
#include "text/tables/decimal_marks.hpp"

namespace flawcast::fit {
namespace {

/// The toughness changes about e-fold over this many degrees, which makes it the unit of the search.
constexpr double t0_search_unit = 50;

struct ToughnessTest {
    Observation toughness;
    double temperature = 0;
    double front_length = 0;

    /// -ln P(toughness > value), which is exponential with mean 1 if the model holds.
    double hazard(double t0) const {
        const double scale = fracture::master_curve_scale(temperature, t0, front_length).value();
        return std::pow((toughness.value - fracture::master_curve_location) / scale,
                        fracture::master_curve_shape);
    }

    /// Without the terms that do not depend on T0.
    double log_likelihood(double t0) const {
        const double h = hazard(t0);
        if (toughness.censoring == Censoring::left) {
            return std::log(-std::expm1(-h));
        }
        return toughness.censoring == Censoring::right ? -h : std::log(h) - h;
    }
};

/// The length of each specimen's crack front: from a column, or the same for all.
struct FrontLengths {
    std::optional<Measure> measure;
    double length = fracture::master_curve_front_length;
    /// For the results.
    std::string words = "25.4 mm";

    double at(const text::DataTable& file, std::size_t row) const {
        return measure ? measure->read(file, row) : length;
    }
};

FrontLengths front_lengths(const text::DataTable& file, const Measure& toughness,
                           const std::string& thickness) {
    std::optional<std::size_t> column;
    if (thickness.empty()) {
        // Values that are already adjusted to one inch, which is called 1T, must not be adjusted again.
        const std::string heading = text::stem_of(file.columns()[toughness.column].heading);
        column = text::has_any_of(heading, {"1t", "25mm", "254mm", "adj", "corr", "equiv"})
                     ? std::nullopt
                     : specimen_thicknesses(file);
    } else if (file.find_column(thickness) || !text::looks_numeric(thickness)) {
        column = file.column(thickness);
    }
    if (column) {
        file.pass_over(*column);
        return {.measure = measure_of(file, *column, "", "each value", text::Dimension::length),
                .words = file.columns()[*column].name};
    }
    try {
        return thickness.empty()
                   ? FrontLengths{}
                   : FrontLengths{{}, text::parse_quantity(thickness, text::Dimension::length), thickness};
    } catch (const InputError& fault) {
        throw InputError(fmt::format("--thickness: {}", fault.what()));
    }
}

std::vector<ToughnessTest> read_tests(const text::DataTable& file, const Measure& toughness,
                                      const Measure& temperature, const FrontLengths& fronts,
                                      const SampleColumns& columns) {
    const Sample sample = read_sample(file, toughness, columns);
    std::vector<ToughnessTest> tests;
    auto next = sample.begin();
    read_rows(file, [&](std::size_t row) {
        if (next == sample.end() || next->row != row) {
            return;
        }
        const Observation observation = *next++;
        if (file.is_missing(row, temperature.column)) {
            return;
        }
        if (observation.value <= fracture::master_curve_location) {
            throw InputError(
                fmt::format("{}: the Master Curve allows no toughness of {} MPa*m^0.5 or less; "
                            "check the unit, or choose a --family and no --temperature",
                            file.place(row, toughness.column), fracture::master_curve_location));
        }
        tests.push_back({observation, temperature.read(file, row), fronts.at(file, row)});
        if (tests.back().front_length <= 0) {
            throw InputError(file.place(row, toughness.column) +
                             ": the specimen's thickness must be above 0");
        }
    });
    return tests;
}

void judge_master_curve(const std::vector<ToughnessTest>& tests, double t0, results::Tree& tree) {
    Sample hazards;
    double in_tail = 0;
    for (const ToughnessTest& test : tests) {
        hazards.push_back({test.hazard(t0), test.toughness.censoring, 0, test.toughness.count});
        in_tail += test.toughness.censoring == Censoring::none && test.hazard(t0) < -std::log(0.95)
                       ? test.toughness.count
                       : 0;
    }
    const std::optional<FamilyFit> fit = fit_family(family_named("exponential"), hazards);
    describe_goodness("Anderson-Darling", fit ? test_goodness(*fit, hazards) : Goodness{}, tree);
    check_lower_tail(hazards, in_tail, tree);

    // Where the part of the scale that rises with temperature is less than the fixed part.
    const auto on_shelf = std::count_if(tests.begin(), tests.end(), [&](const ToughnessTest& test) {
        const auto scale_at = [&](double temperature) {
            return fracture::master_curve_scale(temperature, t0, test.front_length).value();
        };
        return scale_at(test.temperature) < 2 * scale_at(-infinity);
    });
    if (on_shelf > 0) {
        tree.warn({codes::lower_shelf,
                   fmt::format("{} of the {} tests lie on the lower shelf, over 100 degC below T0, where "
                               "the Master Curve describes the scatter badly. Fit again without them.",
                               on_shelf, tests.size())});
    }
}

}  // namespace

results::Tree fit_master_curve(const text::DataTable& file, std::size_t column,
                               std::size_t temperature_column, const DistributionFitOptions& options) {
    if (!options.family.empty() && options.family != "master-curve") {
        throw InputError("--family: with --temperature a Master Curve is fitted; leave out one of the two");
    }
    const Measure toughness =
        measure_of(file, column, options.unit, "--unit", text::Dimension::stress_intensity);
    const Measure temperature = measure_of(file, temperature_column, options.temperature_unit,
                                           "--temperature-unit", text::Dimension::temperature);
    const FrontLengths fronts = front_lengths(file, toughness, options.thickness);
    const SampleColumns columns = sample_columns(file, column, options);
    const std::vector<ToughnessTest> tests = read_tests(file, toughness, temperature, fronts, columns);
    Sample sample;
    double coldest = infinity;
    double warmest = -infinity;
    for (const ToughnessTest& test : tests) {
        sample.push_back(test.toughness);
        coldest = std::min(coldest, test.temperature);
        warmest = std::max(warmest, test.temperature);
    }
    require_enough(sample, file, toughness);

    const auto t0_at = [&](const Parameters& point) { return warmest + t0_search_unit * point[0]; };
    const auto log_likelihood = [&](const Parameters& point) {
        double sum = 0;
        for (const ToughnessTest& test : tests) {
            sum += test.toughness.count * test.log_likelihood(t0_at(point));
        }
        return sum;
    };
    const std::optional<Maximum> maximum = maximise(log_likelihood, {0});
    if (!maximum) {
        throw InputError(file.name() +
                         ": no T0 fits these values, which may all lie on the lower shelf; check the units, "
                         "or choose a --family and no --temperature");
    }
    const Estimate t0 = estimate_of(*maximum, t0_at);

    results::Tree tree = describe_sample(sample, file, toughness, columns);
    tree.set(paths::fit::data::temperature_column, {file.columns()[temperature_column].name});
    tree.set(paths::fit::data::temperature_unit, {temperature.unit});
    tree.set(paths::fit::data::coldest, {coldest, "degC"});
    tree.set(paths::fit::data::warmest, {warmest, "degC"});
    tree.set(paths::fit::data::thickness, {fronts.words});
    tree.set(paths::fit::family, {std::string("master-curve")});
    tree.set_estimate(paths::fit::parameters::t0, t0, "degC");
    judge_master_curve(tests, t0.value, tree);

    const std::string table =
        fmt::format(R"({{ distribution = "master-curve", t0 = {}, temperature = {} }})",
                    pasted_quantity(t0.value, temperature), pasted_quantity(coldest, temperature));
    tree.set(paths::fit::paste,
             {pasted_comment(fmt::format("Fitted to {} values of {} in {}", total_count(sample),
                                         file.columns()[column].name, file.name())) +
              pasted_comment(R"(Put in the component's own temperature, and add front_length = "crack")") +
              pasted_key(options.key.empty() ? "toughness" : options.key, table)});
    return tree;
}

}  // namespace flawcast::fit
