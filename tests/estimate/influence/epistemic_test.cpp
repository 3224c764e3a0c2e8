#include <array>
#include <functional>

#include "estimate/formula_problem.hpp"
#include "estimate/influence/epistemic_distribution.hpp"
#include "random/stream.hpp"
#include "support/catch.hpp"

namespace flawcast::estimate {
namespace {

constexpr std::array<std::pair<const char*, double>, 3> band_shares{
    {{"epistemic/p05", 0.05}, {"epistemic/p50", 0.5}, {"epistemic/p95", 0.95}}};

/// x(0) is scatter, and all the others are epistemic.
Problem banded_problem(const numerics::Expr& limit_state, std::vector<random::Variable> variables,
                       const std::vector<random::Correlation>& correlations = {}) {
    for (std::size_t i = 1; i < variables.size(); ++i) {
        variables[i].epistemic = true;
    }
    return formula_problem(limit_state, variables, Method::automatic, correlations);
}

struct KnownBands {
    const char* name;
    Problem problem;
    /// The quantile function of pf, in closed form.
    std::function<double(double)> quantile;
    double most_points;
};

std::vector<KnownBands> known_bands() {
    const auto z = random::normal_quantile;
    return {
        {"a correlated input", banded_problem(4 - x(0) - 0.2 * x(1), alike(2), {{0, 1, 0.3}}),
         [z](double p) { return tail((4 - 0.5 * z(p)) / std::sqrt(1 - 0.09)); }, 64},
        {"six inputs", banded_problem(4 - x(0) - 0.5 * normal_sum(1, 7), alike(7)),
         [z](double p) { return tail(4 - 0.5 * z(p)); }, 64},
        // The sum of two squares is exponential, with a mean of 2.
        {"no slope", banded_problem(4 - x(0) - 0.2 * (square(x(1)) + square(x(2))), alike(3)),
         [](double p) { return tail(4 + 0.4 * std::log1p(-p)); }, 256},
        {"a kink", banded_problem(4 - x(0) - 0.4 * max(x(1), x(2)), alike(3)),
         [z](double p) { return tail(4 - 0.4 * z(std::sqrt(p))); }, 1024},
        {"a level part", banded_problem(4 - x(0) - max(x(1) - 0.5, 0), alike(2)),
         [z](double p) { return tail(4 - std::max(z(p) - 0.5, 0.0)); }, 512},
        {"no influence", banded_problem(3 - x(0) + 0 * x(1), alike(2)), [](double) { return tail(3); }, 64},
    };
}

/// As many points of one standard normal input, evenly spread in each eighth, as Sobol' points are.
Matrix even_scores(std::size_t count) {
    Matrix points;
    for (std::size_t run = 0; run < 8; ++run) {
        for (std::size_t i = run; i < count; i += 8) {
            points.push_back(
                {random::normal_quantile((static_cast<double>(i) + 0.5) / static_cast<double>(count))});
        }
    }
    return points;
}

std::vector<numerics::Batch> even_population() {
    const Matrix points = even_scores(32 * numerics::batch_size);
    std::vector<numerics::Batch> batches(32, numerics::Batch(1));
    for (std::size_t i = 0; i < points.size(); ++i) {
        batches[i / numerics::batch_size][0][i % numerics::batch_size] = points[i][0];
    }
    return batches;
}

}  // namespace

TEST_CASE("epistemic bands match closed forms, with honest errors and few points where a trend serves") {
    constexpr std::uint64_t seeds = 3;
    int held = 0;
    int intervals = 0;
    for (KnownBands& known : known_bands()) {
        for (std::uint64_t& seed = known.problem.options.seed; seed <= seeds; ++seed) {
            const results::Tree tree = solved(known.problem, Detail::full).details;
            CHECK(tree.number("epistemic/points") <= known.most_points);
            for (const auto& [path, share] : band_shares) {
                INFO(known.name << ", " << path << ", seed " << seed);
                const Estimate band = tree.estimate(path);
                const double truth = known.quantile(share);
                CHECK(errors_off(band, truth) < 4);
                CHECK(band.se < 0.07 * truth);
                held += band.lower <= truth && truth <= band.upper ? 1 : 0;
                ++intervals;
            }
        }
    }
    CHECK(held >= 0.9 * intervals);
}

TEST_CASE("with no scatter at all, each epistemic band is 0 or 1") {
    auto variables = alike(1);
    variables[0].epistemic = true;
    const results::Tree tree = solved(formula_problem(1 - x(0), variables), Detail::full).details;
    CHECK(tree.number("epistemic/p50") == 0);
    CHECK(tree.estimate("epistemic/p50").upper < 0.01);
    CHECK(tree.number("epistemic/p95") == 1);
}

TEST_CASE("the noise of the inner estimates stays out of the epistemic spread") {
    constexpr double true_sd = 0.1;
    constexpr double noise = 0.1;
    const Matrix scores = even_scores(4096);
    const TrendBasis basis(scores, GENERATE(true, false) ? even_population() : std::vector<numerics::Batch>{},
                           numerics::best_simd());
    random::Stream stream(1, numerics::best_simd());
    std::vector<EpistemicDistribution::Point> points;
    for (numerics::Column draws; points.size() < scores.size();) {
        stream.fill_normal(draws, draws.size());
        for (const double draw : draws) {
            const double value =
                1e-4 * std::exp(true_sd * scores[points.size()][0] + noise * (draw - noise / 2));
            points.push_back({{value, noise * value}});
        }
    }
    const EpistemicDistribution spread(basis, points);
    CHECK_THAT(std::log(spread.value_at(0.95) / spread.value_at(0.05)),
               WithinRel(2 * 1.6448536 * true_sd, 0.08));
    CHECK_THAT(spread.value_at(0.5), WithinRel(1e-4, 0.01));
}

TEST_CASE("the likelihood of findings weighs the epistemic points") {
    const Matrix scores = even_scores(64);
    const TrendBasis basis(scores, even_population(), numerics::best_simd());
    std::vector<EpistemicDistribution::Point> points;
    for (const Vector& score : scores) {
        points.push_back({{tail(-score[0]), 0}, tail(-score[0])});
    }
    // The density is proportional to the value, so the distribution function is its square.
    CHECK_THAT(EpistemicDistribution(basis, points).value_at(0.5), WithinRel(std::sqrt(0.5), 1e-3));
}

TEST_CASE("a band's interval allows for estimates in which no draw failed") {
    const Matrix scores = even_scores(64);
    const TrendBasis basis(scores, even_population(), numerics::best_simd());
    std::vector<EpistemicDistribution::Point> points;
    for (const Vector& score : scores) {
        const double pf = tail(5 - score[0]);
        points.push_back({pf < 1e-8 ? Estimate{0, 0, 0, 1e-8} : Estimate{pf, 0.01 * pf}});
    }
    const EpistemicDistribution spread(basis, points);
    CHECK(spread.quantile(0.05).value == 0);
    CHECK(spread.quantile(0.05).upper >= tail(5 + 1.6448536));
    CHECK(errors_off(spread.quantile(0.95), tail(5 - 1.6448536)) < 2);
}

}  // namespace flawcast::estimate
