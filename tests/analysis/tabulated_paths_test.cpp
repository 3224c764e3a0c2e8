// Tabulated paths, sample by sample. Expected values are the closed form of Paris's law, or those of the
// integrator at a hundredth of its usual tolerance, which its own tests hold to closed forms.
#include <cmath>
#include <numbers>

#include "random/stream.hpp"
#include "service/history/flaw_grower.hpp"
#include "support/catch.hpp"
#include "support/study_text.hpp"

namespace flawcast::service {
namespace {

const std::string paths_plate = R"(
    geometry = { type = "plate-surface", width = "1000 mm", thickness = "20 mm" }
    crack.size = { distribution = "lognormal", mean = "1.5 mm", cov = 0.4 }
    crack.aspect_ratio = { distribution = "lognormal", mean = 0.3, cov = 0.25 }
    loads.membrane_stress = { distribution = "normal", mean = "200 MPa", cov = 0.1 }
    material.toughness = { distribution = "lognormal", mean = "55 MPa*m^0.5", cov = 0.25 }
    service.life = "30 year"
    [[cycles]]
    rate = "1e5 /year"
    membrane_stress = { distribution = "lognormal", mean = "70 MPa", cov = 0.15 }
    [growth]
    law = "paris"
    coefficient = { distribution = "lognormal", mean = 8e-12, cov = 0.4 }
    exponent = 3
    rate_unit = "m/cycle"
    k_unit = "MPa*m^0.5"
)";

constexpr std::array paths_watch{0.0, 7.0, 30.0};

/// Seeded samples, half as wide again as the study's own, grown both ways.
class BothWays {
public:
    explicit BothWays(const std::vector<study::Override>& changes)
        : study_(testing::study_from(paths_plate, changes)),
          chain_(*study_.component, *study_.life, study_.space, GrowthLimit::failure, simd),
          start_(chain_.start, simd),
          tabulated(chain_.flaws.front(), simd),
          exact(chain_.flaws.front().growth, simd),
          inputs(study_.space.size()) {}

    const TabulatedPaths* paths() const { return chain_.flaws.front().paths(); }

    /// Returns how many of the next batch the table serves.
    std::size_t grow(bool to_failure = false) {
        numerics::Batch scores(inputs.size());
        for (numerics::Column& column : scores) {
            stream_.fill_normal(column, numerics::batch_size);
            std::ranges::transform(column, column.begin(), [](double z) { return 1.5 * z; });
        }
        study_.space.values_at(scores, inputs, numerics::batch_size, simd);
        start_.run(inputs, numerics::batch_size);
        GrowthRequest request{.horizon = 30, .to_failure = to_failure, .watch = paths_watch};
        tabulated.grow(inputs, start_, numerics::batch_size, request);
        GrowthRecord record;
        const std::size_t left = paths() == nullptr ? numerics::batch_size
                                                    : PathFollower(paths()->programs, simd)
                                                          .follow(inputs, start_, start_.output(start_speed),
                                                                  numerics::batch_size, request, record)
                                                          .size();
        request.tolerance /= 100;
        exact.grow(inputs, start_, numerics::batch_size, request);
        return numerics::batch_size - left;
    }

    double value_of(const std::string& key, std::size_t draw) const {
        const auto& variables = study_.space.variables();
        return inputs[static_cast<std::size_t>(std::ranges::find(variables, key, &random::Variable::key) -
                                               variables.begin())][draw];
    }

private:
    inline static const numerics::Simd simd = numerics::best_simd();
    study::Study study_;
    FlawChain chain_;
    numerics::Machine start_;
    random::Stream stream_{17, simd};

public:
    FlawGrower tabulated;
    Grower exact;
    numerics::Batch inputs;
};

/// The worst of a few batches.
struct PathErrors {
    double served = 0;
    double failing = 0;
    double life = 0;
    double size = 0;
};

PathErrors errors_of(const std::vector<study::Override>& changes) {
    constexpr int batches = 8;
    BothWays both(changes);
    REQUIRE(both.paths() != nullptr);
    PathErrors errors;
    for (int batch = 0; batch < batches; ++batch) {
        errors.served += static_cast<double>(both.grow()) / (batches * numerics::batch_size);
        for (std::size_t i = 0; i < numerics::batch_size; ++i) {
            const double life = std::min(both.exact.end(i).failure_time, 30.0);
            const double found = std::min(both.tabulated.end(i).failure_time, 30.0);
            errors.failing += life < 30 ? 1.0 / (batches * numerics::batch_size) : 0;
            errors.life = std::max(errors.life, found == life ? 0 : std::abs(found / life - 1));
            for (std::size_t time = 0; time < paths_watch.size(); ++time) {
                // Later a crack runs, so a small error in time is a large one in size.
                if (const double size = both.exact.sizes(time)[i];
                    paths_watch[time] < both.exact.end(i).failure_time && size > 0 &&
                    size < 2 * both.value_of("crack.size", i)) {
                    errors.size = std::max(
                        {errors.size, std::abs(both.tabulated.sizes(time)[i] / both.exact.sizes(time)[i] - 1),
                         std::abs(both.tabulated.half_lengths(time)[i] / both.exact.half_lengths(time)[i] -
                                  1)});
                }
            }
        }
    }
    return errors;
}

TEST_CASE("a tabulated path gives the closed form of Paris's law") {
    BothWays both(std::vector<study::Override>{
        {"geometry", R"({ type = "constant-factor", factor = 1 })"},
        {"crack", R"({ size = { distribution = "lognormal", mean = "3 mm", cov = 0.4 } })"}});
    REQUIRE(both.paths() != nullptr);
    CHECK(both.grow(true) > 240);
    for (std::size_t i = 0; i < numerics::batch_size; ++i) {
        const double first = both.value_of("crack.size", i) / 1000;
        const double last =
            std::pow(both.value_of("material.toughness", i) / both.value_of("loads.membrane_stress", i), 2) /
            std::numbers::pi;
        const double drive =
            1e5 * both.value_of("growth.coefficient", i) *
            std::pow(both.value_of("cycles.0.membrane_stress", i) * std::sqrt(std::numbers::pi), 3);
        const double life = std::max(2 * (1 / std::sqrt(first) - 1 / std::sqrt(last)) / drive, 0.0);
        CHECK_THAT(both.tabulated.end(i).failure_time, WithinRel(life, 2e-4));
        if (life > 14) {
            CHECK_THAT(both.tabulated.sizes(1)[i],
                       WithinRel(1000 / std::pow(1 / std::sqrt(first) - 3.5 * drive, 2), 1e-4));
        }
    }
}

TEST_CASE("tabulated paths give each sample the integrator's life, whatever bends or breaks its margin") {
    using Changes = std::vector<study::Override>;
    const auto [name, least_served, changes] = GENERATE(table<std::string, double, Changes>({
        {"plain", 0.95, {}},
        {"one first shape", 0.95, {{"crack.aspect_ratio", "0.2"}}},
        {"shape held", 0.95, {{"crack.aspect_ratio", "0.2"}, {"crack.keep_shape", "true"}}},
        {"a weld toe", 0.7, {{"weld.attachment_length", "\"20 mm\""}}},
        {"a threshold", 0.3, {{"growth.threshold", "\"2.2 MPa*m^0.5\""}}},
        {"a late start",
         0.7,
         {{"service.initiation", R"({ distribution = "uniform", min = "0 year", max = "35 year" })"}}},
        {"K that peaks under bending",
         0.8,
         {{"residual_stress.bending", "\"400 MPa\""}, {"material.toughness.mean", "\"70 MPa*m^0.5\""}}},
        {"cracks that close",
         0.5,
         {{"residual_stress.bending", "\"260 MPa\""},
          {"loads.membrane_stress.mean", "\"75 MPa\""},
          {"material.toughness.mean", "\"35 MPa*m^0.5\""}}},
        {"a seam weld's profile",
         0.8,
         {{"residual_stress", R"({ profile = "seam-weld", scale = "400 MPa" })"}}},
        {"a diagram with a plateau",
         0.5,
         {{"failure.criterion", "fad-option-1"},
          {"material.yield_strength", "\"300 MPa\""},
          {"material.tensile_strength", "\"450 MPa\""},
          {"material.youngs_modulus", "\"207 GPa\""},
          {"material.yield_plateau", "true"},
          {"material.toughness.mean", "\"90 MPa*m^0.5\""}}},
    }));
    CAPTURE(name);
    const PathErrors errors = errors_of(changes);
    CHECK(errors.served > least_served);
    CHECK(errors.failing > 0.03);
    CHECK(errors.life < 1e-3);
    CHECK(errors.size < 1e-3);
}

TEST_CASE("a tabulated path gives the integrator's margin at the horizon") {
    BothWays both(std::vector<study::Override>{});
    CHECK(both.grow(true) > 230);
    for (std::size_t i = 0; i < numerics::batch_size; ++i) {
        const double margin = both.exact.end(i).least_margin;
        // Beyond a failure it goes on at the rate that it had, which each finds in its own way.
        CHECK_THAT(both.tabulated.end(i).least_margin,
                   WithinAbs(margin, 1e-3 + 0.25 * std::max(-margin, 0.0)));
    }
}

TEST_CASE("cracks that get long, or start so, are grown with the tables of long cracks") {
    BothWays both(std::vector<study::Override>{{"crack.aspect_ratio.mean", "0.1"},
                                               {"crack.aspect_ratio.cov", "0.6"},
                                               {"cycles.0.bending_stress", "\"60 MPa\""}});
    REQUIRE(both.paths() == nullptr);
    both.grow(true);
    for (std::size_t i = 0; i < numerics::batch_size; ++i) {
        CHECK_THAT(both.tabulated.end(i).failure_time, WithinRel(both.exact.end(i).failure_time, 1e-3));
        if (both.exact.end(i).failure_time > 14) {
            CHECK_THAT(both.tabulated.half_lengths(1)[i], WithinRel(both.exact.half_lengths(1)[i], 1e-3));
        }
    }
}

TEST_CASE("growth that does not separate is not tabulated") {
    const study::Override change = GENERATE(
        study::Override{"geometry.thickness", R"({ distribution = "normal", mean = "20 mm", cov = 0.02 })"},
        study::Override{"growth.exponent", R"({ distribution = "normal", mean = 3, sd = 0.1 })"},
        study::Override{"cycles.0.bending_stress", "\"50 MPa\""},
        study::Override{"growth", R"({ law = "two-stage", preset = "air" })"});
    CHECK(BothWays(std::vector{change}).paths() == nullptr);
}

}  // namespace
}  // namespace flawcast::service
