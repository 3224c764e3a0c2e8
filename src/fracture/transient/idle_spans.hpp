// Only for speed: finds the spans of a transient that cannot hold the worst moment of any draw.
//
// A moment cannot be the worst if another has a higher K and a colder tip, since toughness rises with
// temperature. Where K is a function of the crack's size alone, as it is under fixed loads, that is checked
// once over all sizes. The toughness and a shift of the temperature may still be random.
#pragma once

#include "fracture/transient/course.hpp"

namespace flawcast::fracture {

/// Closes the course's windows on such spans. The needed toughness must be K itself. `largest` is the largest
/// size that has a K.
void close_idle_spans(PointCourse& course, const Expr& size, double largest);

}  // namespace flawcast::fracture
