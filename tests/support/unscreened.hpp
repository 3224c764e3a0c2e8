// Plain counting with a screen, held to the same draws in double precision throughout.
#pragma once

#include <cmath>

#include "estimate/samplers/sampling.hpp"
#include "estimate/samplers/screening.hpp"
#include "support/catch.hpp"

namespace flawcast::testing {

/// Enough for a few screened blocks and an unfinished one.
inline constexpr std::uint64_t screened_samples = (1U << 18U) + 100'000;

/// Checks that screening changes no count and no stored failure, and K's statistics only by rounding. Returns
/// false if the problem is not screened at all.
inline bool screens_alike(estimate::Problem problem,
                          decltype(&estimate::plain_sampling) sampling = estimate::plain_sampling) {
    problem.options.samples = screened_samples;
    problem.options.stored_failures = 2000;
    estimate::SamplingPlan plan = sampling(problem, "main");
    if (!estimate::Screening::prepare(problem, plan)) {
        return false;
    }
    const auto executor = execution::make_thread_executor(1);
    const estimate::Result screened = sample(problem, plan, "screened", *executor);
    plan.make_word_sampler = nullptr;
    const estimate::Result exact = sample(problem, plan, "exact", *executor);

    const auto are_same = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
    CHECK(std::ranges::equal(screened.estimates, exact.estimates, [&](const Estimate& a, const Estimate& b) {
        return are_same(a.value, b.value) && are_same(a.upper, b.upper);
    }));
    CHECK(std::ranges::equal(screened.failures, exact.failures, [&](const auto& a, const auto& b) {
        return a.index == b.index && a.values == b.values && are_same(a.k, b.k);
    }));
    REQUIRE(screened.k.has_value() == exact.k.has_value());
    if (screened.k && exact.k) {
        const double sd = exact.k->sd.value;
        CHECK(screened.k->count == exact.k->count);
        CHECK(std::abs(screened.k->mean.value - exact.k->mean.value) < 1e-6 * sd);
        CHECK(std::abs(screened.k->sd.value - sd) < 1e-6 * sd);
        CHECK_THAT(screened.k->min, WithinAbs(exact.k->min, 1e-5 * sd));
        CHECK_THAT(screened.k->max, WithinAbs(exact.k->max, 1e-5 * sd));
        // A draw on the edge of a bin may change sides, which moves a quantile by less than a bin.
        CHECK(std::ranges::equal(screened.k->quantiles, exact.k->quantiles,
                                 [](const Estimate& a, const Estimate& b) {
                                     return std::abs(a.value - b.value) <= 1e-3 * std::abs(b.value);
                                 }));
    }
    return true;
}

}  // namespace flawcast::testing
