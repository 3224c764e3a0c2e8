#include "fit/distribution/families.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "text/strings.hpp"

namespace flawcast::fit {
namespace {

const double log_root_two_pi = 0.5 * std::log(2 * std::numbers::pi);
/// A Gumbel distribution's scale, and the distance from its mode to its mean, in standard deviations.
const double gumbel_scale_in_sd = std::sqrt(6.0) / std::numbers::pi;
const double gumbel_shift_in_sd = std::numbers::egamma * gumbel_scale_in_sd;

double log_normal_density(double x, double mean, double sd) {
    const double z = (x - mean) / sd;
    return -z * z / 2 - std::log(sd) - log_root_two_pi;
}

double log_weibull_density(double x, double shape, double scale) {
    const double z = shape * std::log(x / scale);
    return x > 0 ? z - std::exp(z) + std::log(shape / x) : -infinity;
}

double log_gamma_density(double x, double shape, double scale) {
    // k ln k - k - ln Gamma(k) cancels badly for narrow data, where Stirling's series takes over.
    const double constant = shape < 100 ? shape * std::log(shape) - shape - std::lgamma(shape)
                                        : std::log(shape) / 2 - log_root_two_pi - 1 / (12 * shape) +
                                              1 / (360 * shape * shape * shape);
    const double ratio = x / (shape * scale);
    return shape * (std::log(ratio) - (ratio - 1)) + constant - std::log(x);
}

Family normal_family() {
    return {"normal",
            "normal",
            false,
            {{"mean", true, Range::any}, {"sd"}},
            [](const Moments& m, const Parameters& u) {
                return Parameters{m.mean + m.sd * u[0], m.sd * std::exp(u[1])};
            },
            [](const Parameters& p, double x) { return log_normal_density(x, p[0], p[1]); },
            [](const Parameters& p) { return random::normal(p[0], p[1]); }};
}

Family lognormal_family() {
    return {"lognormal",
            "lognormal",
            true,
            {{"median"}, {"log_sd", false}},
            [](const Moments& m, const Parameters& u) {
                return Parameters{std::exp(m.log_mean + m.log_sd * u[0]), m.log_sd * std::exp(u[1])};
            },
            [](const Parameters& p, double x) {
                return log_normal_density(std::log(x / p[0]), 0, p[1]) - std::log(x);
            },
            [](const Parameters& p) { return random::lognormal(std::log(p[0]), p[1]); }};
}

Family weibull_family() {
    return {"weibull",
            "weibull",
            true,
            {{"shape", false}, {"scale"}},
            [](const Moments& m, const Parameters& u) {
                return Parameters{std::exp(-u[1]) / (gumbel_scale_in_sd * m.log_sd),
                                  std::exp(m.log_mean + m.log_sd * (gumbel_shift_in_sd + u[0]))};
            },
            [](const Parameters& p, double x) { return log_weibull_density(x, p[0], p[1]); },
            [](const Parameters& p) { return random::weibull(p[0], p[1]); }};
}

/// Searched by mean, sd and shape, which are nearly independent, unlike the parameters themselves. The shape
/// stays above 1: below it the likelihood grows without bound as the location nears the least value.
Family shifted_weibull_family() {
    return {"weibull-3",
            "weibull",
            true,
            {{"shape", false}, {"scale"}, {"location", true, Range::any}},
            [](const Moments& m, const Parameters& u) {
                const double shape = 1 + 2 * std::exp(std::min(u[2], 5.0));
                const double first = std::tgamma(1 + 1 / shape);
                const double scale =
                    m.sd * std::exp(u[1]) / std::sqrt(std::tgamma(1 + 2 / shape) - first * first);
                return Parameters{shape, scale, m.mean + m.sd * u[0] - scale * first};
            },
            [](const Parameters& p, double x) { return log_weibull_density(x - p[2], p[0], p[1]); },
            [](const Parameters& p) { return random::weibull(p[0], p[1], p[2]); }};
}

Family gumbel_family() {
    return {"gumbel",
            "gumbel",
            false,
            {{"location", true, Range::any}, {"scale"}},
            [](const Moments& m, const Parameters& u) {
                return Parameters{m.mean + m.sd * (u[0] - gumbel_shift_in_sd),
                                  gumbel_scale_in_sd * m.sd * std::exp(u[1])};
            },
            [](const Parameters& p, double x) {
                const double z = (x - p[0]) / p[1];
                return -z - std::exp(-z) - std::log(p[1]);
            },
            [](const Parameters& p) { return random::gumbel(p[0], p[1]); }};
}

Family gamma_family() {
    return {"gamma",
            "gamma",
            true,
            {{"shape", false}, {"scale"}},
            [](const Moments& m, const Parameters& u) {
                const double cov = m.sd / m.mean;
                const double shape = std::exp(-2 * u[1]) / (cov * cov);
                return Parameters{shape, m.mean * std::exp(cov * u[0]) / shape};
            },
            [](const Parameters& p, double x) { return log_gamma_density(x, p[0], p[1]); },
            [](const Parameters& p) { return random::gamma(p[0], p[1]); }};
}

Family exponential_family() {
    return {"exponential",
            "exponential",
            true,
            {{"mean"}},
            [](const Moments& m, const Parameters& u) { return Parameters{m.mean * std::exp(u[0])}; },
            [](const Parameters& p, double x) { return -x / p[0] - std::log(p[0]); },
            [](const Parameters& p) { return random::exponential(p[0]); }};
}

template <class Transform>
std::pair<double, double> mean_and_sd(const Sample& sample, Transform transform) {
    const auto count = total_count(sample);
    double mean = 0;
    for (const Observation& observation : sample) {
        mean += observation.count * transform(observation.value) / count;
    }
    double variance = 0;
    for (const Observation& observation : sample) {
        const double deviation = transform(observation.value) - mean;
        variance += observation.count * deviation * deviation / count;
    }
    return {mean, std::sqrt(variance)};
}

/// The same from the line through the measured values on normal probability paper. Where most values are
/// censored, their own spread says nothing of the population's.
template <class Transform>
std::pair<double, double> plotted_mean_and_sd(const Sample& sample, Transform transform) {
    const random::Distribution standard = random::normal(0, 1);
    Sample scores;
    Sample values;
    double below = 0;
    for (const Observation& observation : sample) {
        below += observation.censoring == Censoring::left ? observation.count : 0;
    }
    const double count = total_count(sample);
    for (const Observation& observation : condensed_sample(sample)) {
        if (observation.censoring == Censoring::none) {
            scores.push_back({.value = standard.quantile((below + observation.count / 2) / count),
                              .count = observation.count});
            values.push_back(observation);
            below += observation.count;
        }
    }
    const auto [mean_score, sd_score] = mean_and_sd(scores, [](double z) { return z; });
    const auto [mean, sd] = mean_and_sd(values, transform);
    return {mean - mean_score * sd / sd_score, sd / sd_score};
}

double sample_log_likelihood(const Family& family, const Parameters& parameters, const Sample& sample) {
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        if (!std::isfinite(parameters[i]) ||
            (family.parameters[i].range == Range::positive && parameters[i] <= 0)) {
            return -infinity;
        }
    }
    std::optional<random::Distribution> distribution;
    double sum = 0;
    for (const Observation& observation : sample) {
        if (observation.censoring == Censoring::none) {
            sum += observation.count * family.log_density(parameters, observation.value);
            continue;
        }
        if (!distribution) {
            distribution = family.distribution(parameters);
        }
        sum += observation.count * std::log(observation.censoring == Censoring::right
                                                ? distribution->survival(observation.value)
                                                : distribution->cdf(observation.value));
    }
    return sum;
}

std::optional<FamilyFit> fit_near(const Family& family, const Sample& sample, const Moments& moments) {
    const auto log_likelihood = [&](const Parameters& point) {
        return sample_log_likelihood(family, family.parameters_at(moments, point), sample);
    };

    // An outlier can be all but impossible at the origin, which would leave the search a cliff to climb.
    Parameters start(family.parameters.size());
    for (int widening = 0; widening < 16 && start.size() > 1; ++widening) {
        Parameters wider = start;
        wider[1] += 0.25;
        const double value = log_likelihood(start);
        if (std::isfinite(value) && value >= log_likelihood(wider)) {
            break;
        }
        start = wider;
    }
    const std::optional<Maximum> maximum = maximise(log_likelihood, start);
    if (!maximum) {
        return std::nullopt;
    }
    return FamilyFit{&family, moments, *maximum};
}

}  // namespace

const std::vector<Family>& families() {
    static const std::vector<Family> all = {normal_family(),          lognormal_family(), weibull_family(),
                                            shifted_weibull_family(), gumbel_family(),    gamma_family(),
                                            exponential_family()};
    return all;
}

const Family& family_named(std::string_view name) {
    std::vector<std::string_view> names;
    for (const Family& family : families()) {
        if (text::same_name(family.name, name)) {
            return family;
        }
        names.push_back(family.name);
    }
    throw InputError(
        fmt::format("--family: found {}; {}", text::in_quotes(name), text::suggestion(name, names)));
}

std::optional<FamilyFit> fit_family(const Family& family, const Sample& sample) {
    const auto is_positive = [](const Observation& observation) { return observation.value > 0; };
    if (family.needs_positive_values && !std::all_of(sample.begin(), sample.end(), is_positive)) {
        return std::nullopt;
    }
    const auto same = [](double x) { return x; };
    const auto logarithm = [](double x) { return std::log(x); };
    if (2 * measured_count(sample) < total_count(sample)) {
        const auto [mean, sd] = plotted_mean_and_sd(sample, same);
        const auto [log_mean, log_sd] = plotted_mean_and_sd(sample, logarithm);
        if (std::optional<FamilyFit> fit = fit_near(family, sample, {mean, sd, log_mean, log_sd})) {
            return fit;
        }
    }
    const auto [mean, sd] = mean_and_sd(sample, same);
    const auto [log_mean, log_sd] = mean_and_sd(sample, logarithm);
    return fit_near(family, sample, {mean, sd, log_mean, log_sd});
}

}  // namespace flawcast::fit
