// What is known of each term of a formula in single precision, and the guards that it rests on. Private to
// this layer.
#pragma once

#include <exception>
#include <optional>
#include <vector>

#include "numerics/single/enclosure.hpp"
#include "numerics/single/survey.hpp"
#include "numerics/single/taylor_model.hpp"

namespace flawcast::numerics {

/// Thrown where no error can be bounded.
struct NoBound : std::exception {};

/// A formula for single precision, and how it stands to a term in double.
struct Enclosed {
    Expr formula;
    Enclosure bounds;

    /// If the term is a smooth function of the input in one slot.
    std::optional<TaylorModel> model;
    std::size_t slot = 0;
    /// The time that it takes, with its share of that of its operands, in simple steps.
    double cost = 0;

    static Enclosed of(double constant) { return {constant, Enclosure::of(constant)}; }
};

/// Throws NoBound unless x is sound.
const Enclosed& if_sound(const Enclosed& x);

inline bool is_constant(const Place& place) { return place.kind == Place::Kind::constant; }
inline bool is_same_term(const Place& a, const Place& b) {
    return !is_constant(a) && a.kind == b.kind && a.index == b.index;
}
inline Place constant_place(double value) { return {Place::Kind::constant, 0, value}; }

/// Everything here holds of the draws that trip no guard. A place must be known before it is used.
class Guards {
public:
    explicit Guards(const Survey& survey)
        : survey_(survey), inputs_(survey.inputs.size()), terms_(survey.terms.size()) {}

    bool knows(const Place& place) const { return is_constant(place) || entry(*this, place).has_value(); }
    Enclosed operator[](const Place& place) const;
    /// Guards the term if intervals have much overstated its range.
    void enter(const Place& place, const Enclosed& term);

    void require_false(const Expr& condition) { doubt_ = either(doubt_, condition); }
    /// It also narrows the ranges of both.
    void require_less(const Place& first, const Place& second);
    /// Makes their order the same in both precisions, wherever a result rests on `comparison`. If that is a
    /// constant, it cannot be traced, and the guard always stands.
    void require_apart(const Enclosed& a, const Enclosed& b, const Expr& comparison);
    /// Keeps a term well on one side of 0.
    void require_sign(const Place& place, bool is_positive);

    bool was_well_above_zero(const Place& place) const;
    /// True for a term that cannot be negative, and that the trial found at 0 or too near it to guard.
    bool reaches_zero(const Place& place) const;

    /// It is 1 where a guard is tripped, of those that these results need.
    Expr doubt(std::vector<Expr> results) const;

private:
    template <class Self>
    static auto entry(Self& self, const Place& place) -> decltype(self.terms_.at(0)) {
        return (is_term(place) ? self.terms_ : self.inputs_).at(place.index);
    }

    const Survey& survey_;
    std::vector<std::optional<Enclosed>> inputs_;
    std::vector<std::optional<Enclosed>> terms_;
    Expr doubt_;
    /// Each is a comparison, and the condition that it is too near a tie.
    std::vector<std::pair<Expr, Expr>> ties_;
};

}  // namespace flawcast::numerics
