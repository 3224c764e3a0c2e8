// Reference stresses: the stress that reaches the yield strength when the cracked section collapses.
//
// None carries a margin. `membrane` and `bending` are stresses on the uncracked section, with bending through
// the wall. Crack faces are taken not to touch, so compression collapses a section as tension does.
#pragma once

#include "fracture/loading/loads.hpp"

namespace flawcast::fracture {

/// The share of the wall that a crack of half-length c weakens, spread over c + t or the room that there is.
Expr weakened_share(const Expr& depth, const Expr& half_length, const Expr& thickness, const Expr& half_room);

// Plates with ends free to rotate (Willoughby and Davey 1989). `lost` is the share of the section lost.
Expr face_crack_reference(const Expr& membrane, const Expr& bending, const Expr& lost);
Expr through_crack_reference(const Expr& membrane, const Expr& bending, const Expr& lost);
/// `ligament` is the distance to the nearer face, over the thickness.
Expr embedded_crack_reference(const Expr& membrane, const Expr& bending, const Expr& lost,
                              const Expr& ligament);

/// What bending through the wall adds to the reference stress of a surface crack in a pipe.
Expr wall_bending_reference(const Expr& bending, const Expr& lost);

/// The bulging factor of an axial through-wall crack (Folias 1965).
Expr folias_factor(const Expr& half_length, const Expr& radius, const Expr& thickness);

// Circumferential cracks in a thin pipe, of constant `depth` over the wall and half-angle `theta`.
/// Collapse of the ligament (Kastner et al. 1981), as a multiple of the axial stress.
Expr kastner_factor(const Expr& depth, const Expr& theta);
/// Collapse of the whole section (Kanninen et al.), with both loads scaled together. `global_bending` is
/// M/(pi Rm^2 t). Here the faces of a surface crack do carry compression.
Expr net_section_reference(const Expr& membrane, const Expr& global_bending, const Expr& depth,
                           const Expr& theta);

}  // namespace flawcast::fracture
