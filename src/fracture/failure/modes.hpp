// The ways in which a component can fail. A new one is a file in modes/ and an entry in this table, from
// which the tallies, the results and the order of precedence all follow.
#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "fracture/component.hpp"

namespace flawcast::fracture {

struct Verdict;

/// What a mode may read. The verdict has K, the toughness and the diagram's point, but no mode's outcome yet.
struct Assessment {
    const Component& component;
    const Crack& crack;
    const LoadCase& load_case;
    const Verdict& verdict;
};

/// As it is made, this stands for a mode that the study rules out.
struct ModeCheck {
    /// It is 1 where the mode holds, and else 0.
    Expr fails;
    /// The demand over the capacity. A growing crack is stopped where this reaches 1.
    std::vector<Expr> usages;
    /// These guide the searches for failure. One or more is at most 0 wherever the mode holds.
    std::vector<Expr> margins;

    /// A mode with one usage, and the margin that follows from it.
    static ModeCheck of(const Expr& fails, const Expr& usage);
};

using ModeChecker = ModeCheck(const Assessment&);
ModeChecker check_nonphysical, check_critical_size, check_range, check_collapse, check_fracture;

struct FailureMode {
    /// Results and stored tallies know the mode by this name.
    std::string_view name;
    /// False for a mode that holds or not whatever the loads are.
    bool needs_loads;
    ModeChecker* check;
    /// With this, the mode has a limit of its own: an input under its name in [failure], found in
    /// Flaw::limits. A study that sets one needs no toughness, and a leak does not keep it.
    std::optional<text::Dimension> limit;
};

/// The order is that of precedence: of several modes that hold at one instant, the first counts.
inline constexpr std::array failure_modes{
    FailureMode{"nonphysical", false, check_nonphysical},
    FailureMode{"critical_size", false, check_critical_size, text::Dimension::length},
    FailureMode{"out_of_range", false, check_range},
    FailureMode{"collapse", true, check_collapse},
    FailureMode{"fracture", true, check_fracture},
};
inline constexpr std::size_t mode_count = failure_modes.size();

inline constexpr auto mode_names = [] {
    std::array<std::string_view, mode_count> names;
    for (std::size_t mode = 0; mode < mode_count; ++mode) {
        names[mode] = failure_modes[mode].name;
    }
    return names;
}();

consteval std::size_t mode_position(std::string_view name) {
    std::size_t mode = 0;
    while (mode_names.at(mode) != name) {
        ++mode;
    }
    return mode;
}

/// A position in the table. Only the modes that other code must single out need a name here.
enum class Mode : std::size_t {
    nonphysical = mode_position("nonphysical"),
    critical_size = mode_position("critical_size"),
    out_of_range = mode_position("out_of_range"),
    collapse = mode_position("collapse"),
    fracture = mode_position("fracture"),
};

}  // namespace flawcast::fracture
