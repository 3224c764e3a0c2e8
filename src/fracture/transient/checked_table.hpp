// Only for speed: formulas of one variable as a spline table that knows where it is not to be trusted.
//
// The table is compared with the formulas in the middle of every cell. A cell that misses its tolerance, as
// at a kink or a jump, is marked as rough, and so are its neighbours and all that lies outside the table.
#pragma once

#include <cstddef>

#include "fracture/transient/series.hpp"
#include "numerics/spline_table.hpp"

namespace flawcast::fracture {

class CheckedTable {
public:
    struct Spec {
        /// The formulas read this slot alone.
        std::size_t slot = 0;
        /// The range of the table's coordinate.
        double first = 0;
        double last = 1;
        /// The slot holds the square of the coordinate, and not the coordinate itself.
        bool is_squared = false;
        /// The error may be the sum of these two.
        double relative_tolerance = 0;
        double absolute_tolerance = 0;
    };

    struct Reading {
        Series values;
        /// Where this holds, the values must not be used.
        Expr is_rough;
    };

    CheckedTable(const Series& formulas, const Spec& spec);

    Reading at(const Expr& coordinate) const;

private:
    /// The last channel is 1 over the rough cells, and near 0 away from them.
    numerics::SplineTable table_;
};

}  // namespace flawcast::fracture
