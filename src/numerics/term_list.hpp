// Formulas as a list in which equal sub-formulas stand once. Private to this layer.
#pragma once

#include <span>
#include <vector>

#include "numerics/code.hpp"

namespace flawcast::numerics {

/// A distinct sub-formula. Until columns are allotted, a Place of kind `column` holds the number of a term.
struct Term {
    Step step;
    bool changing = false;
    std::size_t uses = 0;
};

inline bool is_term(const Place& place) { return place.kind == Place::Kind::column; }

struct TermList {
    /// Each comes after its operands.
    std::vector<Term> terms;
    std::vector<Place> outputs;
};

/// The list points into the formulas, which must outlive it.
TermList list_terms(std::span<const Expr> formulas, std::span<const std::size_t> changing = {});

}  // namespace flawcast::numerics
