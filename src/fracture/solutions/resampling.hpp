// From values on an uneven grid to a table that the vector path can read.
#pragma once

#include <functional>
#include <map>
#include <span>
#include <vector>

#include "numerics/spline_table.hpp"

namespace flawcast::fracture {

/// The channels at each point of a full rectangular grid, with four or more nodes on each axis.
using GridValues = std::map<std::vector<double>, std::vector<double>>;

/// Undoes, in place, the transform under which the channels were interpolated.
using Decoder = std::function<void(std::span<const double> point, std::span<double> channels)>;

/// Passes not-a-knot cubic splines through the values, and gives them at the nodes of these axes. The channel
/// runs fastest, and then the last axis.
std::vector<double> at_nodes(const GridValues& values, const std::vector<numerics::SplineTable::Axis>& axes);

/// The same splines, as a table on these axes.
numerics::SplineTable resampled(const GridValues& values,
                                const std::vector<numerics::SplineTable::Axis>& axes,
                                const Decoder& decode = {});

/// A channel for each formula, whose slot i is the coordinate on axis i. There is at most one batch of nodes.
numerics::SplineTable tabulate(const std::vector<numerics::Expr>& formulas,
                               const std::vector<numerics::SplineTable::Axis>& axes);

}  // namespace flawcast::fracture
