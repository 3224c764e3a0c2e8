// Each solution against finite elements (the method of src/fracture/data) or an exact value. A handbook
// formula's tolerance is its known error; its spot values, worked out separately, catch a mistyped
// coefficient.
#include <boost/math/special_functions/ellint_2.hpp>

#include "fracture/bodies.hpp"
#include "fracture/solutions/table_data.hpp"
#include "support/catch.hpp"

namespace flawcast::testing {

TEST_CASE("the edge crack meets finite elements, by tables and by Tada") {
    for (const auto& row : fracture::data_rows("edge.csv")) {
        CAPTURE(row[0]);
        const Body tables("plate-edge", plate_of(100), 100 * row[0]);
        const Body tada("plate-edge", plate_of(100, true), 100 * row[0]);
        CHECK_THAT(tada.factor(), WithinRel(row[1], 0.007));
        CHECK_THAT(tada.factor(unit_bending), WithinRel(row[1] - 2 * row[0] * row[2], 0.024));
        for (std::size_t n = 0; n < 5; ++n) {
            CHECK_THAT(tables.g(n), WithinRel(row[1 + n], 1e-6));
            CHECK_THAT(tada.g(n), WithinRel(row[1 + n], row[0] < 0.75 ? 0.035 : 0.093));
        }
    }
    const Body half("plate-edge", plate_of(100, true), 50);
    CHECK_THAT(half.factor(), WithinRel(2.82658, 1e-5));
    CHECK_THAT(half.factor(unit_bending), WithinRel(1.47523, 1e-5));
    CHECK_THAT(half.g(1), WithinRel(1.33130, 1e-5));
    // Koiter's half-plane, and Brown and Srawley's fit between two rows of the table.
    CHECK_THAT(Body("plate-edge", plate_of(100), 1e-6).factor(), WithinRel(1.1215, 1e-3));
    CHECK_THAT(Body("plate-edge", plate_of(100), 45).factor(), WithinRel(2.41937, 3e-3));
}

TEST_CASE("the centre crack meets finite elements, and Tada between them") {
    for (const auto& row : fracture::data_rows("centre.csv")) {
        CHECK_THAT(Body("plate-centre", plate_of(100, true), 50 * row[0]).factor(), WithinRel(row[1], 1e-3));
        const double between = 50 * (row[0] - 0.008);
        CHECK_THAT(Body("plate-centre", plate_of(100), between).factor(),
                   WithinRel(Body("plate-centre", plate_of(100, true), between).factor(), 1e-3));
    }
    for (const auto& row : fracture::data_rows("centre-bending.csv")) {
        CHECK_THAT(Body("plate-centre", wide_plate(), row[0] * wall).factor(unit_bending),
                   WithinRel(row[1], 1e-3));
    }
    CHECK_THAT(Body("plate-centre", plate_of(100, true), 25).factor(unit_bending), WithinRel(1.18623, 1e-5));
}

TEST_CASE("force and moment become the stresses that each plate defines") {
    const Body edge("plate-edge", plate_of(100), 20);
    CHECK_THAT(edge.factor(Loads{.force = 1}), WithinRel(edge.factor(), 1e-12));
    CHECK_THAT(edge.factor(Loads{.moment = 1}), WithinRel(60 * edge.factor(unit_bending), 1e-12));
    for (const char* type : {"plate-centre", "plate-surface", "plate-corner"}) {
        const Body body(type, plate_of(100), 2);
        CHECK_THAT(body.factor(Loads{.force = 1}), WithinRel(body.factor(), 1e-12));
        CHECK_THAT(body.factor(Loads{.moment = 1}), WithinRel(600 * body.factor(unit_bending), 1e-12));
    }
}

TEST_CASE("the double edge crack, the hole and the specimens meet finite elements") {
    for (const auto& [alpha, value] :
         {std::pair{0.01, 1.1211}, {0.3, 1.1149}, {0.6, 1.2359}, {0.9, 2.1159}}) {
        CHECK_THAT(Body("plate-double-edge", plate_of(100), 50 * alpha).factor(), WithinRel(value, 0.008));
    }
    GeometrySpec hole = wide_plate();
    for (const auto& [a_over_r, one, two] :
         {std::tuple{0.05, 3.0373, 3.0415}, {0.5, 1.7280, 1.8329}, {10, 0.7793, 1.0493}}) {
        hole.two_cracks = false;
        CHECK_THAT(Body("plate-hole", hole, a_over_r).factor(), WithinRel(one, 0.024));
        hole.two_cracks = true;
        CHECK_THAT(Body("plate-hole", hole, a_over_r).factor(), WithinRel(two, 0.024));
    }
    // Howland's stress concentration of 4.32 at 2R/W = 0.5, on a shallow edge crack.
    hole.width = 4;
    CHECK_THAT(Body("plate-hole", hole, 1e-6).factor(), WithinRel(1.1215 * 4.32, 0.02));

    const auto f = [](const char* type, double alpha) {
        return Body(type, plate_of(100), 100 * alpha).factor(Loads{.force = 1}) * std::sqrt(pi * alpha);
    };
    for (const auto& [alpha, compact, bend] :
         {std::tuple{0.45, 8.3395, 2.2706}, {0.6, 13.6217, 3.7479}, {0.8, 41.1231, 10.8526}}) {
        CHECK_THAT(f("compact-specimen", alpha), WithinRel(compact, 0.004));
        CHECK_THAT(f("bend-specimen", alpha) / 4, WithinRel(bend, 0.012));
    }
    CHECK_THAT(f("compact-specimen", 0.1), WithinRel(f("compact-specimen", 0.2), 1e-12));
    CHECK_THAT(f("bend-specimen", 0.1), WithinRel(f("bend-specimen", 0.2), 1e-12));
}

TEST_CASE("the surface tables meet finite-element runs that are not among their nodes") {
    // At a/c = 0.2: a/t, then G0, G1 and G4 at the deepest point and at the surface.
    const std::array<std::array<double, 7>, 3> runs{{{0.4, 1.3779, 0.7713, 0.4041, 0.6903, 0.1033, 0.0124},
                                                     {0.6, 1.6739, 0.8726, 0.4255, 0.8811, 0.1616, 0.0222},
                                                     {0.8, 1.8555, 0.9565, 0.4541, 1.1729, 0.2435, 0.0338}}};
    for (const auto& run : runs) {
        for (const bool handbook : {false, true}) {
            const Body body("plate-surface", wide_plate(handbook), run[0] * wall, 0.2);
            for (std::size_t point = 0; point < 2; ++point) {
                const double* g = &run[1 + 3 * point];
                // Each is held to a share of its own value. The runs give G4 at the surface to three figures.
                const std::array tolerance =
                    point == 0 ? std::array{0.002, 0.005, 0.002} : std::array{0.002, 0.007, 0.01};
                CHECK_THAT(body.g(0, point) * root_q(0.2), WithinRel(g[0], handbook ? 0.085 : tolerance[0]));
                // At the surface the handbook's G1 and G4 are small and rough, so only their spot values are
                // tested.
                if (!handbook || point == 0) {
                    CHECK_THAT(body.g(1, point) * root_q(0.2),
                               WithinRel(g[1], handbook ? 0.085 : tolerance[1]));
                    CHECK_THAT(body.g(4, point) * root_q(0.2),
                               WithinRel(g[2], handbook ? 0.085 : tolerance[2]));
                }
            }
        }
    }
}

TEST_CASE("surface cracks in pipes return every row of their tables") {
    const auto [type, file] = GENERATE(std::pair{"pipe-axial-surface", "surface-axial"},
                                       std::pair{"pipe-circumferential-surface", "surface-circumferential"});
    const bool outer = GENERATE(false, true);
    const bool axial = std::string_view(file) == "surface-axial";
    double worst = 0;
    double handbook_lowest = 0;
    for (const auto& row : fracture::data_rows(std::string(file) + (outer ? "-outer.csv" : "-inner.csv"))) {
        const double ro = (row[0] + 1) * wall;
        const double inertia = pi / 4 * (std::pow(ro, 4) - std::pow(ro - wall, 4));
        const Loads own = axial ? Loads{.pressure = 1} : Loads{.moment = inertia / ro / 1e6};
        const Body body(type, pipe_of(row[0], outer), row[2] * wall, row[1]);
        for (std::size_t point = 0; point < 2; ++point) {
            const double* g = &row[3 + 6 * point];
            worst = std::max({worst, std::abs(body.g(0, point) - g[0]), std::abs(body.g(1, point) - g[1]),
                              std::abs(body.g(4, point) - g[4]),
                              std::abs(body.factor(own, point) - g[5]) / (axial ? row[0] : 1)});
        }
        if (row[1] > 0.1) {
            const double flat = Body(type, pipe_of(row[0], outer, true), row[2] * wall, row[1]).factor(own);
            handbook_lowest = std::min(handbook_lowest, flat / row[8] - 1);
        }
    }
    CHECK(worst < 2e-4);
    CHECK(handbook_lowest > (axial && outer ? -0.25 : -0.07));
}

TEST_CASE("Newman and Raju's equations give their spot values on both sides of a/c = 1") {
    for (const auto& [ratio, point, f, h] : {std::tuple{0.5, 0U, 1.19257, 0.50269},
                                             {0.5, 1U, 0.97482, 0.84200},
                                             {2, 0U, 0.51129, 0.33742},
                                             {2, 1U, 0.81563, 0.88445}}) {
        const Body body("plate-surface", wide_plate(true), 0.4 * wall, ratio);
        CHECK_THAT(body.factor(unit_tension, point) * root_q(ratio), WithinRel(f, 2e-5));
        CHECK_THAT(body.factor(unit_bending, point) / body.factor(unit_tension, point), WithinRel(h, 2e-5));
    }
    const Body corner("plate-corner", wide_plate(), 0.5 * wall, 0.5);
    CHECK_THAT(corner.factor() * root_q(0.5), WithinRel(1.41122, 2e-5));
    CHECK_THAT(corner.factor(unit_bending) / corner.factor(), WithinRel(0.40546, 2e-5));
    CHECK_THAT(Body("plate-embedded", wide_plate(), 0.25 * wall, 0.5).factor() * root_q(0.5),
               WithinRel(1.05803, 2e-5));
}

TEST_CASE("corner and embedded cracks meet finite elements and Irwin's ellipse") {
    // a/c and the depth, then the corner's G0 at each end, and the embedded crack's.
    for (const auto& run : {std::array{0.5, 0.5, 1.3116, 1.0536, 1.0471, 0.7296},
                            std::array{2.0, 0.5, 0.6164, 0.8185, 0.5022, 0.7092}}) {
        const Body corner("plate-corner", wide_plate(), run[1] * wall, run[0]);
        const Body embedded("plate-embedded", wide_plate(), run[1] * wall / 2, run[0]);
        for (std::size_t point = 0; point < 2; ++point) {
            CHECK_THAT(corner.factor(unit_tension, point) * root_q(run[0]), WithinRel(run[2 + point], 0.08));
            CHECK_THAT(embedded.factor(unit_tension, point) * root_q(run[0]),
                       WithinRel(run[4 + point], 0.02));
        }
    }
    for (const double ratio : {0.24, 0.6, 1.0}) {
        const double exact = 1 / boost::math::ellint_2(std::sqrt(1 - ratio * ratio));
        const Body small("plate-embedded", wide_plate(), 1e-3, ratio);
        CHECK_THAT(small.factor(), WithinRel(exact, 1e-3));
        CHECK_THAT(small.factor(unit_tension, 1), WithinRel(exact * std::sqrt(ratio), 1e-3));
    }
}

TEST_CASE("through-wall and full-circumference cracks meet finite elements") {
    for (const auto& row : fracture::data_rows("through-axial.csv")) {
        const double size = row[1] * wall * std::sqrt(row[0]);
        CHECK_THAT(Body("pipe-axial-through", pipe_of(row[0] - 0.5), size).factor(Loads{.pressure = 1}),
                   WithinRel(row[2] * (row[0] + 0.5), 1e-4));
        CHECK_THAT(Body("pipe-axial-through", pipe_of(row[0] - 0.5, false, true), size).factor(),
                   WithinRel(row[2], 0.085));
    }
    for (const auto& row : fracture::data_rows("through-circumferential.csv")) {
        const double rm = row[0] * wall;
        for (const bool handbook : {false, true}) {
            const Body body("pipe-circumferential-through", pipe_of(row[0] - 0.5, false, handbook),
                            row[1] * pi * rm);
            const double tolerance = !handbook ? 1e-4 : row[0] > 20 ? 0.2 : row[1] <= 0.25 ? 0.045 : 0.122;
            CHECK_THAT(body.factor(Loads{.force = 2 * pi * rm * wall / 1e3}), WithinRel(row[2], tolerance));
            CHECK_THAT(body.factor(Loads{.moment = pi * rm * rm * wall / 1e6}), WithinRel(row[3], tolerance));
        }
    }
    for (const auto& row : fracture::data_rows("full-circumference-inner.csv")) {
        for (std::size_t n = 0; n < 5; ++n) {
            CHECK_THAT(Body("pipe-full-circumference", pipe_of(row[0]), row[1] * wall).g(n),
                       WithinRel(row[2 + n], 1e-4));
        }
        if (row[0] <= 20) {
            CHECK_THAT(Body("pipe-full-circumference", pipe_of(row[0], false, true), row[1] * wall).factor(),
                       WithinRel(row[2], 0.082));
        }
    }
    CHECK_THAT(Body("pipe-axial-through", pipe_of(8.5, false, true), 60).factor(), WithinRel(2.41284, 1e-5));
    CHECK_THAT(Body("pipe-circumferential-through", pipe_of(9.5, false, true), 25 * pi).factor(),
               WithinRel(1.71886, 1e-5));
    CHECK_THAT(Body("pipe-full-circumference", pipe_of(10, false, true), 5).factor(),
               WithinRel(1.80691, 1e-5));
}

}  // namespace flawcast::testing
