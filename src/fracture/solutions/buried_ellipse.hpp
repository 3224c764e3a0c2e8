// The uniform stress that gives a point of a buried ellipse the same K as a stress that varies through the
// wall.
//
// Let the stress over the flaw be the Chebyshev series c0 + c1 T1(s) + c2 T2(s), with s from -1 at the end of
// a nearer the face to +1 at the other. Then the equivalent stress is
//
//     c0 -+ (1 + 0.34 a/c) c1 / 2 + 0.2 (a/c) c2      at the near and the far end of a
//     c0 - (1 - 0.133 a/c) c2                         at the ends of c
//
// These are exact for a tunnel crack and for a circular one in an infinite body, and are straight lines in
// a/c between them. The term in c1 is also that of Ovchinnikov and Vasiltchenko, as FFSeval gives it, and is
// within 2 % of the exact ellipse up to a/c = 1. Higher terms, and the faces' effect on all but c0, are
// neglected.
#pragma once

#include "fracture/loading/residual_stress.hpp"

namespace flawcast::fracture {

/// One point of the front, as the weights of c1 and c2.
struct BuriedPoint {
    Expr slope;
    Expr curvature;

    static BuriedPoint near_end(const Expr& a_over_c);
    static BuriedPoint far_end(const Expr& a_over_c);
    static BuriedPoint side(const Expr& a_over_c);

    /// A stress that is linear in the depth has its equivalent at this depth.
    Expr effective_depth(const Expr& centre, const Expr& size) const { return centre + slope * size; }

    /// The depth of the centre and the size are shares of the wall.
    Expr equivalent_stress(const ResidualStress& residual, const Expr& centre, const Expr& size) const;

    struct IntegralWeight {
        Expr z;
        Expr weight;
    };
    /// The same for many profiles: the sum of these weights times a profile's integral from 0 to each z.
    std::vector<IntegralWeight> integral_weights(const Expr& centre, const Expr& size) const;
};

/// What a point of an embedded flaw needs to weigh any profile of stress.
struct BuriedFlaw {
    BuriedPoint point;
    /// As shares of the wall.
    Expr centre;
    Expr size;
    /// K over the point's scale, for a unit uniform stress.
    Expr factor;
};

}  // namespace flawcast::fracture
