// A quantity over a transient, as a formula of the draws at each of its instants (see instants.hpp).
//
// Over each span it is the parabola through three instants, so its peak is found between them. A series of
// one value is a quantity that does not change.
#pragma once

#include <span>
#include <vector>

#include "numerics/expr.hpp"

namespace flawcast::fracture {

using numerics::Expr;
using Series = std::vector<Expr>;

/// The part of a span that counts. Positions run from -1 at its start to 1 at its end.
struct Window {
    Expr is_open = 1;
    Expr first = -1;
    Expr last = 1;
};

/// With no windows, all times count. The start always does.
Expr peak_of(const Series& series, std::span<const Window> windows = {});
Expr trough_of(const Series& series);

/// The peak within each stage, given the rising indices of the instants at which the stages end.
Series peaks_by_stage(const Series& series, std::span<const std::size_t> ends);
Series troughs_by_stage(const Series& series, std::span<const std::size_t> ends);

/// The time of the first such peak.
Expr time_of_peak(const Series& series, std::span<const double> instants,
                  std::span<const Window> windows = {});

/// For each span, where K is above all that it has been before: the simple rule of warm prestress. A level K
/// counts as rising, which is the safe side.
std::vector<Window> rising_windows(const Series& k, std::span<const double> instants);

Expr value_between(const Series& series, std::span<const double> instants, const Expr& time);

}  // namespace flawcast::fracture
