// Expected values are the C library's.
#include "numerics/program.hpp"

#include <cmath>
#include <functional>
#include <numbers>

#include "base/estimate.hpp"
#include "base/hash.hpp"
#include "support/catch.hpp"
#include "support/simd.hpp"

namespace flawcast::numerics {
namespace {

const Expr x = Expr::input(0);
const Expr y = Expr::input(1);

Batch spread_over(double low, double high) {
    Batch batch(2);
    for (std::size_t slot = 0; slot < batch.size(); ++slot) {
        for (std::size_t i = 0; i < batch_size; ++i) {
            batch[slot][i] = std::lerp(low, high, static_cast<double>(hash(slot, i) >> 11U) * 0x1p-53);
        }
    }
    return batch;
}

void require_matches(const Expr& formula, const std::function<double(double, double)>& expected,
                     const Batch& batch, double tolerance = 2e-15) {
    for (const Simd simd : supported_simds()) {
        Machine machine(Program({&formula, 1}), simd);
        machine.run(batch, batch_size);
        for (std::size_t i = 0; i < batch_size; ++i) {
            const double wanted = expected(batch[0][i], batch[1][i]);
            const double found = machine.output(0)[i];
            const bool agrees = std::isfinite(wanted)
                                    ? std::abs(found - wanted) <= tolerance * std::abs(wanted)
                                    : found == wanted || (std::isnan(found) && std::isnan(wanted));
            if (!agrees) {
                FAIL(name_of(simd) << " at " << batch[0][i] << ", " << batch[1][i] << ": " << found << " for "
                                   << wanted << ", off by " << found / wanted - 1);
            }
        }
    }
    SUCCEED();
}

TEST_CASE("elementary functions are accurate over their range and at its edges") {
    const auto range = GENERATE(1e-9, 1.0, 30.0, 700.0);
    Batch batch = spread_over(-range, range);
    const std::vector<double> edges{0, 1, -1, infinity, -infinity, undefined, 1e-310, 800, -800, 0.5, -0.5};
    std::copy(edges.begin(), edges.end(), batch[0].begin());

    require_matches(
        exp(x), [](double a, double) { return std::exp(a); }, batch);
    require_matches(
        log(x), [](double a, double) { return std::log(a); }, batch);
    require_matches(
        sqrt(x), [](double a, double) { return std::sqrt(a); }, batch);
    require_matches(
        sin(x), [](double a, double) { return std::sin(a); }, batch);
    require_matches(
        cos(x), [](double a, double) { return std::cos(a); }, batch);
    require_matches(
        tan(x), [](double a, double) { return std::tan(a); }, batch);
    require_matches(
        acos(x), [](double a, double) { return std::acos(a); }, batch);
    require_matches(
        floor(x), [](double a, double) { return std::floor(a); }, batch);
    require_matches(
        abs(x), [](double a, double) { return std::abs(a); }, batch);
}

TEST_CASE("the quick sine and cosine are accurate within a right angle") {
    const Batch batch = spread_over(-std::numbers::pi / 2, std::numbers::pi / 2);
    require_matches(
        sin_acute(x), [](double a, double) { return std::sin(a); }, batch);
    require_matches(
        1 + cos_acute(x), [](double a, double) { return 1 + std::cos(a); }, batch);
}

TEST_CASE("the normal distribution function keeps its relative accuracy in the far tail") {
    require_matches(
        normal_cdf(x), [](double z, double) { return std::erfc(-z / std::numbers::sqrt2) / 2; },
        spread_over(-37, 9), 1e-12);
}

TEST_CASE("powers agree with pow, for negative bases too") {
    const double power = GENERATE(0.0, 2.0, 3.0, -2.0, 0.5, 1.5, 3.75, -0.25, 1.65, 24.0);
    require_matches(
        pow(x, power), [=](double a, double) { return std::pow(a, power); }, spread_over(-3, 9), 1e-14);
    require_matches(
        pow(x, y), [](double a, double b) { return std::pow(a, b); }, spread_over(0, 9), 1e-14);
}

TEST_CASE("fused steps compute what was written") {
    const Batch batch = spread_over(1, 2);
    require_matches(
        x * y + 3, [](double a, double b) { return a * b + 3; }, batch);
    require_matches(
        9 - x * y, [](double a, double b) { return 9 - a * b; }, batch);
    require_matches(
        x * 5 - y, [](double a, double b) { return a * 5 - b; }, batch);
    require_matches(
        x * y * x / 4, [](double a, double b) { return a * b * a / 4; }, batch);
    require_matches(
        polynomial(x, {1, 2, 3, 4}), [](double a, double) { return 1 + a * (2 + a * (3 + a * 4)); }, batch);
    require_matches(
        polynomial(x, {1, y, 3}), [](double a, double b) { return 1 + a * (b + a * 3); }, batch);
    require_matches(
        select(either(x < 1.2, both(y >= 1.5, !(x > y))), x, -1),
        [](double a, double b) { return a < 1.2 || (b >= 1.5 && a <= b) ? a : -1; }, batch);
    require_matches(
        apply([](double a) { return std::tgamma(a); }, x) + y,
        [](double a, double b) { return std::tgamma(a) + b; }, batch);
}

TEST_CASE("min and max let no NaN hide") {
    const Batch batch = spread_over(-1, 1);
    const auto expected = [](double a, double b) {
        return a < 0 || b < 0 ? undefined : std::sqrt(std::min(a, b));
    };
    require_matches(min(sqrt(x), sqrt(y)), expected, batch);
    require_matches(-max(-sqrt(x), -sqrt(y)), expected, batch);
    require_matches(
        is_nan(clamp(sqrt(x), 0, 1)), [](double a, double) { return a < 0 ? 1 : 0; }, batch);
}

TEST_CASE("constants cost nothing, and equal sub-formulas are computed once") {
    CHECK_THAT((sqrt(Expr(16)) * 3 + cos(Expr(0))).value(), WithinAbs(13, 0));
    const std::vector<Expr> formulas{exp(x) + exp(Expr::input(0)) + 0 * log(y), 7, y};
    const Program program(formulas);
    CHECK(program.step_count() == 3);

    Machine machine(program, best_simd());
    const Batch batch = spread_over(0, 1);
    machine.run(batch, 5);
    CHECK(machine.output(1)[4] == 7);
    CHECK(machine.output(2)[4] == batch[1][4]);
}

TEST_CASE("a rerun follows the changing slots and keeps the rest") {
    const Expr fixed = exp(sin(y) + 1);
    const std::vector<Expr> formulas{sqrt(fixed * x + cos(y)) * log(x + fixed), fixed};
    const std::vector<std::size_t> changing{0};
    Machine machine(Program(formulas, changing), best_simd());
    Batch batch = spread_over(1, 2);
    machine.run(batch, batch_size);
    for (const double value : {3.0, 4.0}) {
        batch[0].fill(value);
        machine.rerun(batch, batch_size);
        const double held = std::exp(std::sin(batch[1][9]) + 1);
        const double expected = std::sqrt(held * value + std::cos(batch[1][9])) * std::log(value + held);
        CHECK_THAT(machine.output(0)[9], WithinRel(expected, 1e-14));
        CHECK_THAT(machine.output(1)[9], WithinRel(held, 1e-14));
        CHECK_THAT(value_at(formulas[0], std::vector{value, batch[1][9]}), WithinRel(expected, 1e-14));
    }
    CHECK(slots_of(formulas[1]) == std::vector<std::size_t>{1});
}

}  // namespace
}  // namespace flawcast::numerics
