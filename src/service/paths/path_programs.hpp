// The formulas that take a crack along its tabulated path, and the rule for how far apart its margin may be
// looked at.
//
// Let g = ln(capacity / demand). If g'' is at most 2 / r^2 against ln a, then g stays above 0 between two
// looks that are less than r (sqrt(g0) + sqrt(g1)) apart. So a crack with ample margins needs only one or
// two.
#pragma once

#include <algorithm>
#include <cmath>

#include "service/integrator/crossing.hpp"
#include "service/integrator/growth_step.hpp"
#include "service/paths/path_table.hpp"

namespace flawcast::service {

/// The slots that follow the study's variables.
enum PathSlot : std::size_t {
    // These stay the same along a path. `set_out` reads the first five, and gives the next four.
    s_slot,
    d_slot,
    speed_slot,
    begin_slot,
    first_margin_slot,
    duration_slot,
    acceleration_slot,
    trusted_place_slot,
    /// The place that the crack reaches by the time in `time_slot`, or NaN if it is not followed.
    last_place_slot,
    // A look is at a place, and a watch at a time.
    place_slot,
    time_slot,
    path_slots
};

/// The last is 0 if a first look shows that the crack outlasts the horizon.
enum LookOutput : std::size_t { look_margin, look_log_size, look_log_ratio, look_is_open };
enum ArrivalOutput : std::size_t { arrival_time, arrival_size, arrival_half_length };

/// A margin above this is clear of the table's error, wherever it is on the path.
inline constexpr double clear_margin = 0.01;

/// These serve the first look, on the vector path, and the later ones alike.
class LookRule {
public:
    explicit LookRule(bool is_smooth) : is_smooth_(is_smooth) {}

    /// How far a crack has gone between two looks: the rise of ln a, or more where its length gains on it.
    template <class T>
    static T length(const T& size_rise, const T& ratio_rise) {
        using std::max;
        return size_rise + max(-0.5 * ratio_rise, T{0});
    }

    /// r sqrt(g).
    template <class T>
    T reach(const T& g) const {
        using std::max;
        using std::sqrt;
        return (is_smooth_ ? smooth_reach : rough_reach) * sqrt(max(g, T{0}));
    }

    /// The rise of ln a to the next look.
    template <class T>
    T stride(const T& g, const T& room_left) const {
        using std::min;
        const T hoped = (1 + expected_share) * reach(g);
        return is_smooth_ ? hoped : min(hoped, rough_spacing + rough_share_of_room * room_left);
    }

private:
    /// Under stress that is linear through the wall, g'' is greatest where K peaks under bending, at about 1.
    static constexpr double smooth_reach = 1;
    /// Under a profile, looks are also no further apart than the integrator's: this much in ln a, plus a
    /// share of what is left of the path.
    static constexpr double rough_reach = 0.35;
    static constexpr double rough_spacing = 0.055;
    static constexpr double rough_share_of_room = 0.1;
    /// A look counts on finding at least this share of the last one's reach.
    static constexpr double expected_share = 0.5;

    bool is_smooth_;
};

/// Compiled once, and shared by the threads.
struct PathPrograms {
    PathPrograms(const GrowthEquations& equations, const SeparableGrowth& growth, const PathTable& table);

    std::size_t variable_count;
    bool elliptical;
    LookRule rule;
    /// ln of the size at which the paths end.
    double end;

    /// Its outputs are for the slots from `duration_slot` to `place_slot`.
    numerics::Program set_out{{}};
    numerics::Program look{{}};
    /// Its outputs are the size and the half-length.
    numerics::Program watch{{}};
    numerics::Program arrival{{}};
    /// The slots that a look reads, but for the place.
    std::vector<std::size_t> carried;
};

/// A whole history as formulas of the study's variables, for a crack whose margins are ample.
struct AmpleHistory {
    /// The condition that the crack is sure to outlast the horizon. The rest hold only where it does.
    Expr outlasts;
    fracture::Crack last;
    std::function<Expr(double time)> size_at;
};

/// `start` are the outputs of `start_formulas`. The history refers to the table.
AmpleHistory ample_history(const GrowthEquations& equations, const SeparableGrowth& growth,
                           const PathTable& table, std::span<const Expr> start, const Expr& speed,
                           double horizon);

}  // namespace flawcast::service
