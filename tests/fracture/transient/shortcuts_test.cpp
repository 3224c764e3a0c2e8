// The tables and the modes, against the closed forms that they stand in for.
#include <cmath>

#include "fracture/transient/checked_table.hpp"
#include "fracture/transient/stress_modes.hpp"
#include "support/catch.hpp"

namespace flawcast::testing {

TEST_CASE("a checked table is either accurate or rough") {
    using numerics::Expr;
    const auto awkward = [](const Expr& x) {
        return select(x > 0.9, 1e300, exp(x) + abs(x - 0.3) + select(x > 0.6, 1, 0));
    };
    const fracture::CheckedTable table({awkward(Expr::input(2))}, {.slot = 2, .relative_tolerance = 1e-6});
    int smooth = 0;
    for (int step = 0; step <= 2000; ++step) {
        const double x = step / 2000.0;
        if (const auto [values, is_rough] = table.at(x); is_rough.is(0)) {
            ++smooth;
            CAPTURE(x);
            REQUIRE(std::abs(values.at(0).value() / awkward(x).value() - 1) < 2e-6);
        }
    }
    CHECK(smooth > 1400);
    for (const double outside : {-0.1, 1.1, std::nan("")}) {
        CHECK(table.at(outside).is_rough.is(1));
    }
}

TEST_CASE("a few modes give every profile of a quench") {
    // A half-space whose face is chilled at time 0.
    std::vector<std::vector<double>> profiles(200, std::vector<double>(60));
    for (std::size_t instant = 1; instant < profiles.size(); ++instant) {
        for (std::size_t node = 0; node < profiles[instant].size(); ++node) {
            profiles[instant][node] =
                500 * std::erfc(static_cast<double>(node) / std::sqrt(20.0 * static_cast<double>(instant)));
        }
    }
    const fracture::StressModes modes(profiles, 1e-4);
    CHECK(modes.instants().size() < 15);
    double worst = 0;
    for (std::size_t node = 0; node < profiles.front().size(); ++node) {
        fracture::Series of_modes;
        for (const std::size_t instant : modes.instants()) {
            of_modes.emplace_back(profiles[instant][node]);
        }
        const fracture::Series found = modes.over_time(of_modes);
        for (std::size_t instant = 0; instant < profiles.size(); ++instant) {
            worst = std::max(worst, std::abs(found.at(instant).value() - profiles[instant][node]));
        }
    }
    CHECK(worst <= 0.05);
    CHECK(fracture::StressModes({{0, 0}, {0, 0}}, 1e-4).over_time({}).at(1).is(0));
}

}  // namespace flawcast::testing
