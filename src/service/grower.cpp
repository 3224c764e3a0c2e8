#include "service/grower.hpp"

#include <algorithm>
#include <cmath>

namespace flawcast::service {
namespace {

// Lengths of steps, and sizes, are in units of s.
constexpr double longest_step = 1.25;
/// A margin that stays above 0 at quarters this close is taken to do so between them.
constexpr double dip_resolution = 0.01;
/// A crack that nothing stops is held at about 1000 km.
constexpr double largest_s = 21;
/// A crack that lasts this many years never fails.
constexpr double for_ever = 1e15;

/// The root of the quartic through the margins, in the quarter that ends at `first`.
double share_of_root(const std::array<double, 5>& margins, std::size_t first) {
    const std::array<double, 5> quartic = quartic_of(differences_of(margins));
    const double low = 0.25 * static_cast<double>(first - 1);
    const double slope = 4 * (margins[first] - margins[first - 1]);
    double share = low - margins[first - 1] / slope;
    for (int iteration = 0; iteration < 4; ++iteration) {
        share = std::clamp(share - horner(quartic, share) / slope, low, low + 0.25);
    }
    return share;
}

/// The error grows with the fourth power of a step's length.
double length_factor(double error) { return std::clamp(0.85 / std::sqrt(std::sqrt(error)), 0.2, 4.0); }

}  // namespace

Grower::Grower(const GrowthPrograms& programs, numerics::Simd simd)
    : programs_(programs),
      step_(programs.step, simd),
      query_(programs.query, simd),
      work_(programs.variable_count + state_slots),
      state_(&work_[programs.variable_count]),
      queries_(query_slots) {
    const std::size_t count = programs.elliptical ? step_shape_polynomial + 5 : step_end_shape;
    for (std::size_t index = 0; index < count; ++index) {
        outputs_.push_back(step_.output(index).data());
    }
    for (const std::size_t slot : programs.variables) {
        moving_.push_back(work_[slot].data());
    }
    for (std::size_t slot = 0; slot < state_slots; ++slot) {
        moving_.push_back(state_[slot].data());
    }
}

void Grower::grow(const numerics::Batch& inputs, const numerics::Machine& start, std::size_t count,
                  const GrowthRequest& request) {
    request_ = request;
    last_time_ = request.to_failure ? for_ever : request.horizon;
    sizes_.resize(std::max(sizes_.size(), request.watch.size()));
    half_lengths_.resize(programs_.elliptical ? sizes_.size() : 0);

    for (std::size_t growing = begin(inputs, start, count); growing > 0;) {
        step_.run(work_, growing);
        std::size_t kept = 0;
        for (std::size_t i = 0; i < growing; ++i) {
            if (settle(i)) {
                move_lane(i, kept++);
            }
        }
        growing = kept;
    }
    answer_queries();
}

std::size_t Grower::begin(const numerics::Batch& inputs, const numerics::Machine& start, std::size_t count) {
    for (const std::size_t slot : programs_.variables) {
        std::copy_n(inputs[slot].begin(), count, work_[slot].begin());
    }
    for (std::size_t slot = 0; slot <= at_margin; ++slot) {
        std::copy_n(start.output(slot).begin(), count, state_[slot].begin());
    }
    const numerics::Column& size = start.output(start_size);
    const numerics::Column& half_length = start.output(start_half_length);
    const numerics::Column& time = start.output(start_time);
    const numerics::Column& ceiling = start.output(start_ceiling);

    std::size_t growing = 0;
    for (std::size_t i = 0; i < count; ++i) {
        Lane& lane =
            lanes_[i] = {.draw = static_cast<std::uint32_t>(i), .start = time[i], .ceiling = ceiling[i]};
        GrowthEnd& end = ends_[i] = {.least_margin = state(at_margin, i)};
        for (; lane.next_watch < request_.watch.size() && request_.watch[lane.next_watch] < lane.start;
             ++lane.next_watch) {
            sizes_[lane.next_watch][i] = 0;
        }
        const double pace = state(at_pace, i);
        if (end.least_margin <= 0 || std::isnan(pace + lane.start)) {
            end = {std::isnan(lane.start) ? 0 : lane.start, size[i], half_length[i], end.least_margin > 0,
                   std::min(end.least_margin, 0.0)};
        } else if (pace >= standstill || lane.start >= last_time_) {
            hold(lane, size[i], half_length[i]);
        } else {
            choose_length(i, longest_step);
            move_lane(i, growing++);
        }
    }
    return growing;
}

bool Grower::settle(std::size_t i) {
    Lane& lane = lanes_[i];
    ++lane.steps;
    // Late steps, in which little time passes, need little relative accuracy.
    const double duration = output(step_duration, i);
    double error = output(step_time_error, i) / (std::max(duration, 0.25 * lane.age) + 1e-300);
    if (programs_.elliptical) {
        error = std::max(error, output(step_shape_error, i));
    }
    error /= request_.tolerance;
    if (error <= 1 && output(step_clearance, i) > 0) {
        return advance(i, error);
    }
    return approach_failure(i, error);
}

bool Grower::advance(std::size_t i, double error) {
    Lane& lane = lanes_[i];
    const double age = lane.age + output(step_duration, i);
    watch_until(i, lane.start + age);
    if (request_.to_failure) {
        follow_margin(i);
    }
    if (lane.start + age >= last_time_) {
        return false;
    }
    lane.age = age;
    const double s = state(at_s, i) += state(at_length, i);
    state(at_pace, i) = output(step_end_pace, i);
    state(at_margin, i) = output(step_margins + 3, i);
    if (programs_.elliptical) {
        state(at_d, i) = output(step_end_shape, i);
        state(at_drift, i) = output(step_end_drift, i);
    }
    if (s >= largest_s || state(at_pace, i) >= standstill) {
        hold(lane, std::exp(s + state(at_d, i)), std::exp(s - state(at_d, i)));
        return false;
    }
    if (lane.trouble - s < 0.5 * shortest(lane)) {
        lane.trouble = infinity;
    }
    choose_length(i, state(at_length, i) * length_factor(error));
    return true;
}

bool Grower::approach_failure(std::size_t i, double error) {
    const Lane& lane = lanes_[i];
    const double length = state(at_length, i);
    const bool forced = length <= shortest(lane);
    const std::array<double, 5> m = margins(i);
    const auto first = static_cast<std::size_t>(
        std::find_if(m.begin() + 1, m.end(), [](double margin) { return margin <= 0; }) - m.begin());
    const double failing_share = std::min(0.25 * static_cast<double>(first), 1.0);

    if (std::isnan(error) && forced) {
        const double s = state(at_s, i);
        ends_[lane.draw] = {lane.start + lane.age, std::exp(s + state(at_d, i)), std::exp(s - state(at_d, i)),
                            true, 0};
        return false;
    }
    if (!(error <= 1) && !forced) {
        return retry(i, 1, std::min(failing_share, std::isnan(error) ? 0.25 : length_factor(error)));
    }
    if (first == m.size()) {
        return forced || length <= dip_resolution ? advance(i, error) : retry(i, 1, 0.5);
    }

    const double fall = 4 * (m[first - 1] - m[first]);
    const Crossing crossing{share_of_root(m, first),
                            std::min(0.1 * std::abs(differences_of(m)[4]) / fall, 0.25), fall};
    const std::array<double, 5> time = polynomial(step_time_polynomial, i);
    const double earliest = std::max(crossing.share - crossing.doubt, failing_share - 0.25);
    const double least_age = lane.age + earliest * horner(time, earliest);
    const double age = lane.age + crossing.share * horner(time, crossing.share);
    // The size must be sharp too, since the mode is read just beyond it.
    const bool sharp = age - least_age <= request_.tolerance * age && crossing.doubt * length <= 1e-3 &&
                       crossing.doubt < 0.25;
    if (forced || sharp) {
        fail(i, crossing);
        return false;
    }
    return retry(i, failing_share, std::max(failing_share - 0.25, 0.25));
}

bool Grower::retry(std::size_t i, double trouble_share, double next_share) {
    const double length = state(at_length, i);
    lanes_[i].trouble = state(at_s, i) + trouble_share * length;
    state(at_length, i) = std::max(next_share * length, shortest(lanes_[i]));
    return true;
}

void Grower::fail(std::size_t i, const Crossing& crossing) {
    const Lane& lane = lanes_[i];
    const double share = crossing.share;
    const std::array<double, 5> time = polynomial(step_time_polynomial, i);
    const double duration = output(step_duration, i);
    const double failure_time =
        lane.start + lane.age + std::clamp(share * horner(time, share), 0.0, duration);
    watch_until(i, failure_time);
    if (failure_time > last_time_) {
        return;
    }
    GrowthEnd& end = ends_[lane.draw];
    const double s = state(at_s, i) + share * state(at_length, i);
    const double d = programs_.elliptical
                         ? state(at_d, i) + share * horner(polynomial(step_shape_polynomial, i), share)
                         : 0;
    end.failure_time = failure_time;
    end.size = std::exp(s + d);
    end.half_length = std::exp(s - d);
    if (failure_time > request_.horizon) {
        follow_margin(i);
    } else if (request_.to_failure) {
        const std::array<double, 5> pace{time[0], 2 * time[1], 3 * time[2], 4 * time[3], 5 * time[4]};
        end.least_margin =
            -crossing.fall * (request_.horizon - failure_time) / std::max(horner(pace, share), 1e-30);
    }
}

void Grower::follow_margin(std::size_t i) {
    const Lane& lane = lanes_[i];
    const double left = request_.horizon - lane.start - lane.age;
    if (left <= 0) {
        return;
    }
    const std::array<double, 5> m = margins(i);
    double& least = ends_[lane.draw].least_margin;
    double share = 1;
    if (left < output(step_duration, i)) {
        share = share_at(polynomial(step_time_polynomial, i), left);
        least = std::min(least, horner(quartic_of(differences_of(m)), share));
    }
    for (std::size_t quarter = 1; 0.25 * static_cast<double>(quarter) <= share; ++quarter) {
        least = std::min(least, m[quarter]);
    }
}

void Grower::choose_length(std::size_t i, double wanted) {
    const Lane& lane = lanes_[i];
    const double s = state(at_s, i);
    // Profiles and tables vary on the scale of the wall, so steps shorten as the crack goes through it.
    const double room = lane.ceiling - (s + state(at_d, i));
    const double rise = 1 + state(at_drift, i);
    const double in_wall = programs_.elliptical
                               ? std::min(0.22 + 0.4 * room, 1.02 * room + 1e-6) / std::max(rise, 0.5)
                               : std::min(0.22 + 0.4 * room, room + 1e-9);
    const double to_the_end = 1.5 * (last_time_ - lane.start - lane.age) / state(at_pace, i) + 1e-4;
    state(at_length, i) =
        std::max(std::min({wanted, longest_step, in_wall, to_the_end, lane.trouble - s}), shortest(lane));
}

/// A step this short is taken whatever its error. A crack that slides along a threshold meets a jump in every
/// step, and must not crawl for ever.
double Grower::shortest(const Lane& lane) const { return lane.steps < 200 ? 1e-7 : 5 * request_.tolerance; }

void Grower::hold(Lane& lane, double size, double half_length) {
    for (; lane.next_watch < request_.watch.size(); ++lane.next_watch) {
        sizes_[lane.next_watch][lane.draw] = size;
        if (programs_.elliptical) {
            half_lengths_[lane.next_watch][lane.draw] = half_length;
        }
    }
}

void Grower::move_lane(std::size_t from, std::size_t to) {
    if (from != to) {
        lanes_[to] = lanes_[from];
        for (double* column : moving_) {
            column[to] = column[from];
        }
    }
}

void Grower::watch_until(std::size_t i, double time) {
    Lane& lane = lanes_[i];
    for (; lane.next_watch < request_.watch.size() && request_.watch[lane.next_watch] <= time;
         ++lane.next_watch) {
        const std::size_t query = query_count_++;
        askers_[query] = {lane.next_watch, lane.draw};
        queries_[query_elapsed][query] = request_.watch[lane.next_watch] - lane.start - lane.age;
        queries_[query_s][query] = state(at_s, i);
        queries_[query_length][query] = state(at_length, i);
        for (std::size_t power = 0; power < 5; ++power) {
            queries_[query_time_polynomial + power][query] = output(step_time_polynomial + power, i);
        }
        if (programs_.elliptical) {
            queries_[query_d][query] = state(at_d, i);
            for (std::size_t power = 0; power < 5; ++power) {
                queries_[query_shape_polynomial + power][query] = output(step_shape_polynomial + power, i);
            }
        }
        if (query_count_ == numerics::batch_size) {
            answer_queries();
        }
    }
}

void Grower::answer_queries() {
    if (query_count_ == 0) {
        return;
    }
    query_.run(queries_, query_count_);
    const auto deliver = [&](const numerics::Column& answers, numerics::Batch& table) {
        for (std::size_t query = 0; query < query_count_; ++query) {
            table[askers_[query].first][askers_[query].second] = answers[query];
        }
    };
    deliver(query_.output(0), sizes_);
    if (programs_.elliptical) {
        deliver(query_.output(1), half_lengths_);
    }
    query_count_ = 0;
}

std::array<double, 5> Grower::polynomial(std::size_t first, std::size_t i) const {
    return {output(first, i), output(first + 1, i), output(first + 2, i), output(first + 3, i),
            output(first + 4, i)};
}

std::array<double, 5> Grower::margins(std::size_t i) const {
    return {state_[at_margin][i], output(step_margins, i), output(step_margins + 1, i),
            output(step_margins + 2, i), output(step_margins + 3, i)};
}

}  // namespace flawcast::service
