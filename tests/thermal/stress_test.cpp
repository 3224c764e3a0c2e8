// Against the classical closed forms of thermoelasticity.
#include "thermal/stress.hpp"

#include <cmath>

#include "support/catch.hpp"
#include "thermal/heat_balance.hpp"
#include "walls.hpp"

namespace flawcast::testing {
namespace {

std::vector<thermal::StressPoint> stress_under(const thermal::Wall& wall, const auto& temperature_at) {
    const std::vector<double> depths = thermal::graded_depths(wall, 192);
    std::vector<double> temperatures;
    temperatures.reserve(depths.size());
    for (const double depth : depths) {
        temperatures.push_back(temperature_at(depth));
    }
    return thermal_stress(wall, depths, temperatures);
}

}  // namespace

TEST_CASE("a pipe of one metal has the stresses of generalised plane strain") {
    const double ri = GENERATE(50.0, 500.0, 1e6);
    const double ro = ri + 100;
    // T = 100 (r^2 - Ri^2) / (Ro^2 - Ri^2), whose mean from the bore to any radius is half its value there.
    const auto temperature = [&](double x) { return 100 * x * (2 * ri + x) / (ro * ro - ri * ri); };
    for (const thermal::StressPoint& point : stress_under(tube_of(ri, 100), temperature)) {
        const double t = temperature(point.depth);
        const double ratio = std::pow(ri / (ri + point.depth), 2);
        CHECK_THAT(point.axial, WithinAbs(stress_per_kelvin * (50 - t), 0.02));
        CHECK_THAT(point.hoop,
                   WithinAbs(stress_per_kelvin * ((1 + ratio) * 25 + (1 - ratio) * t / 4 - t), 0.03));
    }
}

TEST_CASE("a plate loses the mean of its temperature, and the linear part too if it may bend") {
    const auto parabola = [](double x) { return 100 * std::pow(x / 50, 2); };
    for (const thermal::StressPoint& point : stress_under(slab_of(50), parabola)) {
        CHECK_THAT(point.hoop, WithinAbs(stress_per_kelvin * (100.0 / 3 - parabola(point.depth)), 0.02));
    }
    for (const auto& point : stress_under(slab_of(50, thermal::Shape::plate_free_to_bend), parabola)) {
        const double line = 100 * (point.depth / 50 - 1.0 / 6);
        CHECK_THAT(point.axial, WithinAbs(stress_per_kelvin * (line - parabola(point.depth)), 0.03));
    }
}

TEST_CASE("cold cladding is in tension, and is free of stress at its own temperature") {
    // A pipe of great radius acts as a plate held flat.
    thermal::Wall wall = GENERATE(slab_of(200), tube_of(1e7, 200));
    wall.cladding = {austenitic, 6, 250};
    // Mean coefficients from 20 degC: the cladding shrinks by 230 * 1.8e-5 - 30 * 1.6e-5 on the way to 50
    // degC.
    wall.cladding->metal.expansion = thermal::PiecewiseLinear({{50, 1.6e-5}, {250, 1.8e-5}});
    const double misfit = 230 * 1.8e-5 - 30 * 1.6e-5 - 200 * 1.3e-5;
    const double cladding = 1.8e5 / 0.7 * misfit / (1 + 1.8e5 * 6 / (2e5 * 194));

    const std::vector<thermal::StressPoint> cold = stress_under(wall, [](double) { return 50.0; });
    for (std::size_t i = 0; i < cold.size(); ++i) {
        const bool clad = i + 1 < cold.size() && cold[i + 1].depth <= 6;
        CHECK_THAT(cold[i].hoop, WithinAbs(clad ? cladding : -cladding * 6 / 194, 0.01));
        CHECK_THAT(cold[i].axial, WithinAbs(cold[i].hoop, 0.01));
    }
    for (const thermal::StressPoint& point : stress_under(wall, [](double) { return 250.0; })) {
        CHECK_THAT(point.hoop, WithinAbs(0, 1e-9));
    }
}

TEST_CASE("a thick liner that differs only in expansion acts as a step in temperature") {
    thermal::Wall wall = tube_of(100, 100);
    wall.cladding = {ferritic, 30, 100};
    wall.cladding->metal.expansion = 2 * 1.3e-5;
    // The liner is as if 100 K colder than the rest.
    const double mean = -100 * (130.0 * 130 - 1e4) / 3e4;
    const std::vector<thermal::StressPoint> points = stress_under(wall, [](double) { return 0.0; });
    CHECK_THAT(points.front().hoop, WithinAbs(stress_per_kelvin * (mean + 100), 0.02));
    CHECK_THAT(points.back().hoop, WithinAbs(stress_per_kelvin * mean, 0.02));
    CHECK_THAT(points.back().axial, WithinAbs(stress_per_kelvin * mean, 0.02));
}

}  // namespace flawcast::testing
