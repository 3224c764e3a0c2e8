#include "numerics/single/guarded_formulas.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "numerics/single/common_factors.hpp"
#include "numerics/single/single_spline.hpp"
#include "numerics/single/smooth_steps.hpp"

namespace flawcast::numerics {
namespace {

/// A branch that the trial takes no more often than this is left to double precision.
constexpr double rare_share = 1.0 / 1024;
/// A floor under this is there only to keep a sign or to spare a division by 0.
constexpr double negligible_floor = 1e-20;
/// Formulas that are longer or deeper stay in double precision, to spare the memory and the stack.
constexpr std::size_t most_guarded_terms = 16384;
constexpr int deepest_term = 400;

class Rewriter {
public:
    Rewriter(const TermList& list, const Survey& survey, std::span<const Enclosure> inputs)
        : list_(list), survey_(survey), inputs_(inputs), guards_(survey) {}

    GuardedFormulas rewrite() {
        guards_.require_false(truth(list_.outputs[0]));
        const Enclosed value = operand(list_.outputs[1]);
        SingleFormulas formulas{0, value.formula};
        for (const Place& condition : std::span(list_.outputs).subspan(2)) {
            formulas.conditions.push_back(truth(condition));
        }
        formulas.is_unusual = guards_.doubt(formulas.all());
        return {formulas, value.bounds};
    }

private:
    /// Terms are rewritten on demand, so that a branch that is left out brings no guards. Only a constant
    /// can be unsound, and that is of use only where the ranges decide.
    Enclosed operand_or_limit(const Place& place) {
        if (!guards_.knows(place)) {
            if (++depth_ > deepest_term) {
                throw NoBound();
            }
            guards_.enter(place, is_term(place) ? rewritten(list_.terms[place.index].step, survey_.of(place))
                                                : enclosed_input(place.index, inputs_[place.index]));
            --depth_;
        }
        return guards_[place];
    }

    Enclosed operand(const Place& place) { return if_sound(operand_or_limit(place)); }

    Expr are_unequal(const Place& first, const Place& second) {
        const Enclosed a = operand_or_limit(first);
        const Enclosed b = operand_or_limit(second);
        if (is_same_term(first, second)) {
            return 0;
        }
        if (a.bounds.is_whole && b.bounds.is_whole) {
            return either(a.formula - b.formula, 0);
        }
        if (!(a.bounds.high < b.bounds.low || b.bounds.high < a.bounds.low)) {
            guards_.require_apart(a, b, 1);
        }
        return 1;
    }

    Expr truth(const Place& place) { return are_unequal(place, constant_place(0)); }

    /// Two points of a crack front may have the very same K, and no guard can tell an exact tie from a near
    /// one.
    bool is_never_under(const Place& a, const Place& b) const {
        const Step* const larger = is_term(a) ? &list_.terms[a.index].step : nullptr;
        return is_same_term(a, b) ||
               (larger != nullptr && larger->operation == Operation::max &&
                (is_same_term(larger->operands[0], b) || is_same_term(larger->operands[1], b)));
    }

    Expr compared(const Step& step, const Sighting& seen) {
        const Enclosed a = operand_or_limit(step.operands[0]);
        const Enclosed b = operand_or_limit(step.operands[1]);
        const bool is_strict = step.operation == Operation::less;
        if (is_never_under(step.operands[is_strict ? 0 : 1], step.operands[is_strict ? 1 : 0])) {
            return is_strict ? 0 : 1;
        }
        if (a.bounds.high < b.bounds.low || (!is_strict && a.bounds.high == b.bounds.low)) {
            return 1;
        }
        if (a.bounds.low > b.bounds.high || (is_strict && a.bounds.low == b.bounds.high)) {
            return 0;
        }
        Expr comparison = combine(step.operation, a.formula, b.formula);
        if (!a.bounds.is_whole || !b.bounds.is_whole) {
            if (const bool holds = seen.share_at_rest <= rare_share;
                holds || seen.share_at_rest >= 1 - rare_share) {
                guards_.require_less(step.operands[holds ? 0 : 1], step.operands[holds ? 1 : 0]);
                return holds ? 1 : 0;
            }
            guards_.require_apart(a, b, comparison);
        }
        return comparison;
    }

    Expr condition(const Step& step, const Sighting& seen) {
        const Place& a = step.operands[0];
        const Place& b = step.operands[1];
        if (step.operation == Operation::less || step.operation == Operation::less_equal) {
            return compared(step, seen);
        }
        if (step.operation == Operation::equal || step.operation == Operation::unequal) {
            return step.operation == Operation::equal ? !are_unequal(a, b) : are_unequal(a, b);
        }
        const Expr first = truth(a);
        if (step.operation == Operation::both) {
            return first.is(0) ? 0 : both(first, truth(b));
        }
        return first.is(1) ? 1 : either(first, truth(b));
    }

    /// A condition that nearly always goes one way is taken to, so that what hangs on it can be left out.
    Enclosed settled(const Expr& condition, const Sighting& seen) {
        const bool holds = seen.share_at_rest <= rare_share;
        if (condition.is_constant()) {
            return Enclosed::of(condition.value());
        }
        if (!holds && seen.share_at_rest < 1 - rare_share) {
            return {condition, Enclosure::of_condition()};
        }
        guards_.require_false(holds ? !condition : condition);
        return Enclosed::of(holds ? 1 : 0);
    }

    Enclosed selected(const Step& step) {
        const Expr condition = truth(step.operands[0]);
        if (condition.is_constant()) {
            return operand(step.operands[condition.is(0) ? 2 : 1]);
        }
        const Enclosed a = operand(step.operands[1]);
        const Enclosed b = operand(step.operands[2]);
        return {select(condition, a.formula, b.formula), enclose_choice(a.bounds, b.bounds)};
    }

    Enclosed without_branch(const Step& step) {
        guards_.require_false(truth(step.operands[0]));
        return Enclosed::of(0);
    }

    Enclosed peak(const Step& step) {
        const Enclosed a = operand(step.operands[0]);
        const Enclosed b = operand(step.operands[1]);
        const Enclosed c = operand(step.operands[2]);
        return {combine(step.operation, a.formula, b.formula, c.formula),
                enclose_parabola_peak(a.bounds, b.bounds, c.bounds)};
    }

    Enclosed extreme(const Step& step, const Sighting& seen) {
        const bool is_min = step.operation == Operation::min;
        const Place& first = step.operands[is_constant(step.operands[0]) ? 1 : 0];
        const Place& second = step.operands[is_constant(step.operands[0]) ? 0 : 1];
        const Enclosed a = operand_or_limit(first);
        Enclosed b = operand_or_limit(second);
        if (a.bounds.high <= b.bounds.low || b.bounds.high <= a.bounds.low) {
            return (a.bounds.high <= b.bounds.low) == is_min ? a : b;
        }
        if (is_constant(second) && seen.share_at_rest >= 1 - rare_share) {
            guards_.require_less(is_min ? second : first, is_min ? first : second);
            return b;
        }
        // A floor at 0 that the trial never reached gives way to a guard, which costs no more and says more.
        if (!is_min && is_constant(second) && std::abs(second.constant) <= negligible_floor &&
            guards_.was_well_above_zero(first)) {
            guards_.require_sign(first, true);
            if (Enclosed guarded = guards_[first]; guarded.bounds.low >= second.constant) {
                return guarded;
            }
        }
        return {combine(step.operation, a.formula, if_sound(b).formula),
                (is_min ? enclose_min : enclose_max)(a.bounds, b.bounds)};
    }

    /// A power has a bound at 0, though the logarithm within it has none.
    std::optional<Enclosed> power_from_zero(const Step& step) {
        const std::optional<Power> power = as_power(list_, step);
        if (!power || !(power->exponent > 0 && Enclosure::of(power->exponent).is_sound())) {
            return std::nullopt;
        }
        const Enclosed x = operand(power->base);
        if (!guards_.reaches_zero(power->base)) {
            return std::nullopt;
        }
        return Enclosed{exp(power->exponent * log(max(x.formula, least_base))),
                        enclose_power(x.bounds, power->exponent)};
    }

    /// What a step comes to without its operands, if it has such a form.
    std::optional<Enclosed> shortcut(const Step& step) {
        if (step.operation == Operation::divide) {
            return without_common_factors(step, {list_, [this](const Place& place) { return operand(place); },
                                                 [this](const Place& place) { return truth(place); }});
        }
        return power_from_zero(step);
    }

    /// A divisor, or the argument of a logarithm or root, is kept away from 0.
    void guard_domain(const Step& step) {
        const Place& last = step.operands.back();
        if (step.operation == Operation::divide && !is_constant(last)) {
            guards_.require_sign(last, survey_.of(last).high > -survey_.of(last).low);
        } else if (step.operation == Operation::log ||
                   (step.operation == Operation::sqrt && !guards_.reaches_zero(last))) {
            guards_.require_sign(last, true);
        }
    }

    Enclosed smooth(const Step& step) {
        if (const std::optional<Enclosed> whole = shortcut(step)) {
            return *whole;
        }
        std::vector<Enclosed> operands;
        for (const Place& place : step.operands) {
            operands.push_back(operand(place));
            operands.back().cost /= is_term(place) ? static_cast<double>(list_.terms[place.index].uses) : 1;
        }
        auto [term, is_polynomial] = chained(step, operands, inputs_);
        if (!is_polynomial) {
            guard_domain(step);
            const Enclosed plain =
                as_written(step, guards_[step.operands.front()], guards_[step.operands.back()]);
            term.formula = plain.formula;
            term.bounds = plain.bounds;
        }
        return term;
    }

    Enclosed absolute(const Place& place) {
        const Enclosed x = operand(place);
        return x.bounds.low >= 0 ? x : Enclosed{abs(x.formula), enclose_abs(x.bounds)};
    }

    Enclosed channel(const Step& step) {
        const std::size_t lookup = step.operands[0].index;
        if (!lookups_.contains(lookup)) {
            Lookup part;
            std::vector<Expr> point;
            for (const Place& place : list_.terms[lookup].step.operands) {
                const Enclosed coordinate = operand(place);
                point.push_back(coordinate.formula);
                part.point.push_back(coordinate.bounds);
            }
            part.grid =
                std::make_shared<const SplineGrid>(cropped(*list_.terms[lookup].step.node->grid, part.point));
            part.channels = look_up(part.grid, point);
            lookups_[lookup] = std::move(part);
        }
        const Lookup& part = lookups_[lookup];
        return {part.channels[step.node->index], enclose_channel(*part.grid, step.node->index, part.point)};
    }

    Enclosed rewritten(const Step& step, const Sighting& seen) {
        using enum Operation;
        // clang-format off
        switch (step.operation) {
            case add: case subtract: case multiply: case divide: case polynomial:
            case sqrt: case exp: case log: case sin: case cos:
                return smooth(step);
            case less: case less_equal: case equal: case unequal: case both: case either:
                return settled(condition(step, seen), seen);
            case min: case max: return extreme(step, seen);
            case select: return selected(step);
            case rare: return without_branch(step);
            case parabola_peak: return peak(step);
            case copy: return operand(step.operands[0]);
            case abs: return absolute(step.operands[0]);
            case Operation::channel: return this->channel(step);
            default: throw NoBound();
        }
        // clang-format on
    }

    struct Lookup {
        std::vector<Enclosure> point;
        std::shared_ptr<const SplineGrid> grid;
        std::vector<Expr> channels;
    };

    const TermList& list_;
    const Survey& survey_;
    std::span<const Enclosure> inputs_;
    Guards guards_;
    std::map<std::size_t, Lookup> lookups_;

    int depth_ = 0;
};

}  // namespace

std::optional<GuardedFormulas> guard_formulas(const SingleFormulas& formulas,
                                              std::span<const Enclosure> inputs, std::span<const Batch> trial,
                                              Simd simd) {
    const TermList list = list_terms(formulas.all());
    const auto calls_out = [](const Term& term) {
        return term.step.operation == Operation::apply ||
               (term.step.branch && !term.step.branch->is_vectorised());
    };
    if (list.terms.size() > most_guarded_terms || std::ranges::any_of(list.terms, calls_out)) {
        return std::nullopt;
    }
    const Survey survey(list, formulas, trial, simd);
    try {
        return survey.ordinary_draws > 0 ? std::optional(Rewriter(list, survey, inputs).rewrite())
                                         : std::nullopt;
    } catch (const NoBound&) {
        return std::nullopt;
    }
}

}  // namespace flawcast::numerics
