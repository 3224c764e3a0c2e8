#include "numerics/single/smooth_steps.hpp"

#include <algorithm>
#include <cmath>

namespace flawcast::numerics {
namespace {

constexpr std::size_t longest_chain_polynomial = 10;
/// A polynomial's error goes with its largest value, so it stands in only for what varies by less than this.
constexpr double widest_chain_ratio = 32;

// Times in simple steps, as measured with AVX2.
double polynomial_cost(std::size_t terms) { return 0.5 + 0.25 * static_cast<double>(terms); }

double cost_of(const Step& step) {
    using enum Operation;
    // clang-format off
    switch (step.operation) {
        case polynomial: return polynomial_cost(step.node->coefficients.size());
        case divide: case sqrt: return 3;
        case exp: case log: case sin: case cos: return 6;
        default: return 0.75;
    }
    // clang-format on
}

/// scale x - offset runs from -1 to 1 over an input's range. Both are floats, so that they bring no bias.
struct Normalised {
    explicit Normalised(const Enclosure& x)
        : scale(static_cast<float>(1 / ((x.high - x.low) / 2 + 4 * single_rounding * x.magnitude()))),
          offset(static_cast<float>(scale * (x.low + x.high) / 2)) {}

    double scale;
    double offset;
};

/// It also sets the slot.
std::optional<TaylorModel> model_of(const Step& step, std::span<const Enclosed> operands, std::size_t& slot) {
    std::vector<TaylorModel> models;
    bool has_slot = false;
    for (const Enclosed& operand : operands) {
        if (operand.formula.is_constant() && operand.bounds.low == operand.bounds.high) {
            models.push_back({{operand.bounds.low}});
        } else if (operand.model && (!has_slot || operand.slot == slot)) {
            models.push_back(*operand.model);
            slot = operand.slot;
            has_slot = true;
        } else {
            return std::nullopt;
        }
    }
    if (!has_slot) {
        return std::nullopt;
    }
    return step.operation == Operation::polynomial ? polynomial_of(models.front(), step.node->coefficients)
                                                   : combined(step.operation, models.front(), models.back());
}

Enclosed enclosed_polynomial(const Enclosed& x, std::vector<double> coefficients) {
    const Enclosure bounds = enclose_polynomial(x.bounds, coefficients);
    return {polynomial(x.formula, std::vector<Expr>(coefficients.begin(), coefficients.end())), bounds};
}

/// The coefficients are those of the normalised input.
Enclosed polynomial_of_input(const std::vector<double>& coefficients, std::size_t slot, const Enclosure& x) {
    const auto [scale, offset] = Normalised(x);
    const Enclosed s{Expr::input(slot) * scale - offset,
                     enclose_sum(enclose_product(x, Enclosure::of(scale)), Enclosure::of(-offset))};
    Enclosed centred = enclosed_polynomial(s, coefficients);
    // Powers of the input itself save a step, if they do not cancel.
    Enclosed direct =
        enclosed_polynomial({Expr::input(slot), x}, polynomial_of({{-offset, scale}}, coefficients).c);
    if (direct.bounds.is_sound() && direct.bounds.error() < 1.5 * centred.bounds.error()) {
        return direct;
    }
    return s.bounds.is_sound() ? centred : s;
}

/// A small angle gets a short series.
Enclosed enclosed_wave(Operation operation, const Enclosed& angle) {
    if (angle.bounds.magnitude() > 1.5) {
        return {combine(operation, angle.formula), enclose_wave(angle.bounds)};
    }
    // What these terms leave out is under 1e-19.
    const bool is_sine = operation == Operation::sin;
    std::vector<double> series{1};
    for (int n = is_sine ? 3 : 2; series.size() < 12; n += 2) {
        series.push_back(-series.back() / (n * (n - 1.0)));
    }
    const Enclosed even = enclosed_polynomial({square(angle.formula), enclose_square(angle.bounds)}, series);
    return is_sine ? Enclosed{combine(Operation::multiply, angle.formula, even.formula),
                              enclose_product(angle.bounds, even.bounds)}
                   : even;
}

}  // namespace

Enclosed enclosed_input(std::size_t slot, const Enclosure& bounds) {
    Enclosed input{Expr::input(slot), bounds, std::nullopt, slot};
    if (bounds.is_sound() && bounds.high - bounds.low > least_base) {
        const Normalised s(bounds);
        input.model = TaylorModel::of_input(s.offset / s.scale, 1 / s.scale);
    }
    return input;
}

Chain chained(const Step& step, std::span<const Enclosed> operands, std::span<const Enclosure> inputs) {
    Enclosed term;
    term.model = model_of(step, operands, term.slot);
    term.cost = cost_of(step);
    for (const Enclosed& operand : operands) {
        term.cost += operand.cost;
    }
    if (!term.model) {
        return {term};
    }
    std::vector<double> all_terms = term.model->c;
    const Enclosure range = enclose_polynomial({-1, 1}, all_terms);
    const std::optional<TaylorModel> brief = economised(*term.model, range, longest_chain_polynomial);
    if (!brief || polynomial_cost(brief->c.size()) >= term.cost ||
        !(range.magnitude() < widest_chain_ratio * range.clearance())) {
        return {term};
    }
    const Enclosed fitted = polynomial_of_input(brief->c, term.slot, inputs[term.slot]);
    term.formula = fitted.formula;
    term.bounds = enclose_sum(fitted.bounds, {-brief->rest, brief->rest, brief->rest});
    term.cost = polynomial_cost(brief->c.size());
    return {term, term.bounds.is_sound()};
}

Enclosed as_written(const Step& step, const Enclosed& a, const Enclosed& b) {
    using enum Operation;
    const Expr& x = a.formula;
    const Expr& y = b.formula;
    switch (step.operation) {
        case add:
            return {x + y, enclose_sum(a.bounds, b.bounds)};
        case subtract:
            return {x - y, enclose_sum(a.bounds, enclose_negative(b.bounds))};
        case multiply:
            // The operator would gather constant factors into one, which might not be a float.
            return {x.is(0) || x.is(1) || y.is(0) || y.is(1) ? x * y : combine(multiply, x, y),
                    is_same_term(step.operands[0], step.operands[1]) ? enclose_square(a.bounds)
                                                                     : enclose_product(a.bounds, b.bounds)};
        case divide:
            return {combine(divide, x, y), enclose_quotient(a.bounds, b.bounds)};
        case polynomial:
            return enclosed_polynomial(a, step.node->coefficients);
        case sqrt:
            return {combine(sqrt, a.bounds.low <= a.bounds.error_at(a.bounds.low) ? numerics::max(x, 0) : x),
                    enclose_sqrt(a.bounds)};
        case exp:
            return {combine(exp, x), enclose_exp(a.bounds)};
        case log:
            return {combine(log, x), enclose_log(a.bounds)};
        default:
            return enclosed_wave(step.operation, a);
    }
}

}  // namespace flawcast::numerics
