#include "fit/distribution/goodness.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>

#include <boost/random/mersenne_twister.hpp>
#include <fmt/format.h>

#include "random/stream.hpp"

namespace flawcast::fit {
namespace {

constexpr int bootstrap_samples = 399;
/// The statistic's distribution hardly changes beyond this sample size, so larger ones are not simulated.
constexpr std::size_t largest_bootstrap_sample = 100;
constexpr double smallest_probability = std::numeric_limits<double>::min();

/// Never 0 or 1.
double open_uniform(boost::random::mt19937_64& engine) { return random::probability_of(engine()); }

void sort_by_value(Sample& sample) {
    std::sort(sample.begin(), sample.end(), [](const Observation& a, const Observation& b) {
        return std::tie(a.value, a.censoring) < std::tie(b.value, b.censoring);
    });
}

/// Refits a sample that has no censored values, and measures its distance from the fit.
double anderson_darling(const Family& family, Sample sample) {
    const std::optional<FamilyFit> fit = fit_family(family, sample);
    if (!fit) {
        return undefined;
    }
    sort_by_value(sample);
    const random::Distribution distribution = fit->distribution();
    const std::size_t count = sample.size();
    double sum = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const double below = std::max(distribution.cdf(sample[i].value), smallest_probability);
        const double above =
            std::max(distribution.survival(sample[count - 1 - i].value), smallest_probability);
        sum += static_cast<double>(2 * i + 1) * (std::log(below) + std::log(above));
    }
    return -static_cast<double>(count) - sum / static_cast<double>(count);
}

Sample completed(Sample sample, const random::Distribution& distribution, boost::random::mt19937_64& engine) {
    sort_by_value(sample);  // so that the order of the rows cannot matter
    for (Observation& observation : sample) {
        const double bound = observation.value;
        if (observation.censoring == Censoring::right) {
            observation = {distribution.upper_quantile(open_uniform(engine) * distribution.survival(bound))};
        } else if (observation.censoring == Censoring::left) {
            observation = {distribution.quantile(open_uniform(engine) * distribution.cdf(bound))};
        }
    }
    return sample;
}

}  // namespace

Goodness test_goodness(const FamilyFit& fit, const Sample& sample) {
    boost::random::mt19937_64 engine;
    const random::Distribution distribution = fit.distribution();
    const double statistic = anderson_darling(*fit.family, completed(sample, distribution, engine));
    if (std::isnan(statistic)) {
        return {};
    }
    // The data count as one of the samples, so the p-value is never 0.
    double fitted = 1;
    double as_large = 1;
    Sample simulated(std::min(sample.size(), largest_bootstrap_sample));
    for (int i = 0; i < bootstrap_samples; ++i) {
        for (Observation& observation : simulated) {
            observation.value = distribution.quantile(open_uniform(engine));
        }
        const double other = anderson_darling(*fit.family, simulated);
        fitted += std::isnan(other) ? 0 : 1;
        as_large += other >= statistic ? 1 : 0;
    }
    return {statistic, as_large / fitted};
}

void describe_goodness(const std::string& test, const Goodness& goodness, results::Tree& tree) {
    tree.set("goodness/test", {test});
    tree.set("goodness/statistic", {goodness.statistic});
    tree.set("goodness/p_value", {goodness.p_value});
    if (goodness.p_value < 0.05) {
        tree.warn({"poor_fit", fmt::format("The {} test rejects the fitted model (p = {:.2g}). Look for "
                                           "outliers, or for data from more than one population.",
                                           test, goodness.p_value)});
    }
}

void check_lower_tail(const Sample& sample, std::size_t in_tail, results::Tree& tree) {
    constexpr std::size_t enough_values = 100;
    constexpr std::size_t enough_in_tail = 3;
    if (sample.size() < enough_values || in_tail < enough_in_tail) {
        tree.warn({"lower_tail",
                   fmt::format("The lower tail rests on few points: of {} values, {} measured below the "
                               "fitted 5 % quantile. Further out, the tail comes from the choice of model "
                               "and not from the data.",
                               sample.size(), in_tail)});
    }
}

}  // namespace flawcast::fit
