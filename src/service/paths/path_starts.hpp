// Where the tabulated paths start: a grid over ln a, and over ln(a/c) unless all cracks start with the same.
#pragma once

#include "numerics/spline_table.hpp"
#include "service/paths/reference_paths.hpp"

namespace flawcast::service {

class PathStarts {
public:
    explicit PathStarts(const SeparableGrowth& growth);

    const std::vector<numerics::SplineTable::Axis>& axes() const { return axes_; }
    std::vector<ReferencePath> nodes() const { return list(0); }
    /// One in each cell.
    std::vector<ReferencePath> middles() const { return list(1); }

    /// The place in `nodes` of the node at these coordinates.
    std::size_t index_of(std::span<const double> point) const;
    /// The places in `nodes` of the corners of the cell at this place in `middles`.
    std::array<std::size_t, 4> corners_of(std::size_t cell) const;

    std::vector<Expr> point_of(const Expr& log_size, const Expr& log_ratio) const;
    Expr contains(const Expr& log_size, const Expr& log_ratio) const;

private:
    bool has_ratios() const { return axes_.size() > 1; }
    /// An axis has one cell `fewer` than it has nodes.
    std::size_t columns(std::size_t fewer) const { return has_ratios() ? axes_[1].nodes - fewer : 1; }
    std::vector<ReferencePath> list(std::size_t fewer) const;

    std::vector<numerics::SplineTable::Axis> axes_;
    double least_log_ratio_;
};

}  // namespace flawcast::service
