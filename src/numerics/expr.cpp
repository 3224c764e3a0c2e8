#include "numerics/expr.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "base/estimate.hpp"
#include "numerics/node.hpp"
#include "numerics/parabola.hpp"
#include "numerics/rare_branch.hpp"

namespace flawcast::numerics {
namespace {

bool is_condition(const Expr& x) {
    return !x.is_constant() && x.node()->operation >= Operation::less &&
           x.node()->operation <= Operation::either;
}

Expr as_condition(const Expr& x) { return is_condition(x) ? x : combine(Operation::unequal, x, 0); }

/// Gathers constant factors, as in unit conversions, into one.
Expr scaled(const Expr& x, double factor) {
    if (factor == 0 || factor == 1) {
        return factor == 0 ? 0 : x;
    }
    const Node& node = *x.node();
    if (node.operation == Operation::multiply && node.operands[1].is_constant()) {
        const double gathered = node.operands[1].value() * factor;
        if (std::isnormal(gathered)) {
            return scaled(node.operands[0], gathered);
        }
    }
    return combine(Operation::multiply, x, factor);
}

Expr whole_power(const Expr& x, int power) {
    if (power <= 1) {
        return power == 0 ? 1 : x;
    }
    const Expr even = square(whole_power(x, power / 2));
    return power % 2 == 0 ? even : even * x;
}

}  // namespace

Expr Expr::input(std::size_t slot) { return record({Operation::input, {}, slot}); }

double Expr::value() const {
    if (node_) {
        throw std::logic_error("a formula of the draws has no single value");
    }
    return constant_;
}

Expr operator+(const Expr& a, const Expr& b) {
    if (a.is(0) || b.is(0)) {
        return a.is(0) ? b : a;
    }
    return combine(Operation::add, a, b);
}

Expr operator-(const Expr& a, const Expr& b) { return b.is(0) ? a : combine(Operation::subtract, a, b); }

Expr operator*(const Expr& a, const Expr& b) {
    if (a.is_constant() != b.is_constant()) {
        return a.is_constant() ? scaled(b, a.value()) : scaled(a, b.value());
    }
    return a.is(0) || b.is(0) ? 0 : combine(Operation::multiply, a, b);
}

Expr operator/(const Expr& a, const Expr& b) {
    if (!a.is_constant() && b.is_constant() && std::isnormal(1 / b.value())) {
        return scaled(a, 1 / b.value());
    }
    return a.is(0) && !b.is_constant() ? 0 : combine(Operation::divide, a, b);
}

Expr operator-(const Expr& a) { return a * -1; }

Expr operator<(const Expr& a, const Expr& b) {
    return a.is(infinity) || b.is(-infinity) ? 0 : combine(Operation::less, a, b);
}

Expr operator<=(const Expr& a, const Expr& b) { return combine(Operation::less_equal, a, b); }
Expr equal(const Expr& a, const Expr& b) { return combine(Operation::equal, a, b); }
Expr is_nan(const Expr& a) { return combine(Operation::unequal, a, a); }
Expr operator!(const Expr& a) { return equal(a, 0); }

Expr both(const Expr& a, const Expr& b) {
    if (a.is(0) || b.is(0)) {
        return 0;
    }
    if (a.is_constant() || b.is_constant()) {
        return as_condition(a.is_constant() ? b : a);
    }
    return combine(Operation::both, a, b);
}

Expr either(const Expr& a, const Expr& b) {
    if (a.is(0) || b.is(0)) {
        return as_condition(a.is(0) ? b : a);
    }
    return a.is_constant() || b.is_constant() ? 1 : combine(Operation::either, a, b);
}

Expr select(const Expr& condition, const Expr& if_true, const Expr& if_false) {
    if (if_true.is_constant() ? if_false.is(if_true.value()) : if_true.node() == if_false.node()) {
        return if_true;
    }
    return combine(Operation::select, condition, if_true, if_false);
}

Expr only_where(const Expr& condition, const Expr& formula) {
    return condition.is_constant() || formula.is_constant() ? select(condition, formula, 0)
                                                            : record({Operation::rare, {condition, formula}});
}

Expr parabola_peak(const Expr& first, const Expr& middle, const Expr& last) {
    return combine(Operation::parabola_peak, first, middle, last);
}

Expr min(const Expr& a, const Expr& b) {
    if (a.is(infinity) || b.is(infinity)) {
        return a.is(infinity) ? b : a;
    }
    return combine(Operation::min, a, b);
}

Expr max(const Expr& a, const Expr& b) {
    if (a.is(-infinity) || b.is(-infinity)) {
        return a.is(-infinity) ? b : a;
    }
    return combine(Operation::max, a, b);
}

Expr clamp(const Expr& x, const Expr& lowest, const Expr& highest) { return min(max(x, lowest), highest); }
Expr abs(const Expr& x) { return combine(Operation::abs, x); }
Expr floor(const Expr& x) { return combine(Operation::floor, x); }
Expr square(const Expr& x) { return x * x; }
Expr sqrt(const Expr& x) { return combine(Operation::sqrt, x); }
Expr exp(const Expr& x) { return combine(Operation::exp, x); }
Expr log(const Expr& x) { return combine(Operation::log, x); }
Expr sin(const Expr& x) { return combine(Operation::sin, x); }
Expr cos(const Expr& x) { return combine(Operation::cos, x); }
Expr tan(const Expr& x) { return sin(x) / cos(x); }

Expr pow(const Expr& x, const Expr& y) {
    if (!y.is_constant()) {
        return select(equal(y, 0), 1, exp(y * log(x)));
    }
    if (x.is_constant()) {
        return std::pow(x.value(), y.value());
    }
    const double size = std::abs(y.value());
    if (!(size <= 1024) || 4 * size != std::floor(4 * size)) {
        return exp(y * log(x));
    }
    const int quarters = static_cast<int>(4 * size);
    const Expr root = sqrt(x);
    const Expr power =
        whole_power(x, quarters / 4) * (quarters % 4 >= 2 ? root : 1) * (quarters % 2 == 1 ? sqrt(root) : 1);
    return y.value() < 0 ? 1 / power : power;
}

Expr polynomial(const Expr& x, std::span<const Expr> coefficients) {
    while (!coefficients.empty() && coefficients.back().is(0)) {
        coefficients = coefficients.first(coefficients.size() - 1);
    }
    const bool fixed = std::all_of(coefficients.begin(), coefficients.end(), std::mem_fn(&Expr::is_constant));
    if (fixed && !x.is_constant() && coefficients.size() > 2) {
        Node node{Operation::polynomial, {x}};
        for (const Expr& coefficient : coefficients) {
            node.coefficients.push_back(coefficient.value());
        }
        return record(std::move(node));
    }
    Expr sum = 0;
    for (std::size_t term = coefficients.size(); term-- > 0;) {
        sum = sum * x + coefficients[term];
    }
    return sum;
}

Expr polynomial(const Expr& x, std::initializer_list<Expr> coefficients) {
    return polynomial(x, std::span(coefficients.begin(), coefficients.size()));
}

Expr apply(std::function<double(double)> function, const Expr& x) {
    if (x.is_constant()) {
        return function(x.value());
    }
    return apply_to_batches(
        [each = std::move(function)](std::span<const double> values, std::span<double> results) {
            std::transform(values.begin(), values.end(), results.begin(), std::cref(each));
        },
        {x});
}

Expr apply_to_batches(BatchFunction function, std::vector<Expr> arguments) {
    Node node{Operation::apply, std::move(arguments)};
    node.function = std::make_shared<const BatchFunction>(std::move(function));
    return record(std::move(node));
}

}  // namespace flawcast::numerics
