// Properties that every combination of geometry, solution, modifier, residual stress and criterion must have.
// The cases are drawn from a fixed seed.
#include <random>

#include "fracture/bodies.hpp"
#include "fracture/growth/rate.hpp"
#include "fracture/loading/weld_profiles.hpp"
#include "fracture/weld_keys.hpp"
#include "support/catch.hpp"

namespace flawcast::testing {
namespace {

class RandomComponents {
public:
    /// The engine's own output is the same everywhere, unlike that of the standard distributions.
    double between(double low, double high) {
        return low + (high - low) * static_cast<double>(engine_() >> 11U) * 0x1p-53;
    }
    bool coin() { return between(0, 1) < 0.5; }

    /// All its loads and its residual stress open the crack.
    fracture::Component of_type(const fracture::GeometryType& type) {
        GeometrySpec spec = pipe_of(between(6, 19), coin() && type.name != "pipe-full-circumference", coin());
        spec.width = between(150, 400);
        spec.numbers["radius"] = 5;
        spec.table = {{0, 5, 9}, {{fracture::load_kinds[3], {1, 1.2, 1.5}}}};
        fracture::Component component{{.geometry = type.make(spec)}};
        const fracture::Geometry::Facts& facts = component.geometry->facts();
        component.crack = Crack::with_aspect_ratio(between(0.25, 0.7) * min(facts.largest_size, 40).value(),
                                                   between(0.2, 1));
        for (const fracture::LoadKind& kind : fracture::load_kinds) {
            if (const double stress = (facts.stress_per_load.*kind.member).value();
                component.geometry->takes(kind) && stress > 0) {
                component.service.primary.*kind.member =
                    between(10, kind.key == "membrane_stress" ? 60 : 20) / stress;
            }
        }
        component.service.secondary.membrane = coin() ? between(0, 100) : 0;
        if (facts.bending_per_offset &&
            component.geometry->takes(fracture::load_kind(&Loads::bending_stress)) && coin()) {
            add_weld(component, {{"misalignment", between(0, 0.5)}});
        }
        if (facts.breaks_a_face && coin()) {
            add_weld(component, {{"attachment_length", between(5, 40)}});
        }
        component.material = {fracture::Toughness{between(40, 120)}, 400, 520, 207000};
        if (component.geometry->reference_stress(component.crack, {}) && coin()) {
            component.criterion =
                coin() ? fracture::Criterion::fad_option_1 : fracture::Criterion::fad_api_579;
            if (coin()) {
                component.material.tearing = {between(20, 200), between(0.2, 0.6), 1, 3};
            }
        }
        return component;
    }

private:
    std::mt19937_64 engine_{2024};  // NOLINT(cert-msc32-c,cert-msc51-cpp)
};

double usage_of(const fracture::Component& component) { return judge(component).usage.value(); }

/// Paris's law, with the loads as the range of a cycle that rises from zero.
double depth_rate_of(const fracture::Component& component) {
    const fracture::Growth growth{
        .laws = {{.per_cycle = [](const fracture::Cycle& cycle) { return pow(cycle.range, 3); }}},
        .cycles = {{.rate = 1, .range = component.service.primary}}};
    return growth_rates(growth, front_of(component, component.crack), {}).size.value();
}

}  // namespace

TEST_CASE("more load, more residual tension or a larger crack is never safer") {
    RandomComponents random;
    for (const fracture::GeometryType& type : fracture::geometry_types()) {
        for (int trial = 0; trial < 12; ++trial) {
            CAPTURE(type.name, trial);
            const fracture::Component component = random.of_type(type);
            const double least = usage_of(component) * (1 - 1e-12);
            fracture::Component loaded = component;
            loaded.service.primary = random.between(1, 4) * component.service.primary;
            CHECK(usage_of(loaded) >= least);
            CHECK(depth_rate_of(loaded) > depth_rate_of(component));

            fracture::Component stressed = component;
            stressed.service.secondary.membrane += random.between(0, 100);
            CHECK(usage_of(stressed) >= least);

            fracture::Component larger = component;
            larger.crack = component.crack_of_size(random.between(1, 1.4) * component.crack.size);
            CHECK(usage_of(larger) >= least);
            CHECK(judge(larger).k.value() >= judge(component).k.value() * (1 - 1e-12));
        }
    }
}

TEST_CASE("a symmetric crack is judged and grown alike under bending of either sign") {
    RandomComponents random;
    for (const char* type : {"plate-centre", "plate-embedded", "pipe-full-circumference"}) {
        for (int trial = 0; trial < 12; ++trial) {
            CAPTURE(type, trial);
            fracture::Component component = random.of_type(fracture::geometry_type(type));
            const bool is_ring = component.geometry->facts().breaks_a_face;
            if (!is_ring) {
                component.modifiers.clear();
            }
            std::erase_if(component.modifiers,
                          [](const auto& modifier) { return modifier->spans_the_wall(); });
            component.service.primary.moment *= 10;
            fracture::Component mirrored = component;
            mirrored.service.primary.moment *= -1;
            mirrored.service.primary.bending_stress *= is_ring ? 1 : -1;
            CHECK_THAT(usage_of(mirrored), WithinRel(usage_of(component), 1e-9));
            CHECK_THAT(depth_rate_of(mirrored), WithinRel(depth_rate_of(component), 1e-9));
        }
    }
}

TEST_CASE("the stress beyond the tip has no effect, and an upper bound never helps") {
    RandomComponents random;
    for (const fracture::GeometryType& type : fracture::geometry_types()) {
        for (int trial = 0; trial < 3; ++trial) {
            CAPTURE(type.name, trial);
            const fracture::Component component = random.of_type(type);
            const fracture::Geometry::Facts& facts = component.geometry->facts();
            if (facts.residual != fracture::ResidualForm::any) {
                break;
            }
            // An embedded flaw reads a table of the profile, whose nodes are 0.05 % of the wall apart.
            const bool is_buried = facts.ellipse_quarters == 4;
            const double tip = (component.crack.size / facts.wall()).value() + (is_buried ? 0.505 : 0);
            const double knee = random.between(0.1, 0.9) * tip;
            const auto k_with = [&](double beyond) {
                fracture::Component profiled = component;
                profiled.service.secondary.tabulated = {
                    {fracture::TabulatedProfile({{0, 300}, {knee, -50}, {tip, 100}, {tip + 1e-4, beyond}}),
                     1}};
                return judge(profiled).k.value();
            };
            CHECK_THAT(k_with(random.between(-900, 900)), WithinRel(k_with(100), 1e-6));

            for (const fracture::WeldProfile& profile : fracture::weld_profiles()) {
                fracture::Component welded = component;
                welded.service.secondary.polynomial = profile.polynomial(random.coin());
                welded.service.secondary.scale = 450;
                welded.service.secondary.polynomial_is_upper_bound = true;
                CHECK(judge(welded).k.value() >= judge(component).k.value() * (1 - 1e-12));
                CHECK(depth_rate_of(welded) >= depth_rate_of(component) * (1 - 1e-12));
            }
        }
    }
}

}  // namespace flawcast::testing
