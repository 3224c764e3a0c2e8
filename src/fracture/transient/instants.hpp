// The instants at which a transient is tabulated.
//
// They come in threes that share their ends: the start, the middle and the end of a span. Over each span the
// parabola through those three follows every probe within its tolerance, so the worst moment can be found
// between the instants, and quiet stretches cost almost nothing.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

namespace flawcast::fracture {

struct InstantSearch {
    double duration = 0;
    /// Some quantities at a time, each in units of its own tolerance.
    std::function<std::vector<double>(double)> probes;
    /// The times at which the probes are checked, besides the quarters of each span. They rise.
    std::vector<double> checks;
    /// Where the probes may turn sharply, in rising order. A span that is too long is cut at one if it can
    /// be.
    std::vector<double> corners;
    /// Spans must end at these, which rise.
    std::vector<double> ends;
};

/// Each costs every draw some tens of nanoseconds.
inline constexpr std::size_t most_spans = 500;

/// From 0 to the duration. Nothing if the probes need more than `most_spans`.
std::optional<std::vector<double>> choose_instants(const InstantSearch& search);

}  // namespace flawcast::fracture
