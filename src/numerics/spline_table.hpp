// Smooth functions of one to three variables, tabulated for the vector path as uniform cubic B-splines.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "numerics/expr.hpp"

namespace flawcast::numerics {

struct SplineGrid;

class SplineTable {
public:
    /// Evenly spaced nodes, ends included; at least four.
    struct Axis {
        double first = 0;
        double last = 1;
        std::size_t nodes = 4;
    };

    /// Fills in every channel's value at one node.
    using Function = std::function<void(std::span<const double> point, std::span<double> channels)>;

    /// Interpolates `function` at the nodes, with not-a-knot ends: cubics are reproduced exactly.
    SplineTable(const std::vector<Axis>& axes, std::size_t channels, const Function& function);

    /// Every channel at a point. Coordinates are held inside the axes, so range checks are the caller's.
    /// Constant coordinates are summed out here and cost nothing per draw. Channels go four to a vector.
    std::vector<Expr> operator()(const std::vector<Expr>& point) const;

private:
    std::shared_ptr<const SplineGrid> grid_;
};

}  // namespace flawcast::numerics
