#include "service/integrator/growth_step.hpp"

#include <cmath>

namespace flawcast::service {
namespace {

using Quarters = std::array<Expr, 5>;

/// The ends of a step keep this factor from the least a/c, so that the stages between them do not pass it.
constexpr double shape_leeway = 1.2;

struct Slopes {
    Expr dt_ds;
    Expr dd_ds;
    Expr margin;
};

Slopes slopes_of(const GrowthEquations& equations, const fracture::Crack& crack) {
    const CrackMotion motion = equations.motion(crack);
    if (!equations.elliptical) {
        return {min(crack.size / motion.size_rate, standstill), 0, motion.margin};
    }
    const Expr of_size = min(motion.size_rate / crack.size, standstill);
    const Expr of_length = min(motion.half_length_rate / crack.half_length, standstill);
    const Expr dt_ds = min(2 / (of_size + of_length), standstill);
    return {dt_ds, 0.5 * (of_size - of_length) * dt_ds, motion.margin};
}

Expr boole(const Quarters& v) {
    return 7.0 / 90 * (v[0] + v[4]) + 32.0 / 90 * (v[1] + v[3]) + 12.0 / 90 * v[2];
}

/// Boole's rule less Simpson's.
Expr error_of(const Quarters& slopes, const Expr& length) {
    return 8.0 / 90 * length * abs(differences_of(slopes)[4]);
}

Quarters integral_of(const Quarters& slopes, const Expr& length) {
    Quarters integral = quartic_of(differences_of(slopes));
    for (std::size_t power = 0; power < integral.size(); ++power) {
        integral[power] *= length / static_cast<double>(power + 1);
    }
    return integral;
}

/// A lower bound on the margin within a step: its least value, less twice what a parabola could dip between
/// two quarters, and what no cubic explains.
Expr clearance_of(const Quarters& m) {
    const auto bend = [&](std::size_t i) { return (m[i + 1] - m[i]) - (m[i] - m[i - 1]); };
    const Expr least = min(min(min(m[0], m[1]), min(m[2], m[3])), m[4]);
    const Expr dip = max(max(bend(1), bend(2)), max(bend(3), 0));
    return least - 0.25 * dip - abs(differences_of(m)[4]);
}

std::vector<Expr> step_formulas(const GrowthEquations& equations) {
    const auto state = [&](StateSlot slot) { return Expr::input(equations.variable_count + slot); };
    const bool elliptical = equations.elliptical;
    const Expr length = state(at_length);
    const auto shape_after = [&](const Expr& dd_ds) { return elliptical ? state(at_d) + length * dd_ds : 0; };
    const auto stage = [&](double share, const Expr& dd_ds) {
        const Expr d = shape_after(dd_ds);
        // In one dimension, two exponentials serve all the stages.
        const Expr size = elliptical ? exp(state(at_s) + share * length + d)
                                     : exp(state(at_s)) * pow(exp(0.25 * length), 4 * share);
        const Expr ratio = exp(2 * d);
        return slopes_of(equations, {size, size / ratio, ratio, equations.least_aspect_ratio});
    };

    // Stages that one dimension does not need are never read, and so cost nothing.
    const Slopes k1{state(at_dt_ds), elliptical ? state(at_dd_ds) : 0, state(at_margin)};
    const Slopes k2 = stage(0.25, k1.dd_ds / 4);
    const Slopes k3 = stage(0.25, (k1.dd_ds + k2.dd_ds) / 8);
    const Slopes k4 = stage(0.5, k3.dd_ds - k2.dd_ds / 2);
    const Slopes k5 = stage(0.75, (3 * k1.dd_ds + 9 * k4.dd_ds) / 16);
    const Slopes k6 =
        stage(1, (-3 * k1.dd_ds + 2 * k2.dd_ds + 12 * (k3.dd_ds - k4.dd_ds) + 8 * k5.dd_ds) / 7);
    const Quarters time_slopes{k1.dt_ds, k3.dt_ds, k4.dt_ds, k5.dt_ds, k6.dt_ds};
    const Quarters shape_slopes{k1.dd_ds, k3.dd_ds, k4.dd_ds, k5.dd_ds, k6.dd_ds};
    const Slopes end = elliptical ? stage(1, boole(shape_slopes)) : k6;
    const Quarters margins{k1.margin, k3.margin, k4.margin, k5.margin, end.margin};

    const Expr duration = length * boole(time_slopes);
    const Quarters time = integral_of(time_slopes, length);
    const Quarters shape = integral_of(shape_slopes, length);
    const Expr share = share_at(time, duration, state(at_elapsed));
    const Expr watched_s = state(at_s) + share * length;
    const Expr watched_d = elliptical ? state(at_d) + share * horner(shape, share) : 0;

    std::vector<Expr> outputs{duration, error_of(time_slopes, length), clearance_of(margins), end.dt_ds,
                              exp(watched_s + watched_d)};
    outputs.insert(outputs.end(), margins.begin() + 1, margins.end());
    outputs.insert(outputs.end(), time.begin(), time.end());
    if (elliptical) {
        outputs.insert(outputs.end(), {shape_after(boole(shape_slopes)), end.dd_ds,
                                       error_of(shape_slopes, length), exp(watched_s - watched_d)});
        outputs.insert(outputs.end(), shape.begin(), shape.end());
    }
    return outputs;
}

}  // namespace

std::vector<Expr> start_formulas(const GrowthEquations& equations, const fracture::Crack& crack,
                                 const Expr& time) {
    const Slopes slopes = slopes_of(equations, crack);
    const Expr d = equations.elliptical ? 0.5 * log(crack.aspect_ratio) : 0;
    return {log(crack.size) - d,
            d,
            select(crack.size > 0, slopes.dt_ds, standstill),
            slopes.dd_ds,
            slopes.margin,
            crack.size,
            equations.elliptical ? crack.half_length : 0,
            time,
            log(equations.largest_size)};
}

GrowthPrograms::GrowthPrograms(const GrowthEquations& equations)
    : GrowthPrograms(equations, step_formulas(equations)) {}

GrowthPrograms::GrowthPrograms(const GrowthEquations& equations, const std::vector<Expr>& step_outputs)
    : variable_count(equations.variable_count),
      elliptical(equations.elliptical),
      least_shape(0.5 * std::log(shape_leeway * equations.least_aspect_ratio)),
      step(step_outputs, std::array{variable_count + at_elapsed}) {
    // These two depend on every stage.
    for (const std::size_t slot : slots_of(step_outputs[step_duration] + step_outputs[step_clearance])) {
        if (slot < variable_count) {
            variables.push_back(slot);
        }
    }
}

}  // namespace flawcast::service
