// An outcome, under the names of the results format.
#include <cmath>
#include <numeric>

#include "estimate/estimator.hpp"
#include "random/normal.hpp"

namespace flawcast::estimate {
namespace {

constexpr const char* k_units = "MPa*m^0.5";

std::string reason_for(Stopped stopped) {
    switch (stopped) {
        case Stopped::samples:
            return "samples";
        case Stopped::target:
            return "target";
        case Stopped::budget:
            return "budget";
        default:
            return "signal";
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

void describe_k(const KDistribution& k, results::Tree& tree) {
    tree.set_estimate("k/mean", k.mean, k_units);
    tree.set_estimate("k/sd", k.sd, k_units);
    tree.set("k/min", {k.min, k_units});
    tree.set("k/max", {k.max, k_units});
    tree.set("k/samples", {static_cast<std::int64_t>(k.count)});
    for (const auto& [name, probability] : {std::pair{"p01", 0.01},
                                            {"p05", 0.05},
                                            {"p50", 0.5},
                                            {"p95", 0.95},
                                            {"p99", 0.99},
                                            {"p999", 0.999}}) {
        Estimate quantile;
        for (std::size_t i = 0; i < k.probabilities.size(); ++i) {
            if (std::abs(k.probabilities[i] - probability) < 1e-12) {
                quantile = k.quantiles[i];
            }
        }
        tree.set_estimate(std::string("k/") + name, quantile, k_units);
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
    tree.set("k/edges", {k.edges, k_units, "edges", true});
    tree.set("k/centres", {centres, k_units, "centres", true});
    tree.set("k/counts", {k.counts, "1", "centres", true});
    tree.set("k/probability", {k.probabilities, "1", "probability", true});
    tree.set("k/quantile", {quantiles, k_units, "probability", true});
}

void describe_draws(const Problem& problem, const std::vector<StoredDraw>& draws, const std::string& group,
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
        tree.set(group + "/" + name, {std::move(values), units, "draw", true});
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

void describe_convergence(const std::vector<ConvergencePoint>& points, results::Tree& tree) {
    std::vector<std::int64_t> samples;
    std::vector<Estimate> estimates;
    for (const ConvergencePoint& point : points) {
        samples.push_back(static_cast<std::int64_t>(point.samples));
        estimates.push_back(point.pf);
    }
    tree.set("convergence/samples", {samples, "1", "samples"});
    tree.set_estimates("convergence/pf", estimates, "samples");
}

}  // namespace

void describe(const Problem& problem, const Outcome& outcome, results::Tree& tree) {
    const Estimate& pf = outcome.estimates.front();
    tree.set("method", {std::string(name_of(problem.options.method))});
    tree.set("seed", {static_cast<std::int64_t>(problem.options.seed)});
    tree.set("stopped", {reason_for(outcome.stopped)});
    tree.set_estimate("pf", pf);
    tree.set("pf_cov", {pf.value > 0 ? pf.se / pf.value : undefined});
    tree.set_estimate("beta", reliability_index(pf));
    tree.set("samples", {static_cast<std::int64_t>(outcome.samples)});
    tree.set("evaluations", {static_cast<std::int64_t>(outcome.evaluations)});
    problem.model->write_results(outcome.estimates, tree);

    if (outcome.k) {
        describe_k(*outcome.k, tree);
    }
    if (problem.options.stored_draws > 0) {
        describe_draws(problem, outcome.draws, "draws", tree);
    }
    if (problem.options.stored_failures > 0) {
        describe_draws(problem, outcome.failures, "failures", tree);
    }
    if (!outcome.convergence.empty()) {
        describe_convergence(outcome.convergence, tree);
    }
    tree.graft("", outcome.details);
}

}  // namespace flawcast::estimate
