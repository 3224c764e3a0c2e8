// Toughness from other tests, and ductile tearing. The expected values were worked out separately from the
// formulas, the loads by a search over the extension.
#include "fracture/bodies.hpp"
#include "fracture/failure/conversions.hpp"
#include "support/catch.hpp"

namespace flawcast::testing {
namespace {

const fracture::Material line_pipe_steel{
    .yield_strength = 400, .tensile_strength = 520, .youngs_modulus = 207000};

fracture::Component tearing_component(const Body& body, double charpy, double limit) {
    fracture::Component component{
        {.geometry = body.geometry, .crack = body.crack}, line_pipe_steel, fracture::Criterion::fad_option_1};
    fracture::Tearing tearing = fracture::upper_shelf_resistance(charpy);
    tearing.limit = limit;
    tearing.steps = fracture::tearing_steps(limit);
    component.material.tearing = tearing;
    return component;
}

double load_at_failure(const fracture::Component& component, const Loads& unit) {
    double low = 0;
    double high = 1000;
    for (int step = 0; step < 24; ++step) {
        const double middle = (low + high) / 2;
        (judge(component, component.crack, component.service.with_primary(middle * unit)).margin.value() <= 0
             ? high
             : low) = middle;
    }
    return high;
}

}  // namespace

TEST_CASE("J, CTOD and Charpy energy convert to their worked values") {
    CHECK_THAT(toughness_from_j(100, line_pipe_steel).value(), WithinAbs(150.82, 0.005));
    CHECK_THAT(toughness_from_j(j_from_ctod(0.2, line_pipe_steel), line_pipe_steel).value(),
               WithinAbs(173.25, 0.005));
    CHECK_THAT(fracture::j_from_ctod(0.2, {.yield_strength = 500, .tensile_strength = 505}).value(),
               WithinRel(150, 1e-12));
    CHECK_THAT(fracture::lower_shelf_toughness(27, 25).value.value(), WithinAbs(62.35, 0.005));
    CHECK_THAT(fracture::lower_shelf_toughness(27, 50).value.value(), WithinAbs(55.62, 0.005));
    CHECK_THAT(fracture::lower_shelf_toughness(100, 25).value.value(), WithinRel(109, 1e-12));
    CHECK_THAT(fracture::upper_shelf_resistance(100).j_at(1).value(), WithinAbs(192.4, 0.05));
    CHECK_THAT(fracture::upper_shelf_resistance(100).j_at(0.2).value(), WithinAbs(95.95, 0.01));
}

TEST_CASE("a tearing crack bears the best load over the extensions, not that at the last") {
    const Body centre("plate-centre", {.width = 1000, .thickness = 20, .handbook = true}, 50);
    for (const auto& [limit, stress] : {std::pair{0.2, 290.86}, {1, 339.17}, {2, 355.63}}) {
        CHECK_THAT(load_at_failure(tearing_component(centre, 100, limit), unit_tension),
                   WithinRel(stress, 5e-5));
    }
    // The peak is at 9 mm, between two of the extensions tried.
    const double peak = load_at_failure(tearing_component(centre, 100, 25), unit_tension);
    CHECK((peak <= 364.49 && peak > 0.998 * 364.49));

    // A thin wall bears 7.20 MPa near 0.3 mm, and only 5.12 at the limit.
    const Body outer("pipe-axial-surface", {.thickness = 8, .outer_diameter = 610, .outer = true}, 4, 0.08);
    CHECK_THAT(load_at_failure(tearing_component(outer, 50, 2), {.pressure = 1}), WithinRel(7.20, 0.005));
}

TEST_CASE("a toughness beside the tearing resistance caps it") {
    const Body centre("plate-centre", {.width = 1000, .thickness = 20, .handbook = true}, 50);
    fracture::Component component = tearing_component(centre, 100, 2);
    component.material.toughness = {1000};
    CHECK_THAT(load_at_failure(component, unit_tension), WithinRel(355.63, 5e-5));

    component.material.toughness = {100};
    fracture::Component brittle = component;
    brittle.material.tearing.reset();
    brittle.crack = brittle.crack_of_size(50.2);
    const double load = load_at_failure(brittle, unit_tension);
    CHECK_THAT(load_at_failure(component, unit_tension), WithinRel(load, 1e-6));
    component.service.primary = load * unit_tension;
    CHECK_THAT(judge(component).needed_toughness.value(), WithinRel(100, 1e-5));
}

}  // namespace flawcast::testing
