#include "service/history/histories.hpp"

#include <numeric>

#include "random/stream.hpp"

namespace flawcast::service {
namespace {

bool has_only_removals(const std::vector<Event>& events) {
    for (std::size_t i = 0; i < events.size(); ++i) {
        if (events[i].kind != Event::Kind::remove || events[i].index != i) {
            return false;
        }
    }
    return true;
}

}  // namespace

Histories::Histories(const HistoryPrograms& programs, Weighting weighting, numerics::Simd simd)
    : programs_(programs),
      tallies_(programs.tallies),
      weighting_(weighting),
      only_drawn_removals_(weighting == Weighting::drawn && has_only_removals(programs.events)),
      cracks_(programs, weighting, simd),
      repair_sizes_(programs.repair_sizes, simd),
      // No event, and no end of a crack, makes more than ten scores.
      most_scores_(10 * (programs.events.size() + 1) + 1),
      repair_weights_(programs.replacements.size()),
      sizes_(programs.recorded.count),
      half_lengths_(programs.recorded.count) {}

std::span<const model::Score> Histories::run(const numerics::Batch& inputs, std::size_t count) {
    const Life& life = programs_.life;
    score_count_ = 0;
    for (numerics::Column& weights : repair_weights_) {
        weights.fill(0);
    }
    for (numerics::Column& sizes : sizes_) {
        sizes.fill(undefined);
    }

    cracks_.grow_originals(inputs, count);
    const Branch originals{.is_future = !life.survived};
    const double uninspected_weight = tallies_.uninspected_failure == tallies_.failure ? 0 : 1;
    if (only_drawn_removals_ && life.chance) {
        count_misses(inputs[*life.chance], count);
    }
    const std::size_t inspections = programs_.events.size();
    make_room();
    for (std::uint32_t draw = 0; draw < count; ++draw) {
        first_concerns_[draw] = cracks_.at_start(draw).concerns();
        if (only_drawn_removals_ && cracks_.grower().end(draw).failure_time == infinity &&
            (first_concerns_[draw] | cracks_.at_end(draw).concerns()) == 0) {
            scores_[score_count_] = {draw, tallies_.detection + misses_[draw], 1};
            score_count_ += static_cast<std::size_t>(misses_[draw] < inspections);
            continue;
        }
        Path path{draw, 1, uninspected_weight, life.chance ? inputs[*life.chance][draw] : 0};
        follow(originals, draw, path);
    }
    if (!programs_.replacements.empty()) {
        repair_sizes_.run(inputs, count);
        for (std::size_t repair = 0; repair < programs_.replacements.size(); ++repair) {
            follow_repaired(inputs, count, repair);
        }
        sort_by_draw(count);
    }
    return std::span(scores_).first(score_count_);
}

void Histories::follow_repaired(const numerics::Batch& inputs, std::size_t count, std::size_t repair) {
    const Life& life = programs_.life;
    std::vector<std::uint32_t> draws;
    for (std::uint32_t draw = 0; draw < count; ++draw) {
        if (repair_weights_[repair][draw] > 0) {
            draws.push_back(draw);
        }
    }
    if (draws.empty()) {
        return;
    }
    cracks_.grow_repaired(inputs, draws, repair, repair_sizes_.output(repair));
    const std::size_t event = programs_.replacements[repair];
    const double time = programs_.events[event].time;
    const Branch branch{event + 1, life.timeline.step_after(time), !life.survived || time >= *life.survived};
    for (std::size_t i = 0; i < draws.size(); ++i) {
        const std::uint64_t bits = chance_bits(inputs[life.chance.value()][draws[i]], 0, repair);
        Path path{draws[i], repair_weights_[repair][draws[i]], 0, random::probability_of(bits)};
        follow(branch, i, path);
    }
}

/// For most cracks this is all that `follow` comes to. A column at a time, it has no branch on chance to
/// stall the processor.
void Histories::count_misses(const numerics::Column& lottery, std::size_t count) {
    numerics::Column missed;
    missed.fill(1);
    misses_.fill(0);
    for (std::size_t inspection = 0; inspection < programs_.events.size(); ++inspection) {
        for (std::size_t draw = 0; draw < count; ++draw) {
            missed[draw] *= 1 - cracks_.response(inspection, draw);
            misses_[draw] += static_cast<std::uint32_t>(!(missed[draw] <= lottery[draw]));
        }
    }
}

inline void Histories::make_room() {
    // For one crack's scores, and one more for each of the others.
    const std::size_t needed = score_count_ + most_scores_ + numerics::batch_size;
    if (scores_.size() < needed) {
        scores_.resize(2 * needed);
    }
}

inline void Histories::follow(const Branch& branch, std::size_t i, Path& path) {
    make_room();
    const Timeline& timeline = programs_.life.timeline;
    const double failure_time = cracks_.grower().end(i).failure_time;
    path.concerns = first_concerns_[path.draw] | cracks_.at_start(i).concerns();
    path.is_future = branch.is_future;
    for (const Event& event : std::span(programs_.events).subspan(branch.first_event)) {
        if (failure_time <= event.time) {
            break;
        }
        if (!meet(event, i, path)) {
            return;
        }
    }
    if (!path.is_future) {
        return;
    }
    if (failure_time <= timeline.life() && branch.first_step <= timeline.steps()) {
        score_failure(path, std::max(timeline.step_of(failure_time), branch.first_step), cracks_.at_end(i));
    }
    score_concerns(path, tallies_.concern_in_samples, cracks_.at_end(i).concerns(), path.weight);
}

inline bool Histories::meet(const Event& event, std::size_t i, Path& path) {
    switch (event.kind) {
        case Event::Kind::period_end: {
            if (event.time < cracks_.start_time(i)) {
                return true;
            }
            const auto [drawn, scored] = cracks_.at_period_end(event.index, i);
            if (path.is_future && scored.fails()) {
                score_failure(path, programs_.life.timeline.step_of(event.time), scored);
            }
            if (path.is_future && drawn.fails()) {
                score_concerns(path, tallies_.concern_in_samples, drawn.concerns(), path.weight);
            }
            return !drawn.fails();
        }
        case Event::Kind::record:
            if (path.weight > 0) {
                const Grower& grower = cracks_.grower();
                sizes_[event.index][path.draw] = grower.sizes(event.watch)[i];
                half_lengths_[event.index][path.draw] = grower.half_lengths(event.watch)[i];
            }
            return true;
        case Event::Kind::finding:
            path.weight *= cracks_.response(event.index, i);
            path.uninspected_weight *= cracks_.response(event.index, i);
            return true;
        case Event::Kind::survived:
            score(path, tallies_.evidence, path.weight);
            score(path, tallies_.uninspected_evidence, path.uninspected_weight);
            path.is_future = true;
            return true;
        default:
            inspect(event, cracks_.response(event.index, i), path);
            return true;
    }
}

inline void Histories::inspect(const Event& event, double pod, Path& path) {
    if (weighting_ == Weighting::drawn) {
        path.missed *= 1 - pod;
        pod = static_cast<double>(path.missed <= path.lottery);
    }
    const double found = event.is_possible ? path.weight * pod : 0;
    path.weight *= 1 - pod;
    score(path, tallies_.detection + event.index, found);
    if (event.kind == Event::Kind::replace) {
        repair_weights_[event.repair][path.draw] += found;
        return;
    }
    // A component without its crack survives, and shows no indication.
    if (!path.is_future) {
        score(path, tallies_.evidence, found);
    }
    score_concerns(path, tallies_.concern_in_samples, 0, found);
}

void Histories::score_failure(const Path& path, std::size_t step, VerdictCode code) {
    score(path, tallies_.failure + step, path.weight);
    score(path, tallies_.uninspected_failure + step, path.uninspected_weight);
    score(path, tallies_.mode + static_cast<std::size_t>(code.mode()), path.weight);
    score_concerns(path, tallies_.concern_in_failures, code.concerns(), path.weight);
}

inline void Histories::score_concerns(const Path& path, std::uint32_t first_tally, unsigned concerns,
                                      double weight) {
    std::size_t tally = first_tally;
    for (unsigned rest = concerns | path.concerns; rest != 0; rest >>= 1U, ++tally) {
        if ((rest & 1U) != 0) {
            score(path, tally, weight);
        }
    }
}

/// Whether a crack is found cannot be foreseen, so this has no branch.
inline void Histories::score(const Path& path, std::size_t tally, double weight) {
    scores_[score_count_] = {path.draw, static_cast<std::uint32_t>(tally), weight};
    score_count_ += static_cast<std::size_t>(weight > 0);
}

void Histories::sort_by_draw(std::size_t count) {
    std::vector<std::size_t> next(count + 1);
    for (const model::Score& entry : std::span(scores_).first(score_count_)) {
        ++next[entry.draw + 1];
    }
    std::partial_sum(next.begin(), next.end(), next.begin());
    sorted_.resize(scores_.size());
    for (const model::Score& entry : std::span(scores_).first(score_count_)) {
        sorted_[next[entry.draw]++] = entry;
    }
    scores_.swap(sorted_);
}

}  // namespace flawcast::service
