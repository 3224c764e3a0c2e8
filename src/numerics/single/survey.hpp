// What the terms of a formula come to in a trial. Private to this layer.
#pragma once

#include <span>
#include <vector>

#include "base/estimate.hpp"
#include "numerics/single/single_program.hpp"
#include "numerics/term_list.hpp"

namespace flawcast::numerics {

/// Over the ordinary draws: those that are not unusual, and whose value is finite.
struct Sighting {
    double low = infinity;
    double high = -infinity;
    /// The share in which a min or max is its constant operand, or any other term is 0.
    double share_at_rest = 0;

    double magnitude() const { return std::max(-low, high); }
};

struct Survey {
    /// The list's outputs are these formulas.
    Survey(const TermList& list, const SingleFormulas& formulas, std::span<const Batch> trial, Simd simd);

    const Sighting& of(const Place& place) const {
        return place.kind == Place::Kind::input ? inputs[place.index] : terms[place.index];
    }

    std::size_t ordinary_draws = 0;
    std::vector<Sighting> inputs;
    std::vector<Sighting> terms;
};

}  // namespace flawcast::numerics
