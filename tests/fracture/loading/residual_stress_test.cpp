#include "fracture/bodies.hpp"
#include "fracture/loading/weld_profiles.hpp"
#include "fracture/solutions/influence.hpp"
#include "support/catch.hpp"

namespace flawcast::testing {

TEST_CASE("residual K comes from the whole crack, not from the stress at its tip") {
    // The stress falls to 0 at the tip of a shallow edge crack, for which Y is 0.439.
    const ResidualStress falling{.polynomial = {1, -100}, .scale = 1};
    CHECK_THAT(Body("plate-edge", plate_of(500), 5).factor(falling), WithinRel(0.439, 2e-3));
    CHECK_THAT(Body("plate-edge", plate_of(500, true), 5).factor(falling), WithinRel(0.439, 0.02));
}

TEST_CASE("membrane and bending residual stress act as the same primary stress would") {
    const bool handbook = GENERATE(false, true);
    for (const char* type :
         {"constant-factor", "plate-edge", "plate-centre", "plate-surface", "plate-corner"}) {
        const Body body(type, plate_of(40, handbook), 4, 0.5);
        CHECK_THAT(body.factor(ResidualStress{.membrane = 3, .bending = -2}),
                   WithinRel(body.factor(Loads{.membrane_stress = 3, .bending_stress = -2}), 1e-12));
    }
    const Body pipe("pipe-axial-surface", pipe_of(10, false, handbook), 4, 0.5);
    CHECK_THAT(pipe.factor(ResidualStress{.polynomial = {1, -2}, .scale = 1}),
               WithinRel(pipe.factor(unit_bending), 1e-12));
}

TEST_CASE("the weight functions give their spot values") {
    const double q = std::sqrt(1.5);
    CHECK_THAT(fracture::deepest_point_influence(1.2 / q, 0.7 / q)[2].value() * q, WithinAbs(0.53150, 1e-5));
    CHECK_THAT(fracture::surface_point_influence(1 / q, 0.17 / q)[2].value() * q, WithinAbs(0.06485, 1e-5));
}

TEST_CASE("weld profiles have their values at mid-wall, and mirror") {
    const std::array middles{1.0, 0.2, 0.3, -0.07675, 0.78875, 0.540625, 0.36};
    REQUIRE(fracture::weld_profiles().size() == middles.size());
    for (std::size_t i = 0; i < middles.size(); ++i) {
        const fracture::WeldProfile& profile = fracture::weld_profiles()[i];
        const auto at = [&](double z, bool mirrored) {
            return numerics::polynomial(z, profile.polynomial(mirrored)).value();
        };
        CHECK_THAT(at(0.5, false), WithinAbs(middles[i], 1e-9));
        CHECK_THAT(at(0.2, true), WithinAbs(at(0.8, false), 1e-9));
    }
    const fracture::TabulatedProfile t_joint(fracture::t_joint_profile(20, false));
    CHECK_THAT(t_joint.stress_at(0.275), WithinAbs(0.268, 1e-9));
    CHECK_THAT(t_joint.stress_at(1), WithinAbs(0.634, 1e-9));
}

TEST_CASE("a tabulated profile gives the K of the polynomial that it samples") {
    const fracture::Quartic shape = fracture::weld_profiles()[4].polynomial(false);
    std::vector<fracture::ProfilePoint> points;
    for (int i = 0; i <= 200; ++i) {
        points.push_back({i / 200.0, numerics::polynomial(i / 200.0, shape).value()});
    }
    const ResidualStress tabulated{.tabulated = {{fracture::TabulatedProfile(points), 1}}};
    for (const double size : {0.1, 3.0, 8.0}) {
        const Body body("pipe-circumferential-surface", pipe_of(10), size, 0.4);
        for (std::size_t point = 0; point < 2; ++point) {
            CHECK_THAT(body.factor(tabulated, point),
                       WithinRel(body.factor({.polynomial = shape, .scale = 1}, point), 2e-3));
        }
    }
}

TEST_CASE("a profile with a kink is held to a quadrature of the weight function") {
    // Sih's weight function for an edge crack in a half-plane, good to about 1 %.
    const fracture::TabulatedProfile peened({{0, -1}, {0.002, -0.8}, {0.006, 0.3}, {1, 0}});
    for (const double depth : {0.001, 0.004, 0.01, 0.02}) {
        constexpr int steps = 2000;
        double expected = 0;
        for (int i = 0; i < steps; ++i) {
            const double u = std::sin(pi / 2 * (i + 0.5) / steps);
            expected += peened.stress_at(u * depth) * (1.3 - 0.3 * std::pow(u, 1.25)) / steps;
        }
        CHECK_THAT(Body("plate-edge", plate_of(1000), 1000 * depth).factor({.tabulated = {{peened, 1}}}),
                   WithinAbs(expected, 0.015));
    }
}

TEST_CASE("a step in stress has the K of Shen and Glinka's weight functions, integrated by hand") {
    const double step = GENERATE(0.003, 0.027, 0.3);
    const double depth = step * GENERATE(0.999, 1.0001, 1.02, 1.5, 2.6);
    const ResidualStress clad{
        .tabulated = {{fracture::TabulatedProfile({{0, 1}, {step, 1}, {step, 0}, {1, 0}}), 1}}};
    const Body body("plate-surface", wide_plate(true), depth * wall, 1.0 / 3);
    const double u = std::min(step / depth, 1.0);
    const auto antiderivative = [](double v, double m1, double m2, double m3) {
        return v * (2 + v * (m1 + v * (2 * m2 / 3 + v * m3 / 2)));
    };

    const double k = pi / std::sqrt(2.0);
    const double m1 = 2 * k * (3 * body.g(1) - body.g(0)) - 4.8;
    const double m3 = 6 * k * (body.g(0) - 2 * body.g(1)) + 1.6;
    CHECK_THAT(
        body.factor(clad),
        WithinRel((antiderivative(1, m1, 3, m3) - antiderivative(std::sqrt(1 - u), m1, 3, m3)) / k, 2e-4));

    const double g0 = body.g(0, 1);
    const double g1 = body.g(1, 1);
    const double surface = 2 / pi *
                           antiderivative(std::sqrt(u), 3 * pi * (2 * g0 - 5 * g1) - 8,
                                          15 * pi * (3 * g1 - g0) + 15, 3 * pi * (3 * g0 - 10 * g1) - 8);
    CHECK_THAT(body.factor(clad, 1), WithinRel(surface, 2e-4));
}

TEST_CASE("a step on a shallow edge crack meets the half-plane's solution") {
    // Sih's weight function, (2/pi) (1.3 - 0.3 u^1.25) / sqrt(1 - u^2), is good to about 1 %.
    for (const double share : {0.02, 0.05, 0.2, 0.5, 0.8, 0.95}) {
        constexpr int steps = 200;
        const double step = std::asin(share) / steps;
        double expected = 0;
        for (int i = 0; i < steps; ++i) {
            expected += 2 / pi * (1.3 - 0.3 * std::pow(std::sin((i + 0.5) * step), 1.25)) * step;
        }
        const ResidualStress layer{
            .tabulated = {{fracture::TabulatedProfile({{0.01 * share, 1}, {0.01 * share, 0}}), 1}}};
        CHECK_THAT(Body("plate-edge", plate_of(1000), 10).factor(layer), WithinRel(expected, 0.01));
    }
}

}  // namespace flawcast::testing
