#include "service/history/median_history.hpp"

#include <algorithm>
#include <cmath>

#include "service/history/flaw_chain.hpp"
#include "service/integrator/grower.hpp"

namespace flawcast::service {
namespace {

using model::OutcomeCode;

/// One crack can afford a hundredth of the error that a sample is allowed.
constexpr double assessment_tolerance = 1e-6;

/// A crack, as one flaw of the chain.
struct MedianState {
    std::size_t flaw = 0;
    double time = infinity;
    double size = 0;
    double half_length = 0;
};

struct MedianPath {
    /// At each watched time before the end.
    std::vector<MedianState> watched;
    MedianState end;
    OutcomeCode outcome;
    double surfacing_time = undefined;
};

class MedianCrack {
public:
    MedianCrack(const fracture::Component& component, const Life& life, const random::InputSpace& space,
                GrowthLimit limit)
        : chain_(component, life, space, limit), medians_(space.medians()) {
        for (const FlawPrograms& flaw : chain_.flaws) {
            k_.push_back(flaw.formulas.verdict(flaw.formulas.slot_crack()).k);
        }
    }

    /// To failure, through any surfacing.
    MedianPath grow(std::span<const double> watch) const {
        MedianPath path;
        follow(0, chain_.start, watch, path);
        if (const auto& surfacing = chain_.flaws.front().surfacing;
            surfacing && path.outcome.fails() && path.outcome.mode() == fracture::Mode::out_of_range) {
            path.surfacing_time = path.end.time;
            follow(surfacing->flaw, surfacing->start, watch, path);
        }
        return path;
    }

    double time_to_rupture(const MedianState& breakthrough) const {
        const std::optional<Restart>& restart = chain_.flaws[breakthrough.flaw].breakthrough;
        MedianPath path{.end = breakthrough};
        if (restart) {
            follow(restart->flaw, restart->start, std::array{breakthrough.time}, path);
        }
        return path.end.time - breakthrough.time;
    }

    double k(const MedianState& state) const {
        return state.size > 0 ? value_at(k_[state.flaw], slots_at(state)) : 0;
    }

private:
    std::vector<double> slots_at(const MedianState& state) const {
        std::vector<double> slots = medians_;
        static_assert(crack_size_slot == 0 && crack_half_length_slot == 1 && start_time_slot == 2);
        slots.insert(slots.end(), {state.size, state.half_length, state.time});
        return slots;
    }

    /// Takes the path on from its end, as this flaw.
    void follow(std::size_t flaw, const numerics::Program& start_program, std::span<const double> watch,
                MedianPath& path) const {
        numerics::Batch inputs;
        for (const double value : slots_at(path.end)) {
            inputs.emplace_back().fill(value);
        }
        numerics::Machine start(start_program, numerics::best_simd());
        start.run(inputs, 1);
        const auto grower = std::make_unique<Grower>(chain_.flaws[flaw].growth, numerics::best_simd());
        grower->grow(inputs, start, 1, {watch.back(), true, watch, assessment_tolerance});

        const GrowthEnd& end = grower->end(0);
        for (std::size_t i = path.watched.size(); i < watch.size() && watch[i] < end.failure_time; ++i) {
            path.watched.push_back({flaw, watch[i], grower->sizes(i)[0], grower->half_lengths(i)[0]});
        }
        path.end = {flaw, end.failure_time, end.size, end.half_length};
        path.outcome = end.failure_time < infinity
                           ? outcome_at(path.end, OutcomeCode(start.output(start_code)[0]))
                           : OutcomeCode();
        path.outcome = end.has_no_rate ? path.outcome.failing_by(fracture::Mode::nonphysical) : path.outcome;
    }

    OutcomeCode outcome_at(const MedianState& end, OutcomeCode code) const {
        const FlawPrograms& flaw = chain_.flaws[end.flaw];
        const Expr formula =
            flaw.formulas.code(flaw.formulas.verdict(flaw.formulas.slot_crack()), flaw.limit);
        for (std::size_t look = 0; look < beyond_failure.size() && !code.fails(); ++look) {
            const double factor = beyond_failure[look];
            code = OutcomeCode(value_at(
                formula, slots_at({end.flaw, end.time, factor * end.size, factor * end.half_length})));
        }
        return code.fails() ? code : code.failing_by(fracture::Mode::fracture);
    }

    FlawChain chain_;
    std::vector<double> medians_;
    /// By flaw.
    std::vector<Expr> k_;
};

/// Renewed loads break the crack only at the end of a period, unless its size has failed it by then.
void delay_to_period_end(const MedianCrack& unbroken, const Life& life, MedianPath& path) {
    const double period = life.timeline.life() / static_cast<double>(life.renewal.value().periods);
    const MedianPath to_period_end =
        unbroken.grow(std::array{period * std::max(std::ceil(path.end.time / period), 1.0)});
    path.end = to_period_end.watched.empty() ? to_period_end.end : to_period_end.watched.front();
    path.outcome = to_period_end.watched.empty() ? to_period_end.outcome : path.outcome;
    path.watched = unbroken.grow(life.timeline.times()).watched;
}

}  // namespace

MedianHistory median_history(const fracture::Component& component, const Life& life,
                             const random::InputSpace& space) {
    const MedianCrack crack(component, life, space, GrowthLimit::failure);
    MedianPath path = crack.grow(life.timeline.times());

    MedianHistory history{.surfacing_time = path.surfacing_time};
    if (path.outcome.fails()) {
        if (life.renewal) {
            delay_to_period_end({component, life, space, GrowthLimit::size}, life, path);
        }
        history = {path.end.time,
                   path.outcome.mode(),
                   path.end.size,
                   path.end.half_length,
                   path.outcome.flags(),
                   path.surfacing_time,
                   component.leak ? crack.time_to_rupture(path.end) : undefined};
    }

    const double end = life.timeline.snapped(history.life);
    std::erase_if(path.watched, [&](const MedianState& state) { return state.time >= end; });
    if (end <= life.timeline.life()) {
        path.watched.push_back(path.end);
    }
    for (const MedianState& state : path.watched) {
        history.times.push_back(state.time);
        history.sizes.push_back(state.size);
        history.k.push_back(crack.k(state));
        if (component.geometry->facts().elliptical) {
            history.half_lengths.push_back(state.size > 0 ? state.half_length : 0);
        }
    }
    return history;
}

}  // namespace flawcast::service
