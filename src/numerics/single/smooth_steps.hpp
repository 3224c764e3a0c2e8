// Arithmetic and the smooth functions in single precision: as they are written, or, where a chain of them on
// one input is quicker so, as one polynomial. Private to this layer.
#pragma once

#include <span>

#include "numerics/single/guards.hpp"

namespace flawcast::numerics {

/// The input in this slot, as the start of such chains.
Enclosed enclosed_input(std::size_t slot, const Enclosure& bounds);

/// What a step comes to as a function of one input. It has the model, if there is one, and the cost.
struct Chain {
    Enclosed term;
    /// If so, the term is complete. Otherwise its formula and bounds are the caller's to fill in.
    bool is_polynomial = false;
};

/// `operands` are those of the step, each with its share of its cost. `inputs` are by slot.
Chain chained(const Step& step, std::span<const Enclosed> operands, std::span<const Enclosure> inputs);

/// The step as it stands. `b` is its last operand.
Enclosed as_written(const Step& step, const Enclosed& a, const Enclosed& b);

}  // namespace flawcast::numerics
