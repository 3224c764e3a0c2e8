// Peaks between the instants, against brute force on a fine grid of times.
#include "fracture/transient/series.hpp"

#include <cmath>
#include <random>

#include "fracture/transient/instants.hpp"
#include "support/catch.hpp"

namespace flawcast::testing {
namespace {

fracture::Series sampled_at(const std::vector<double>& instants, const auto& function) {
    fracture::Series series;
    series.reserve(instants.size());
    for (const double time : instants) {
        series.emplace_back(function(time));
    }
    return series;
}

}  // namespace

TEST_CASE("a peak is found between the instants, with and without warm prestress") {
    std::mt19937_64 engine(16);
    const auto uniform = [&] { return std::generate_canonical<double, 53>(engine); };
    for (int trial = 0; trial < 40; ++trial) {
        // K has several peaks, and the usage follows it with a wave of its own.
        const auto k = [phase = 7 * uniform(), slope = uniform() - 0.3](double t) {
            return 10 + std::sin(t + phase) + 0.3 * slope * t;
        };
        const auto usage = [&, phase = 7 * uniform()](double t) {
            return k(t) * (2 + std::sin(0.4 * t + phase));
        };
        const auto probes = [&](double t) { return std::vector{k(t) / 1e-4, usage(t) / 1e-3}; };
        const std::vector<double> instants =
            fracture::choose_instants({15, probes}).value_or(std::vector<double>{});

        double worst = 0;
        double worst_time = 0;
        double worst_rising = 0;
        double highest_k = 0;
        for (int step = 0; step <= 15'000; ++step) {
            const double t = step / 1000.0;
            worst_time = usage(t) > worst ? t : worst_time;
            worst = std::max(worst, usage(t));
            worst_rising = k(t) > highest_k ? std::max(worst_rising, usage(t)) : worst_rising;
            highest_k = std::max(highest_k, k(t));
        }
        CAPTURE(trial);
        const fracture::Series series = sampled_at(instants, usage);
        CHECK_THAT(fracture::peak_of(series).value(), WithinAbs(worst, 1e-3));
        CHECK_THAT(fracture::time_of_peak(series, instants).value(), WithinAbs(worst_time, 0.01));
        CHECK_THAT(fracture::value_between(series, instants, 7.77).value(), WithinAbs(usage(7.77), 1.1e-3));
        CHECK_THAT(
            fracture::peak_of(series, fracture::rising_windows(sampled_at(instants, k), instants)).value(),
            WithinRel(worst_rising, 2e-3));
    }
}

TEST_CASE("a level K earns no credit for warm prestress, and a falling one all of it") {
    const std::vector<double> instants{0, 1, 2, 3, 4};
    const fracture::Series usage{1, 2, 3, 4, 5};
    CHECK(
        fracture::peak_of(usage, fracture::rising_windows({7, 7, 7, 7 - 1e-6, 7 - 2e-6}, instants)).value() ==
        5);
    CHECK(fracture::peak_of(usage, fracture::rising_windows({7, 6.9, 6.8, 6.7, 6.6}, instants)).value() == 1);
}

TEST_CASE("spans end on the corners that matter, and noise without end is refused") {
    std::vector<double> rows;
    for (int second = 1; second < 1000; ++second) {
        rows.push_back(second);
    }
    const auto tent = [](double t) { return std::vector{std::abs(t - 317)}; };
    CHECK(fracture::choose_instants({1000, tent, {}, rows}) == std::vector{0.0, 158.5, 317.0, 658.5, 1000.0});
    const auto saw = [](double t) { return std::vector{100 * std::abs(std::fmod(t, 2) - 1)}; };
    CHECK(!fracture::choose_instants({1000, saw, {}, rows}));
}

}  // namespace flawcast::testing
