#include "analysis/assessment/life.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "analysis/assessment/median_component.hpp"
#include "model/validity_flags.hpp"
#include "results/names/assessment.hpp"
#include "service/history/median_history.hpp"

namespace flawcast::analysis {
namespace {

void warn_of_failing_crack(const service::MedianHistory& history, text::UnitSystem units,
                           results::Tree& tree) {
    for (std::size_t place = 0; place < model::flag_count; ++place) {
        const model::ValidityFlag& flag = model::validity_flags[place];
        if ((history.flags >> place & 1U) != 0 && history.life > 0) {
            tree.warn(
                {std::string(flag.code),
                 fmt::format("where the life ends, at a size of {}, {}",
                             text::shown_quantity(history.size_at_failure, text::Dimension::length, units),
                             flag.meaning)});
        }
    }
}

}  // namespace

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
    tree.set(paths::assess::life, {history.life, "year"});
    tree.set(paths::assess::life_mode, {mode_name(history.mode)});
    tree.set(paths::assess::life_cycles, {cycles_per_year > 0 ? cycles_per_year * history.life : undefined});
    tree.set(paths::assess::life_size, {history.size_at_failure, "mm"});

    tree.set(paths::history::time, {history.times, "year", "time"});
    tree.set(paths::history::size, {history.sizes, "mm", "time"});
    if (!history.half_lengths.empty()) {
        std::vector<double> lengths = history.half_lengths;
        std::transform(lengths.begin(), lengths.end(), lengths.begin(), [](double half) { return 2 * half; });
        tree.set(paths::history::length, {lengths, "mm", "time"});
    }
    tree.set(paths::history::k, {history.k, "MPa*m^0.5", "time"});
    warn_of_failing_crack(history, study.unit_system(), tree);
}

}  // namespace flawcast::analysis
