#include "analysis/life.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "analysis/analyse.hpp"
#include "model/component_validity.hpp"
#include "service/history/crack_quantiles.hpp"
#include "service/history/median_history.hpp"

namespace flawcast::analysis {
namespace {

void warn_of_failing_crack(const service::MedianHistory& history, results::Tree& tree) {
    constexpr std::array<std::string_view, model::concern_count> reasons{
        "an input or the rate of growth has no physical meaning",
        "the crack is outside the range of the solution for K", "small-scale yielding is not met"};
    for (std::size_t concern = 0; concern < model::concern_count; ++concern) {
        if ((history.concerns >> concern & 1U) != 0 && history.life > 0) {
            tree.warn({std::string(model::concern_codes[concern]),
                       fmt::format("where the life ends, at a size of {:.4g} mm, {}", history.size_at_failure,
                                   reasons[concern])});
        }
    }
}

}  // namespace

void describe_life(const study::Study& study, numerics::Simd simd, execution::Executor& executor,
                   results::Tree& tree) {
    service::describe_crack_quantiles(*study.component, *study.life, problem_of(study, simd), executor, tree);
}

void assess_life(const study::Study& study, results::Tree& tree) {
    const service::Life& life = *study.life;
    if (life.growth.laws.empty()) {
        return;
    }
    service::MedianHistory history = service::median_history(*study.component, life, study.space);
    const std::vector<double> medians = study.space.medians();
    double cycles_per_year = 0;
    for (const fracture::CycleBlock& block : life.growth.cycles) {
        cycles_per_year += value_at(block.rate, medians);
    }
    tree.set("life", {history.life, "year"});
    tree.set(
        "life_mode",
        {std::string(history.mode ? fracture::mode_names[static_cast<std::size_t>(*history.mode)] : "none")});
    tree.set("life_cycles", {cycles_per_year > 0 ? cycles_per_year * history.life : undefined});
    tree.set("life_size", {history.size_at_failure, "mm"});

    tree.set("history/time", {history.times, "year", "time"});
    tree.set("history/size", {history.sizes, "mm", "time"});
    if (!history.half_lengths.empty()) {
        std::vector<double> lengths = history.half_lengths;
        std::transform(lengths.begin(), lengths.end(), lengths.begin(), [](double half) { return 2 * half; });
        tree.set("history/length", {lengths, "mm", "time"});
    }
    tree.set("history/k", {history.k, "MPa*m^0.5", "time"});
    warn_of_failing_crack(history, tree);
}

double next_inspection(const results::Tree& described) {
    if (!described.contains("plan/target") || !described.contains("curve/annual")) {
        return undefined;
    }
    const std::vector<double> annual = described.numbers("curve/annual");
    for (std::size_t step = 1; step < annual.size(); ++step) {
        if (annual[step] > described.number("plan/target")) {
            return described.numbers("curve/time")[step - 1];
        }
    }
    return undefined;
}

}  // namespace flawcast::analysis
