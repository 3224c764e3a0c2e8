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
    bool follows_depth = false;

    Expr uncapped() const { return branches.empty() ? value : branches.front(); }
    Expr cap() const { return branches.empty() ? infinity : branches.back(); }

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
    /// It is the toughness under the curve's own conditions, or else a Weibull variable of scale 1.
    std::size_t slot = 0;
    /// True if those conditions are only a stand-in, as in a transient.
    bool conditions_vary = false;

    bool variable_is_toughness() const { return !conditions_vary && scale().is_constant(); }

    Expr scale() const { return master_curve_scale(temperature, t0, front_length); }
    bool is_truncated() const { return lower > -infinity || upper < infinity; }
    Toughness toughness() const;
};

/// Oak Ridge's model of K_Ic in reactor steels, as the codes FAVOR and FAVPRO have it. It is a Weibull
/// distribution of shape 4, with no effect of the front's length. In ksi*in^0.5, with D = T - RT_NDT in degF,
/// its location is 19.35 + 8.335 exp(0.02254 D) and its scale 15.61 + 50.132 exp(0.008 D). The numbers are
/// those of miniFAVOR. The slot holds a Weibull variable of scale 1.
Toughness ornl_toughness(const Expr& rt_ndt, const Expr& temperature, const Expr& cap, std::size_t slot);
inline constexpr double ornl_shape = 4;

/// Embrittlement by neutrons, which raises T0 or RT_NDT by CF f^(0.28 - 0.10 log10 f), as in 10 CFR 50.61.
/// The fluence f, in 1e19 n/cm^2 above 1 MeV, fades as exp(-attenuation x) from the wetted face. The rule's
/// margin is a bound on scatter, and is left out.
struct Irradiation {
    /// In K.
    Expr chemistry_factor;
    /// At the wetted face, in n/cm^2.
    Expr fluence;
    /// In 1/mm.
    Expr attenuation;
    /// The wall, if the crack's depths are measured from its dry face.
    std::optional<Expr> dry_face;

    /// At a depth below the cracked face; with none, at the wetted face.
    Expr shift(const std::optional<Expr>& depth) const;
    /// `temperature` is the curve's own.
    Toughness embrittled(const Toughness& fresh, const Expr& temperature) const;
};

/// A toughness with no scatter of its own, which follows a curve of T - RT_NDT up to a cap.
Toughness indexed_toughness(Expr (*curve)(const Expr&), const Expr& rt_ndt, const Expr& temperature,
                            const Expr& cap);

/// ASME's lower bounds for initiation and for arrest, against T - RT_NDT, before the cap.
Expr asme_kic(const Expr& above_rt_ndt);
Expr asme_kir(const Expr& above_rt_ndt);
inline constexpr double asme_upper_shelf = 220;

}  // namespace flawcast::fracture
