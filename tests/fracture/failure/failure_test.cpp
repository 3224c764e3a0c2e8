// Toughness, reference stresses, the diagrams and the verdict. Values marked FFS are the worked examples of
// S. Sakai's FFSeval; the others were worked out separately from the formulas.
#include "fracture/bodies.hpp"
#include "fracture/failure/diagram.hpp"
#include "fracture/solutions/reference_stress.hpp"
#include "support/catch.hpp"

namespace flawcast::testing {

using fracture::Criterion;
using fracture::Mode;

TEST_CASE("the toughness curves have their tabulated values") {
    const auto median = [](double above_t0, double front) {
        return 20 + fracture::master_curve_scale(above_t0, 0, front).value() * std::pow(std::log(2), 0.25);
    };
    for (const auto& [above, master, kic, kir] : {std::tuple{-50.0, 57.209, 40.248, 33.135},
                                                  {0, 100.295, 59.265, 43.102},
                                                  {50, 211.704, 174.313, 79.856}}) {
        CHECK_THAT(median(above, 25.4), WithinAbs(master, 1e-3));
        CHECK_THAT(median(above, 16 * 25.4) - 20, WithinAbs((master - 20) / 2, 1e-3));
        CHECK_THAT(fracture::asme_kic(above).value(), WithinAbs(kic, 1e-3));
        CHECK_THAT(fracture::asme_kir(above).value(), WithinAbs(kir, 1e-3));
    }
}

TEST_CASE("a truncated Master Curve keeps each draw's probability") {
    const auto cdf = [](double k) { return 1 - std::exp(-std::pow((k - 20) / 80, 4)); };
    const double upper = GENERATE(120.0, infinity);
    for (const double unit : {0.2, 0.9, 1.5}) {
        const double k = fracture::truncated_master_curve(unit, 80, 60, upper).value();
        CHECK_THAT((cdf(k) - cdf(60)) / (cdf(upper) - cdf(60)),
                   WithinRel(1 - std::exp(-std::pow(unit, 4)), 1e-9));
    }
}

TEST_CASE("the assessment curves and rho have their tabulated values") {
    fracture::Material steel{.yield_strength = 355, .tensile_strength = 510, .youngs_modulus = 207000};
    CHECK_THAT(lr_cut_off(steel).value(), WithinAbs(1.21831, 1e-5));
    for (const auto& [lr, continuous, plateau, api] : {std::tuple{0.5, 0.936823, 0.942809, 0.958174},
                                                       {0.9, 0.686286, 0.843649, 0.705324},
                                                       {1.0, 0.563968, 0.257029, 0.572272},
                                                       {1.1, 0.350718, 0.159841, 0.433000}}) {
        steel.yield_plateau = false;
        CHECK_THAT(assessment_curve(Criterion::fad_option_1, steel, lr).value(), WithinAbs(continuous, 1e-6));
        CHECK_THAT(assessment_curve(Criterion::fad_api_579, steel, lr).value(), WithinAbs(api, 1e-6));
        steel.yield_plateau = true;
        CHECK_THAT(assessment_curve(Criterion::fad_option_1, steel, lr).value(), WithinAbs(plateau, 1e-6));
    }
    CHECK_THAT(assessment_curve(Criterion::fad_api_579, steel, 0.68081410).value(),
               WithinAbs(0.89408232, 1e-8));  // FFS
    CHECK_THAT(fracture::rho_correction(1, 0.5).value(), WithinAbs(0.09303, 1e-7));
    CHECK_THAT(fracture::rho_correction(2, 0.9).value(), WithinAbs(0.0821967, 1e-7));
    CHECK(fracture::rho_correction(9, 0.5).value() == 0.25);
    CHECK(fracture::rho_correction(2, 1.1).value() == 0);
}

TEST_CASE("reference stresses have their worked values") {
    const Loads loads{.membrane_stress = 100, .bending_stress = 50};
    const GeometrySpec plate{.width = 200, .thickness = 20};
    CHECK_THAT(fracture::face_crack_reference(100, 20, 1.0 / 3).value() / 313.6,
               WithinAbs(0.84479769, 1e-7));  // FFS
    CHECK_THAT(Body("plate-surface", plate, 5, 1.0 / 3).reference_stress(loads), WithinAbs(151.495, 1e-3));
    CHECK_THAT(Body("plate-centre", plate, 15).reference_stress(loads), WithinAbs(138.878, 1e-3));
    CHECK_THAT(Body("plate-edge", plate, 60).reference_stress(unit_tension), WithinAbs(2.17, 5e-3));
    CHECK_THAT(fracture::embedded_crack_reference(100, 50, 0.25 * 15 / 35, 0.2).value(),
               WithinAbs(141.863, 1e-3));
    CHECK_THAT(Body("plate-double-edge", plate, 50).reference_stress(unit_tension), WithinRel(2, 1e-12));

    // With its customary margin of 1.2 on the membrane stress, which the product leaves out.
    const GeometrySpec pipe{.thickness = 20, .outer_diameter = 440};
    CHECK_THAT(Body("pipe-axial-surface", pipe, 5, 1.0 / 3)
                   .reference_stress({.membrane_stress = 120, .bending_stress = 50}),
               WithinAbs(163.500, 1e-3));
    CHECK_THAT(Body("pipe-axial-through", pipe, 15).reference_stress({.membrane_stress = 120}),
               WithinAbs(158.617 - 100.0 / 3, 1e-3));

    GeometrySpec girth = pipe;
    CHECK_THAT(Body("pipe-circumferential-surface", girth, 10, 10 / (50 * pi)).reference_stress(unit_tension),
               WithinAbs(1.65732, 1e-5));
    girth.net_section = true;
    CHECK_THAT(Body("pipe-circumferential-surface", girth, 10, 10 / (50 * pi)).reference_stress(unit_tension),
               WithinAbs(1.31257, 1e-5));
    CHECK_THAT(Body("pipe-full-circumference", pipe, 15).reference_stress(unit_tension), WithinRel(4, 1e-9));

    const Body through("pipe-circumferential-through", {.thickness = 9, .outer_diameter = 115}, 28);
    CHECK_THAT(through.reference_stress({.moment = 22.619907}), WithinRel(313.6, 1e-6));  // FFS
    CHECK_THAT(through.reference_stress({.force = 629.3816}), WithinRel(313.6, 1e-6));    // FFS
    CHECK(through.reference_stress({}) == 0);
}

TEST_CASE("Kastner's stress adds force and moment with their signs") {
    // A ligament factor of 1.65732, and a moment whose stress is 200 MPa.
    const Body girth("pipe-circumferential-surface", {.thickness = 20, .outer_diameter = 440}, 10,
                     10 / (50 * pi));
    const double moment = 200 * pi * 210 * 210 * 20 / 1e6;
    CHECK_THAT(girth.reference_stress({.moment = moment, .membrane_stress = 20}),
               WithinRel(220 * 1.65732, 1e-5));
    CHECK_THAT(girth.reference_stress({.moment = moment, .membrane_stress = -20}),
               WithinRel(180 * 1.65732, 1e-5));
    CHECK_THAT(girth.reference_stress({.moment = -moment, .membrane_stress = 200}), WithinRel(400, 1e-9));
}

TEST_CASE("net-section collapse under both loads satisfies Kanninen's equations") {
    for (const auto& [x, theta] :
         {std::pair{1.0, 0.1}, {1, pi / 2}, {0.3, 1}, {0.8, 2.5}, {0.8, pi}, {0, 0}}) {
        for (const double bending : {0.05, 0.5, 2.0, 40.0}) {
            const double strength = fracture::net_section_reference(1, bending, x, theta).value();
            const double beta = (pi - x * theta - pi / strength) / 2;
            const double closed = pi * (1 - x - 1 / strength) / (2 - x);
            const double moment =
                theta + beta <= pi ? 2 * std::sin(beta) - x * std::sin(theta) : (2 - x) * std::sin(closed);
            CHECK_THAT(2 / pi * strength * moment, WithinRel(bending, 1e-6));
        }
    }
}

namespace {

fracture::Component edge_component(double size, double stress) {
    fracture::Component component{
        {.geometry = fracture::geometry_type("plate-edge").make(plate_of(100, true)),
         .crack = Crack::with_aspect_ratio(size, 1)}};
    component.service.primary.membrane_stress = stress;
    component.material = {fracture::Toughness{60}, 355, 510, 207000};
    return component;
}

std::string modes_of(const fracture::Component& component) {
    const fracture::Verdict verdict = judge(component);
    std::string modes;
    for (std::size_t mode = 0; mode < fracture::mode_count; ++mode) {
        modes += verdict.fails[mode].is(1) ? std::string(fracture::mode_names[mode]) + " " : "";
    }
    CHECK((verdict.margin.value() <= 0) == !modes.empty());
    return modes;
}

}  // namespace

TEST_CASE("each kind of draw gets its outcome, and a margin of the right sign") {
    CHECK(modes_of(edge_component(5, 100)).empty());
    CHECK(modes_of(edge_component(5, 500)) == "fracture ");
    CHECK(modes_of(edge_component(90, 1)).empty());
    CHECK(modes_of(edge_component(150, 1)) == "out_of_range ");
    CHECK(std::isnan(judge(edge_component(150, 1)).reported_k.value()));
    CHECK(modes_of(edge_component(5, -5000)).empty());
    CHECK(judge(edge_component(5, -5000)).reported_k.value() < -600);
    CHECK(modes_of(edge_component(-1, 5000)).empty());
    CHECK(judge(edge_component(-1, 5000)).no_crack.is(1));
    CHECK(modes_of(edge_component(5, undefined)) == "nonphysical ");

    fracture::Component component = edge_component(5, -100);
    component.material.toughness = {-1};
    CHECK(modes_of(component) == "nonphysical ");
    component.material.toughness.reset();
    component.limits["critical_size"] = 5;
    CHECK(modes_of(component) == "critical_size ");
}

TEST_CASE("a diagram adds collapse, and drops a compressive residual stress") {
    fracture::Component component = edge_component(0.1, 425);
    component.criterion = Criterion::fad_option_1;
    CHECK(modes_of(component).empty());
    component.service.primary.membrane_stress = 440;
    CHECK(modes_of(component) == "collapse ");

    component = edge_component(12, 150);
    component.criterion = Criterion::fad_api_579;
    const auto kr = [&] { return judge(component).diagram.value_or(fracture::DiagramPoint{}).kr.value(); };
    const double unstressed = kr();
    component.service.secondary.membrane = -100;
    CHECK(kr() == unstressed);

    // A toughness of just what is needed puts the point on the curve.
    component.service.secondary.membrane = 100;
    component.material.toughness = {judge(component).needed_toughness};
    CHECK_THAT(kr(),
               WithinRel(judge(component).diagram.value_or(fracture::DiagramPoint{}).limit.value(), 1e-12));
}

TEST_CASE("a compressive residual stress never brings a point back inside the diagram") {
    fracture::Component component = edge_component(12, 300);
    component.criterion = Criterion::fad_api_579;
    for (const double residual : {0, -290, -310, -1000}) {
        component.service.secondary.membrane = residual;
        CHECK(modes_of(component) == "fracture ");
    }
    // Loads that close the crack cannot break it, but they can collapse the section.
    component.service.primary.membrane_stress = -400;
    CHECK(modes_of(component) == "collapse ");
}

TEST_CASE("under a diagram every pipe bursts when p Rm/t reaches the flow stress") {
    for (const char* type : {"pipe-axial-surface", "pipe-circumferential-surface", "pipe-axial-through",
                             "pipe-circumferential-through", "pipe-full-circumference"}) {
        fracture::Component component = edge_component(1e-4, 0);
        component.geometry = fracture::geometry_type(type).make(pipe_of(19.5));
        component.criterion = Criterion::fad_option_1;
        const double burst = (355 + 510) / 2.0 / 20;
        component.service.primary.pressure = 0.999 * burst;
        CHECK(modes_of(component).empty());
        component.service.primary.pressure = 1.001 * burst;
        CHECK(modes_of(component) == "collapse ");
        CHECK(judge(component).wall_bursts.is(1));
    }
}

TEST_CASE("a front is as long as its arc, or as the walls that it crosses") {
    const auto length = [](const char* type, const GeometrySpec& spec) {
        const Body body(type, spec, 8, 0.1);
        return body.geometry->front_length(body.crack).value_or(undefined).value();
    };
    // 2 c E(k), with the complete elliptic integral E = 1.0159935 at k^2 = 0.99.
    const double half_ellipse = 2 * 80 * 1.0159935;
    CHECK_THAT(length("plate-surface", wide_plate()), WithinRel(half_ellipse, 2e-5));
    CHECK_THAT(length("plate-corner", wide_plate()), WithinRel(half_ellipse / 2, 2e-5));
    CHECK_THAT(length("plate-embedded", wide_plate()), WithinRel(2 * half_ellipse, 2e-5));
    CHECK(length("plate-edge", wide_plate()) == wall);
    CHECK(length("pipe-axial-through", pipe_of(10)) == 2 * wall);
    CHECK_THAT(length("pipe-full-circumference", pipe_of(10)), WithinRel(2 * pi * 108, 1e-12));
}

TEST_CASE("a Master Curve keeps its quantile under other conditions") {
    const auto [lower, upper] =
        GENERATE(std::pair{-infinity, infinity}, std::pair{40.0, infinity}, std::pair{40.0, 150.0});
    const auto probability = [lower = lower, upper = upper](double k, double above_t0, double front) {
        const double scale = (11 + 77 * std::exp(0.019 * above_t0)) * std::pow(25.4 / front, 0.25);
        const auto cdf = [&](double x) { return 1 - std::exp(-std::pow(std::max(x - 20, 0.0) / scale, 4)); };
        return (cdf(k) - cdf(lower)) / (cdf(upper) - cdf(lower));
    };
    const fracture::Toughness toughness = fracture::MasterCurve{.t0 = -10,
                                                                .temperature = 0,
                                                                .front_length = 30,
                                                                .follows_front = true,
                                                                .lower = lower,
                                                                .upper = upper}
                                              .toughness()
                                              .knocked_down(0.5);
    for (const double drawn : {45.0, 90.0, 140.0}) {
        const double there =
            value_at(toughness.at({.temperature = 25, .front_length = 70}).value, std::array{drawn});
        CHECK(value_at(toughness.value, std::array{drawn}) == drawn / 2);
        CHECK_THAT(probability(2 * there, 35, 70), WithinRel(probability(drawn, 10, 30), 1e-9));
    }
}

TEST_CASE("a through crack in bending is checked at both faces") {
    fracture::Component component = edge_component(5, 50);
    component.geometry = fracture::geometry_type("plate-centre").make(plate_of(100));
    component.service.primary.bending_stress = 80;
    const double opened = judge(component).k.value();
    component.service.primary.bending_stress = -80;
    CHECK(judge(component).k.value() == opened);
}

TEST_CASE("the margin is a logarithm near failure, and goes on falling with the demand everywhere") {
    CHECK_THAT(fracture::log_margin(0.5).value(), WithinRel(std::log(2), 1e-12));
    for (int step = -300; step < 300; ++step) {
        const double fall =
            (fracture::log_margin(step / 1e3) - fracture::log_margin((step + 1) / 1e3)).value();
        CHECK((fall > 0 && fall < 0.051));
    }
}

}  // namespace flawcast::testing
