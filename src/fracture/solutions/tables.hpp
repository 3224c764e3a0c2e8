// The finite-element coefficients of data/, as smooth functions. Each is K / (sigma sqrt(pi a)).
//
// A table is built on its first use. Arguments are held within its range, so range checks are the caller's.
// A pipe's `curvature` is sqrt(t/Ri): 0 for a plate, and at most that of Ri/t = 5.
#pragma once

#include "fracture/loading/residual_stress.hpp"

namespace flawcast::fracture {

inline constexpr const char* tables_source = "Flawcast's finite-element influence coefficients";

/// For a/W up to 0.9.
Quartic edge_table(const Expr& a_over_w);

/// For 2a/W up to 0.9.
Expr centre_table(const Expr& a_over_half_width);
/// Out-of-plane bending of a wide plate, for any a/t.
Expr centre_bending_table(const Expr& a_over_t);

struct RingFactors {
    Quartic g;
    /// At the top of the pipe under global bending, for a unit stress on the crack's mouth there.
    Expr moment;
};
/// A crack all round a pipe, for a/t up to 0.8.
RingFactors full_circumference_table(bool outer, const Expr& curvature, const Expr& a_over_t);

// Through-wall cracks, for Rm/t from 5 to 50.
/// For a/sqrt(Rm t) up to 5.
Expr through_axial_table(const Expr& rm_over_t, const Expr& lambda);
struct TensionAndBending {
    Expr tension;
    Expr bending;
};
/// For a share of the circumference up to 0.5.
TensionAndBending through_circumferential_table(const Expr& rm_over_t, const Expr& theta_over_pi);

}  // namespace flawcast::fracture
