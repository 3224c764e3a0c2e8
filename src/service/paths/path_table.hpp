// The paths of separable growth, integrated once and tabulated for the vector path.
//
// Times are those of a crack whose speed is 1. A place on a path runs from 0 at its start to 1 at the end
// size, nearly in proportion to the rise of ln a.
#pragma once

#include <memory>

#include "numerics/simd.hpp"
#include "service/paths/separable_growth.hpp"

namespace flawcast::service {

struct Path {
    /// ln a and ln(a/c) at its start.
    Expr log_size;
    Expr log_ratio;
    /// The time to the end size.
    Expr duration;
    /// How much faster its last part is than its first, as a logarithm.
    Expr acceleration;
    /// Before this place, the table is too coarse to time a failure.
    Expr trusted_place;
};

struct PathPoint {
    Expr place;
    Expr log_size;
    Expr log_ratio;
    fracture::Crack crack;
};

class PathTable {
public:
    virtual ~PathTable() = default;

    /// The duration is NaN for a start that the table does not cover.
    virtual Path path_from(const Expr& log_size, const Expr& log_ratio) const = 0;
    virtual PathPoint at_place(const Path& path, const Expr& place) const = 0;
    /// A crack that has reached the end size stays there.
    virtual PathPoint at_time(const Path& path, const Expr& time) const = 0;
    virtual Expr time_to(const Path& path, const Expr& place) const = 0;
};

/// The integrator gives the path from each node, and then checks the table at the middle of each cell. A cell
/// that is out by more than 0.08 % in a time, or 0.1 % in a/c, is not covered. Gives null if some path never
/// reaches the end size.
std::unique_ptr<const PathTable> tabulate_paths(const SeparableGrowth& growth, numerics::Simd simd);

}  // namespace flawcast::service
