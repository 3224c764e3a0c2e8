// Rainflow counting of a load history that repeats, by the four-point rule (ASTM E1049, section 5.4.5, gives
// the same cycles).
//
// Of four successive turning points, the middle two are one cycle if their range is no larger than that on
// either side. What is left at the end is joined to its own start and counted from its highest peak, so no
// half cycle remains. The order of the cycles is lost, so retardation after an overload cannot be modelled
// from them.
#pragma once

#include <functional>
#include <vector>

namespace flawcast::fracture {

/// It keeps only the turning points that are in no cycle yet, which are few in any real record.
class RainflowCounter {
public:
    /// Gets each cycle's range, which is above 0, and its highest load.
    using Sink = std::function<void(double range, double peak)>;

    explicit RainflowCounter(Sink sink) : sink_(std::move(sink)) {}

    void add(double load);
    /// Counts what is left.
    void finish();

private:
    Sink sink_;
    /// The last of them is not yet known to be a turning point.
    std::vector<double> open_;
};

}  // namespace flawcast::fracture
