// The screen and the tables over the crack's size, against the search through every instant of every draw.
#include "fracture/transient/screen.hpp"

#include <fstream>
#include <sstream>

#include "base/hash.hpp"
#include "fracture/failure/verdict.hpp"
#include "numerics/program.hpp"
#include "support/catch.hpp"
#include "support/study_text.hpp"

namespace flawcast::testing {
namespace {

struct Screened {
    double searched = 0;
    double broken = 0;
};

/// Checks each draw, and gives the shares of them that were searched and that broke.
Screened check_screen(const std::string& example, const std::vector<study::Override>& changes) {
    using numerics::Expr;
    std::ostringstream text;
    text << std::ifstream("configs/" + example + ".toml").rdbuf();
    const study::Study study = study_from(text.str(), changes);
    const fracture::Component& component = *study.component;
    const fracture::Front front = front_of(component, component.crack);
    const auto courses = courses_of(component, component.crack, front, component.service);
    const fracture::Verdict verdict = judge(component, component.crack, front, component.service);
    Expr k = fracture::peak_of(courses.front().k);
    for (const fracture::PointCourse& course : courses) {
        k = select(course.is_judged(), max(k, fracture::peak_of(course.k)), k);
    }
    const fracture::ModeCheck check = verdict.fracture_over_courses.value_or(fracture::ModeCheck{});
    const std::vector<Expr> formulas{check.fails, check.usages.at(0) >= 1, verdict.k, k,
                                     may_reach_curve(courses, {component, component.crack, courses})};
    numerics::Machine machine(numerics::Program(formulas), numerics::best_simd());

    constexpr std::size_t batches = 40;
    constexpr double weight = 1.0 / (batches * numerics::batch_size);
    numerics::Batch inputs(study.space.size());
    Screened shares;
    std::size_t wrong_verdicts = 0;
    std::size_t wrong_ks = 0;
    for (std::size_t batch = 0; batch < batches; ++batch) {
        for (std::size_t slot = 0; slot < inputs.size(); ++slot) {
            for (std::size_t i = 0; i < numerics::batch_size; ++i) {
                const auto bits = static_cast<double>(hash(batch * inputs.size() + slot, i) >> 12U);
                inputs[slot][i] = study.space.variables()[slot].distribution.quantile((bits + 0.5) * 0x1p-52);
            }
        }
        machine.run(inputs, numerics::batch_size);
        for (std::size_t i = 0; i < numerics::batch_size; ++i) {
            const auto out = [&](std::size_t output) { return machine.output(output)[i]; };
            wrong_verdicts += out(0) == out(1) ? 0 : 1;
            wrong_ks += std::abs(out(2) - out(3)) <= 1e-5 * (std::abs(out(3)) + 0.1) ? 0 : 1;
            shares.searched += weight * out(4);
            shares.broken += weight * out(1);
        }
    }
    CHECK(wrong_verdicts == 0);
    CHECK(wrong_ks == 0);
    return shares;
}

}  // namespace

TEST_CASE("the screen of a transient changes no verdict") {
    const study::Override any_size{"crack.size",
                                   R"({ distribution = "uniform", min = "0.01 mm", max = "45 mm" })"};
    const study::Override brittle{"material.toughness.t0.mean", "10 degC"};
    const study::Override prestress{"transient.warm_prestress", "true"};
    const study::Override yield{"material.yield_strength", "300 MPa"};
    const study::Override tensile{"material.tensile_strength", "450 MPa"};
    const std::vector<std::vector<study::Override>> cases{
        {any_size, brittle},
        {any_size, brittle, prestress},
        {any_size, brittle, {"geometry.side", "outer"}},
        {any_size,
         {"material.toughness", R"({ distribution = "normal", mean = "50 MPa*m^0.5", cov = 0.2 })"}},
        {any_size, brittle, prestress, yield, tensile, {"failure.criterion", "fad-option-1"}},
        {brittle,
         {"crack.aspect_ratio", R"({ distribution = "uniform", min = 0.1, max = 1.5 })"},
         {"transient.load_factor", R"({ distribution = "uniform", min = 0, max = 2 })"},
         {"transient.temperature_shift", R"({ distribution = "normal", mean = "0 K", sd = "20 K" })"}},
        {brittle,
         {"geometry.type", "pipe-axial-embedded"},
         {"crack.ligament", "12 mm"},
         {"crack.size", R"({ distribution = "uniform", min = "1 mm", max = "10 mm" })"},
         {"transient.load_factor", "2"}}};
    for (std::size_t index = 0; index < cases.size(); ++index) {
        CAPTURE(index);
        CHECK(check_screen("blowdown", cases[index]).broken > 0.005);
    }
    for (const char* const credit : {"true", "false"}) {
        CAPTURE(credit);
        CHECK(check_screen("clad-vessel", {any_size,
                                           {"transient.thermal_factor", "1.3"},
                                           {"material.toughness.rt_ndt.mean", "30 degC"},
                                           {"transient.warm_prestress", credit}})
                  .broken > 0.005);
    }
}

TEST_CASE("the screen of a transient spares most draws the search") {
    CHECK(check_screen("blowdown", {}).searched < 0.01);
    CHECK(check_screen("clad-vessel", {}).searched < 0.1);
}

}  // namespace flawcast::testing
