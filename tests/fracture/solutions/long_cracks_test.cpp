// Surface cracks with a/c below 1/16, against finite elements.
#include <random>

#include "fracture/bodies.hpp"
#include "fracture/solutions/table_data.hpp"
#include "numerics/program.hpp"
#include "support/catch.hpp"

namespace flawcast::testing {
namespace {

/// One unit of a pipe table's own load: the pressure, or M Ro/I.
Loads own_load_of(std::string_view type, double ri_over_t) {
    const double ro = (ri_over_t + 1) * wall;
    const double inertia = pi / 4 * (std::pow(ro, 4) - std::pow(ro - wall, 4));
    return type == "pipe-axial-surface" ? Loads{.pressure = 1} : Loads{.moment = inertia / ro / 1e6};
}

struct LongBody {
    const char* type;
    GeometrySpec spec;
};

std::vector<LongBody> long_bodies(double ri_over_t) {
    return {{"plate-surface", wide_plate()},
            {"pipe-axial-surface", pipe_of(ri_over_t)},
            {"pipe-axial-surface", pipe_of(ri_over_t, true)},
            {"pipe-circumferential-surface", pipe_of(ri_over_t)},
            {"pipe-circumferential-surface", pipe_of(ri_over_t, true)}};
}

}  // namespace

TEST_CASE("long cracks return every row of their tables") {
    for (const auto& row : fracture::data_rows("long-plate.csv")) {
        const Body body("plate-surface", plate_of(1e14), row[1] * wall, std::max(row[0], 1e-8));
        for (std::size_t n = 0; n < 5; ++n) {
            CHECK_THAT(body.g(n), WithinAbs(row[2 + n], 0.001 * row[2]));
        }
    }
    for (const std::string orientation : {"axial", "circumferential"}) {
        const std::string type = "pipe-" + orientation + "-surface";
        for (const bool outer : {false, true}) {
            for (const auto& row :
                 fracture::data_rows("long-" + orientation + (outer ? "-outer.csv" : "-inner.csv"))) {
                CAPTURE(type, outer, row[0], row[1], row[2]);
                const Body body(type, pipe_of(row[0], outer), row[2] * wall, std::max(row[1], 1e-8));
                CHECK_THAT(body.factor(), WithinRel(row[3], 0.001));
                CHECK_THAT(body.g(4), WithinRel(row[7], 0.001));
                CHECK_THAT(body.factor(own_load_of(type, row[0])), WithinRel(row[8], 0.001));
            }
        }
    }
}

TEST_CASE("long cracks meet finite-element runs that are not among the rows") {
    // From tools/finite-elements: Ri/t, a/c and a/t, and then g0, g1, g2 and the own load.
    struct Run {
        const char* type;
        bool outer;
        std::array<double, 7> values;
    };
    const std::vector<Run> runs{
        {"plate-surface", false, {0, 0.0078125, 0.8, 7.8587, 3.0598, 1.7705, 0}},
        {"plate-surface", false, {0, 0.01, 0.5, 2.6188, 1.2402, 0.82839, 0}},
        {"pipe-circumferential-surface", true, {7.3, 0.04, 0.65, 2.266, 1.1148, 0.76272, 2.1731}},
        {"pipe-circumferential-surface", false, {33, 0.012, 0.55, 2.2941, 1.1225, 0.76566, 2.226}},
        {"pipe-axial-surface", true, {60, 0.0078125, 0.8, 7.7241, 3.0399, 1.7732, 462.02}},
        {"pipe-circumferential-surface", false, {150, 0.02, 0.7, 3.5434, 1.5596, 0.99275, 3.5243}},
        {"pipe-axial-surface", false, {8, 0, 0.75, 4.4801, 1.9199, 1.1967, 41.116}},
        {"pipe-axial-surface", true, {130, 0, 0.67, 5.2932, 2.2149, 1.355, 686.95}},
        {"pipe-circumferential-surface", true, {37, 0, 0.73, 3.4133, 1.5365, 0.99248, 3.4161}},
        {"pipe-circumferential-surface", false, {250, 0, 0.76, 5.3384, 2.225, 1.3579, 5.3166}},
        {"plate-surface", false, {0, 0, 0.75, 8.4457, 3.3269, 1.9395, 0}},
        {"plate-surface", false, {0, 0, 0.11, 1.2015, 0.71445, 0.54328, 0}},
    };
    for (const auto& [type, outer, values] : runs) {
        const auto [ri_over_t, ratio, depth, g0, g1, g2, own] = values;
        CAPTURE(type, outer, ri_over_t, ratio, depth);
        const Body body(type, ri_over_t > 0 ? pipe_of(ri_over_t, outer) : plate_of(1e14), depth * wall,
                        std::max(ratio, 1e-8));
        CHECK_THAT(body.factor(), WithinRel(g0, 0.01));
        CHECK_THAT(body.factor(unit_bending), WithinAbs(g0 - 2 * depth * g1, 0.01 * g0));
        // A measured profile, 1 - 4 z + 3 z^2.
        std::vector<fracture::ProfilePoint> points;
        for (int i = 0; i <= 20; ++i) {
            points.push_back({i / 20.0, 1 - 4 * i / 20.0 + 3 * i * i / 400.0});
        }
        static const fracture::TabulatedProfile profile(points);
        const fracture::FrontPoint deepest = body.geometry->front(body.crack, {}).points.front();
        CHECK_THAT(profile.factor(deepest.influence, depth, deepest.drives).value(),
                   WithinAbs(g0 - 4 * depth * g1 + 3 * depth * depth * g2, 0.01 * g0));
        if (ri_over_t > 0) {
            CHECK_THAT(body.factor(own_load_of(type, ri_over_t)), WithinRel(own, 0.01));
        }
    }
}

TEST_CASE("K has no jump and hardly a kink where a crack becomes long") {
    std::mt19937_64 engine(13);
    const auto between = [&](double low, double high) {
        return std::lerp(low, high, std::generate_canonical<double, 53>(engine));
    };
    for (int trial = 0; trial < 20; ++trial) {
        const double size = between(0.1, 8);
        const double ri_over_t = 5 * std::exp(between(0, 4));
        for (const auto& [type, spec] : long_bodies(ri_over_t)) {
            CAPTURE(type, spec.outer, size, ri_over_t);
            const auto log_k = [&, &name = type, &shape = spec](double step) {
                return std::log(Body(name, shape, size, std::exp(step) / 16).factor());
            };
            // These are the slopes of ln K against ln(a/c), which reach -0.5.
            constexpr double step = 1e-6;
            CHECK_THAT((log_k(0) - log_k(-step)) / step, WithinAbs((log_k(step) - log_k(0)) / step, 0.1));
        }
    }
}

TEST_CASE("a long crack is within range, and its surface point stays at a/c = 1/16") {
    for (const auto& [type, spec] : long_bodies(60)) {
        const Body body(type, spec, 5, 0.01);
        for (const fracture::Ratio& ratio : body.geometry->front(body.crack, {}).ratios) {
            CHECK(ratio.is_outside().is(0));
        }
        CHECK_THAT(body.factor(unit_tension, 1),
                   WithinRel(Body(type, spec, 5, 0.0625).factor(unit_tension, 1), 1e-8));
    }
}

TEST_CASE("a crack that cannot be long is spared the second table, and has the same K") {
    using numerics::Expr;
    for (const auto& [type, spec] : long_bodies(20)) {
        const auto k_with = [&, &name = type, &shape = spec](double least_aspect_ratio) {
            Crack crack = Crack::with_aspect_ratio(Expr::input(0), Expr::input(1));
            crack.least_aspect_ratio = least_aspect_ratio;
            return Body(name, shape, 1).geometry->front(crack, {}).largest_k(unit_tension);
        };
        CHECK(numerics::Program(std::array{k_with(0.1)}).step_count() <
              numerics::Program(std::array{k_with(0)}).step_count());
        CHECK_THAT(value_at(k_with(0), std::array{7.0, 0.1}),
                   WithinRel(value_at(k_with(0.1), std::array{7.0, 0.1}), 1e-12));
    }
}

TEST_CASE("a crack all round a pipe meets finite elements on either face") {
    const bool outer = GENERATE(false, true);
    for (const auto& row :
         fracture::data_rows(outer ? "full-circumference-outer.csv" : "full-circumference-inner.csv")) {
        const Body ring("pipe-full-circumference", pipe_of(row[0], outer), row[1] * wall);
        CHECK_THAT(ring.factor(), WithinRel(row[2], 2e-4));
        CHECK_THAT(ring.factor(own_load_of("", row[0])), WithinRel(row[7], 2e-4));
    }
    // A surface crack whose ends meet is that ring.
    for (const double size : {1.0, 4.5, 8.0}) {
        const Body ring("pipe-full-circumference", pipe_of(14, outer), size);
        const Body closed("pipe-circumferential-surface", pipe_of(14, outer), size,
                          size / (pi * (outer ? 150 : 140)));
        CHECK_THAT(closed.factor(), WithinRel(ring.factor(), 0.007));
        CHECK_THAT(closed.factor(Loads{.moment = 1}), WithinRel(ring.factor(Loads{.moment = 1}), 0.007));
    }
    // Chapuliot (2000) gives 1.848 for an inner ring under a moment, at Ri/t = 10 and a/t = 0.6.
    CHECK_THAT(Body("pipe-full-circumference", pipe_of(10), 6).factor(own_load_of("", 10)),
               WithinRel(1.848, 0.02));
}

}  // namespace flawcast::testing
