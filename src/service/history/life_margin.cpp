#include "service/history/life_margin.hpp"

#include <algorithm>
#include <cmath>

namespace flawcast::service {
namespace {

double blended_margin(double log_life, double least_margin) {
    constexpr double least = 1e-12;
    const double time = std::max(std::abs(log_life), least);
    const double strength = std::max(std::abs(least_margin), least);
    return (log_life > 0 ? 1 : -1) / (1 / time + 1 / strength);
}

/// Until a crack initiates it has no margin, so time alone is the measure.
double margin_in_time(double log_life, double least_margin) {
    constexpr double most = 30;
    return log_life > most ? most + least_margin : std::max(log_life, -most);
}

/// The verdict's own margin also leads to the draws that are nonphysical from the start.
std::vector<Expr> start_with_margin(const CrackFormulas& formulas) {
    std::vector<Expr> outputs = formulas.start(GrowthLimit::failure);
    outputs.push_back(formulas.verdict(formulas.first_crack()).margin);
    return outputs;
}

constexpr std::size_t first_margin = start_k + 1;

}  // namespace

MarginPrograms::MarginPrograms(const HistoryPrograms& histories)
    : growth(histories.life.renewal ? GrowthPrograms(histories.flaw.formulas.equations(GrowthLimit::failure))
                                    : histories.flaw.growth),
      start(start_with_margin(histories.flaw.formulas)) {
    if (histories.restart) {
        const CrackFormulas& formulas = histories.flaw.formulas;
        restart.emplace(formulas.restart(GrowthLimit::failure));
    }
}

LifeMargin::LifeMargin(const HistoryPrograms& histories, const MarginPrograms& programs, numerics::Simd simd)
    : histories_(histories),
      grower_(programs.growth, simd),
      start_(programs.start, simd),
      repair_sizes_(histories.new_sizes, simd),
      slots_(programs.growth.variable_count + renewed_slots) {
    if (programs.restart) {
        restart_.emplace(*programs.restart, simd);
    }
}

numerics::Column& LifeMargin::of(const numerics::Batch& inputs, std::size_t count) {
    const std::size_t variables = histories_.flaw.formulas.variable_count();
    std::copy_n(inputs.begin(), variables, slots_.begin());
    margins_.fill(infinity);
    lower_by(start_, count, 0);
    for (std::size_t i = 0; i < count && histories_.life.initiation.is(0); ++i) {
        margins_[i] = std::min(margins_[i], start_.output(first_margin)[i]);
    }

    repair_sizes_.run(slots_, count);
    for (std::size_t repair = 0; restart_ && repair < histories_.replacements.size(); ++repair) {
        const double time = histories_.events[histories_.replacements[repair]].time;
        if (time < histories_.life.timeline.life()) {
            slots_[variables + crack_size_slot] = repair_sizes_.output(repair);
            slots_[variables + start_time_slot].fill(time);
            lower_by(*restart_, count, time);
        }
    }
    return margins_;
}

void LifeMargin::lower_by(numerics::Machine& start, std::size_t count, double from) {
    const double life = histories_.life.timeline.life();
    const bool waits = &start == &start_ && !histories_.life.initiation.is(0);
    start.run(slots_, count);
    grower_.grow(slots_, start, count, {.horizon = life, .to_failure = true});
    for (std::size_t i = 0; i < count; ++i) {
        const GrowthEnd& end = grower_.end(i);
        // Beyond failure the margin is an extrapolation, and stays as it is.
        const double least =
            end.least_margin > 0 ? fracture::log_margin(1 - end.least_margin).value() : end.least_margin;
        const double log_life = std::log((end.failure_time - from) / (life - from));
        margins_[i] = std::min(margins_[i], (waits ? margin_in_time : blended_margin)(log_life, least));
    }
}

}  // namespace flawcast::service
