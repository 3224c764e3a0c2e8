#include "fracture/growth/cycles.hpp"

#include <cmath>
#include <map>
#include <random>

#include "fracture/growth/cycle_grid.hpp"
#include "fracture/growth/cycle_groups.hpp"
#include "numerics/program.hpp"
#include "support/catch.hpp"

namespace flawcast::fracture {
namespace {

/// A law's constants as plain numbers, in mm per cycle and MPa*m^0.5.
struct GivenConstants final : LawInputs {
    void derived(std::string_view /*key*/, const Expr& /*value*/,
                 const std::string& /*description*/) override {}
    void explain(std::string_view /*key*/, const std::string& /*words*/) override {}
    void unused(std::string_view /*key*/, const std::string& /*reason*/) override {}
    std::map<std::string_view, Expr> values;
    std::vector<RatePoint> table;

    bool has(std::string_view key) const override { return values.contains(key); }
    Expr positive(std::string_view key, text::Dimension /*dimension*/) override { return values.at(key); }
    Expr non_negative(std::string_view key, text::Dimension /*dimension*/, double otherwise) override {
        return share(key, otherwise);
    }
    Expr share(std::string_view key, double otherwise) override {
        return has(key) ? values.at(key) : otherwise;
    }
    Expr temperature(std::string_view key) override { return values.at(key); }
    Expr lognormal(std::string_view /*key*/, double median, double /*log_sd*/) override { return median; }
    std::size_t choice(std::string_view /*key*/, const std::vector<std::string_view>& /*names*/,
                       std::optional<std::size_t> /*otherwise*/) override {
        return 0;
    }
    LawUnits units(text::Dimension /*rate*/) override { return {}; }
    std::vector<RatePoint> rate_table() override { return table; }
};

/// Cycles that fall from a peak of `base`, or rise from it. K equals the stress.
struct SpectrumCase {
    double scale = 0;
    double shape = 0;
    double base = 0;
    bool falls = false;
    double largest = 0;
};

/// The reference: the midpoint rule on 4,096 cells of w, where w^2 is exponentially distributed.
double finely_summed(const GrowthLaw& law, const SpectrumCase& given) {
    const double least = std::max(law.threshold.value(), given.falls ? 0 : -given.base);
    const double first = std::pow(least / given.scale, given.shape / 2);
    constexpr int cells = 4096;
    const double width = (std::sqrt(first * first + 64) - first) / cells;
    const Expr w = Expr::input(0);
    const Expr range =
        given.scale * min(pow(w, 2 / given.shape), law.has_instability ? given.largest : 1e300);
    const Expr rate = law.per_cycle({range, given.base + (given.falls ? 0 : range)});
    numerics::Machine machine(
        numerics::Program(std::array{select(range <= least, 0, rate) * 2 * w * exp(-w * w)}),
        numerics::best_simd());
    numerics::Batch positions(1);
    double sum = 0;
    for (int cell = 0; cell < cells;) {
        for (double& position : positions[0]) {
            position = first + (cell++ + 0.5) * width;
        }
        machine.run(positions, numerics::batch_size);
        for (const double term : machine.output(0)) {
            sum += term * width;
        }
    }
    return sum;
}

/// With the scale and the base as inputs, and the shape too if asked, as they are in a run.
Expr mean_formula(const GrowthLaw& law, const SpectrumCase& given, bool has_random_shape) {
    Growth growth;
    FrontPoint point{1, {.membrane_stress = 1}, {}, given.falls ? 0 : Expr::input(1)};
    if (given.falls) {
        growth.peak = Loads{.membrane_stress = Expr::input(1)};
    }
    const CycleBlock block{.rate = 1,
                           .range = {.membrane_stress = Expr::input(0)},
                           .weibull_shape = has_random_shape ? Expr::input(2) : given.shape,
                           .largest = given.largest};
    return CyclesAtPoint(growth, block, point).mean_rate(law);
}

/// Near-threshold data as steep as any that is published, a Paris regime, and an upturn.
const std::vector<RatePoint> steep_table{{3, 1e-8},  {3.25, 1e-7}, {4, 6e-7}, {7, 5e-6},
                                         {20, 1e-4}, {50, 1.2e-3}, {80, 2e-2}};

}  // namespace

TEST_CASE("the mean rate over a Weibull spectrum is within 0.1 % of a fine quadrature, under every law") {
    using Make = GrowthLaw (*)(LawInputs&);
    const auto [name, make] = GENERATE(table<const char*, Make>({{"paris", paris_law},
                                                                 {"walker", walker_law},
                                                                 {"forman", forman_law},
                                                                 {"two-stage", two_stage_law},
                                                                 {"hydrogen", hydrogen_law},
                                                                 {"table", tabulated_law}}));
    std::mt19937_64 generator(7);
    const auto between = [&](double low, double high) {
        return std::lerp(low, high, static_cast<double>(generator()) * 0x1p-64);
    };
    for (int trial = 0; trial < 120; ++trial) {
        SpectrumCase given{std::exp(between(-1, 3)), std::array{0.6, 0.9, 2.0}.at(trial % 3)};
        given.falls = between(0, 1) < 0.5;
        given.base = given.falls ? between(5, 60) : between(-3, 20);
        given.largest = std::pow(between(8, 20), 1 / given.shape);
        const double highest_peak = given.base + (given.falls ? 0 : given.scale * given.largest);
        GivenConstants constants;
        constants.table = steep_table;
        constants.values = {{"coefficient", 1e-8},
                            {"exponent", between(2, 6)},
                            {"gamma", between(0.3, 0.9)},
                            {"critical_k", std::abs(highest_peak) * between(1.05, 3)},
                            {"pressure", between(1, 100)},
                            {"temperature", 20},
                            {"threshold", between(0, 1) < 0.4 ? 0 : between(1, 5)}};
        const GrowthLaw law = make(constants);
        const double least = std::max(law.threshold.value(), given.falls ? 0 : -given.base);
        // Elsewhere under one cycle in ten million counts.
        if (std::pow(least / given.scale, given.shape) < 16) {
            const bool has_random_shape = trial % 4 == 0;
            CAPTURE(name, trial, given.scale, given.shape, given.base, given.falls, least, has_random_shape);
            CHECK_THAT(value_at(mean_formula(law, given, has_random_shape),
                                std::array{given.scale, given.base, given.shape}),
                       WithinRel(finely_summed(law, given), 1e-3));
        }
    }
}

TEST_CASE("two lines under a spectrum are right for any knee and threshold") {
    GivenConstants constants;
    constants.values = {{"coefficient_a", 1e-11}, {"exponent_a", 8}, {"exponent_b", 1.5}};
    for (const double knee : {0.01, 0.7, 3.0, 12.0, 400.0}) {
        for (const double threshold : {0.0, 0.5, 5.0}) {
            constants.values["coefficient_b"] = 1e-11 * std::pow(knee, 6.5);
            constants.values["threshold"] = threshold;
            const GrowthLaw law = two_stage_law(constants);
            for (const double scale : {0.4, 2.0, 50.0}) {
                const SpectrumCase given{.scale = scale, .shape = 0.9, .base = 30, .falls = true};
                CAPTURE(knee, threshold, scale);
                CHECK_THAT(value_at(mean_formula(law, given, false), std::array{scale, given.base}),
                           WithinRel(finely_summed(law, given), 1e-4));
            }
        }
    }
}

TEST_CASE("a tabulated record has the rate of its cycles summed one by one, whichever way the load acts") {
    using Make = GrowthLaw (*)(LawInputs&);
    const auto [make, threshold] = GENERATE(table<Make, double>(
        {{paris_law, 2}, {two_stage_law, 0}, {two_stage_law, 2}, {hydrogen_law, 0}, {tabulated_law, 0}}));
    GivenConstants constants;
    constants.table = steep_table;
    constants.values = {{"coefficient", 1e-8},
                        {"exponent", 3},
                        {"pressure", 10},
                        {"temperature", 20},
                        {"threshold", threshold}};
    const GrowthLaw law = make(constants);

    // Ranges up to 1 that are exponentially distributed, all under a peak of 1.2.
    std::vector<CycleLevel> cycles;
    CycleGrid grid;
    for (int i = 1; i <= 4000; ++i) {
        const CycleLevel& cycle = cycles.emplace_back(CycleLevel{i / 4000.0, std::exp(-i / 500.0), 1.2});
        grid.add(cycle.factor, cycle.peak, cycle.share);
    }
    const LawResponse response =
        response_of(std::span(&law, 1), [](const Expr& value) { return value.value(); });
    const CycleBlock block{.levels = grouped_levels(grid.levels(), response, {Opening{}}),
                           .record = RecordedLoad{}};
    const Expr mean = CyclesAtPoint(block, false, Expr::input(0), Expr::input(1)).mean_rate(law);
    for (const auto& [swing, base] :
         {std::pair{6.0, 0.0}, {11.0, 5.0}, {30.0, -12.0}, {-20.0, 40.0}, {9.0, -20.0}}) {
        double sum = 0;
        for (const CycleLevel& cycle : cycles) {
            const double range = cycle.factor * std::abs(swing);
            const double peak = base + swing * (swing > 0 ? cycle.peak : cycle.peak - cycle.factor);
            sum += range > threshold && peak > 0 ? cycle.share * law.per_cycle({range, peak}).value() : 0;
        }
        CAPTURE(threshold, swing, base, block.levels.size());
        CHECK_THAT(value_at(mean, std::array{swing, base}), WithinRel(sum, 4e-3));
    }
}

TEST_CASE("cycles from one peak have the rate of their bars, whichever way the load acts") {
    GivenConstants constants;
    constants.values = {
        {"coefficient", 1e-8}, {"exponent", 3.2}, {"gamma", 0.6}, {"critical_k", 95}, {"threshold", 3}};
    const CycleBlock block{.levels = {{1, 0.01}, {0.7, 0.05}, {0.4, 0.14}, {0.2, 0.3}, {0.1, 0.5}}};
    for (const auto make : {walker_law, forman_law}) {
        const GrowthLaw law = make(constants);
        const Expr mean = CyclesAtPoint(block, true, Expr::input(0), Expr::input(1)).mean_rate(law);
        for (const double swing : {20.0, -20.0}) {
            double sum = 0;
            for (const CycleLevel& bar : std::span(block.levels).first(4)) {
                const double range = 20 * bar.factor;
                const double peak = swing > 0 ? 30 : 30 + range;
                sum += bar.share * 1e-8 *
                       (make == walker_law ? std::pow(range / std::pow(range / peak, 0.4), 3.2)
                                           : std::pow(range, 3.2) / (range / peak * 95 - range));
            }
            CHECK_THAT(value_at(mean, std::array{swing, 30.0}), WithinRel(sum, 1e-12));
        }
    }
}

TEST_CASE("a spectrum costs no more steps than a histogram of a few dozen bars") {
    GivenConstants constants;
    constants.table = steep_table;
    constants.values = {{"coefficient", 1e-8}, {"exponent", 3},  {"gamma", 0.5},
                        {"critical_k", 95},    {"pressure", 20}, {"temperature", 20}};
    for (const auto& [make, most_bars] :
         {std::pair{&forman_law, 20}, {&walker_law, 20}, {&tabulated_law, 3}, {&hydrogen_law, 50}}) {
        const GrowthLaw law = make(constants);
        const auto steps = [](const Expr& formula) {
            return numerics::Program(std::array{formula}).step_count();
        };
        const Expr one_bar =
            select(Expr::input(0) <= law.threshold, 0, law.per_cycle({Expr::input(0), Expr::input(1)}));
        CHECK(steps(mean_formula(law, {.shape = 0.9, .falls = true, .largest = 20}, false)) <=
              most_bars * (steps(one_bar) + 4));
    }
}

TEST_CASE("a spectrum of no range, or one that is always closed, grows nothing") {
    GivenConstants constants;
    constants.table = steep_table;
    constants.values = {{"coefficient", 1e-8}, {"exponent", 3},  {"gamma", 0.5},
                        {"critical_k", 95},    {"pressure", 20}, {"temperature", 20}};
    for (const auto make : {forman_law, walker_law, tabulated_law, hydrogen_law}) {
        const Expr mean = mean_formula(make(constants), {.shape = 0.9, .falls = true, .largest = 20}, false);
        CHECK(value_at(mean, std::array{0.0, 30.0}) == 0);
        CHECK(value_at(mean, std::array{5.0, -30.0}) == 0);
    }
}

}  // namespace flawcast::fracture
