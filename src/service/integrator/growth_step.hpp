// One Runge-Kutta step of a crack's growth, as formulas for the vector path.
//
// The independent variable is the size, not the time: s = ln a, or (ln a + ln c) / 2 for an elliptical crack,
// whose shape is d = ln(a / c) / 2. Time against s stays smooth where size against time blows up, and s keeps
// rising as long as either end of the front moves.
//
// The method is Butcher's of order five (1964). Its stages lie at the quarters of the step, so the five
// slopes there give a quartic for the points between, and their fourth difference bounds the error even
// across a kink or a jump in the law. For one dimension it is Boole's rule.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <vector>

#include "fracture/geometries/geometry.hpp"
#include "numerics/program.hpp"

namespace flawcast::service {

using numerics::Expr;

/// What the integrator needs to know of a crack.
struct CrackMotion {
    /// Both rates are in mm per year.
    Expr size_rate;
    Expr half_length_rate;
    /// 1 - demand / capacity. The crack has failed unless this is above 0.
    Expr margin;
};

struct GrowthEquations {
    /// The formulas read slots below this.
    std::size_t variable_count = 0;
    bool elliptical = false;
    /// The solution for K ends at this size.
    Expr largest_size = infinity;
    std::function<CrackMotion(const fracture::Crack&)> motion;
    /// With this, the motion need hold only for an a/c that is at least so much.
    double least_aspect_ratio = 0;
};

/// The state of a crack, in the slots that follow the variables. The two derivatives are the
/// slopes of time and of shape against s. `elapsed` is a time from the start of the step at which the crack
/// is wanted; only it changes in a rerun.
enum StateSlot : std::size_t {
    at_s,
    at_d,
    at_dt_ds,
    at_dd_ds,
    at_margin,
    at_length,
    at_elapsed,
    state_slots
};

/// This stands for dt/ds, in years, of a crack that does not grow.
inline constexpr double standstill = 1e30;

/// The outputs of a step. A polynomial is five columns: the coefficients of the share of the step, from the
/// first power to the fifth.
enum StepOutput : std::size_t {
    step_duration,
    step_time_error,
    /// This is above 0 if the margin is sure to stay above 0 throughout.
    step_clearance,
    step_end_dt_ds,
    /// The size at the time `elapsed`.
    step_watched_size,
    /// The margins at the four quarters of the step.
    step_margins,
    step_time_polynomial = step_margins + 4,
    // Only an elliptical crack has the rest.
    step_end_shape = step_time_polynomial + 5,
    step_end_dd_ds,
    step_shape_error,
    step_watched_half_length,
    step_shape_polynomial,
};

/// The outputs of `start_formulas`: those of the state up to `at_margin`, and then these.
enum StartOutput : std::size_t {
    start_size = at_margin + 1,
    start_half_length,
    start_time,
    /// ln of the largest size.
    start_ceiling,
    start_outputs,
};

/// A crack that starts at this time. The caller runs these in a program of its own, as its first outputs.
std::vector<Expr> start_formulas(const GrowthEquations& equations, const fracture::Crack& crack,
                                 const Expr& time);

struct GrowthPrograms {
    explicit GrowthPrograms(const GrowthEquations& equations);

    std::size_t variable_count;
    bool elliptical;
    /// A crack whose d is under this is not for these programs.
    double least_shape;
    /// The variables that a step reads.
    std::vector<std::size_t> variables;
    numerics::Program step;

private:
    GrowthPrograms(const GrowthEquations& equations, const std::vector<Expr>& step_outputs);
};

// These serve the vector path and the few scalar cases alike.

/// The forward differences of five evenly spaced values, from the zeroth to the fourth.
template <class T>
std::array<T, 5> differences_of(std::array<T, 5> values) {
    for (std::size_t order = 1; order < 5; ++order) {
        for (std::size_t i = 4; i >= order; --i) {
            values[i] = values[i] - values[i - 1];
        }
    }
    return values;
}

/// The coefficients, from the zeroth power up, of the quartic on 0 to 1 that has these differences.
template <class T>
std::array<T, 5> quartic_of(const std::array<T, 5>& d) {
    return {d[0], 4 * d[1] - 2 * d[2] + 4.0 / 3 * d[3] - d[4], 8 * (d[2] - d[3]) + 22.0 / 3 * d[4],
            32.0 / 3 * d[3] - 16 * d[4], 32.0 / 3 * d[4]};
}

template <class T>
T horner(const std::array<T, 5>& c, const T& x) {
    return (((c[4] * x + c[3]) * x + c[2]) * x + c[1]) * x + c[0];
}

/// The derivative of x horner(c, x).
template <class T>
std::array<T, 5> slope_of(const std::array<T, 5>& c) {
    return {c[0], 2 * c[1], 3 * c[2], 4 * c[3], 5 * c[4]};
}

/// The share of a step at which its time polynomial reaches `elapsed`: a rational guess with the right slope
/// at the start, and two corrections along the tangent there.
template <class T>
T share_at(const std::array<T, 5>& time, const T& duration, const T& elapsed) {
    using std::max;
    using std::min;
    const T tiny = 1e-300;
    T x = elapsed * duration / (elapsed * (duration - time[0]) + (time[0] * duration + tiny));
    const T run = 1 / max(horner(slope_of(time), x), 1e-3 * duration + tiny);
    for (int iteration = 0; iteration < 2; ++iteration) {
        x = x - (x * horner(time, x) - elapsed) * run;
    }
    return min(max(x, T{0}), T{1});
}

}  // namespace flawcast::service
