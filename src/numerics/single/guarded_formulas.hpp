// Formulas rewritten for single precision, with a proof of their error. Private to this layer.
//
// Every term gets an Enclosure, from those of the inputs. What intervals alone cannot show is made a guard: a
// comparison, done for each draw, with a margin for the error. A draw that trips any guard is marked. So:
//   - a comparison is settled by the ranges, or is taken to go the way that it nearly always went in a trial,
//     with a guard on that, or is kept, with a guard against a near tie;
//   - a divisor and the argument of a logarithm or root are guarded away from 0;
//   - a range that intervals overstate is guarded back to what the trial showed.
// A chain of smooth steps on one input may become one polynomial, with a bound on its error.
// Factors that cancel in a quotient are left out.
// A branch that is never taken is left out. The trial only chooses the guards, and the proof rests on those.
#pragma once

#include <optional>
#include <span>

#include "numerics/single/single_program.hpp"

namespace flawcast::numerics {

struct GuardedFormulas {
    /// A draw that trips a guard is unusual too.
    SingleFormulas formulas;
    Enclosure value_enclosure;
};

/// The arguments are those of SingleProgram::compile.
std::optional<GuardedFormulas> guard_formulas(const SingleFormulas& formulas,
                                              std::span<const Enclosure> inputs, std::span<const Batch> trial,
                                              Simd simd);

}  // namespace flawcast::numerics
