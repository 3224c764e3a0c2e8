#include "service/history/life_margin.hpp"

#include <algorithm>
#include <cmath>

#include "model/component_checks.hpp"

namespace flawcast::service {
namespace {

/// A margin that only guides a search is integrated to this multiple of the usual tolerance.
constexpr double guiding_allowance = 4;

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
std::vector<Expr> start_with_margins(const CrackFormulas& formulas) {
    const fracture::Component& component = formulas.component();
    std::vector<Expr> outputs = formulas.start(GrowthLimit::failure);
    outputs.push_back(judge(component).margin);
    std::vector<Expr> in_tests;
    for (const std::size_t test : model::first_tests(component)) {
        in_tests.push_back(judge(component, component.crack, component.proof_tests[test].load_case).margin);
    }
    outputs.push_back(in_tests.empty() ? infinity : fracture::least_margin(in_tests));
    return outputs;
}

enum MarginOutput : std::size_t { first_margin = crack_start_outputs, first_test_margin };

/// Beyond failure the least margin is an extrapolation, and stays as it is.
double least_log_margin(const GrowthEnd& end) {
    return end.least_margin > 0 ? fracture::log_margin(1 - end.least_margin).value() : end.least_margin;
}

Expr leak_time_of(const fracture::Component& component) {
    return component.leak ? component.leak->detection_time : 0;
}

}  // namespace

MarginPrograms::MarginPrograms(const HistoryPrograms& histories, const random::InputSpace& space,
                               bool give_pf)
    : chain(histories.life.renewal
                ? own_chain.emplace(histories.chain.formulas().component(), histories.life, space,
                                    GrowthLimit::failure, histories.chain.tabulated_on)
                : histories.chain),
      start(start_with_margins(chain.formulas())),
      leak_time(std::array{leak_time_of(chain.formulas().component())}),
      only_guide(!give_pf) {
    if (histories.restart) {
        restart.emplace(chain.formulas().restart(GrowthLimit::failure));
    }
}

LifeMargin::Stage::Stage(const FlawPrograms& flaw, numerics::Simd simd) : grower(flaw, simd) {
    if (flaw.surfacing) {
        surfacing.emplace(flaw.surfacing->start, simd);
    }
    if (flaw.breakthrough) {
        breakthrough.emplace(flaw.breakthrough->start, simd);
    }
}

LifeMargin::LifeMargin(const HistoryPrograms& histories, const MarginPrograms& programs, bool to_rupture,
                       numerics::Simd simd)
    : histories_(histories),
      chain_(programs.chain),
      to_rupture_(to_rupture),
      only_guide_(programs.only_guide),
      start_(programs.start, simd),
      new_sizes_(histories.new_sizes, simd),
      leak_time_(programs.leak_time, simd),
      slots_(chain_.formulas().variable_count() + renewed_slots) {
    for (const FlawPrograms& flaw : chain_.flaws) {
        stages_.emplace_back(flaw, simd);
    }
    if (programs.restart) {
        restart_.emplace(*programs.restart, simd);
    }
}

numerics::Column& LifeMargin::of(const numerics::Batch& inputs, std::size_t count) {
    std::copy_n(inputs.begin(), chain_.formulas().variable_count(), slots_.begin());
    const bool waits = !histories_.life.initiation.is(0);
    margins_ = margins_of(0, start_, {0, waits, waits ? nullptr : &start_.output(first_margin)}, count);

    new_sizes_.run(slots_, count);
    numerics::Column largest{};
    for (std::size_t replacement = 0; restart_ && replacement < histories_.replacements.size();
         ++replacement) {
        const double time = histories_.events[histories_.replacements[replacement]].time;
        if (time < histories_.life.timeline.life()) {
            // A crack that is later and no larger than another fails no sooner, but at a passing peak of K.
            for (std::size_t i = 0; i < count; ++i) {
                const double size = new_sizes_.output(replacement)[i];
                slot(crack_size_slot)[i] = only_guide_ && size <= largest[i] ? 0 : size;
                largest[i] = std::max(largest[i], size);
            }
            slot(start_time_slot).fill(time);
            const numerics::Column replaced = margins_of(0, *restart_, {time}, count);
            for (std::size_t i = 0; i < count; ++i) {
                margins_[i] = std::min(margins_[i], replaced[i]);
            }
        }
    }
    // What fails a test before service never gets to fail in it.
    for (std::size_t i = 0; i < count && !waits; ++i) {
        margins_[i] = std::max(margins_[i], -start_.output(first_test_margin)[i]);
    }
    return margins_;
}

const FlawGrower& LifeMargin::grow(std::size_t flaw, numerics::Machine& start, std::size_t count) {
    FlawGrower& grower = stages_[flaw].grower;
    start.run(slots_, count);
    grower.grow(slots_, start, count,
                {.horizon = histories_.life.timeline.life(),
                 .to_failure = true,
                 .tolerance = (only_guide_ ? guiding_allowance : 1) * GrowthRequest{}.tolerance});
    return grower;
}

void LifeMargin::load_ends(const FlawGrower& grower, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
        slot(crack_size_slot)[i] = grower.end(i).size;
        slot(crack_half_length_slot)[i] = grower.end(i).half_length;
        slot(start_time_slot)[i] = grower.end(i).failure_time;
    }
}

numerics::Column LifeMargin::margins_of(std::size_t flaw, numerics::Machine& start, const Span& span,
                                        std::size_t count) {
    const double life = histories_.life.timeline.life();
    const FlawGrower& grower = grow(flaw, start, count);
    numerics::Column margins;
    for (std::size_t i = 0; i < count; ++i) {
        const double log_life = std::log((grower.end(i).failure_time - span.from) / (life - span.from));
        margins[i] =
            (span.waits ? margin_in_time : blended_margin)(log_life, least_log_margin(grower.end(i)));
        margins[i] =
            span.first_margins == nullptr ? margins[i] : std::min(margins[i], (*span.first_margins)[i]);
    }
    if (to_rupture_ && chain_.flaws[flaw].breakthrough) {
        const numerics::Column through = rupture_margins(flaw, count);
        for (std::size_t i = 0; i < count; ++i) {
            margins[i] =
                grower.end(i).failure_time < infinity ? std::max(margins[i], through[i]) : margins[i];
        }
    }
    if (const std::optional<Restart>& surfacing = chain_.flaws[flaw].surfacing) {
        load_ends(grower, count);
        const numerics::Column surfaced =
            margins_of(surfacing->flaw, stages_[flaw].surfacing.value(), span, count);
        for (std::size_t i = 0; i < count; ++i) {
            const bool surfaces =
                std::log(beyond_failure.back() * grower.end(i).size) >= start.output(start_ceiling)[i];
            margins[i] = surfaces ? surfaced[i] : margins[i];
        }
    }
    return margins;
}

/// Of the through-wall cracks that this flaw's cracks become, in the time that each has before it is stopped.
numerics::Column LifeMargin::rupture_margins(std::size_t flaw, std::size_t count) {
    const double life = histories_.life.timeline.life();
    load_ends(stages_[flaw].grower, count);
    leak_time_.run(slots_, count);
    // Growth does not depend on the date, so each is started as long before the common horizon as it has.
    numerics::Column& starts = slot(start_time_slot);
    for (std::size_t i = 0; i < count; ++i) {
        starts[i] =
            life - std::max(std::min(life - starts[i], leak_time_.output(0)[i]), time_resolution * life);
    }
    const FlawGrower& grower =
        grow(chain_.flaws[flaw].breakthrough.value().flaw, stages_[flaw].breakthrough.value(), count);
    numerics::Column margins;
    for (std::size_t i = 0; i < count; ++i) {
        const double log_life = std::log((grower.end(i).failure_time - starts[i]) / (life - starts[i]));
        margins[i] = blended_margin(log_life, least_log_margin(grower.end(i)));
    }
    return margins;
}

}  // namespace flawcast::service
