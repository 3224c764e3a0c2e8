#include "fit/distribution/goodness.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>

#include <boost/random/mersenne_twister.hpp>
#include <fmt/format.h>

#include "random/stream.hpp"
#include "results/names/fit.hpp"

namespace flawcast::fit {
namespace {

constexpr int bootstrap_samples = 399;
/// The statistic's distribution hardly changes beyond this sample size, so larger ones are not simulated.
constexpr std::size_t largest_bootstrap_sample = 100;
/// A larger frequency table is thinned to about this many values.
constexpr double most_completed = 20'000;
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

/// The bounds of the class that a value of a frequency table stands for: half way to its neighbours.
std::pair<double, double> class_around(double value, const std::vector<double>& values) {
    const auto at = std::lower_bound(values.begin(), values.end(), value);
    const double below = at == values.begin() ? *(at + 1) - value : value - *(at - 1);
    const double above = at + 1 == values.end() ? below : *(at + 1) - value;
    return {value - below / 2, value + above / 2};
}

/// One exact value for each that was observed. A bound is replaced by a draw from the fit beyond it, and a
/// class of a frequency table by draws within it, since the test would take its ties for a bad fit.
Sample completed(Sample sample, const random::Distribution& distribution, boost::random::mt19937_64& engine) {
    sort_by_value(sample);  // so that the order of the rows cannot matter
    std::vector<double> classes;
    for (const Observation& observation : sample) {
        if (observation.censoring == Censoring::none &&
            (classes.empty() || classes.back() < observation.value)) {
            classes.push_back(observation.value);
        }
    }
    const bool is_tallied =
        classes.size() > 1 &&
        std::any_of(sample.begin(), sample.end(), [](const Observation& each) { return each.count > 1; });
    const double share = is_tallied ? std::min(1.0, most_completed / total_count(sample)) : 1;
    Sample exact;
    for (const Observation& observation : sample) {
        for (long copy = 0; copy < std::lround(std::ceil(share * observation.count)); ++copy) {
            double value = observation.value;
            if (observation.censoring == Censoring::right) {
                value = distribution.upper_quantile(open_uniform(engine) * distribution.survival(value));
            } else if (observation.censoring == Censoring::left) {
                value = distribution.quantile(open_uniform(engine) * distribution.cdf(value));
            } else if (is_tallied) {
                const auto [lower, upper] = class_around(value, classes);
                const double drawn = distribution.quantile(
                    std::lerp(distribution.cdf(lower), distribution.cdf(upper), open_uniform(engine)));
                value = drawn > lower && drawn < upper ? drawn : value;
            }
            exact.push_back({value});
        }
    }
    return exact;
}

}  // namespace

Goodness test_goodness(const FamilyFit& fit, const Sample& sample) {
    boost::random::mt19937_64 engine;
    const random::Distribution distribution = fit.distribution();
    const Sample exact = completed(sample, distribution, engine);
    const double statistic = anderson_darling(*fit.family, exact);
    if (std::isnan(statistic)) {
        return {};
    }
    // The data count as one of the samples, so the p-value is never 0.
    double fitted = 1;
    double as_large = 1;
    Sample simulated(std::min(exact.size(), largest_bootstrap_sample));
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
    tree.set(paths::fit::goodness::test, {test});
    tree.set(paths::fit::goodness::statistic, {goodness.statistic});
    tree.set(paths::fit::goodness::p_value, {goodness.p_value});
    if (goodness.p_value < 0.05) {
        tree.warn({codes::poor_fit, fmt::format("The {} test rejects the fitted model (p = {:.2g}). Look for "
                                                "outliers, or for data from more than one population.",
                                                test, goodness.p_value)});
    }
}

void check_lower_tail(const Sample& sample, double in_tail, results::Tree& tree) {
    constexpr double enough_values = 100;
    constexpr double enough_in_tail = 3;
    if (total_count(sample) < enough_values || in_tail < enough_in_tail) {
        tree.warn({codes::lower_tail,
                   fmt::format("The lower tail rests on few points: of {} values, {} measured below the "
                               "fitted 5 % quantile. Further out, the tail comes from the choice of model "
                               "and not from the data.",
                               total_count(sample), in_tail)});
    }
}

}  // namespace flawcast::fit
