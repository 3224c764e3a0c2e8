// Fracture toughness, in MPa*m^0.5, with temperatures in degC.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "base/estimate.hpp"
#include "fracture/loading/loads.hpp"

namespace flawcast::fracture {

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

    static Toughness capped(const Expr& curve, const Expr& cap);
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

/// ASME's lower bounds for initiation and for arrest, against T - RT_NDT, before the cap.
Expr asme_kic(const Expr& above_rt_ndt);
Expr asme_kir(const Expr& above_rt_ndt);
inline constexpr double asme_upper_shelf = 220;

}  // namespace flawcast::fracture
