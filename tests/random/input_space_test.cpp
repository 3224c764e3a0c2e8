#include "random/input_space.hpp"

#include <cmath>
#include <numbers>

#include "random/copula.hpp"
#include "support/catch.hpp"

namespace flawcast::random {
namespace {

std::vector<Variable> three_normals() {
    return {{"a", "1", normal(0, 1)}, {"b", "1", normal(0, 1), true}, {"c", "1", normal(0, 1)}};
}

TEST_CASE("Pearson's and Spearman's correlations convert as their closed forms say") {
    const double lognormals = std::log1p(0.5 * std::sqrt(std::expm1(0.25) * std::expm1(1.0))) / 0.5;
    CHECK_THAT(score_correlation(CorrelationKind::pearson, 0.5, lognormal(0, 0.5), lognormal(3, 1)),
               WithinRel(lognormals, 1e-10));
    // For uniform variables the two kinds are the same.
    for (const auto kind : {CorrelationKind::pearson, CorrelationKind::spearman}) {
        CHECK_THAT(score_correlation(kind, -0.7, uniform(0, 1), uniform(2, 5)),
                   WithinRel(2 * std::sin(-0.7 * std::numbers::pi / 6), 1e-9));
    }
    CHECK_THROWS_WITH(score_correlation(CorrelationKind::pearson, -0.5, lognormal(0, 1), lognormal(0, 1)),
                      ContainsSubstring("-0.3679"));
}

TEST_CASE("the copula gives the scores their stated correlations") {
    const InputSpace space(three_normals(), {{0, 1, 0.6}, {2, 1, -0.3}, {0, 2, 0.2}});
    numerics::Batch points(3);
    numerics::Batch values(3);
    for (std::size_t i = 0; i < 3; ++i) {
        points[i][i] = 1;
    }
    space.values_at(points, values, 3, numerics::best_simd());
    const auto covariance = [&](std::size_t a, std::size_t b) {
        return values[a][0] * values[b][0] + values[a][1] * values[b][1] + values[a][2] * values[b][2];
    };
    CHECK_THAT(covariance(0, 1), WithinAbs(0.6, 1e-14));
    CHECK_THAT(covariance(1, 2), WithinAbs(-0.3, 1e-14));
    CHECK_THAT(covariance(0, 2), WithinAbs(0.2, 1e-14));
    CHECK_THAT(covariance(2, 2), WithinAbs(1, 1e-14));
}

TEST_CASE("knowing the epistemic coordinates leaves the conditional distribution") {
    const InputSpace given =
        InputSpace(three_normals(), {{0, 1, 0.6}}).given_epistemic(std::vector{9.0, 2.0, 9.0});
    const std::vector<double> values = given.values_at(std::vector{1.0, -5.0, 0.5});
    CHECK_THAT(values[0], WithinAbs(0.6 * 2 + 0.8, 1e-14));
    CHECK(values[1] == 2);
    CHECK(values[2] == 0.5);
    CHECK_FALSE(given.is_free(1));
}

TEST_CASE("impossible correlations are named") {
    CHECK_THROWS_WITH(InputSpace(three_normals(), {{0, 1, 0.9}, {1, 2, 0.9}, {0, 2, -0.9}}),
                      ContainsSubstring("a with b (0.9)") && ContainsSubstring("a with c (-0.9)"));
}

}  // namespace
}  // namespace flawcast::random
