// Against the series and the steady solutions of the heat equation.
#include "thermal/conduction.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

#include "support/catch.hpp"
#include "walls.hpp"

namespace flawcast::testing {
namespace {

using thermal::Conduction;
using thermal::Exposure;
using thermal::PiecewiseLinear;

/// The share of a sudden change that a slab has still to make, at x/t from the wetted face.
double slab_series(double biot, double fourier, double position) {
    double sum = 0;
    for (int mode = 0; mode < 40; ++mode) {
        // The root of z tan z = Bi in this mode's quarter turn.
        double low = mode * std::numbers::pi;
        double high = low + std::numbers::pi / 2;
        for (int halving = 0; halving < 45; ++halving) {
            const double middle = (low + high) / 2;
            (middle * std::tan(middle) < biot ? low : high) = middle;
        }
        sum += 4 * std::sin(low) / (2 * low + std::sin(2 * low)) * std::cos(low * (1 - position)) *
               std::exp(-low * low * fourier);
    }
    return sum;
}

Exposure ramp(double from, double to, double duration, double film) {
    return {duration, from, PiecewiseLinear({{0, from}, {duration, to}}), film};
}

}  // namespace

TEST_CASE("a quenched slab follows the series, as closely as is asked") {
    const double biot = GENERATE(0.1, 5.0, 1e5);
    const double tolerance = GENERATE(1e-3, 1e-4, 1e-5);
    const Conduction quench(slab_of(50), {600, 220, 20, biot * 40 / 0.05}, tolerance);
    double worst = 0;
    for (const double time : {0.37, 2.0, 11.3, 95.0, 600.0}) {
        const std::vector<double> found = quench.temperatures(time);
        for (std::size_t node = 0; node < found.size(); node += found.size() / 12) {
            const double exact =
                20 + 200 * slab_series(biot, diffusivity * time / 2500, quench.depths()[node] / 50);
            worst = std::max(worst, std::abs(found[node] - exact));
        }
    }
    CAPTURE(biot, tolerance, quench.depths().size(), quench.times().size());
    CHECK(worst < 200 * tolerance);
}

TEST_CASE("a steadily cooled pipe has the logarithmic profile, behind the film's own lag") {
    const double ri = GENERATE(100.0, 2000.0);
    const double ro = ri + 100;
    const double rate = 250.0 / 18000;
    const Conduction cooling(tube_of(ri, 100), ramp(290, 40, 18000, 5000));
    const std::vector<double> found = cooling.temperatures(14400);
    const double flux = 7850 * 500 * rate * (ro * ro - ri * ri) / (2 * ri) / 1000;
    for (std::size_t node = 0; node < found.size(); ++node) {
        const double r = ri + cooling.depths()[node];
        const double rise = rate / diffusivity * (ro * ro * std::log(r / ri) / 2 - (r * r - ri * ri) / 4);
        CHECK_THAT(found[node], WithinAbs(90 + flux / 5000 + rise, 0.005));
    }
}

TEST_CASE("cladding passes the heat of a steadily cooled slab") {
    thermal::Wall wall = slab_of(100);
    wall.cladding = {austenitic, 6, 250};
    const double rate = 250.0 / 18000;
    const Conduction cooling(wall, ramp(290, 40, 18000, 5000));
    const std::vector<double> found = cooling.temperatures(18000);
    const double from_base = 7850 * 500 * rate * 0.094;
    const double from_cladding = 7900 * 520 * rate * 0.006;
    const double face = 40 + (from_base + from_cladding) / 5000;
    const double interface = face + (from_base + from_cladding / 2) * 0.006 / 16;
    CHECK_THAT(found.front(), WithinAbs(face, 0.001));
    CHECK_THAT(found.at(std::ranges::find(cooling.depths(), 6.0) - cooling.depths().begin()),
               WithinAbs(interface, 0.001));
    CHECK_THAT(found.back(), WithinAbs(interface + from_base * 0.094 / 2 / 40, 0.001));
}

TEST_CASE("properties that vary in proportion follow Kirchhoff's transform of the series") {
    // With k and c both as 1 + T/200, the variable T + T^2/400 obeys the linear equation.
    thermal::Wall wall = slab_of(50);
    wall.base.conductivity = PiecewiseLinear({{0, 40}, {200, 80}});
    wall.base.specific_heat = PiecewiseLinear({{0, 500}, {200, 1000}});
    const Conduction quench(wall, {300, 200, 0, 1e12});
    for (const double time : {3.0, 40.0, 300.0}) {
        const std::vector<double> found = quench.temperatures(time);
        for (std::size_t node = 0; node < found.size(); node += found.size() / 12) {
            const double linear =
                300 * slab_series(1e9, diffusivity * time / 2500, quench.depths()[node] / 50);
            CHECK_THAT(found[node], WithinAbs(200 * (std::sqrt(1 + linear / 100) - 1), 0.02));
        }
    }
}

TEST_CASE("a thin wall follows a film coefficient that acts only briefly") {
    // At so small a Biot number the wall is at one temperature, which decays with the integral of h.
    thermal::Wall wall = slab_of(1);
    wall.base.conductivity = 4e4;
    const PiecewiseLinear film({{5000, 0}, {5001, 2000}, {5003, 0}});
    const Conduction pulse(wall, {1e4, 100, 0, film});
    CHECK_THAT(pulse.temperatures(4999).back(), WithinAbs(100, 1e-9));
    CHECK_THAT(pulse.temperatures(1e4).back(), WithinAbs(100 * std::exp(-3000 / (7850 * 500 * 0.001)), 0.01));
}

TEST_CASE("under any history, the wall stays between the extremes and agrees with a finer solution") {
    std::mt19937_64 engine(16);
    const auto between = [&](double low, double high) {
        return low * std::pow(high / low, std::generate_canonical<double, 53>(engine));
    };
    for (int trial = 0; trial < 8; ++trial) {
        thermal::Wall wall = tube_of(between(100, 3000), between(5, 250));
        if (trial % 2 == 1) {
            wall.cladding = {austenitic, wall.thickness * between(0.001, 0.5), 250};
        }
        std::vector<PiecewiseLinear::Point> fluid;
        std::vector<PiecewiseLinear::Point> film;
        double time = 0;
        while (fluid.size() < 4) {
            fluid.push_back({time, between(10, 300)});
            film.push_back({time, between(10, 1e5)});
            time += between(0.1, 1000);
        }
        const Exposure exposure{time, 300, PiecewiseLinear(fluid), PiecewiseLinear(film)};
        const std::vector<double> found = Conduction(wall, exposure).temperatures(0.7 * time);
        const std::vector<double> finer = Conduction(wall, exposure, 1e-5).temperatures(0.7 * time);
        CHECK(std::ranges::max(found) < 300.01);
        CHECK(std::ranges::min(found) > exposure.fluid_temperature.least() - 0.01);
        CHECK_THAT(found.front(), WithinAbs(finer.front(), 0.03));
        CHECK_THAT(found.back(), WithinAbs(finer.back(), 0.03));
    }
}

}  // namespace flawcast::testing
