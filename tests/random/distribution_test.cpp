// Expected values are those of Boost.Math's own distributions, closed forms, or quadrature done elsewhere.
#include "random/distribution.hpp"

#include <cmath>
#include <functional>

#include <boost/math/distributions/beta.hpp>
#include <boost/math/distributions/exponential.hpp>
#include <boost/math/distributions/extreme_value.hpp>
#include <boost/math/distributions/gamma.hpp>
#include <boost/math/distributions/lognormal.hpp>
#include <boost/math/distributions/normal.hpp>
#include <boost/math/distributions/triangular.hpp>
#include <boost/math/distributions/uniform.hpp>
#include <boost/math/distributions/weibull.hpp>

#include "base/estimate.hpp"
#include "flawcast/error.hpp"
#include "random/quantile_tables.hpp"
#include "support/catch.hpp"
#include "support/simd.hpp"

namespace flawcast::random {
namespace {

struct Reference {
    std::string name;
    Distribution ours;
    /// The value with probability p beyond it, in the upper or the lower tail.
    std::function<double(double p, bool upper)> quantile;
    std::function<double(double)> pdf;
    double mean;
    double sd;
};

template <class Theirs>
Reference reference(const std::string& name, const Distribution& ours, const Theirs& theirs) {
    return {
        name,
        ours,
        [=](double p, bool upper) { return upper ? quantile(complement(theirs, p)) : quantile(theirs, p); },
        [=](double x) { return pdf(theirs, x); },
        mean(theirs),
        standard_deviation(theirs)};
}

std::vector<Reference> references() {
    namespace math = boost::math;
    return {reference("normal", normal(200, 20), math::normal(200, 20)),
            reference("standard normal", normal(0, 1), math::normal(0, 1)),
            reference("lognormal", lognormal(1.5, 0.4), math::lognormal(1.5, 0.4)),
            reference("wide tiny lognormal", lognormal(-35, 2), math::lognormal(-35, 2)),
            reference("weibull", weibull(4, 70), math::weibull(4, 70)),
            reference("steep weibull", weibull(0.5, 2), math::weibull(0.5, 2)),
            reference("gumbel", gumbel(2.7, 0.47), math::extreme_value(2.7, 0.47)),
            reference("exponential", exponential(4), math::exponential(0.25)),
            reference("uniform", uniform(10, 110), math::uniform(10, 110)),
            reference("triangular", triangular(1, 2, 7), math::triangular(1, 2, 7)),
            reference("gamma", gamma(0.7, 30), math::gamma_distribution<>(0.7, 30)),
            reference("beta", beta(2, 5, 0, 1), math::beta_distribution<>(2, 5))};
}

double error_of(const Reference& family, double found, double exact) {
    const bool takes_both_signs = family.quantile(1e-19, false) < 0;
    return std::abs(found - exact) / std::max(std::abs(exact), takes_both_signs ? family.sd : 0);
}

TEST_CASE("distributions agree with Boost.Math") {
    for (const Reference& family : references()) {
        INFO(family.name);
        CHECK_THAT(family.ours.mean(), WithinRel(family.mean, 1e-12));
        CHECK_THAT(family.ours.sd(), WithinRel(family.sd, 1e-12));
        for (const double p : {1e-6, 0.1, 0.45}) {
            const double low = family.quantile(p, false);
            CHECK_THAT(family.ours.cdf(low), WithinRel(p, 1e-9));
            CHECK_THAT(family.ours.cdf(numerics::Expr(low)).value(), WithinRel(p, 1e-9));
            CHECK_THAT(family.ours.survival(family.quantile(p, true)), WithinRel(p, 1e-9));
            CHECK_THAT(family.ours.pdf(low), WithinRel(family.pdf(low), 1e-11));
        }
        CHECK(family.ours.cdf(-infinity) == 0);
        CHECK(family.ours.cdf(infinity) == 1);
        CHECK(std::isfinite(family.ours.from_score(-50) + family.ours.from_score(50)));
        const Distribution perturbed = family.ours.perturbed(1.01, 0.98);
        CHECK_THAT(perturbed.mean(), WithinRel(1.01 * family.mean, 1e-10));
        CHECK_THAT(perturbed.sd(), WithinRel(0.98 * family.sd, 1e-10));
    }
}

TEST_CASE("vector transforms are within 1e-9 of Boost.Math out to eight standard deviations") {
    for (const Reference& family : references()) {
        for (const numerics::Simd simd : supported_simds()) {
            INFO(family.name << " on " << name_of(simd));
            Stream stream(1, simd);
            double worst = 0;
            for (unsigned round = 0; round < 8; ++round) {
                Bits bits;
                numerics::Column scores;
                numerics::Column from_bits;
                numerics::Column from_scores;
                stream.fill(bits, bits.size());
                for (std::size_t i = 0; i < bits.size(); ++i) {
                    scores[i] = 16.4 * probability_of(bits[i]) - 8.2;
                    // Every octave of both tails, with more weight on those that the tables hold.
                    const std::uint64_t lower = bits[i] >> (1 + i / 2 % (round % 2 == 0 ? 15 : 54));
                    bits[i] = i % 2 == 0 ? lower : ~lower;
                }
                values_from_bits(family.ours, bits, from_bits, bits.size(), simd);
                values_from_scores(family.ours, scores, from_scores, bits.size(), simd);
                for (std::size_t i = 0; i < bits.size(); ++i) {
                    const double p = probability_of(i % 2 == 0 ? bits[i] : ~bits[i]);
                    const double tail = cdf(boost::math::normal(), -std::abs(scores[i]));
                    const double error =
                        std::max(error_of(family, from_bits[i], family.quantile(p, i % 2 == 1)),
                                 error_of(family, from_scores[i], family.quantile(tail, scores[i] > 0)));
                    worst = error <= worst ? worst : error;
                }
            }
            CHECK(worst < 1e-9);
        }
    }
}

TEST_CASE("far tails and tiny quantities keep their accuracy") {
    CHECK_THAT(weibull(4, 60).from_score(8.3), WithinRel(148.47124, 1e-7));
    CHECK_THAT(normal(6.3e-19, 2.1e-19).truncated(4.2e-19, infinity).mean(), WithinRel(6.903960e-19, 1e-6));
    for (const double side : {1.0, -1.0}) {
        const Distribution far =
            normal(0, 1).truncated(std::min(10 * side, 11 * side), std::max(10 * side, 11 * side));
        CHECK_THAT(far.mean(), WithinRel(10.09807 * side, 1e-6));
        CHECK_THAT(far.median(), WithinRel(10.06841 * side, 1e-6));
        CHECK_THAT(far.cdf(numerics::Expr(10.06841 * side)).value(), WithinAbs(0.5, 1e-4));
    }
    CHECK_THAT(normal(0, 1).truncated(0, infinity).sd(),
               WithinRel(std::sqrt(1 - 2 / std::acos(-1.0)), 1e-10));
    CHECK_THROWS_AS(uniform(0, 1).truncated(2, 3), InputError);
}

TEST_CASE("the remaining families match their closed forms") {
    CHECK_THAT(log_uniform(1, 100).median(), WithinRel(10, 1e-14));
    CHECK_THAT(log_uniform(1, 100).sd(), WithinRel(24.9696, 1e-5));
    CHECK_THAT(triangular(0, 0, 1).quantile(1e-12), WithinRel(5e-13, 1e-9));
    CHECK_THAT(triangular(0, 1, 1).cdf(0.5), WithinRel(0.25, 1e-14));
    CHECK_THAT(weibull_from_moments(3, 3).quantile(0.9), WithinRel(3 * std::log(10), 1e-12));
    CHECK_THAT(gumbel_from_moments(105.77216, 12.825498).cdf(100.0), WithinRel(std::exp(-1), 1e-6));
}

TEST_CASE("an empirical distribution draws its own values, equally often") {
    const Distribution measured = empirical({7, 1, 2, 2, 30}).truncated(2, 30);
    CHECK(measured.mean() == 10.25);
    Stream stream(2, numerics::best_simd());
    Bits bits;
    numerics::Column values;
    for (int round = 0; round < 8; ++round) {
        stream.fill(bits, bits.size());
        values_from_bits(measured, bits, values, bits.size(), numerics::best_simd());
        CHECK(std::equal(bits.begin(), bits.end(), values.begin(), [](std::uint64_t word, double value) {
            return value == std::array{2, 2, 7, 30}[word >> 62U];
        }));
    }
}

}  // namespace
}  // namespace flawcast::random
