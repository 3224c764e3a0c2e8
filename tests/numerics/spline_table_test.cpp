#include "numerics/spline_table.hpp"

#include <cmath>

#include "base/estimate.hpp"
#include "numerics/program.hpp"
#include "support/catch.hpp"
#include "support/simd.hpp"

namespace flawcast::numerics {
namespace {

double tricubic(double a, double b, double c, std::size_t channel) {
    return (a * a * a - 2 * a + static_cast<double>(channel)) * (1 + b * b * b) * (c * c * c - c * c + 3);
}

TEST_CASE("a spline table reproduces cubics, whichever coordinates are constant") {
    const std::size_t channel_count = GENERATE(1U, 6U, 13U);
    const unsigned constant_axes = GENERATE(range(0U, 8U));
    const SplineTable table({{-1, 2, 4}, {0, 1, 5}, {1, 3, 9}}, channel_count, [](auto point, auto channels) {
        for (std::size_t channel = 0; channel < channels.size(); ++channel) {
            channels[channel] = tricubic(point[0], point[1], point[2], channel);
        }
    });
    Batch batch(3);
    std::vector<Expr> point;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const bool constant = (constant_axes >> axis & 1U) != 0;
        for (std::size_t i = 0; i < 21; ++i) {
            const double share = constant ? 0.37 : static_cast<double>(i * (axis == 1 ? 8 : 1) % 21) / 20;
            batch[axis][i] = std::array{3 * share - 1, share, 3 - 2 * share}[axis];
        }
        point.push_back(constant ? Expr(batch[axis][0]) : Expr::input(axis));
    }
    for (const Simd simd : supported_simds()) {
        Machine machine(Program(table(point)), simd);
        machine.run(batch, 21);
        double worst = 0;
        for (std::size_t channel = 0; channel < channel_count; ++channel) {
            for (std::size_t i = 0; i < 21; ++i) {
                worst += std::abs(machine.output(channel)[i] -
                                  tricubic(batch[0][i], batch[1][i], batch[2][i], channel));
            }
        }
        CHECK(worst < 1e-9);
    }
}

TEST_CASE("a program reads any few channels of a table") {
    const SplineTable table({{0, 1, 4}}, 9, [](auto point, auto channels) {
        for (std::size_t channel = 0; channel < channels.size(); ++channel) {
            channels[channel] = static_cast<double>(channel) * point[0];
        }
    });
    const std::vector<Expr> channels = table({Expr::input(0)});
    Machine machine(Program(std::array{channels[8], channels[1] + channels[5]}), best_simd());
    Batch batch(1);
    batch[0][0] = 0.5;
    machine.run(batch, 1);
    CHECK_THAT(machine.output(0)[0], WithinRel(4, 1e-14));
    CHECK_THAT(machine.output(1)[0], WithinRel(3, 1e-14));
}

TEST_CASE("a spline table holds coordinates at its ends and passes NaN on") {
    const SplineTable table({{0, 1, 33}}, 1,
                            [](auto point, auto channels) { channels[0] = std::exp(point[0]); });
    Batch batch(1);
    const std::array coordinates{-5.0, 0.3, infinity, undefined};
    std::copy(coordinates.begin(), coordinates.end(), batch[0].begin());
    Machine machine(Program(table({Expr::input(0)})), best_simd());
    machine.run(batch, 4);
    CHECK_THAT(machine.output(0)[0], WithinRel(1, 1e-14));
    CHECK_THAT(machine.output(0)[1], WithinRel(std::exp(0.3), 1e-8));
    CHECK_THAT(machine.output(0)[2], WithinRel(std::exp(1), 1e-14));
    CHECK(std::isnan(machine.output(0)[3]));
    CHECK(std::isnan(table({undefined})[0].value()));
}

}  // namespace
}  // namespace flawcast::numerics
