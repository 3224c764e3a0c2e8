#include "fit/pod/pod_fit.hpp"

#include <algorithm>
#include <cmath>

#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/roots.hpp>
#include <fmt/format.h>

#include "base/confidence.hpp"
#include "fit/distribution/goodness.hpp"
#include "fit/paste.hpp"
#include "fit/pod/trials.hpp"
#include "flawcast/error.hpp"
#include "results/names/fit.hpp"

namespace flawcast::fit {
namespace {

const double logit_90 = std::log(9.0);

/// logit POD = logit + slope * (ln a - log_size).
struct PodLine {
    double log_size = 0;
    double logit = 0;
    double slope = 0;

    double logit_at(double x) const { return logit + slope * (x - log_size); }
    double log_size_at(double level) const { return log_size + (level - logit) / slope; }
};

std::size_t hit_count(const Trials& trials) {
    return static_cast<std::size_t>(
        std::count_if(trials.begin(), trials.end(), [](const Trial& trial) { return trial.hit; }));
}

void require_overlap(const Trials& trials, const text::DataTable& file, const Measure& size) {
    const std::size_t hits = hit_count(trials);
    if (hits == 0 || hits == trials.size()) {
        throw InputError(fmt::format("{}: found {} hits and {} misses; a detection curve needs both",
                                     file.name(), hits, trials.size() - hits));
    }
    if (trials.front().log_size == trials.back().log_size) {
        throw InputError(file.name() + ": every crack has the same size; a detection curve needs several");
    }
    const auto smallest_hit = std::find_if(trials.begin(), trials.end(), [](Trial t) { return t.hit; });
    const auto largest_miss = std::find_if(trials.rbegin(), trials.rend(), [](Trial t) { return !t.hit; });
    if (largest_miss->log_size <= smallest_hit->log_size) {
        throw InputError(fmt::format(
            "{}: hits and misses are completely separated: the largest miss is {} and the smallest hit {}, "
            "so the slope of the curve cannot be estimated; add trials around that size",
            file.name(), pasted_quantity(std::exp(largest_miss->log_size), size),
            pasted_quantity(std::exp(smallest_hit->log_size), size)));
    }
}

double pod_log_likelihood(const Trials& trials, const PodLine& line) {
    double sum = 0;
    for (const Trial& trial : trials) {
        const double against = trial.hit ? -line.logit_at(trial.log_size) : line.logit_at(trial.log_size);
        sum -= std::max(against, 0.0) + std::log1p(std::exp(-std::abs(against)));
    }
    return sum;
}

/// The search is centred and scaled on the sizes where hits and misses overlap, which fix the curve.
struct PodSearch {
    double centre = 0;
    double width = 1;

    explicit PodSearch(const Trials& trials) {
        const double low =
            std::find_if(trials.begin(), trials.end(), [](Trial t) { return t.hit; })->log_size;
        const double high =
            std::find_if(trials.rbegin(), trials.rend(), [](Trial t) { return !t.hit; })->log_size;
        centre = (low + high) / 2;
        width = std::max((high - low) / 2, (trials.back().log_size - trials.front().log_size) / 20);
    }

    PodLine line_at(const Parameters& point) const { return {centre, point[0], point[1] / width}; }
};

/// The size at which the curve reaches a level, with its profile-likelihood interval. An end that the data do
/// not bound is undefined.
Estimate size_at_level(const Trials& trials, const PodSearch& search, const Maximum& maximum, double level) {
    const PodLine best = search.line_at(maximum.at);
    const auto excess_deviance = [&](double log_size) {
        const auto cost = [&](double log_ratio) {
            return -pod_log_likelihood(trials, {log_size, level, best.slope * std::exp(log_ratio)});
        };
        const double least = boost::math::tools::brent_find_minima(cost, -25.0, 10.0, 26).second;
        return 2 * (maximum.log_likelihood + least) - z_95 * z_95;
    };
    const double centre = best.log_size_at(level);
    const auto end = [&](double direction) {
        for (int doubling = 0; doubling < 11; ++doubling) {
            const double outside = centre + direction * std::ldexp(0.01, doubling);
            if (excess_deviance(outside) > 0) {
                const auto bracket = boost::math::tools::bisect(
                    excess_deviance, std::min(centre, outside), std::max(centre, outside),
                    [](double low, double high) { return high - low < 1e-9; });
                return std::exp(bracket.first);
            }
        }
        return undefined;
    };
    const Estimate size = estimate_of(
        maximum, [&](const Parameters& point) { return std::exp(search.line_at(point).log_size_at(level)); });
    return {size.value, size.se, end(-1), end(1)};
}

/// Hits found and expected in groups of like size, and the Hosmer-Lemeshow test on them.
void describe_groups(const Trials& trials, const PodLine& line, results::Tree& tree) {
    const std::size_t wanted = std::clamp<std::size_t>(trials.size() / 15, 3, 10);
    std::vector<double> largest;
    std::vector<double> counts;
    std::vector<double> hits;
    std::vector<double> expected;
    for (std::size_t i = 0; i < trials.size(); ++i) {
        const bool is_due = i * wanted >= counts.size() * trials.size();
        if (i == 0 || (is_due && trials[i].log_size > trials[i - 1].log_size)) {
            for (auto* column : {&largest, &counts, &hits, &expected}) {
                column->push_back(0);
            }
        }
        largest.back() = std::exp(trials[i].log_size);
        counts.back() += 1;
        hits.back() += trials[i].hit ? 1 : 0;
        expected.back() += 1 / (1 + std::exp(-line.logit_at(trials[i].log_size)));
    }
    Goodness goodness{0};
    for (std::size_t i = 0; i < counts.size(); ++i) {
        const double variance = std::max(expected[i] * (1 - expected[i] / counts[i]), 1e-12);
        goodness.statistic += (hits[i] - expected[i]) * (hits[i] - expected[i]) / variance;
    }
    if (counts.size() > 2) {
        goodness.p_value =
            boost::math::gamma_q(static_cast<double>(counts.size() - 2) / 2, goodness.statistic / 2);
    }
    describe_goodness("Hosmer-Lemeshow", goodness, tree);
    tree.set(paths::fit::groups::size, {largest, "mm", "size"});
    tree.set(paths::fit::groups::trials, {counts, "1", "size"});
    tree.set(paths::fit::groups::hits, {hits, "1", "size"});
    tree.set(paths::fit::groups::expected, {expected, "1", "size"});
}

void check_reach(const Trials& trials, const Estimate& a90, results::Tree& tree) {
    if (std::isnan(a90.upper)) {
        tree.warn({codes::unbounded,
                   "The data put no upper limit on a90, so there is no a90/95, and the curve should not be "
                   "relied on. Add trials, of larger cracks above all."});
    } else if (std::log(a90.upper) > trials.back().log_size) {
        tree.warn({codes::extrapolated,
                   "a90/95 is larger than any crack in the trials, so it rests on the form of the curve. "
                   "Add trials of larger cracks."});
    }
    constexpr std::size_t enough_of_each = 10;
    const std::size_t hits = hit_count(trials);
    if (std::min(hits, trials.size() - hits) < enough_of_each) {
        tree.warn({codes::few_points, fmt::format("With {} hits and {} misses, the intervals are only rough.",
                                                  hits, trials.size() - hits)});
    }
}

}  // namespace

results::Tree fit_pod(const text::DataTable& file, const PodFitOptions& options) {
    const TrialData data = read_trials(file, options);
    const Trials& trials = data.trials;
    const Measure& size = data.size;
    require_overlap(trials, file, size);

    const PodSearch search(trials);
    const std::optional<Maximum> maximum = maximise(
        [&](const Parameters& point) { return pod_log_likelihood(trials, search.line_at(point)); }, {0, 1});
    // A slope this flat would put a90 ten thousand times above a50.
    if (!maximum || search.line_at(maximum->at).slope < logit_90 / std::log(1e4)) {
        throw InputError(file.name() +
                         ": detection does not rise with size in these data; check the columns, and that 1 "
                         "marks a hit and 0 a miss");
    }
    const Estimate a50 = size_at_level(trials, search, *maximum, 0);
    const Estimate a90 = size_at_level(trials, search, *maximum, logit_90);

    results::Tree tree = start_results("pod", file, size, data.rows_used, static_cast<double>(trials.size()));
    tree.set(paths::fit::data::hits, {static_cast<std::int64_t>(hit_count(trials))});
    tree.set_estimate(paths::fit::a50, a50, "mm");
    tree.set_estimate(paths::fit::a90, a90, "mm");
    tree.set(paths::fit::a90_95, {a90.upper, "mm"});
    describe_groups(trials, search.line_at(maximum->at), tree);
    check_reach(trials, a90, tree);
    tree.set(
        paths::fit::paste,
        {pasted_comment(fmt::format("Fitted to {} trials in {}; {} must be the study's crack.size",
                                    trials.size(), file.name(), file.columns()[size.column].name)) +
         pasted_key("pod", fmt::format("{{ curve = \"log-logistic\", a50 = {}, a90 = {} }}",
                                       pasted_quantity(a50.value, size), pasted_quantity(a90.value, size)))});
    return tree;
}

}  // namespace flawcast::fit
