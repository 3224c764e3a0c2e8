// Ductile tearing in a failure assessment diagram, by the tangency construction of R6 and BS 7910.
//
// The crack is assessed at a + da against the K of J(da), for da from 0.2 mm to the limit of the resistance
// curve. It fails only if every one of these points lies outside the diagram. A through crack tears at each
// tip, and any other in depth with its length held, never past the end of the solution's range. Only some
// values of da are tried, which errs on the safe side. Tearing adds nothing to the crack that goes on growing
// in service.
#pragma once

#include "fracture/failure/diagram.hpp"

namespace flawcast::fracture {

/// The extension at which the crack has the most in hand.
struct TornCrack {
    DiagramPoint point;
    Expr extension;
    /// The resistance there, as a K, within the cap.
    Expr toughness;
    /// The larger of its demands over capacity, for fracture and for collapse.
    Expr usage;
    /// The cap must be above this for some extension to be safe. It is huge where none is, whatever the cap.
    Expr needed_cap;
};

TornCrack select(const Expr& condition, const TornCrack& if_true, const TornCrack& if_false);

/// `cap` is the cleavage toughness, which may be infinite.
TornCrack tear(const Component& component, const Tearing& tearing, const Crack& crack,
               const LoadCase& load_case, const Expr& cap);

/// Enough steps for the load at failure to be within about 0.5 %.
int tearing_steps(double limit);

}  // namespace flawcast::fracture
