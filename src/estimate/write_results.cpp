// Writes an estimator's result under the paths of the results format.
#include <cmath>
#include <numeric>

#include "estimate/estimator.hpp"
#include "random/normal.hpp"
#include "results/names/answer.hpp"
#include "results/names/estimator.hpp"

namespace flawcast::estimate {
namespace {

constexpr const char* k_units = "MPa*m^0.5";

std::string reason_for(Stopped stopped) {
    switch (stopped) {
        case Stopped::samples:
            return stops::samples;
        case Stopped::target:
            return stops::target;
        case Stopped::budget:
            return stops::budget;
        default:
            return stops::signal;
    }
}

Estimate reliability_index(const Estimate& pf) {
    // Subtracted from zero so that pf = 0.5 gives 0, not -0.
    const auto index = [](double p) { return 0.0 - random::normal_quantile(std::min(p, 1.0)); };
    const double beta = index(pf.value);
    if (!std::isfinite(beta)) {
        return {undefined, undefined, index(pf.upper), index(pf.lower)};
    }
    return {beta, pf.se / random::normal_pdf(beta), index(pf.upper), index(pf.lower)};
}

void write_k(const KDistribution& k, results::Tree& tree) {
    tree.set_estimate(paths::k::mean, k.mean, k_units);
    tree.set_estimate(paths::k::sd, k.sd, k_units);
    tree.set(paths::k::min, {k.min, k_units});
    tree.set(paths::k::max, {k.max, k_units});
    tree.set(paths::k::samples, {static_cast<std::int64_t>(k.count)});
    for (const auto& [path, probability] : {std::pair{paths::k::p01, 0.01},
                                            {paths::k::p05, 0.05},
                                            {paths::k::p50, 0.5},
                                            {paths::k::p95, 0.95},
                                            {paths::k::p99, 0.99},
                                            {paths::k::p999, 0.999}}) {
        Estimate quantile;
        for (std::size_t i = 0; i < k.probabilities.size(); ++i) {
            if (std::abs(k.probabilities[i] - probability) < 1e-12) {
                quantile = k.quantiles[i];
            }
        }
        tree.set_estimate(path, quantile, k_units);
    }

    std::vector<double> centres;
    for (std::size_t bin = 0; bin < k.counts.size(); ++bin) {
        centres.push_back(std::midpoint(k.edges[bin], k.edges[bin + 1]));
    }
    std::vector<double> quantiles;
    quantiles.reserve(k.quantiles.size());
    for (const Estimate& quantile : k.quantiles) {
        quantiles.push_back(quantile.value);
    }
    tree.set(paths::k::edges, {k.edges, k_units, "edges", true});
    tree.set(paths::k::centres, {centres, k_units, "centres", true});
    tree.set(paths::k::counts, {k.counts, "1", "centres", true});
    tree.set(paths::k::probability, {k.probabilities, "1", "probability", true});
    tree.set(paths::k::quantile, {quantiles, k_units, "probability", true});
}

void write_draws(const Problem& problem, const std::vector<StoredDraw>& draws, const std::string& group,
                 results::Tree& tree) {
    const auto column = [&](auto read) {
        std::vector<decltype(read(StoredDraw{}))> values;
        values.reserve(draws.size());
        for (const StoredDraw& draw : draws) {
            values.push_back(read(draw));
        }
        return values;
    };
    const auto set = [&](const std::string& name, results::Value values, const std::string& units) {
        tree.set(results::join(group, name), {std::move(values), units, "draw", true});
    };
    set("draw", column([](const StoredDraw& draw) { return static_cast<std::int64_t>(draw.index); }), "1");
    const auto& variables = problem.inputs.variables();
    for (std::size_t i = 0; i < variables.size(); ++i) {
        if (!variables[i].auxiliary) {
            set(variables[i].key, column([i](const StoredDraw& draw) { return draw.values[i]; }),
                variables[i].unit);
        }
    }
    if (problem.model->layout().has_k) {
        set("k", column([](const StoredDraw& draw) { return draw.k; }), k_units);
    }
    set("weight", column([](const StoredDraw& draw) { return draw.weight; }), "1");
}

void write_convergence(const std::vector<ConvergencePoint>& points, results::Tree& tree) {
    std::vector<std::int64_t> samples;
    std::vector<Estimate> estimates;
    for (const ConvergencePoint& point : points) {
        samples.push_back(static_cast<std::int64_t>(point.samples));
        estimates.push_back(point.pf);
    }
    tree.set(paths::convergence::samples, {samples, "1", "samples"});
    tree.set_estimates(paths::convergence::pf, estimates, "samples");
}

}  // namespace

void write_results(const Problem& problem, const Result& result, results::Tree& tree) {
    const Estimate& pf = result.estimates.front();
    tree.set(paths::method, {std::string(name_of(problem.options.method))});
    tree.set(paths::seed, {static_cast<std::int64_t>(problem.options.seed)});
    tree.set(paths::stopped, {reason_for(result.stopped)});
    tree.set_estimate(paths::pf, pf);
    tree.set(paths::pf_cov, {pf.value > 0 ? pf.se / pf.value : undefined});
    tree.set_estimate(paths::beta, reliability_index(pf));
    tree.set(paths::samples, {static_cast<std::int64_t>(result.samples)});
    tree.set(paths::evaluations, {static_cast<std::int64_t>(result.evaluations)});
    problem.model->write_results(result.estimates, tree);

    if (result.k) {
        write_k(*result.k, tree);
    }
    if (problem.options.stored_draws > 0) {
        write_draws(problem, result.draws, paths::draws::group, tree);
    }
    if (problem.options.stored_failures > 0) {
        write_draws(problem, result.failures, paths::failures::group, tree);
    }
    if (!result.convergence.empty()) {
        write_convergence(result.convergence, tree);
    }
    tree.graft("", result.details);
}

}  // namespace flawcast::estimate
