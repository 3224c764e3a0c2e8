// The solutions against one another where their geometries meet, and properties that all of them share.
#include "fracture/bodies.hpp"
#include "numerics/program.hpp"
#include "support/catch.hpp"
#include "support/simd.hpp"

namespace flawcast::testing {

TEST_CASE("a pipe of great radius is a plate") {
    const bool outer = GENERATE(false, true);
    const bool handbook = GENERATE(false, true);
    const GeometrySpec huge = pipe_of(1e9, outer, handbook);
    for (const char* type : {"pipe-axial-surface", "pipe-circumferential-surface"}) {
        for (std::size_t point = 0; point < 2; ++point) {
            CHECK_THAT(
                Body(type, huge, 5.5, 0.3).factor(unit_bending, point),
                WithinRel(Body("plate-surface", wide_plate(handbook), 5.5, 0.3).factor(unit_bending, point),
                          1e-3));
        }
    }
    const Body axial("pipe-axial-surface", huge, 5.5, 0.3);
    CHECK_THAT(axial.factor(Loads{.pressure = 1e-9}), WithinRel(axial.factor(), 1e-3));
}

TEST_CASE("a very long surface crack is the crack of infinite length") {
    const double size = GENERATE(1.0, 4.5, 8.0);
    const double strip = Body("plate-edge", plate_of(wall), size).factor();
    CHECK_THAT(Body("plate-surface", plate_of(1e14), size, 1e-8).factor(), WithinRel(strip, 6e-3));
    CHECK_THAT(Body("plate-surface", plate_of(0.01), size, 0.2).factor(), WithinRel(strip, 2e-3));
    CHECK_THAT(Body("pipe-full-circumference", pipe_of(1e12), size).factor(), WithinRel(strip, 1e-3));
}

TEST_CASE("the deepest point's K never falls as a crack lengthens") {
    // An outer circumferential crack is left out: finite elements put its K up to 2 % above the ring's.
    const auto [type, spec] =
        GENERATE(std::pair{"plate-surface", wide_plate()}, std::pair{"pipe-axial-surface", pipe_of(10)},
                 std::pair{"pipe-axial-surface", pipe_of(10, true)},
                 std::pair{"pipe-circumferential-surface", pipe_of(10)});
    for (const double size : {2.0, 5.0, 8.0}) {
        double before = 0;
        for (int step = 0; step < 30; ++step) {
            const double factor = Body(type, spec, size, 4 * std::pow(0.75, step)).factor();
            CHECK(factor >= before * (1 - 1e-12));
            before = factor;
        }
        CHECK_THAT(Body(type, spec, size, 0.01).factor(unit_tension, 1),
                   WithinRel(Body(type, spec, size, 0.0625).factor(unit_tension, 1), 1e-8));
    }
    CHECK_THAT(Body("pipe-axial-surface", pipe_of(10), 8, 1e-9).factor(), WithinRel(5.5582, 1e-3));
}

TEST_CASE("a circumferential crack in a pipe thinner than the range is not understated") {
    // Zahoor's fits end at R/t = 20. The finite-element values are for Rm/t = 50 and Ri/t = 100.
    const auto [share, by_elements] =
        GENERATE(table<double, double>({{0.05, 1.1776}, {0.125, 1.6653}, {0.25, 2.5713}, {0.5, 6.0613}}));
    const auto through = [part = share](double rm_over_t, bool handbook) {
        return Body("pipe-circumferential-through", pipe_of(rm_over_t - 0.5, false, handbook),
                    part * pi * rm_over_t * wall)
            .factor();
    };
    // The fit is itself up to 9.2 % high at the end of its range.
    CHECK(through(50, true) > 0.99 * by_elements);
    CHECK(through(50, true) < 1.11 * by_elements);
    CHECK(through(100, false) > 1.1 * by_elements);

    const auto ring = [](double ri_over_t) {
        return Body("pipe-full-circumference", pipe_of(ri_over_t, false, true), 8).factor();
    };
    CHECK_THAT(ring(100), WithinRel(4.8312, 0.085));
    CHECK_THAT(ring(20.001), WithinRel(ring(20), 1e-4));
}

TEST_CASE("short cracks forget their surroundings") {
    for (const bool handbook : {false, true}) {
        for (const char* type : {"pipe-axial-through", "pipe-circumferential-through"}) {
            CHECK_THAT(Body(type, pipe_of(10, false, handbook), 0.01).factor(), WithinRel(1, 1e-3));
        }
        CHECK_THAT(Body("plate-centre", plate_of(100, handbook), 0.01).factor(), WithinRel(1, 1e-3));
        CHECK_THAT(Body("pipe-full-circumference", pipe_of(10, false, handbook), 0.01).factor(),
                   WithinRel(1.1215, 0.02));
    }
    CHECK_THAT(Body("plate-double-edge", plate_of(100), 0.01).factor(), WithinRel(1.1215, 1e-3));
    CHECK_THAT(Body("pipe-axial-surface", pipe_of(5, true), 0.05, 0.5).factor(),
               WithinRel(Body("plate-surface", wide_plate(), 0.05, 0.5).factor(), 2e-3));
    // For a semicircle the surface governs.
    const Body semicircle("plate-surface", wide_plate(), 0.1);
    CHECK(semicircle.factor(unit_tension, 1) > 1.08 * semicircle.factor());
}

TEST_CASE("pressure acts through its thrust and on the crack's faces") {
    const char* type =
        GENERATE("pipe-circumferential-surface", "pipe-circumferential-through", "pipe-full-circumference");
    GeometrySpec spec = pipe_of(10);
    const auto stress = [&] {
        return Body(type, spec, 4).factor(Loads{.pressure = 1}) / Body(type, spec, 4).factor();
    };
    const double thrust = 100.0 / 21;
    CHECK_THAT(stress(), WithinRel(thrust + 1, 1e-12));
    spec.face_pressure = false;
    CHECK_THAT(stress(), WithinRel(thrust, 1e-12));
    spec.closed_ends = false;
    CHECK(stress() == 0);

    const bool handbook = GENERATE(false, true);
    GeometrySpec axial = pipe_of(10, false, handbook);
    const Body wet("pipe-axial-surface", axial, 4);
    axial.face_pressure = false;
    CHECK_THAT(
        wet.factor(Loads{.pressure = 1}) - Body("pipe-axial-surface", axial, 4).factor(Loads{.pressure = 1}),
        WithinRel(wet.factor(), 1e-9));
}

TEST_CASE("a user's table passes through its rows without overshooting them") {
    GeometrySpec spec;
    spec.table = {{1, 2, 4, 8, 16}, {{fracture::load_kinds[3], {1.1, 1.1, 1.1, 2, 2.1}}}};
    CHECK_THAT(Body("table", spec, 8).factor(), WithinRel(2, 1e-5));
    CHECK_THAT(Body("table", spec, 3).factor(), WithinRel(1.1, 1e-9));
    CHECK_THAT(Body("table", spec, 0.5).factor(), WithinRel(1.1, 1e-9));
    spec.table = {{0, 10}, {{fracture::load_kinds[3], {1, 2}}}};
    CHECK_THAT(Body("table", spec, 2.5).factor(), WithinRel(1.25, 1e-9));
}

namespace {

/// The verdict with a size, an a/c and a wall that may each be a number or a formula of the draws.
fracture::Verdict verdict_for(const fracture::GeometryType& type, bool handbook, const numerics::Expr& size,
                              const numerics::Expr& ratio, const numerics::Expr& thickness) {
    GeometrySpec spec{.width = 60,
                      .thickness = thickness,
                      .outer_diameter = 200,
                      .numbers = {{"radius", 3}},
                      .handbook = handbook};
    spec.table = {{0, 5, 7}, {{fracture::load_kinds[3], {1, 1.2, 1.5}}}};
    fracture::Component component{
        {.geometry = type.make(spec), .crack = Crack::with_aspect_ratio(size, ratio)}};
    component.service.primary = {10, 5, 0.1, 20, 15};
    component.service.secondary = {.membrane = 10, .polynomial = {1, -4, 13, -17, 7}, .scale = 50};
    component.material = {fracture::Toughness{60}, 400, 500, 2e5};
    if (component.geometry->reference_stress(component.crack, {})) {
        component.criterion = fracture::Criterion::fad_option_1;
    }
    return judge(component);
}

}  // namespace

TEST_CASE("every geometry runs on the vector path, with the values of the hand calculation") {
    using numerics::Expr;
    constexpr std::size_t count = 24;
    const bool handbook = GENERATE(false, true);
    const bool random_wall = GENERATE(false, true);
    numerics::Batch draws(3);
    for (std::size_t i = 0; i < count; ++i) {
        draws[0][i] = -0.5 + 0.5 * static_cast<double>(i);
        draws[1][i] = 3 * std::pow(0.8, i * 7 % count);
        draws[2][i] = random_wall ? 9 + static_cast<double>(i % 3) : wall;
    }
    for (const fracture::GeometryType& type : fracture::geometry_types()) {
        CAPTURE(type.name, handbook, random_wall);
        const fracture::Verdict verdict =
            verdict_for(type, handbook, Expr::input(0), Expr::input(1), random_wall ? Expr::input(2) : wall);
        const numerics::Program program(
            std::array{verdict.k, verdict.margin, verdict.fails_by(fracture::Mode::nonphysical)});
        CHECK(program.is_vectorised());
        for (const numerics::Simd simd : supported_simds()) {
            numerics::Machine machine(program, simd);
            machine.run(draws, count);
            for (std::size_t i = 0; i < count; ++i) {
                const fracture::Verdict by_hand =
                    verdict_for(type, handbook, draws[0][i], draws[1][i], draws[2][i]);
                CHECK_THAT(machine.output(0)[i], WithinRel(by_hand.k.value(), 2e-4));
                CHECK_THAT(machine.output(1)[i], WithinRel(by_hand.margin.value(), 1e-3) ||
                                                     WithinAbs(by_hand.margin.value(), 1e-3));
                CHECK(machine.output(2)[i] == 0);
                CHECK((draws[0][i] > 0 || machine.output(0)[i] == 0));
            }
        }
    }
}

}  // namespace flawcast::testing
