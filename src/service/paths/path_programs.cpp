#include "service/paths/path_programs.hpp"

namespace flawcast::service {
namespace {

/// An ample history has two looks: at the horizon, and at this share of it, by when a crack that comes near
/// to failure has made over half of its rise in ln a.
constexpr double first_look_share = 0.75;
/// Past this share of a path's duration, the time that is left is too small a difference for single
/// precision.
constexpr double most_of_a_path = 0.96;

/// A crack as it sets out.
struct Departure {
    Departure(bool elliptical, const Expr& s, const Expr& d, const Expr& margin, Expr its_speed)
        : log_size(elliptical ? s + d : s),
          log_ratio(elliptical ? 2 * d : 0),
          g(straightened(margin)),
          speed(std::move(its_speed)) {}

    Expr log_size;
    Expr log_ratio;
    Expr g;
    Expr speed;
};

/// It is NaN where the speed is not that of the departure.
Expr g_at(const GrowthEquations& equations, const SeparableGrowth& growth, const Departure& departure,
          const PathPoint& point) {
    const CrackMotion motion = equations.motion(point.crack);
    const Expr speed = growth.speed(point.crack, {motion.size_rate, motion.half_length_rate});
    return select(same_speed(departure.speed, speed), straightened(motion.margin), undefined);
}

Expr is_clear_up_to(const LookRule& rule, const Departure& departure, const PathPoint& point, const Expr& g) {
    const Expr length =
        LookRule::length(point.log_size - departure.log_size, point.log_ratio - departure.log_ratio);
    return both(length < rule.reach(departure.g) + rule.reach(g), both(g > clear_margin, point.place < 1));
}

Expr sets_out(const Departure& departure, const Path& path, const Expr& time) {
    return both(both(time > 0, path.duration > 0), departure.g > clear_margin);
}

}  // namespace

PathPrograms::PathPrograms(const GrowthEquations& equations, const SeparableGrowth& growth,
                           const PathTable& table)
    : variable_count(equations.variable_count),
      elliptical(equations.elliptical),
      rule(growth.is_smooth),
      end(std::log(growth.end_size)) {
    const auto slot = [&](PathSlot index) { return Expr::input(variable_count + index); };
    const Departure departure(elliptical, slot(s_slot), slot(d_slot), slot(first_margin_slot),
                              slot(speed_slot));
    const Expr age = slot(time_slot) - slot(begin_slot);
    const Expr time = age * departure.speed;

    const Path found = table.path_from(departure.log_size, departure.log_ratio);
    const Expr last_place =
        select(sets_out(departure, found, time), table.at_time(found, time).place, undefined);
    const Expr room = end - departure.log_size;
    set_out =
        numerics::Program(std::array{found.duration, found.acceleration, found.trusted_place, last_place,
                                     min(rule.stride(departure.g, room) / room, last_place)});

    const Path path{departure.log_size, departure.log_ratio, slot(duration_slot), slot(acceleration_slot)};
    const PathPoint point = table.at_place(path, slot(place_slot));
    const Expr g = g_at(equations, growth, departure, point);
    const Expr outlasts =
        both(is_clear_up_to(rule, departure, point, g), point.place >= slot(last_place_slot));
    look = numerics::Program(std::array{g, point.log_size, point.log_ratio, !outlasts});
    carried = slots_of(g);
    std::erase(carried, variable_count + place_slot);

    const fracture::Crack watched = table.at_time(path, time).crack;
    watch = numerics::Program(std::array{select(age >= 0, watched.size, 0), watched.half_length},
                              std::array{variable_count + time_slot});
    arrival =
        numerics::Program(std::array{slot(begin_slot) + table.time_to(path, point.place) / departure.speed,
                                     point.crack.size, point.crack.half_length});
}

AmpleHistory ample_history(const GrowthEquations& equations, const SeparableGrowth& growth,
                           const PathTable& table, std::span<const Expr> start, const Expr& speed,
                           double horizon) {
    const LookRule rule(growth.is_smooth);
    const Departure departure(equations.elliptical, start[at_s], start[at_d], start[at_margin], speed);
    const Path path = table.path_from(departure.log_size, departure.log_ratio);
    const auto time_at = [begin = start[start_time], speed](double date) { return (date - begin) * speed; };

    const PathPoint last = table.at_time(path, time_at(horizon));
    Expr outlasts =
        both(sets_out(departure, path, time_at(horizon)), time_at(horizon) < most_of_a_path * path.duration);
    Departure from = departure;
    for (const PathPoint& point : {table.at_time(path, time_at(first_look_share * horizon)), last}) {
        const Expr g = g_at(equations, growth, departure, point);
        outlasts = both(outlasts, is_clear_up_to(rule, from, point, g));
        if (!growth.is_smooth) {
            const Expr room = std::log(growth.end_size) - from.log_size;
            outlasts = both(outlasts, point.log_size - from.log_size <= rule.stride(from.g, room));
        }
        from.log_size = point.log_size;
        from.log_ratio = point.log_ratio;
        from.g = g;
    }
    return {outlasts, last.crack, [&table, path, time_at, begin = start[start_time]](double date) {
                return select(begin <= date, table.at_time(path, time_at(date)).crack.size, 0);
            }};
}

}  // namespace flawcast::service
