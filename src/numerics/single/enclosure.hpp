// What is known beforehand of a value that is worked out in single precision, and how each operation passes
// that on: interval arithmetic (Moore 1966) for the range, and forward error analysis (Higham, Accuracy and
// Stability of Numerical Algorithms, 2002, chapters 2, 3 and 5) for the error.
#pragma once

#include <vector>

namespace flawcast::numerics {

/// Twice the relative error of one rounding to single precision. The other half covers the rounding of
/// double precision, and terms of second order.
inline constexpr double single_rounding = 0x1p-23;
/// The most that underflow can cost.
inline constexpr double single_underflow = 0x1p-126;
/// The relative error of the kernels for exp and log.
inline constexpr double single_function_error = 4 * single_rounding;

/// The value x in double precision lies in [low, high]. That in single precision is within
/// absolute + relative |x| of it.
struct Enclosure {
    double low = 0;
    double high = 0;
    double absolute = 0;
    double relative = 0;
    /// Both are the same whole number, as a condition is.
    bool is_whole = false;
    /// The error is also within this share of |x|, if that is under 1. This bound stays tight through
    /// products of wide ranges, and the other through sums that cancel.
    double share = 1;

    static Enclosure of(double constant);
    static Enclosure of_condition() { return {0, 1, 0, 0, true}; }

    /// The same, once x is known not to pass this limit.
    Enclosure under(double limit) const;
    Enclosure over(double limit) const;

    double magnitude() const;
    /// The least |x|.
    double clearance() const;
    double error_at(double size) const;
    double error() const { return error_at(magnitude()); }
    /// The better of the two bounds, as a share of |x|; 1 if there is none.
    double error_share() const;
    /// False if single precision might overflow or give NaN, or if the error is too large for these rules.
    bool is_sound() const;
};

Enclosure enclose_sum(const Enclosure& a, const Enclosure& b);
Enclosure enclose_negative(const Enclosure& x);
Enclosure enclose_product(const Enclosure& a, const Enclosure& b);
Enclosure enclose_square(const Enclosure& x);
Enclosure enclose_quotient(const Enclosure& a, const Enclosure& b);
Enclosure enclose_min(const Enclosure& a, const Enclosure& b);
Enclosure enclose_max(const Enclosure& a, const Enclosure& b);
/// Of a value that is one of the two, and the same one in both precisions.
Enclosure enclose_choice(const Enclosure& a, const Enclosure& b);
Enclosure enclose_abs(const Enclosure& x);
/// In single precision the argument is to be held at 0 or above.
Enclosure enclose_sqrt(const Enclosure& x);
Enclosure enclose_exp(const Enclosure& x);
Enclosure enclose_log(const Enclosure& x);
/// Of sin or cos.
Enclosure enclose_wave(const Enclosure& x);

Enclosure enclose_parabola_peak(const Enclosure& first, const Enclosure& middle, const Enclosure& last);

/// In single precision, a power of what may be 0 is exp(power log(max(x, this))).
inline constexpr double least_base = 0x1p-100;
/// For x of at least 0 and a power above 0.
Enclosure enclose_power(const Enclosure& x, double power);

/// It drops the last coefficients, if single precision would not show them over the range of x.
Enclosure enclose_polynomial(const Enclosure& x, std::vector<double>& coefficients);

/// If a and b are further apart than this in single precision, they are in the same order in double.
double comparison_margin(const Enclosure& a, const Enclosure& b);

}  // namespace flawcast::numerics
