// Embedded flaws, and the cracks that flaws go on as.
#include "fracture/bodies.hpp"
#include "fracture/successor.hpp"
#include "fracture/weld_keys.hpp"
#include "support/catch.hpp"

namespace flawcast::testing {
namespace {

GeometrySpec centred_at(double depth, GeometrySpec spec) {
    spec.centre_depth = depth;
    return spec;
}

fracture::Component component_of(const Body& body) {
    fracture::Component component{{.geometry = body.geometry, .crack = body.crack}};
    component.service.primary = {.membrane_stress = 100};
    component.material.toughness = {80};
    return component;
}

}  // namespace

TEST_CASE("a flaw near a face meets another published solution") {
    // Ovchinnikov and Vasiltchenko, as FFSeval gives them: K = 9.93 at 100 MPa, and Fb = 0.837 with Fm
    // = 1.120.
    const Body body("plate-embedded", centred_at(4.5, {.width = 2000, .thickness = 25}), 2.5, 0.2);
    CHECK_THAT(100 * body.factor() * fracture::root_pi_a(2.5).value(), WithinRel(9.93, 0.012));
    CHECK_THAT(body.factor(unit_bending) / body.factor(), WithinRel(0.837 / 1.120, 1e-3));
    // Willoughby and Davey's formula, by hand.
    CHECK_THAT(body.reference_stress({.membrane_stress = 100}), WithinAbs(113.6, 0.05));
    CHECK(body.factor(unit_tension, 2) < body.factor());
}

TEST_CASE("a very long flaw is the tunnel crack, which is a centre crack in a strip") {
    // Newman and Raju's quartic is from 0.7 % under Tada's secant formula to 2.6 % over it, at 2a/t = 0.7.
    for (const double size : {0.5, 1.5, 2.5, 3.5, 4.0}) {
        const double tunnel = Body("plate-centre", plate_of(wall), size).factor();
        CHECK_THAT(Body("plate-embedded", {.width = 1e14, .thickness = wall}, size, 1e-6).factor() / tunnel,
                   WithinAbs(1.009, 0.018));
    }
}

TEST_CASE("a small circular flaw has the exact K under linear and quadratic stress") {
    // With s the depth from the centre over the radius, the stress s gives (2/pi) (2/3) at the end of a. The
    // stress s^2 gives (2/pi) (3/5) there, and (2/pi) (1/15) at the side (Kassir and Sih).
    const Body penny("plate-embedded", wide_plate(), 0.01 * wall, 1);
    const ResidualStress linear{.polynomial = {-0.5, 1}, .scale = 100};
    const ResidualStress quadratic{.polynomial = {0.25, -1, 1}, .scale = 1e4};
    CHECK_THAT(penny.factor(linear, 2) * pi / 2, WithinRel(2.0 / 3, 6e-3));
    CHECK_THAT(penny.factor(linear, 0), WithinRel(-penny.factor(linear, 2), 1e-9));
    CHECK_THAT(penny.factor(quadratic) * pi / 2, WithinRel(3.0 / 5, 1e-3));
    CHECK_THAT(penny.factor(quadratic, 1) * pi / 2, WithinRel(1.0 / 15, 1e-3));
    CHECK_THAT(penny.factor(ResidualStress{.bending = 1}), WithinRel(penny.factor(unit_bending), 1e-9));
}

TEST_CASE("a step in stress over a tunnel crack has the K of the exact weight function") {
    for (const double s : {-0.7, -0.1, 0.0, 0.4}) {
        const ResidualStress layer{
            .tabulated = {{fracture::TabulatedProfile({{0.5 + 0.05 * s, 1}, {0.5 + 0.05 * s, 0}}), 1}}};
        const Body tunnel("plate-embedded", wide_plate(), 0.05 * wall, 1e-6);
        const double exact = (std::asin(s) + pi / 2 + std::sqrt(1 - s * s)) / pi;
        CHECK_THAT(tunnel.factor(layer) / tunnel.factor(), WithinRel(exact, 0.015));
    }
}

TEST_CASE("a flaw in a pipe's wall takes the stress at its own depth") {
    const bool outer = GENERATE(false, true);
    const double radius = outer ? 58 : 52;
    const GeometrySpec spec = centred_at(2, pipe_of(5, outer));
    const Body axial("pipe-axial-embedded", spec, 1e-3, 0.5);
    CHECK_THAT(axial.factor(Loads{.pressure = 1}) / axial.factor(),
               WithinRel(2500.0 / 1100 * (1 + 3600 / (radius * radius)), 1e-4));
    const Body girth("pipe-circumferential-embedded", spec, 1e-3, 0.5);
    CHECK_THAT(girth.factor(Loads{.pressure = 1}) / girth.factor(), WithinRel(2500.0 / 1100, 1e-9));
    CHECK_THAT(girth.factor(Loads{.moment = 1}) / girth.factor(),
               WithinRel(1e6 * radius / (pi / 4 * (std::pow(60, 4) - std::pow(50, 4))), 1e-4));
}

TEST_CASE("at one instant a flaw with too thin a ligament is judged as a surface crack") {
    const auto verdict_at = [](double size) {
        return judge(component_of(Body("plate-embedded", centred_at(2.5, wide_plate()), size, size / 6)));
    };
    const auto k_of = [](const Body& body) { return judge(component_of(body)).k.value(); };
    CHECK_THAT(
        verdict_at(1.99).k.value(),
        WithinRel(k_of(Body("plate-embedded", {.width = 1e8, .thickness = 5}, 1.99, 1.99 / 6)), 1e-12));
    for (const double size : {2.0, 2.4}) {
        CHECK_THAT(verdict_at(size).k.value(),
                   WithinRel(k_of(Body("plate-surface", wide_plate(), size + 2.5, (size + 2.5) / 6)), 1e-12));
        CHECK(verdict_at(size).fails_by(fracture::Mode::out_of_range).is(0));
        CHECK(verdict_at(size).margin.value() > 0);
    }
    CHECK(verdict_at(5.6).fails_by(fracture::Mode::out_of_range).is(1));
    CHECK(verdict_at(5.6).margin.value() < 0);
}

TEST_CASE("a through-wall crack takes the mean residual stress and the misalignment, but no Mk") {
    fracture::Component component = component_of(Body("plate-surface", wide_plate(true), 4, 0.5));
    add_weld(component, {{"stress_concentration", 1.2}, {"attachment_length", 20}});
    component.limits["critical_size"] = 6;
    const auto through_k = [&](const ResidualStress& residual) {
        component.service.secondary = residual;
        const fracture::Verdict verdict =
            judge(through_wall_successor(component).value_or(fracture::Successor{component}).component);
        CHECK(verdict.fails_by(fracture::Mode::critical_size).is(0));
        return (verdict.k / fracture::root_pi_a(8 + wall / 2)).value();
    };
    CHECK_THAT(through_k({.bending = 90, .polynomial = {1, 0, 3}, .scale = 15}),
               WithinRel(100 + 20 + 30, 1e-9));
    CHECK_THAT(through_k({.membrane = -50}), WithinRel(120, 1e-9));
    CHECK_THAT(through_k({.tabulated = {{fracture::TabulatedProfile({{0.2, 50}, {0.4, 0}}), 2}}}),
               WithinRel(150, 1e-6));

    // In a pipe K is the wall's mean, which bending leaves alone, and the pressure reaches an outer crack's
    // faces.
    component = component_of(Body("pipe-axial-surface", pipe_of(10, true), 4, 0.5));
    component.service.primary = {.pressure = 1, .bending_stress = 500};
    CHECK_THAT(through_k({}),
               WithinRel(Body("pipe-axial-through", pipe_of(10), 13).factor(Loads{.pressure = 1}), 1e-12));

    const fracture::Component ring = component_of(Body("pipe-full-circumference", pipe_of(10), 4));
    CHECK((can_break_through(ring) && !through_wall_successor(ring)));
    CHECK(!can_break_through(component_of(Body("plate-edge", wide_plate(), 4))));
    CHECK(!can_break_through(component_of(Body("plate-embedded", wide_plate(), 1))));
}

}  // namespace flawcast::testing
