// The integrator on made-up equations whose lives are known in closed form.
#include "service/integrator/grower.hpp"

#include <cmath>

#include "support/catch.hpp"

namespace flawcast::service {
namespace {

using Motion = std::function<CrackMotion(const fracture::Crack&)>;

/// Variable 0 is the first size; an elliptical crack starts with c = 4 a.
class Trial {
public:
    explicit Trial(const Motion& motion, bool elliptical = false)
        : equations_{1, elliptical, infinity, motion},
          programs_(equations_),
          grower_(programs_, numerics::best_simd()),
          start_(numerics::Program(
                     start_formulas(equations_, fracture::Crack::with_aspect_ratio(Expr::input(0), 0.25), 0)),
                 numerics::best_simd()) {}

    const Grower& grow(const std::vector<double>& sizes,
                       const GrowthRequest& request = {.to_failure = true}) {
        std::copy(sizes.begin(), sizes.end(), inputs_[0].begin());
        start_.run(inputs_, sizes.size());
        grower_.grow(inputs_, start_, sizes.size(), request);
        return grower_;
    }

private:
    GrowthEquations equations_;
    GrowthPrograms programs_;
    Grower grower_;
    numerics::Machine start_;
    numerics::Batch inputs_{1};
};

/// Spread so that the steps meet a feature at every phase.
std::vector<double> first_sizes(double least, double most) {
    std::vector<double> sizes(numerics::batch_size);
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        sizes[i] = least * std::pow(most / least, static_cast<double>(i) / static_cast<double>(sizes.size()));
    }
    return sizes;
}

/// For da/dt = a^power.
double time_between(double from, double to, double power) {
    return power == 1 ? std::log(to / from)
                      : (std::pow(to, 1 - power) - std::pow(from, 1 - power)) / (1 - power);
}

void check_lives(const Motion& motion, const std::vector<double>& sizes,
                 const std::function<double(double)>& life, double tolerance = 5e-4) {
    Trial trial(motion);
    const Grower& grower = trial.grow(sizes);
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        CAPTURE(sizes[i]);
        REQUIRE_THAT(grower.end(i).failure_time, WithinRel(life(sizes[i]), tolerance));
    }
}

}  // namespace

TEST_CASE("a power law gives its life from any size, right up to the critical one") {
    const double power = GENERATE(0.0, 0.55, 1.0, 1.5, 4.08);
    check_lives(
        [&](const auto& crack) {
            return CrackMotion{pow(crack.size, power), 0, 1 - crack.size / 20};
        },
        first_sizes(0.01, 20.5), [&](double size) { return time_between(size, 20, power); });
}

TEST_CASE("a knee or a jump in the rate costs no accuracy") {
    check_lives(
        [](const auto& crack) {
            return CrackMotion{min(pow(crack.size, 4), pow(crack.size, 1.5)), 0, 1 - crack.size / 20};
        },
        first_sizes(0.2, 1), [](double size) { return time_between(size, 1, 4) + time_between(1, 20, 1.5); });
    check_lives(
        [](const auto& crack) {
            return CrackMotion{select(crack.size > 1, 1.3, 1) * crack.size, 0, 1 - crack.size / 20};
        },
        first_sizes(0.1, 1), [](double size) { return std::log(1 / size) + std::log(20.0) / 1.3; });
}

TEST_CASE("failure is found at a jump of the margin, and in a dip that barely reaches 0") {
    check_lives(
        [](const auto& crack) {
            return CrackMotion{1, 0, select(crack.size < 7, 0.5, -0.1)};
        },
        first_sizes(1, 6.9), [](double size) { return 7 - size; });
    // The margin is below 0 only where ln(a / 5) is within 0.03 of 0.
    check_lives(
        [](const auto& crack) {
            return CrackMotion{1, 0, square(log(crack.size / 5)) - 0.0009};
        },
        first_sizes(0.1, 4), [](double size) { return 5 * std::exp(-0.03) - size; });
}

TEST_CASE("a crack stops where its rate ends, at once or gradually") {
    const std::array watch{1.0, 3.0, 50.0};
    Trial sudden([](const auto& crack) {
        return CrackMotion{select(crack.size < 3, 1, 0), 0, 1 - crack.size / 3.01};
    });
    const Grower& stopped = sudden.grow({1.0, 3.005}, {.horizon = 50, .watch = watch});
    CHECK(stopped.end(0).failure_time == infinity);
    CHECK_THAT(stopped.sizes(0)[0], WithinRel(2, 1e-4));
    CHECK_THAT(stopped.sizes(2)[0], WithinRel(3, 1e-4));
    CHECK(stopped.sizes(2)[1] == 3.005);

    Trial gradual([](const auto& crack) {
        return CrackMotion{max(3 - crack.size, 0), 0, 1 - crack.size / 3.01};
    });
    const Grower& slowed = gradual.grow({1.0}, {.horizon = 50, .watch = watch});
    CHECK(slowed.end(0).failure_time == infinity);
    for (std::size_t i = 0; i < watch.size(); ++i) {
        CHECK_THAT(slowed.sizes(i)[0], WithinRel(3 - 2 * std::exp(-watch[i]), 2e-4));
    }
}

TEST_CASE("depth and length grow each at its own rate") {
    // da/dt = c and dc/dt = a give a = a0 (cosh t + 4 sinh t).
    Trial trial(
        [](const auto& crack) {
            return CrackMotion{crack.half_length, crack.size, 1 - crack.size / 100};
        },
        true);
    const std::array watch{0.1, 0.5, 1.0, 2.0, 3.0};
    const Grower& grower = trial.grow({1.0}, {.horizon = 10, .watch = watch});
    for (std::size_t i = 0; i < watch.size(); ++i) {
        CHECK_THAT(grower.sizes(i)[0], WithinRel(std::cosh(watch[i]) + 4 * std::sinh(watch[i]), 5e-4));
        CHECK_THAT(grower.half_lengths(i)[0], WithinRel(4 * std::cosh(watch[i]) + std::sinh(watch[i]), 5e-4));
    }
    CHECK_THAT(grower.end(0).failure_time, WithinRel(std::log(20 + std::sqrt(400.6)), 2e-4));
}

TEST_CASE("a crack whose length can only just keep up with a threshold is followed to its end") {
    // The length waits until a/c reaches 1/2, and then slides along that line.
    Trial trial(
        [](const auto& crack) {
            return CrackMotion{crack.size, select(crack.aspect_ratio > 0.5, 5 * crack.half_length, 0),
                               1 - crack.half_length / 40};
        },
        true);
    CHECK_THAT(trial.grow({1.0}).end(0).failure_time, WithinRel(std::log(20.0), 1e-3));
}

TEST_CASE("a rate that is not a number fails the crack there") {
    Trial trial([](const auto& crack) { return CrackMotion{select(crack.size < 2, 1, undefined), 0, 1}; });
    const Grower& grower = trial.grow({1.0, 3.0});
    CHECK(grower.end(0).has_no_rate);
    CHECK_THAT(grower.end(0).failure_time, WithinRel(1, 1e-4));
    CHECK(grower.end(1).has_no_rate);
    CHECK(grower.end(1).failure_time == 0);
}

TEST_CASE("a crack's history depends neither on its neighbours nor on the watched times") {
    Trial trial([](const auto& crack) { return CrackMotion{pow(crack.size, 1.5), 0, 1 - crack.size / 20}; });
    const std::vector<double> sizes = first_sizes(0.01, 30);
    const std::array many{0.5, 1.0, 1.5, 2.0, 4.0};
    const Grower& together = trial.grow(sizes, {.horizon = 4, .watch = many});
    const numerics::Column at_two = together.sizes(3);
    std::vector<double> lives;
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        lives.push_back(together.end(i).failure_time);
    }
    for (std::size_t i = 0; i < sizes.size(); i += 7) {
        const Grower& alone = trial.grow({sizes[i]}, {.horizon = 4, .watch = std::array{2.0}});
        REQUIRE(alone.end(0).failure_time == lives[i]);
        if (lives[i] > 2) {
            REQUIRE(alone.sizes(0)[0] == at_two[i]);
            REQUIRE_THAT(at_two[i], WithinRel(std::pow(1 / std::sqrt(sizes[i]) - 1, -2), 2e-4));
        }
    }
}

}  // namespace flawcast::service
