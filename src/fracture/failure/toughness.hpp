// Fracture toughness, in MPa*m^0.5, with temperatures in degC.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "base/estimate.hpp"
#include "fracture/loading/load_case.hpp"

namespace flawcast::fracture {

/// The toughness under one set of conditions. A material's is that of the first crack in service.
struct Toughness {
    /// How the value follows from one random variable X: min(offset + scale X, cap).
    struct Scatter {
        std::size_t slot = 0;
        Expr offset = 0;
        Expr scale = 1;
        Expr cap = infinity;
    };

    Expr value;
    /// Absent where the value has no such form. With it, X can be integrated out.
    std::optional<Scatter> scatter;
    /// False where the inputs' distributions rule out a value of 0 or less.
    bool can_vanish = true;

    /// Where the value is the lesser of a curve and its cap: those two. Else empty.
    std::vector<Expr> branches;

    /// Empty where the toughness is the same under all conditions.
    std::function<Toughness(const TipConditions&)> curve;
    bool follows_temperature = false;
    bool follows_front = false;

    /// The same piece of material under other conditions: one random quantile holds for all of them, and a
    /// Scatter keeps its slot.
    Toughness at(const TipConditions& conditions) const;

    static Toughness capped(const Expr& uncapped, const Expr& cap);
    static Toughness from(const Scatter& scatter);
    Toughness knocked_down(const Expr& factor) const;
};

/// The Master Curve for cleavage of ferritic steel (Wallin; ASTM E1921) is a Weibull distribution with this
/// shape and location, and the scale (11 + 77 exp(0.019 (T - T0))) (25.4 mm / front length)^(1/4).
inline constexpr double master_curve_shape = 4;
inline constexpr double master_curve_location = 20;
inline constexpr double master_curve_front_length = 25.4;
Expr master_curve_scale(const Expr& temperature, const Expr& t0, const Expr& front_length);

/// The Master Curve between two bounds (the upper may be infinite), from a Weibull variable of scale 1.
Expr truncated_master_curve(const Expr& unit_weibull, const Expr& scale, double lower, double upper);

/// A Master Curve as a study states it, with its one random variable.
struct MasterCurve {
    Expr t0;
    Expr temperature;
    Expr front_length = master_curve_front_length;
    bool follows_front = false;
    Expr cap = infinity;
    /// The bounds of a truncation.
    double lower = -infinity;
    double upper = infinity;
    /// Where `scale()` is a constant, the variable is the toughness under the curve's own conditions.
    /// Otherwise it is a Weibull variable of scale 1.
    std::size_t slot = 0;

    Expr scale() const { return master_curve_scale(temperature, t0, front_length); }
    bool is_truncated() const { return lower > -infinity || upper < infinity; }
    Toughness toughness() const;
};

/// A toughness with no scatter of its own, which follows a curve of T - RT_NDT up to a cap.
Toughness indexed_toughness(Expr (*curve)(const Expr&), const Expr& rt_ndt, const Expr& temperature,
                            const Expr& cap);

/// ASME's lower bounds for initiation and for arrest, against T - RT_NDT, before the cap.
Expr asme_kic(const Expr& above_rt_ndt);
Expr asme_kir(const Expr& above_rt_ndt);
inline constexpr double asme_upper_shelf = 220;

}  // namespace flawcast::fracture
