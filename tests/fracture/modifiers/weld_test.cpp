// Weld toes and misalignment. The expected values were worked out by hand from the formulas in the models'
// headers.
#include "fracture/bodies.hpp"
#include "fracture/weld_keys.hpp"
#include "support/catch.hpp"

namespace flawcast::testing {
namespace {

/// K with the weld over K without it.
double magnification(const Body& body, const std::map<std::string_view, double>& keys, const Loads& loads,
                     std::size_t point = 0) {
    fracture::Flaw flaw{body.geometry};
    const numerics::Expr plain = front_of(flaw, body.crack, {}).points.at(point).primary(loads);
    add_weld(flaw, keys);
    return (front_of(flaw, body.crack, {}).points.at(point).primary(loads) / plain).value();
}

}  // namespace

TEST_CASE("a weld toe has Maddox's Mk on each branch, and at the surface that of 0.15 mm") {
    const GeometrySpec plate{.width = 1000, .thickness = 25};
    for (const auto& [l, z, membrane, bending] : {std::tuple{1.0, 0.006, 2.4908, 2.1978},
                                                  {1, 0.04, 1.3833, 1.2535},
                                                  {1, 0.2, 1.0566, 1},
                                                  {3, 0.02, 2.0680, 1.5132},
                                                  {3, 0.1, 1.3155, 1.0532},
                                                  {0.5, 0.01, 1.7632, 1.6218},
                                                  {1, 0.7, 1, 1}}) {
        const Body body("plate-surface", plate, 25 * z, 0.25);
        CHECK_THAT(magnification(body, {{"attachment_length", 25 * l}}, unit_tension),
                   WithinRel(membrane, 1e-4));
        CHECK_THAT(magnification(body, {{"attachment_length", 25 * l}}, Loads{.moment = 1}),
                   WithinRel(bending, 1e-4));
    }
    const Body deep("plate-surface", plate, 12, 0.25);
    CHECK_THAT(magnification(deep, {{"attachment_length", 25}}, unit_tension, 1), WithinRel(2.4908, 1e-4));
    CHECK_THAT(magnification(deep, {{"attachment_length", 25}}, unit_bending, 1), WithinRel(2.1978, 1e-4));
}

TEST_CASE(
    "in a pipe global bending takes the membrane's Mk, and face pressure and residual stress take none") {
    constexpr double mk = 1.38333;
    for (const char* type : {"pipe-circumferential-surface", "pipe-full-circumference"}) {
        GeometrySpec spec = pipe_of(10);
        CHECK_THAT(magnification(Body(type, spec, 0.4, 0.3), {{"attachment_length", 10}}, Loads{.moment = 1}),
                   WithinRel(mk, 1e-4));
        spec.closed_ends = false;
        CHECK_THAT(
            magnification(Body(type, spec, 0.4, 0.3), {{"attachment_length", 10}}, Loads{.pressure = 1}),
            WithinRel(1, 1e-12));
    }
    // Lame's stress at the bore is 221/21 times the pressure, and falls by 0.3 % over this crack.
    const Body axial("pipe-axial-surface", pipe_of(10), 0.4, 0.3);
    CHECK_THAT(magnification(axial, {{"attachment_length", 10}}, Loads{.pressure = 1}),
               WithinRel((mk * 221 + 21) / 242, 3e-4));

    fracture::Flaw flaw{axial.geometry};
    add_weld(flaw, {{"attachment_length", 10}});
    CHECK(front_of(flaw, axial.crack, {.membrane = 1}).points[0].residual().value() ==
          front_of({axial.geometry}, axial.crack, {.membrane = 1}).points[0].residual().value());
}

TEST_CASE(
    "misalignment is bending of km - 1 times the membrane stress, in K, under Mk and in the reference "
    "stress") {
    const auto [type, spec, km] = GENERATE(table<const char*, GeometrySpec, double>({
        {"plate-surface", {.width = 500, .thickness = 25}, 1.18},
        {"pipe-circumferential-surface", {.thickness = 19.1, .outer_diameter = 610}, 1.197393},
    }));
    const Body body(type, spec, 1, 0.3);
    fracture::Flaw offset{body.geometry};
    add_weld(offset, {{"misalignment", 1.5}, {"attachment_length", 30}});
    fracture::Flaw aligned{body.geometry};
    add_weld(aligned, {{"attachment_length", 30}});

    const Loads loads{.force = 900, .membrane_stress = 20};
    const Loads bent =
        loads + Loads{.bending_stress = (km - 1) * (20 + 900 * body.geometry->facts().stress_per_load.force)};
    for (std::size_t point = 0; point < 2; ++point) {
        CHECK_THAT(front_of(offset, body.crack, {}).points[point].primary(loads).value(),
                   WithinRel(front_of(aligned, body.crack, {}).points[point].primary(bent).value(), 1e-5));
    }
    CHECK_THAT(reference_stress(offset, body.crack, loads).value_or(0).value(),
               WithinRel(body.reference_stress(bent), 1e-5));
}

}  // namespace flawcast::testing
