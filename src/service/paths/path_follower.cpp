#include "service/paths/path_follower.hpp"

#include <numeric>
#include <utility>

#include "numerics/column_ops.hpp"

namespace flawcast::service {
namespace {

/// A failure is found to this share of the first margin, which is about the same share of its time.
constexpr double root_tolerance = 1e-4;
/// From two looks whose g are within these, in tolerances, the secant is as good as a further look.
constexpr double near_root = 20;
constexpr double fairly_near_root = 2000;

/// Where g falls more slowly than this against ln a, as near a peak of K, its root is ill defined.
constexpr double least_slope = 0.1;

constexpr int most_looks = 60;
/// Secants that take more looks than this have met a jump in the margin.
constexpr int most_looks_at_a_failure = 10;
/// The rate at which the margin falls at a failure is taken over this share of the way there.
constexpr double slope_share = 0.01;

double between(double from, double to, double share) { return from + share * (to - from); }

}  // namespace

PathFollower::PathFollower(const PathPrograms& programs, numerics::Simd simd)
    : programs_(programs),
      simd_(simd),
      set_out_(programs.set_out, simd),
      look_(programs.look, simd),
      watch_(programs.watch, simd),
      arrival_(programs.arrival, simd),
      arrival_slots_(trusted_place_slot),
      all_(programs.variable_count + path_slots),
      open_(all_.size()) {
    std::iota(arrival_slots_.begin(), arrival_slots_.end(), programs.variable_count);
}

std::span<const std::uint32_t> PathFollower::follow(const numerics::Batch& inputs,
                                                    const numerics::Machine& start,
                                                    const numerics::Column& speeds, std::size_t count,
                                                    const GrowthRequest& request, GrowthRecord& record) {
    for (const std::size_t read : programs_.carried) {
        if (read < programs_.variable_count) {
            all_[read] = inputs[read];
        }
    }
    slot(s_slot) = start.output(at_s);
    slot(d_slot) = start.output(at_d);
    slot(speed_slot) = speeds;
    slot(begin_slot) = start.output(start_time);
    slot(first_margin_slot) = start.output(at_margin);
    set_out(count, request);
    watch(count, request, record);

    std::fill_n(record.ends.begin(), count, GrowthEnd{});
    left_.clear();
    failed_.clear();
    numerics::ColumnOf<std::uint32_t> draws;
    std::iota(draws.begin(), draws.end(), 0);
    look_.run(all_, count);
    std::size_t open =
        request.to_failure ? count : numerics::find_nonzero(look_.output(look_is_open), count, draws, simd_);
    for (const std::uint32_t draw : std::span(draws).first(open)) {
        begin_search(draw, request.to_failure);
    }
    open = settle(std::span(draws).first(open), true);
    while (open > 0) {
        load(std::span(draws).first(open), programs_.carried);
        look_.run(open_, open);
        open = settle(std::span(draws).first(open), false);
    }
    if (!failed_.empty()) {
        time_failures(request, record);
    }
    if (!failed_.empty() && request.to_failure) {
        follow_margins(request, record);
    }
    return left_;
}

void PathFollower::set_out(std::size_t count, const GrowthRequest& request) {
    slot(time_slot).fill(request.horizon);
    set_out_.run(all_, count);
    for (std::size_t index = duration_slot; index <= place_slot; ++index) {
        slot(static_cast<PathSlot>(index)) = set_out_.output(index - duration_slot);
    }
}

void PathFollower::watch(std::size_t count, const GrowthRequest& request, GrowthRecord& record) {
    record.make_room(request.watch.size(), programs_.elliptical);
    for (std::size_t time = 0; time < request.watch.size(); ++time) {
        slot(time_slot).fill(request.watch[time]);
        if (time == 0) {
            watch_.run(all_, count);
        } else {
            watch_.rerun(all_, count);
        }
        record.sizes[time] = watch_.output(0);
        if (programs_.elliptical) {
            record.half_lengths[time] = watch_.output(1);
        }
    }
}

/// It is filled in where it stays: a copy of what has just been written stalls the processor.
inline void PathFollower::begin_search(std::uint32_t draw, bool to_failure) {
    const double d = programs_.elliptical ? slot(d_slot)[draw] : 0;
    const Look first{0, straightened(slot(first_margin_slot)[draw]), slot(s_slot)[draw] + d, 2 * d};
    Search& search = searches_[draw];
    search.looks_left = most_looks;
    search.trusted_place = slot(trusted_place_slot)[draw];
    search.last_place = to_failure ? 1 : slot(last_place_slot)[draw];
    search.room = programs_.end - first.log_size;
    search.tolerance = root_tolerance * std::min(first.g, 0.5);
    search.sound = first;
    search.failed_place = infinity;
    search.latest = first;
    search.next_place = slot(place_slot)[draw];
}

inline PathFollower::Finding PathFollower::take_in(Search& search, const Look& look) const {
    const LookRule& rule = programs_.rule;
    const Look previous = std::exchange(search.latest, look);
    const bool is_in_doubt = look.place < search.trusted_place && !(look.g > clear_margin);
    if (std::isnan(look.g) || is_in_doubt || --search.looks_left == 0) {
        return Finding::unknown;
    }
    const Look& sound = search.sound;
    const double reach = rule.reach(sound.g);
    const double length = LookRule::length(look.log_size - sound.log_size, look.log_ratio - sound.log_ratio);
    const bool is_clear = length < reach + rule.reach(look.g);
    if (look.g >= -search.tolerance && !is_clear) {
        // This far is clear whatever is found there.
        search.next_place = between(sound.place, look.place, 0.95 * reach / length);
        return Finding::goes_on;
    }

    const double secant = between(look.place, previous.place, look.g / (look.g - previous.g));
    const bool is_near = std::abs(look.g) <= near_root * search.tolerance &&
                         std::abs(previous.g) <= fairly_near_root * search.tolerance &&
                         std::abs(look.g) < 0.1 * std::abs(previous.g) && secant <= search.last_place;
    if (is_clear && (is_near || std::abs(look.g) <= search.tolerance)) {
        search.next_place = is_near ? secant : look.place;
        const bool is_steep =
            std::abs(look.g - previous.g) >= least_slope * std::abs(look.log_size - previous.log_size);
        return is_steep ? Finding::fails : Finding::unknown;
    }
    if (look.g < 0) {
        search.failed_place = look.place;
        search.looks_left = std::min(search.looks_left, most_looks_at_a_failure);
    } else if (look.place >= search.last_place) {
        // A crack that outgrows the table is for the integrator to follow.
        return look.place < 1 ? Finding::survives : Finding::unknown;
    } else {
        search.sound = look;
    }
    const double stride = rule.stride(sound.g, programs_.end - sound.log_size);
    search.next_place = std::min(sound.place + stride / search.room, search.last_place);
    if (search.failed_place < infinity) {
        const bool is_within = sound.place < secant && secant < search.failed_place;
        search.next_place =
            std::min(search.next_place, is_within ? secant : between(sound.place, search.failed_place, 0.5));
    } else if (secant > look.place) {
        // Since g is nearly straight, this closes in on a failure sooner than a look beyond it would.
        search.next_place = std::min(search.next_place, secant);
    }
    return Finding::goes_on;
}

std::size_t PathFollower::settle(std::span<std::uint32_t> draws, bool is_first) {
    const numerics::Column& g = look_.output(look_margin);
    const numerics::Column& log_sizes = look_.output(look_log_size);
    const numerics::Column& log_ratios = look_.output(look_log_ratio);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < draws.size(); ++i) {
        const std::uint32_t draw = draws[i];
        const std::size_t row = is_first ? draw : i;
        Search& search = searches_[draw];
        const Finding finding = take_in(search, {search.next_place, g[row], log_sizes[row], log_ratios[row]});
        if (finding == Finding::goes_on) {
            draws[kept++] = draw;
        } else if (finding == Finding::fails) {
            failed_.push_back(draw);
        } else if (finding == Finding::unknown) {
            left_.push_back(draw);
        }
    }
    return kept;
}

void PathFollower::load(std::span<const std::uint32_t> draws, std::span<const std::size_t> slots) {
    numerics::Column& places = open_[programs_.variable_count + place_slot];
    for (std::size_t row = 0; row < draws.size(); ++row) {
        places[row] = searches_[draws[row]].next_place;
    }
    for (const std::size_t read : slots) {
        const numerics::Column& from = all_[read];
        numerics::Column& to = open_[read];
#pragma GCC unroll 4
        for (std::size_t row = 0; row < draws.size(); ++row) {
            to[row] = from[draws[row]];
        }
    }
}

void PathFollower::time_failures(const GrowthRequest& request, GrowthRecord& record) {
    load(failed_, arrival_slots_);
    arrival_.run(open_, failed_.size());
    for (std::size_t row = 0; row < failed_.size(); ++row) {
        const double time = arrival_.output(arrival_time)[row];
        record.ends[failed_[row]] = {request.to_failure ? time : std::min(time, request.horizon),
                                     arrival_.output(arrival_size)[row],
                                     arrival_.output(arrival_half_length)[row]};
    }
}

/// One more look gives the margin at the horizon, or the rate at which it fell to an earlier failure.
void PathFollower::follow_margins(const GrowthRequest& request, GrowthRecord& record) {
    for (const std::uint32_t draw : failed_) {
        Search& search = searches_[draw];
        search.next_place = record.ends[draw].failure_time > request.horizon
                                ? slot(last_place_slot)[draw]
                                : (1 - slope_share) * search.next_place;
    }
    load(failed_, arrival_slots_);
    load(failed_, programs_.carried);
    arrival_.run(open_, failed_.size());
    look_.run(open_, failed_.size());
    for (std::size_t row = 0; row < failed_.size(); ++row) {
        GrowthEnd& end = record.ends[failed_[row]];
        const double g = std::max(look_.output(look_margin)[row], 0.0);
        const double beyond = request.horizon - end.failure_time;
        end.least_margin = beyond < 0 ? std::min(2 * g / (2 + g), slot(first_margin_slot)[failed_[row]])
                                      : -g * beyond / (end.failure_time - arrival_.output(arrival_time)[row]);
        if (std::isnan(end.least_margin)) {
            left_.push_back(failed_[row]);
        }
    }
}

}  // namespace flawcast::service
