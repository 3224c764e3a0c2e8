#include "fit/distribution/distribution_fit.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include <fmt/format.h>

#include "fit/distribution/goodness.hpp"
#include "fit/distribution/master_curve_fit.hpp"
#include "fit/distribution/test_conditions.hpp"
#include "fit/paste.hpp"
#include "flawcast/error.hpp"
#include "results/names/estimator.hpp"
#include "results/names/fit.hpp"
#include "results/names/study.hpp"
#include "text/tables/flags.hpp"
#include "text/tables/tallies.hpp"

namespace flawcast::fit {
namespace {

struct Candidate {
    FamilyFit fit;
    double aic = 0;
    double bic = 0;
    Goodness goodness;
};

bool has_threshold(const FamilyFit& fit) { return fit.family->name == "weibull-3"; }

std::vector<Candidate> ranked_candidates(const Sample& sample, const Measure& measure) {
    const Sample condensed = condensed_sample(sample);
    std::vector<Candidate> candidates;
    for (const Family& family : families()) {
        // A temperature scale's zero is arbitrary, so a family that starts there means nothing.
        if (family.needs_positive_values && measure.dimension == text::Dimension::temperature) {
            continue;
        }
        const std::optional<FamilyFit> fit = fit_family(family, condensed);
        // A threshold below zero is no threshold, and would allow values that the data cannot have.
        if (!fit || (has_threshold(*fit) && fit->parameters().back() <= 0)) {
            continue;
        }
        const auto parameters = static_cast<double>(family.parameters.size());
        const double deviance = -2 * fit->maximum.log_likelihood;
        candidates.push_back({*fit, deviance + 2 * parameters,
                              deviance + parameters * std::log(measured_count(sample)),
                              test_goodness(*fit, sample)});
    }
    std::stable_sort(candidates.begin(), candidates.end(),
                     [](const Candidate& a, const Candidate& b) { return a.bic < b.bic; });
    return candidates;
}

void describe_ranking(const std::vector<Candidate>& candidates, const Measure& measure, results::Tree& tree) {
    const auto set = [&](const std::string& name, auto read, const std::string& units = "1") {
        std::vector<decltype(read(candidates.front()))> values;
        values.reserve(candidates.size());
        for (const Candidate& candidate : candidates) {
            values.push_back(read(candidate));
        }
        tree.set("ranking/" + name, {values, units, "family"});
    };
    set("family", [](const Candidate& c) { return std::string(c.fit.family->name); });
    set("log_likelihood", [](const Candidate& c) { return c.fit.maximum.log_likelihood; });
    set("aic", [](const Candidate& c) { return c.aic; });
    set("bic", [](const Candidate& c) { return c.bic; });
    set("anderson_darling", [](const Candidate& c) { return c.goodness.statistic; });
    set("p_value", [](const Candidate& c) { return c.goodness.p_value; });
    const auto quantile = [](double p) {
        return [p](const Candidate& c) { return c.fit.distribution().quantile(p); };
    };
    set("p001", quantile(0.001), measure.fixed_unit());
    set("p999", quantile(0.999), measure.fixed_unit());
}

void describe_parameters(const FamilyFit& fit, const Measure& measure, results::Tree& tree) {
    // With a threshold and a shape up to 2, the estimates are not normal in large samples (Smith 1985).
    const bool regular = !has_threshold(fit) || fit.parameters().front() > 2;
    const auto set = [&](const std::string& path, const Function& quantity, Range range, bool has_unit) {
        const Estimate estimate = estimate_of(fit.maximum, quantity, range);
        tree.set_estimate(path, regular ? estimate : Estimate{estimate.value},
                          has_unit ? measure.fixed_unit() : "1");
    };
    const Family& family = *fit.family;
    for (std::size_t i = 0; i < family.parameters.size(); ++i) {
        const FamilyParameter& parameter = family.parameters[i];
        set(
            fmt::format("parameters/{}", parameter.name),
            [&](const Parameters& point) { return fit.parameters_at(point)[i]; }, parameter.range,
            parameter.has_unit);
    }
    for (const auto& quantile : {std::pair{"p05", 0.05}, {"p50", 0.5}, {"p95", 0.95}}) {
        const auto at = [&](const Parameters& point) {
            return family.distribution(fit.parameters_at(point)).quantile(quantile.second);
        };
        set(fmt::format("quantiles/{}", quantile.first), at,
            family.needs_positive_values ? Range::positive : Range::any, true);
    }
    if (!regular) {
        tree.warn({codes::no_interval,
                   "The usual intervals do not hold for a three-parameter Weibull fit with a shape under 2, "
                   "so none is given. Choose another family with --family to get them."});
    }
}

std::string usual_key(text::Dimension dimension) {
    if (dimension == text::Dimension::stress_intensity) {
        return "toughness";
    }
    return dimension == text::Dimension::length ? "size" : "value";
}

std::string pasted_distribution(const FamilyFit& fit, const Measure& measure) {
    std::string table = fmt::format("{{ distribution = \"{}\"", fit.family->study_name);
    const Parameters values = fit.parameters();
    for (std::size_t i = 0; i < values.size(); ++i) {
        const FamilyParameter& parameter = fit.family->parameters[i];
        Measure unit = parameter.has_unit ? measure : Measure{};
        if (parameter.range == Range::positive) {
            unit.to_fixed.offset = 0;  // a spread of temperatures
        }
        table += fmt::format(", {} = {}", parameter.name, pasted_quantity(values[i], unit));
    }
    return table + " }";
}

const Candidate& chosen_candidate(const std::vector<Candidate>& candidates, const std::string& name,
                                  const text::DataTable& file) {
    if (candidates.empty()) {
        throw InputError(file.name() +
                         ": no family has a best fit to these values; check them for outliers, "
                         "and that enough are measured rather than censored");
    }
    if (name.empty()) {
        return candidates.front();
    }
    const Family& wanted = family_named(name);
    for (const Candidate& candidate : candidates) {
        if (candidate.fit.family == &wanted) {
            return candidate;
        }
    }
    throw InputError(
        fmt::format("--family: {} cannot be fitted to these values; leave the option out to see "
                    "the families that can",
                    wanted.name));
}

/// The only column that can hold the values: of toughness if there is one, or else of any measurement.
std::optional<std::size_t> likely_values(const text::DataTable& file) {
    const auto is_toughness = [&](std::size_t column) {
        return has_unit_of(file, column, text::Dimension::stress_intensity);
    };
    const auto is_measurement = [&](std::size_t column) {
        return file.holds_numbers(column) && !file.numbers_the_rows(column) &&
               !text::holds_flags(file, column) && !is_a_test_condition(file, column);
    };
    if (file.columns().size() == 1) {
        return 0;
    }
    if (const std::optional<std::size_t> toughness = only_column(file, is_toughness)) {
        return toughness;
    }
    const std::vector<std::size_t> found = free_columns(file, is_measurement);
    const bool has_tallies = found.size() == 2 && text::column_of_tallies(file, found[0]) == found[1];
    return found.size() == 1 || has_tallies ? std::optional(found.front()) : std::nullopt;
}

void check_unused_temperatures(const text::DataTable& file, const Measure& measure) {
    const auto column = only_column(file, [&](std::size_t each) {
        return file.columns()[each].mentions({"temp"}) ||
               has_unit_of(file, each, text::Dimension::temperature);
    });
    if (column && measure.dimension == text::Dimension::stress_intensity) {
        file.pass_over(*column);
        file.warn({codes::unused, fmt::format("The column {} was not used: all the tests were taken as one "
                                              "population. For a Master Curve, name it with --temperature.",
                                              file.columns()[*column].label(false))});
    }
}

}  // namespace

results::Tree fit_distribution(const text::DataTable& file, const DistributionFitOptions& options) {
    ignore_columns(file, options.ignore);
    const std::size_t column = choose_column(file, options.column, "--column", likely_values(file));
    if (!options.temperature.empty()) {
        return fit_master_curve(file, column, choose_column(file, options.temperature, "", {}), options);
    }
    const Measure measure = measure_of(file, column, options.unit);
    if (measure.dimension == text::Dimension::stress_intensity &&
        (options.family.empty() || options.family == "master-curve")) {
        if (const std::optional<std::size_t> temperatures = test_temperatures(file, options)) {
            return fit_master_curve(file, column, *temperatures, options);
        }
    }
    if (!options.thickness.empty() || !options.temperature_unit.empty()) {
        throw InputError(
            "--thickness and --temperature-unit belong to a Master Curve; name the column of "
            "test temperatures with --temperature");
    }
    const SampleColumns columns = sample_columns(file, column, options);
    const Sample sample = read_sample(file, measure, columns);
    check_unused_temperatures(file, measure);
    require_enough(sample, file, measure);
    const std::vector<Candidate> candidates = ranked_candidates(sample, measure);
    const Candidate& chosen = chosen_candidate(candidates, options.family, file);

    results::Tree tree = describe_sample(sample, file, measure, columns);
    tree.set(paths::fit::family, {std::string(chosen.fit.family->name)});
    describe_parameters(chosen.fit, measure, tree);
    describe_goodness("Anderson-Darling", chosen.goodness, tree);
    describe_ranking(candidates, measure, tree);

    const double p05 = tree.number(paths::fit::quantiles::p05);
    double in_tail = 0;
    for (const Observation& observation : sample) {
        in_tail +=
            observation.censoring == Censoring::none && observation.value < p05 ? observation.count : 0;
    }
    check_lower_tail(sample, in_tail, tree);

    tree.set(paths::fit::paste,
             {pasted_comment(fmt::format("Fitted to {} values of {} in {}", total_count(sample),
                                         file.columns()[column].name, file.name())) +
              pasted_key(options.key.empty() ? usual_key(measure.dimension) : options.key,
                         pasted_distribution(chosen.fit, measure))});
    return tree;
}

}  // namespace flawcast::fit
