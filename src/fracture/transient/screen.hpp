// Only for speed: spares most draws the search through the whole of a transient.
//
// Toughness rises with temperature. So a crack cannot start to run in a stage of the event if the most that
// it needs in that stage is short of its toughness at the stage's coldest. That clears most draws in a few
// steps, and only the others are searched. What follows from the crack's size alone, as K does under fixed
// loads, is read from a table.
#pragma once

#include "fracture/transient/checked_table.hpp"
#include "fracture/transient/course.hpp"

namespace flawcast::fracture {

/// Tabulates formulas of a crack whose size is an input, if they read no other.
class SizeTables {
public:
    SizeTables(const Component& component, const Crack& crack, const std::vector<PointCourse>& courses);

    /// The formulas themselves, and never rough, if they cannot be tabulated.
    CheckedTable::Reading read(const Series& formulas, double tolerance) const;
    /// Within 1e-5 of the formula: a draw for which the table is rough gets the formula itself.
    Expr quickly(const Expr& formula) const;

private:
    std::optional<std::size_t> slot_;
    double largest_ = 0;
};

/// False only for a draw that stays short of its toughness curve at every point and time. The courses must
/// have a toughness.
Expr may_reach_curve(const std::vector<PointCourse>& courses, const SizeTables& tables);

}  // namespace flawcast::fracture
