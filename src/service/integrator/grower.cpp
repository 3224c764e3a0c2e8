#include "service/integrator/grower.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "base/contract.hpp"

namespace flawcast::service {
namespace {

// Lengths of steps, and sizes, are in units of s.
constexpr double longest_step = 1.5;
/// A margin that stays above 0 at quarters this close is taken to do so between them.
constexpr double dip_resolution = 0.01;
/// A crack that nothing stops is held at about 1000 km.
constexpr double largest_s = 21;
/// A crack that lasts this many years never fails.
constexpr double for_ever = 1e15;

/// A margin m is not used up in less than this times m in s.
constexpr double least_share_ahead = 0.25;
/// An error in the shape fades as the crack grows on, so it may be this multiple of the tolerance.
constexpr double shape_allowance = 2;

// The usual control of a step: its next length aims a little under the tolerance, within bounds on the
// change.
constexpr float step_safety = 0.85F;
constexpr float most_shrinking = 0.2F;
constexpr float most_stretching = 4;

// The rest were tuned for speed. They bear on the number of steps, and not on the tolerance.
/// The longest step is this much, plus a share of what is left in s to the end of the solution's range.
struct WallSteps {
    double least;
    double share_of_room;
};
constexpr WallSteps elliptical_steps{0.22, 0.4};
constexpr WallSteps straight_steps{0.1, 0.3};
/// A last step aims this far past the end of the life, so that it seldom falls just short.
constexpr double overshoot = 1.5;
/// After this many steps a crack is taken to slide along a threshold, and its steps get a floor.
constexpr std::uint32_t sliding_steps = 200;

/// The error grows with the fourth power of a step's length.
double length_factor(double error) {
    return std::clamp(step_safety / std::sqrt(std::sqrt(static_cast<float>(std::min(error, 1e30)))),
                      most_shrinking, most_stretching);
}

}  // namespace

Grower::Grower(const GrowthPrograms& programs, numerics::Simd simd)
    : programs_(programs),
      step_(programs.step, simd),
      work_(programs.variable_count + state_slots),
      state_(&work_[programs.variable_count]) {
    for (std::size_t index = 0; index < (programs.elliptical ? outputs_.size() : step_end_shape); ++index) {
        outputs_[index] = step_.output(index).data();
    }
}

void Grower::grow(const numerics::Batch& inputs, const numerics::Machine& start, std::size_t count,
                  const GrowthRequest& request) {
    std::array<std::uint32_t, numerics::batch_size> all{};
    std::iota(all.begin(), all.end(), 0);
    grow(inputs, start, std::span(all).first(count), request);
}

void Grower::grow(const numerics::Batch& inputs, const numerics::Machine& start,
                  std::span<const std::uint32_t> draws, const GrowthRequest& request) {
    FLAWCAST_EXPECT(draws.size() <= numerics::batch_size && std::ranges::is_sorted(request.watch));
    FLAWCAST_EXPECT(request.watch.empty() || request.watch.back() <= request.horizon);
    request_ = request;
    too_long_.clear();
    last_time_ = request.to_failure ? for_ever : request.horizon;
    watch_.assign(request.watch.begin(), request.watch.end());
    watch_.push_back(infinity);
    record_.make_room(request.watch.size(), programs_.elliptical);
    for (const std::size_t slot : programs_.variables) {
        work_[slot] = inputs[slot];
    }
    std::iota(loaded_.begin(), loaded_.end(), 0);

    for (std::size_t growing = begin(start, draws); growing > 0;) {
        for (std::size_t i = 0; i < growing; ++i) {
            load(inputs, i);
        }
        step_.run(work_, growing);
        growing = settle_all(growing);
    }
}

/// Most steps are sound and reach the end of the life. Sorting them out first, with no branch, saves the
/// processor a wrong guess at each of the others. Returns how many cracks grow on.
std::size_t Grower::settle_all(std::size_t count) {
    std::array<std::uint32_t, numerics::batch_size> growing_on{};
    std::size_t kept = 0;
    for (std::size_t first = 0; first < count; first += 64) {
        const std::size_t group = std::min<std::size_t>(64, count - first);
        std::uint64_t ending = 0;
        for (std::size_t i = first + group; i-- > first;) {
            ending = 2 * ending + static_cast<std::uint64_t>(ends_life(lanes_[i], i));
        }
        for (std::uint64_t rest = ending; rest != 0; rest &= rest - 1) {
            const std::size_t i = first + static_cast<std::size_t>(std::countr_zero(rest));
            pass_up_to(lanes_[i], i, static_cast<std::uint32_t>(request_.watch.size()));
        }
        for (std::uint64_t rest = ~ending & (~std::uint64_t{0} >> (64 - group)); rest != 0;
             rest &= rest - 1) {
            const std::size_t i = first + static_cast<std::size_t>(std::countr_zero(rest));
            if (settle(lanes_[i], i)) {
                growing_on[kept++] = static_cast<std::uint32_t>(i);
            }
        }
    }
    watch_passages();
    for (std::size_t i = 0; i < kept; ++i) {
        lanes_[i] = lanes_[growing_on[i]];
    }
    return kept;
}

std::size_t Grower::begin(const numerics::Machine& start, std::span<const std::uint32_t> draws) {
    std::array<const double*, start_outputs> first{};
    for (std::size_t index = 0; index < first.size(); ++index) {
        first[index] = start.output(index).data();
    }
    std::size_t growing = 0;
    for (const std::uint32_t i : draws) {
        Lane& lane = lanes_[growing] = {.draw = i,
                                        .s = first[at_s][i],
                                        .d = first[at_d][i],
                                        .dt_ds = first[at_dt_ds][i],
                                        .dd_ds = first[at_dd_ds][i],
                                        .margin = first[at_margin][i],
                                        .start = first[start_time][i],
                                        .ceiling = first[start_ceiling][i]};
        GrowthEnd& end = record_.ends[i] = {.least_margin = lane.margin};
        for (; watch_[lane.next_watch] < lane.start; ++lane.next_watch) {
            record_.sizes[lane.next_watch][i] = 0;
        }
        if (!(lane.margin > 0) || std::isnan(lane.dt_ds)) {
            end = {lane.start, first[start_size][i], first[start_half_length][i], !(lane.margin <= 0),
                   lane.margin <= 0 ? lane.margin : 0};
        } else if (lane.dt_ds >= standstill || lane.start >= last_time_) {
            hold(lane, first[start_size][i], first[start_half_length][i]);
        } else if (lane.d < programs_.least_shape) {
            too_long_.push_back(i);
        } else {
            choose_length(lane, longest_step);
            ++growing;
        }
    }
    return growing;
}

inline void Grower::load(const numerics::Batch& inputs, std::size_t i) {
    const Lane& lane = lanes_[i];
    state_[at_s][i] = lane.s;
    state_[at_d][i] = lane.d;
    state_[at_dt_ds][i] = lane.dt_ds;
    state_[at_dd_ds][i] = lane.dd_ds;
    state_[at_margin][i] = lane.margin;
    state_[at_length][i] = lane.length;
    state_[at_elapsed][i] = watch_[lane.next_watch] - (lane.start + lane.age);
    if (loaded_[i] != lane.draw) {
        loaded_[i] = lane.draw;
        for (const std::size_t slot : programs_.variables) {
            work_[slot][i] = inputs[slot][lane.draw];
        }
    }
}

/// The error of a step over what it is allowed, so that up to 1 is acceptable.
inline double Grower::step_error(const Lane& lane, std::size_t i) const {
    // An error matters as a share of the life, which is at least the age and a part of what the margin
    // promises.
    const double ahead =
        least_share_ahead * std::min(lane.margin, 0.5) * std::min(lane.dt_ds, request_.horizon);
    const double allowed = request_.tolerance * std::max(output(step_duration, i), lane.age + ahead) + 1e-300;
    const double error = output(step_time_error, i) / allowed;
    return programs_.elliptical
               ? std::max(error, output(step_shape_error, i) / (shape_allowance * request_.tolerance))
               : error;
}

inline bool Grower::gets_too_long(std::size_t i) const {
    return programs_.elliptical && output(step_end_shape, i) < programs_.least_shape;
}

inline bool Grower::ends_life(const Lane& lane, std::size_t i) const {
    const int reasons = static_cast<int>(step_error(lane, i) <= 1) +
                        static_cast<int>(output(step_clearance, i) > 0) +
                        static_cast<int>(lane.start + (lane.age + output(step_duration, i)) >= last_time_);
    return !request_.to_failure && reasons == 3 && !gets_too_long(i);
}

inline bool Grower::settle(Lane& lane, std::size_t i) {
    if (gets_too_long(i)) {
        too_long_.push_back(lane.draw);
        return false;
    }
    ++lane.steps;
    const double error = step_error(lane, i);
    return error <= 1 && output(step_clearance, i) > 0 ? advance(lane, i, error)
                                                       : approach_failure(lane, i, error);
}

inline bool Grower::advance(Lane& lane, std::size_t i, double error) {
    const double age = lane.age + output(step_duration, i);
    pass(lane, i, lane.start + age);
    if (request_.to_failure) {
        follow_margin(lane, i);
    }
    if (lane.start + age >= last_time_) {
        return false;
    }
    lane.age = age;
    lane.s += lane.length;
    lane.dt_ds = output(step_end_dt_ds, i);
    lane.margin = output(step_margins + 3, i);
    if (programs_.elliptical) {
        lane.d = output(step_end_shape, i);
        lane.dd_ds = output(step_end_dd_ds, i);
    }
    if (lane.s >= largest_s || lane.dt_ds >= standstill) {
        hold(lane, std::exp(lane.s + lane.d), std::exp(lane.s - lane.d));
        return false;
    }
    if (lane.rejected_bound - lane.s < 0.5 * shortest(lane)) {
        lane.rejected_bound = infinity;
    }
    choose_length(lane, lane.length * length_factor(error));
    return true;
}

bool Grower::approach_failure(Lane& lane, std::size_t i, double error) {
    const bool forced = lane.length <= shortest(lane);
    const std::array<double, 5> m = margins(lane, i);
    const auto first = static_cast<std::size_t>(
        std::find_if(m.begin() + 1, m.end(), [](double margin) { return !(margin > 0); }) - m.begin());
    const double failing_share = std::min(0.25 * static_cast<double>(first), 1.0);

    if (std::isnan(error) && forced) {
        record_.ends[lane.draw] = {lane.start + lane.age, std::exp(lane.s + lane.d),
                                   std::exp(lane.s - lane.d), true, 0};
        return false;
    }
    if (!(error <= 1) && !forced) {
        return retry(lane, 1, std::min(failing_share, std::isnan(error) ? 0.25 : length_factor(error)));
    }
    if (first == m.size()) {
        return forced || lane.length <= dip_resolution ? advance(lane, i, error) : retry(lane, 1, 0.5);
    }

    const std::array<double, 5> time = polynomial(step_time_polynomial, i);
    const double sound_share = failing_share - 0.25;
    if (const double sound_until = lane.start + lane.age + sound_share * horner(time, sound_share);
        sound_until > last_time_ && !request_.to_failure) {
        pass(lane, i, sound_until);
        return false;
    }

    const Crossing crossing = crossing_of(m, first);
    const double root_error = crossing.root_error;
    const double dt_ds = horner(slope_of(time), crossing.share);
    const double age = lane.age + crossing.share * horner(time, crossing.share);
    // The size must be sharp too, since the mode is read just beyond it.
    if (forced ||
        (root_error * std::abs(dt_ds) <= request_.tolerance * age && root_error * lane.length <= 1e-3)) {
        fail(lane, i, crossing);
        return false;
    }
    return retry(lane, failing_share, std::max(sound_share, 0.25));
}

bool Grower::retry(Lane& lane, double rejected_share, double next_share) const {
    lane.rejected_bound = lane.s + rejected_share * lane.length;
    lane.length = std::max(next_share * lane.length, shortest(lane));
    return true;
}

void Grower::fail(Lane& lane, std::size_t i, const Crossing& crossing) {
    const double share = crossing.share;
    const std::array<double, 5> time = polynomial(step_time_polynomial, i);
    const double failure_time =
        lane.start + lane.age + std::clamp(share * horner(time, share), 0.0, output(step_duration, i));
    pass(lane, i, failure_time);
    if (failure_time > last_time_) {
        return;
    }
    const double s = lane.s + share * lane.length;
    const double d =
        programs_.elliptical ? lane.d + share * horner(polynomial(step_shape_polynomial, i), share) : 0;
    GrowthEnd& end = record_.ends[lane.draw];
    end.failure_time = failure_time;
    end.size = std::exp(s + d);
    end.half_length = programs_.elliptical ? std::exp(s - d) : end.size;
    if (failure_time > request_.horizon) {
        follow_margin(lane, i);
    } else {
        const double dt_ds = std::max(horner(slope_of(time), share), 1e-30);
        end.least_margin = -crossing.slope * (request_.horizon - failure_time) / dt_ds;
    }
}

void Grower::follow_margin(const Lane& lane, std::size_t i) {
    const double left = request_.horizon - lane.start - lane.age;
    if (left <= 0) {
        return;
    }
    const std::array<double, 5> m = margins(lane, i);
    double& least = record_.ends[lane.draw].least_margin;
    double share = 1;
    if (left < output(step_duration, i)) {
        share = share_at(polynomial(step_time_polynomial, i), output(step_duration, i), left);
        least = std::min(least, horner(quartic_of(differences_of(m)), share));
    }
    for (std::size_t quarter = 1; 0.25 * static_cast<double>(quarter) <= share; ++quarter) {
        least = std::min(least, m[quarter]);
    }
}

inline void Grower::choose_length(Lane& lane, double wanted) const {
    // Profiles and tables vary on the scale of the wall, so steps shorten as the crack goes through it.
    // A straight front shortens them sooner: its K rises without bound, and rejected steps hold up the batch.
    const double room = lane.ceiling - (lane.s + lane.d);
    const double in_wall =
        programs_.elliptical
            ? std::min(elliptical_steps.least + elliptical_steps.share_of_room * room, 1.02 * room + 1e-6) /
                  std::max(1 + lane.dd_ds, 0.5)
            : std::min(straight_steps.least + straight_steps.share_of_room * room, room + 1e-9);
    const double to_the_end = overshoot * (last_time_ - lane.start - lane.age) / lane.dt_ds + 1e-4;
    const double free = std::min(std::min(wanted, longest_step), lane.rejected_bound - lane.s);
    lane.length = std::max(std::min(std::min(free, in_wall), to_the_end), shortest(lane));
}

/// A step this short is taken whatever its error. A crack that slides along a threshold meets a jump in every
/// step, and must not crawl for ever.
inline double Grower::shortest(const Lane& lane) const {
    return lane.steps < sliding_steps ? 1e-7 : 5 * request_.tolerance;
}

inline void Grower::pass(Lane& lane, std::size_t i, double to) {
    std::uint32_t end = lane.next_watch;
    while (watch_[end] <= to) {
        ++end;
    }
    pass_up_to(lane, i, end);
}

inline void Grower::pass_up_to(Lane& lane, std::size_t i, std::uint32_t end) {
    FLAWCAST_EXPECT(passage_count_ < passages_.size() && end < watch_.size());
    passages_[passage_count_] = {static_cast<std::uint32_t>(i), lane.draw, lane.next_watch, end,
                                 lane.start + lane.age};
    passage_count_ += end > lane.next_watch ? 1 : 0;
    lane.next_watch = end;
}

/// The step has given each crack at its next watched time, and each rerun gives the one after.
void Grower::watch_passages() {
    const bool elliptical = programs_.elliptical;
    const double* const watched_sizes = outputs_[step_watched_size];
    double* const elapsed = state_[at_elapsed].data();
    for (std::uint32_t round = 0; passage_count_ > 0; ++round) {
        std::size_t kept = 0;
        std::uint32_t columns = 0;
        for (const Passage& passage : std::span(passages_).first(passage_count_)) {
            const std::uint32_t watch = passage.first_watch + round;
            record_.sizes[watch][passage.draw] = watched_sizes[passage.column];
            if (elliptical) {
                record_.half_lengths[watch][passage.draw] = output(step_watched_half_length, passage.column);
            }
            elapsed[passage.column] = watch_[watch + 1] - passage.from;
            const bool goes_on = watch + 1 < passage.end_watch;
            columns = std::max(columns, goes_on ? passage.column + 1 : 0);
            passages_[kept] = passage;
            kept += goes_on ? 1 : 0;
        }
        passage_count_ = kept;
        if (kept > 0) {
            step_.rerun(work_, columns);
        }
    }
}

void Grower::hold(const Lane& lane, double size, double half_length) {
    const std::size_t draw = lane.draw;
    for (std::size_t watch = lane.next_watch; watch + 1 < watch_.size(); ++watch) {
        record_.sizes[watch][draw] = size;
        if (programs_.elliptical) {
            record_.half_lengths[watch][draw] = half_length;
        }
    }
}

std::array<double, 5> Grower::polynomial(std::size_t first, std::size_t i) const {
    return {output(first, i), output(first + 1, i), output(first + 2, i), output(first + 3, i),
            output(first + 4, i)};
}

std::array<double, 5> Grower::margins(const Lane& lane, std::size_t i) const {
    return {lane.margin, output(step_margins, i), output(step_margins + 1, i), output(step_margins + 2, i),
            output(step_margins + 3, i)};
}

}  // namespace flawcast::service
