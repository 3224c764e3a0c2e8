#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

namespace flawcast {

/// A function of the study's [variables], which fails where it is 0 or less, or not a number.
struct LimitState {
    /// Recorded in the results, as `limit_state.function`.
    std::string name = "function";
    /// The variables that it cannot do without.
    std::vector<std::string> needs;
    /// Whether it takes some other variable that the study has. If this is empty, it takes them all.
    std::function<bool(const std::string& variable)> takes;

    /// Fills in the margins of a batch of draws. `values` holds the first of `names` for every draw, then the
    /// second, and so on. A margin must depend on its own draw alone. Several threads may call this at once,
    /// and whatever it throws ends the run.
    std::function<void(const std::vector<std::string>& names, std::span<const double> values,
                       std::span<double> margins)>
        margins;
};

}  // namespace flawcast
