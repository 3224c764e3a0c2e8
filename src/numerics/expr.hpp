// The number type in which every model formula is written, once.
//
// An Expr is a constant or a formula of the draws. Arithmetic on constants is done at once, so a formula
// called with plain numbers is a hand calculation, and whatever a study holds fixed costs nothing per draw.
// The rest is recorded, and a Program runs it on vector instructions. Equal sub-formulas are computed once.
#pragma once

#include <cstddef>
#include <functional>
#include <initializer_list>
#include <memory>
#include <span>
#include <vector>

namespace flawcast::numerics {

struct Node;

class Expr {
public:
    Expr(double constant = 0) : constant_(constant) {}
    explicit Expr(std::shared_ptr<const Node> node) : node_(std::move(node)) {}

    /// The value in column `slot` of the batch.
    static Expr input(std::size_t slot);

    bool is_constant() const { return !node_; }
    /// True for this very constant: `is(0)` tells that a term is absent.
    bool is(double constant) const { return !node_ && constant_ == constant; }
    /// Throws std::logic_error unless constant.
    double value() const;

    const std::shared_ptr<const Node>& node() const { return node_; }

private:
    std::shared_ptr<const Node> node_;
    double constant_ = 0;
};

// A product with the constant 0 is 0, even where the other factor is not finite: the term is absent.
Expr operator+(const Expr& a, const Expr& b);
Expr operator-(const Expr& a, const Expr& b);
Expr operator*(const Expr& a, const Expr& b);
Expr operator/(const Expr& a, const Expr& b);
Expr operator-(const Expr& a);
inline Expr& operator+=(Expr& a, const Expr& b) { return a = a + b; }
inline Expr& operator-=(Expr& a, const Expr& b) { return a = a - b; }
inline Expr& operator*=(Expr& a, const Expr& b) { return a = a * b; }

// Conditions are 1 or 0. A comparison with NaN is 0.
Expr operator<(const Expr& a, const Expr& b);
Expr operator<=(const Expr& a, const Expr& b);
inline Expr operator>(const Expr& a, const Expr& b) { return b < a; }
inline Expr operator>=(const Expr& a, const Expr& b) { return b <= a; }
Expr equal(const Expr& a, const Expr& b);
Expr is_nan(const Expr& a);
Expr both(const Expr& a, const Expr& b);
Expr either(const Expr& a, const Expr& b);
Expr operator!(const Expr& a);
/// Both branches are computed; a NaN in the one not taken does no harm. Any condition but 0 is true.
Expr select(const Expr& condition, const Expr& if_true, const Expr& if_false);

// These give NaN if any argument is NaN, so that a fault cannot hide behind them.
Expr min(const Expr& a, const Expr& b);
Expr max(const Expr& a, const Expr& b);
Expr clamp(const Expr& x, const Expr& lowest, const Expr& highest);

Expr abs(const Expr& x);
Expr floor(const Expr& x);
Expr square(const Expr& x);
Expr sqrt(const Expr& x);
Expr exp(const Expr& x);
Expr log(const Expr& x);
/// Constant powers that are small multiples of 1/4 become products and roots.
Expr pow(const Expr& x, const Expr& y);
Expr sin(const Expr& x);
Expr cos(const Expr& x);
Expr tan(const Expr& x);
/// Quicker than sin and cos, for an angle known to lie within a right angle of 0.
Expr sin_acute(const Expr& x);
Expr cos_acute(const Expr& x);
Expr acos(const Expr& x);
/// The standard normal distribution function, accurate in relative terms far into the lower tail.
Expr normal_cdf(const Expr& z);

/// c0 + c1 x + c2 x^2 + ..., in one pass where the coefficients are constant.
Expr polynomial(const Expr& x, std::span<const Expr> coefficients);
Expr polynomial(const Expr& x, std::initializer_list<Expr> coefficients);

/// Calls a thread-safe function draw by draw. This leaves the vector path: a last resort.
Expr apply(std::function<double(double)> function, const Expr& x);

/// The slots that a formula reads, in rising order.
std::vector<std::size_t> slots_of(const Expr& formula);

/// The formulas with slot i replaced by `inputs[i]`; with constants for inputs, the results are constants.
std::vector<Expr> substitute(std::span<const Expr> formulas, std::span<const Expr> inputs);

/// One formula at one point, in scalar arithmetic.
double value_at(const Expr& formula, std::span<const double> inputs);

}  // namespace flawcast::numerics
