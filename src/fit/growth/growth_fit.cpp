#include "fit/growth/growth_fit.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "fit/growth/paris_curve.hpp"
#include "fit/growth/scatter.hpp"
#include "fit/paste.hpp"
#include "flawcast/error.hpp"
#include "random/normal.hpp"
#include "results/names/answer.hpp"
#include "results/names/fit.hpp"
#include "text/strings.hpp"

namespace flawcast::fit {
namespace {

/// A spread of ln C or m below this is the rounding of the data, and no scatter.
constexpr double least_scatter = 1e-4;
/// ln C and m are so tightly correlated that rounding them to the usual six digits would show in the life.
constexpr int growth_digits = 8;

struct Population {
    Estimate log_coefficient;
    Estimate log_coefficient_sd;
    Estimate exponent;
    Estimate exponent_sd;
    Estimate correlation;

    bool coefficient_scatters() const { return log_coefficient_sd.value > least_scatter; }
    bool exponent_scatters() const { return exponent_sd.value > least_scatter; }
};

std::vector<double> gathered(const std::vector<SpecimenFit>& fits, double SpecimenFit::*member) {
    std::vector<double> values;
    values.reserve(fits.size());
    for (const SpecimenFit& fit : fits) {
        values.push_back(fit.*member);
    }
    return values;
}

std::vector<SpecimenFit> fit_specimens(SpecimenDrive& drive, const GrowthData& data,
                                       const text::DataTable& file) {
    std::vector<SpecimenFit> fits;
    for (const Specimen& specimen : data.specimens) {
        if (const double last = specimen.readings.back().size; last > drive.largest_size()) {
            throw InputError(fmt::format(
                "{}: specimen {} reaches {:.6g} mm, but the study's K solution ends at {:.6g} mm; "
                "check the unit, and give half the length of a through crack",
                file.name(), text::in_quotes(specimen.name), last, drive.largest_size()));
        }
        const SpecimenFit fit = fit_specimen(drive, specimen);
        const bool inside = fit.exponent > 1.001 * lowest_exponent && fit.exponent < 0.999 * highest_exponent;
        if (!inside || !std::isfinite(fit.log_coefficient)) {
            throw InputError(
                fmt::format("{}: specimen {} follows no Paris law with an exponent from {} to {}; "
                            "check its readings, and that the study describes the test",
                            file.name(), text::in_quotes(specimen.name), lowest_exponent, highest_exponent));
        }
        fits.push_back(fit);
    }
    // Two specimens would show a perfect correlation whatever the truth, so they share one exponent.
    if (fits.size() == 2) {
        const double shared = (fits[0].exponent + fits[1].exponent) / 2;
        fits = {fit_coefficient(drive, data.specimens[0], shared),
                fit_coefficient(drive, data.specimens[1], shared)};
    }
    return fits;
}

Population population_of(const std::vector<SpecimenFit>& fits) {
    const std::vector<double> log_c = gathered(fits, &SpecimenFit::log_coefficient);
    const std::vector<double> m = gathered(fits, &SpecimenFit::exponent);
    Population population{mean_of(log_c), sd_of(log_c), mean_of(m), sd_of(m), {}};
    if (fits.size() == 2) {
        population.log_coefficient = {population.log_coefficient.value};
        population.exponent = {population.exponent.value};
        population.exponent_sd = {};
    }
    if (population.coefficient_scatters() && population.exponent_scatters()) {
        population.correlation = correlation_of(log_c, m);
    }
    return population;
}

double cycles_at(const Specimen& specimen, double size) {
    const std::vector<Reading>& readings = specimen.readings;
    const auto after = std::find_if(readings.begin(), readings.end() - 1,
                                    [&](const Reading& reading) { return reading.size >= size; });
    if (after == readings.begin()) {
        return after->cycles;
    }
    const Reading& before = *(after - 1);
    return std::lerp(before.cycles, after->cycles, (size - before.size) / (after->size - before.size));
}

/// The check that matters: the lives that the pasted model gives, beside those measured, over the sizes that
/// all specimens passed through. Given m, the life is lognormal; m is integrated by the trapezoidal rule.
void describe_lives(SpecimenDrive& drive, const GrowthData& data, const Population& population,
                    results::Tree& tree) {
    double first = 0;
    double last = infinity;
    for (const Specimen& specimen : data.specimens) {
        first = std::max(first, specimen.readings.front().size);
        last = std::min(last, specimen.readings.back().size);
    }
    if (first >= last) {
        return;
    }
    std::vector<double> lives;
    lives.reserve(data.specimens.size());
    for (const Specimen& specimen : data.specimens) {
        lives.push_back(cycles_at(specimen, last) - cycles_at(specimen, first));
    }

    const double rho = std::isnan(population.correlation.value) ? 0 : population.correlation.value;
    const double sd_m = population.exponent_scatters() ? population.exponent_sd.value : 0;
    const double sd_log_c = population.coefficient_scatters() ? population.log_coefficient_sd.value : 0;
    const double variance_given_m = sd_log_c * sd_log_c * (1 - rho * rho);
    double mean = 0;
    double mean_square = 0;
    constexpr double step = 0.5;
    for (int node = -16; node <= 16; ++node) {
        const double z = node * step;
        const double median = ParisCurve(drive, population.exponent.value + z * sd_m, first, last).at(last) /
                              std::exp(population.log_coefficient.value + z * rho * sd_log_c);
        mean += step * random::normal_pdf(z) * median * std::exp(variance_given_m / 2);
        mean_square += step * random::normal_pdf(z) * median * median * std::exp(2 * variance_given_m);
    }
    const double sd = std::sqrt(std::max(mean_square - mean * mean, 0.0));
    tree.set(paths::fit::lives::from, {first, "mm"});
    tree.set(paths::fit::lives::to, {last, "mm"});
    tree.set(paths::fit::lives::measured_mean, {mean_of(lives).value});
    tree.set(paths::fit::lives::measured_sd, {sd_of(lives).value});
    tree.set(paths::fit::lives::model_mean, {mean});
    tree.set(paths::fit::lives::model_sd, {lives.size() > 1 ? sd : undefined});
}

void describe_specimens(const GrowthData& data, const std::vector<SpecimenFit>& fits, results::Tree& tree) {
    std::vector<std::string> names;
    names.reserve(fits.size());
    for (const Specimen& specimen : data.specimens) {
        names.push_back(specimen.name);
    }
    const std::vector<double> misfits = gathered(fits, &SpecimenFit::misfit);
    tree.set(paths::fit::specimens::name, {names, "1", "name"});
    tree.set(paths::fit::specimens::log_coefficient,
             {gathered(fits, &SpecimenFit::log_coefficient), "1", "name"});
    tree.set(paths::fit::specimens::exponent, {gathered(fits, &SpecimenFit::exponent), "1", "name"});
    tree.set(paths::fit::specimens::misfit, {misfits, "1", "name"});

    const double misfit = mean_of(misfits).value;
    tree.set(paths::fit::goodness::misfit, {misfit});
    if (misfit > 0.05) {
        tree.warn({codes::poor_fit,
                   fmt::format("The curves miss the readings by {:.0f} % of the life. The data may "
                               "reach the threshold or fast fracture, which the Paris law leaves out.",
                               100 * misfit)});
    }
    if (std::any_of(fits.begin(), fits.end(), [](const SpecimenFit& fit) { return !fit.in_range; })) {
        tree.warn({codes::out_of_range,
                   "Some readings lie outside the range of the K solution, which `flawcast check` states. "
                   "There K is not to be relied on; leave those readings out."});
    }
    constexpr std::size_t enough_specimens = 10;
    if (fits.size() == 1) {
        tree.warn({codes::few_points,
                   "One specimen shows neither the scatter nor the uncertainty of the constants. Give the "
                   "coefficient a distribution from other data before using it for a probability."});
    } else if (fits.size() < enough_specimens) {
        tree.warn({codes::few_points,
                   fmt::format("The scatter rests on {} specimens, so it is only rough.", fits.size())});
    }
}

std::string pasted_law(const Population& population) {
    const auto number = [](const Estimate& estimate) { return pasted_number(estimate.value, growth_digits); };
    const std::string coefficient =
        population.coefficient_scatters()
            ? fmt::format(R"({{ distribution = "lognormal", log_mean = {}, log_sd = {} }})",
                          number(population.log_coefficient), number(population.log_coefficient_sd))
            : pasted_number(std::exp(population.log_coefficient.value), growth_digits);
    const std::string exponent =
        population.exponent_scatters()
            ? fmt::format(R"({{ distribution = "normal", mean = {}, sd = {} }})", number(population.exponent),
                          number(population.exponent_sd))
            : number(population.exponent);
    std::string lines = fmt::format(
        "[growth]\nlaw = \"paris\"\ncoefficient = {}\nexponent = {}\nrate_unit = \"mm/cycle\"\n"
        "k_unit = \"MPa*m^0.5\"\n",
        coefficient, exponent);
    if (!std::isnan(population.correlation.value)) {
        constexpr double tightest = 0.9999999;  // a study refuses a perfect correlation
        lines += fmt::format(
            "\n[[correlations]]\nbetween = [\"growth.coefficient\", \"growth.exponent\"]\nvalue = {}\n",
            number({std::clamp(population.correlation.value, -tightest, tightest)}));
    }
    return lines;
}

}  // namespace

results::Tree fit_growth(const text::DataTable& file, const study::Source& source,
                         const GrowthFitOptions& options) {
    const GrowthData data = read_growth_data(file, options);
    SpecimenDrive drive(source);
    const std::vector<SpecimenFit> fits = fit_specimens(drive, data, file);
    const Population population = population_of(fits);

    results::Tree tree =
        start_results("growth", file, data.size, data.rows_used, static_cast<double>(data.rows_used));
    if (file.columns()[data.size.column].share_of_size() != 1) {
        tree.set(paths::fit::data::halved, {std::int64_t{1}});
    }
    if (data.unit_assumed) {
        tree.warn(
            {codes::assumed_unit, "The sizes have no unit and were read as mm; give another with --unit."});
    }
    tree.set_estimate(paths::fit::parameters::log_coefficient, population.log_coefficient);
    tree.set_estimate(paths::fit::parameters::log_coefficient_sd, population.log_coefficient_sd);
    tree.set_estimate(paths::fit::parameters::exponent, population.exponent);
    tree.set_estimate(paths::fit::parameters::exponent_sd, population.exponent_sd);
    tree.set_estimate(paths::fit::parameters::correlation, population.correlation);
    describe_lives(drive, data, population, tree);
    describe_specimens(data, fits, tree);
    tree.set(paths::fit::paste, {pasted_comment(fmt::format("Fitted to {} specimen{} in {}", fits.size(),
                                                            fits.size() == 1 ? "" : "s", file.name())) +
                                 pasted_law(population)});
    return tree;
}

}  // namespace flawcast::fit
