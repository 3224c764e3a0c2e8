#include "estimate/samplers/sampling.hpp"

#include <algorithm>
#include <cmath>

#include "estimate/samplers/block_schedule.hpp"
#include "estimate/samplers/stopping.hpp"
#include "estimate/tallies/intervals.hpp"
#include "support/catch.hpp"

namespace flawcast::estimate {
namespace {

/// K is the sum of two inputs, and fails above a limit. The second quantity is P(first input > 0 | failure).
class SumAboveLimit : public model::Model {
public:
    explicit SumAboveLimit(double limit) : limit_(limit) {}

    const model::Layout& layout() const override { return layout_; }
    std::unique_ptr<model::Evaluator> evaluator(numerics::Simd /*simd*/) const override {
        return std::make_unique<Scorer>(limit_);
    }
    void write_results(std::span<const Estimate> /*estimates*/, results::Tree& /*tree*/) const override {}

private:
    struct Scorer : model::Evaluator {
        explicit Scorer(double value) : limit(value) {}

        const numerics::Column& margins(const numerics::Batch& /*inputs*/, std::size_t /*count*/) override {
            throw std::logic_error("plain sampling needs no margins");
        }
        std::span<const model::Score> scores(const numerics::Batch& inputs, std::size_t count) override {
            found.clear();
            for (std::uint32_t i = 0; i < count; ++i) {
                sums[i] = inputs[0][i] + inputs[1][i];
                if (sums[i] > limit) {
                    found.push_back({i, inputs[0][i] > 0 ? 0U : 1U});
                }
            }
            return found;
        }
        const numerics::Column& k() const override { return sums; }

        numerics::Column sums{};
        double limit;
        std::vector<model::Score> found;
    };

    double limit_;
    model::Layout layout_{2, {{"pf", {0, 2}}, {"first is positive", {0, 1}, {0, 2}}}};
};

/// The sum is normal with mean 0 and sd 5.
Problem sum_problem(double limit, std::optional<std::uint64_t> samples) {
    Problem problem{std::make_shared<SumAboveLimit>(limit),
                    random::InputSpace({{"a", "1", random::normal(0, 3)}, {"b", "1", random::normal(0, 4)}})};
    problem.options.samples = samples;
    return problem;
}

Result sample_with(decltype(plain_sampling)* method, const Problem& problem, std::size_t threads = 1) {
    return sample(problem, method(problem, "main"), "main", *execution::make_thread_executor(threads));
}

TEST_CASE("blocks tile the draws, past 2^32 too") {
    std::uint64_t total = 0;
    bool tiled = true;
    for (std::uint64_t block = 0; total < std::uint64_t{1} << 33U; total += block_size(block++)) {
        const std::uint64_t look = next_look(block);
        tiled = tiled && samples_before(block) == total && block_of(total) == block &&
                block_of(total + block_size(block) - 1) == block && look >= block && next_look(look) == look;
    }
    CHECK(tiled);
}

TEST_CASE("binomial intervals are Clopper and Pearson's") {
    CHECK_THAT(binomial_estimate(0, 1e6).upper, WithinRel(3.688873e-6, 1e-6));
    CHECK_THAT(binomial_estimate(5, 20).lower, WithinRel(0.08657147, 1e-6));
    CHECK_THAT(binomial_estimate(5, 20).upper, WithinRel(0.49104587, 1e-6));
    // For large counts they tend to the normal interval.
    const Estimate large = binomial_estimate(6e9, 1e12);
    CHECK_THAT(large.upper - large.value, WithinRel(1.959964 * large.se, 1e-3));
    // Wilson's interval for 5 in 20.
    const Estimate wilson = probability_estimate(0.25, std::sqrt(0.25 * 0.75 / 20), infinity);
    CHECK_THAT(wilson.lower, WithinRel(0.1118617, 1e-6));
    CHECK_THAT(wilson.upper, WithinRel(0.4687009, 1e-6));
}

TEST_CASE("each plain method's intervals hold the true values") {
    const auto method = GENERATE(plain_sampling, latin_hypercube_sampling, sobol_sampling);
    constexpr double seeds = 200;
    Problem problem = sum_problem(0, 5000);
    // P(a > 0 | a + b > 0) = 1/2 + asin(3/5) / pi.
    const std::array truths{0.5, 0.70483276};
    std::array<double, 2> held{};
    for (problem.options.seed = 0; problem.options.seed < 200; ++problem.options.seed) {
        const Result result = sample_with(method, problem);
        for (std::size_t i = 0; i < 2; ++i) {
            held[i] +=
                result.estimates[i].lower <= truths[i] && truths[i] <= result.estimates[i].upper ? 1 : 0;
        }
    }
    for (const double count : held) {
        CHECK_THAT(count / seeds, WithinAbs(0.95, 3 * std::sqrt(0.95 * 0.05 / seeds)));
    }
}

TEST_CASE("sampling stops at its target, or says that the budget ran out") {
    Problem problem = sum_problem(10, {});
    const Result reached = sample_with(plain_sampling, problem);
    const Estimate pf = reached.estimates[0];
    CHECK(reached.stopped == Stopped::target);
    CHECK_THAT(pf.se / pf.value, WithinAbs(0.0093, 0.0007));
    CHECK_THAT(pf.value, WithinAbs(0.02275013, 4 * pf.se));
    CHECK(sample_with(sobol_sampling, problem).samples < reached.samples / 2);

    problem.options.max_samples = 10001;
    const Result cut = sample_with(plain_sampling, problem);
    CHECK(cut.stopped == Stopped::budget);
    CHECK(cut.samples == 10001);
}

TEST_CASE("sampling ends early once pf is known to be negligible") {
    // No draw of n fails at 8 standard deviations, which bounds pf by 3.69 / n.
    Problem problem = sum_problem(40, {});
    problem.options.negligible_pf = 1e-4;
    const Result bounded = sample_with(plain_sampling, problem);
    CHECK(bounded.stopped == Stopped::target);
    CHECK(bounded.estimates[0].upper < 1e-4);
    CHECK(bounded.samples < 1.25 * 3.69e4);
}

TEST_CASE("K's statistics are those of the draws, on any number of threads") {
    Problem problem = sum_problem(10, 20001);
    problem.options.stored_draws = 30000;
    problem.options.stored_failures = 5;
    const Result result = sample_with(plain_sampling, problem, 5);
    const KDistribution k = result.k.value_or(KDistribution{});
    REQUIRE(result.draws.size() == 20001);
    std::vector<double> sorted;
    double sum = 0;
    for (const StoredDraw& draw : result.draws) {
        sorted.push_back(draw.values[0] + draw.values[1]);
        sum += sorted.back();
    }
    const auto first_failure =
        std::find_if(sorted.begin(), sorted.end(), [](double value) { return value > 10; });
    CHECK(result.failures.at(0).k == *first_failure);
    CHECK(result.failures.size() == 5);

    std::sort(sorted.begin(), sorted.end());
    CHECK_THAT(k.mean.value, WithinAbs(sum / 20001, 1e-12));
    CHECK_THAT(k.sd.value, WithinAbs(5, 4 * k.sd.se));
    CHECK_THAT(k.sd.se, WithinRel(5 / std::sqrt(2 * 20001), 0.1));
    for (std::size_t i = 0; i < k.probabilities.size(); ++i) {
        const auto rank = static_cast<std::size_t>(std::round(k.probabilities[i] * 20000));
        CHECK_THAT(k.quantiles[i].value, WithinRel(sorted[rank], 1e-3));
    }
    for (std::size_t bin = 0; bin < k.counts.size(); ++bin) {
        CHECK(k.counts[bin] == std::lower_bound(sorted.begin(), sorted.end(), k.edges[bin + 1]) -
                                   std::lower_bound(sorted.begin(), sorted.end(), k.edges[bin]));
    }

    const Result serial = sample_with(plain_sampling, problem, 1);
    CHECK(serial.estimates[0].value == result.estimates[0].value);
    CHECK(serial.k.value_or(KDistribution{}).sd.value == k.sd.value);
    CHECK(serial.failures.back().index == result.failures.back().index);
}

}  // namespace
}  // namespace flawcast::estimate
