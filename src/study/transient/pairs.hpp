// A quantity that a study gives as a constant or as pairs, such as [["0 s", "290 degC"], ["600 s", "120
// degC"]].
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "study/reader/table.hpp"
#include "thermal/piecewise_linear.hpp"

namespace flawcast::study {

/// The solver steps onto each row, and keeps the wall's temperatures there.
inline constexpr std::size_t most_history_rows = 20'000;

struct PairsKind {
    /// Of the first of each pair: the time or the temperature.
    text::Dimension over;
    text::Dimension dimension;
    Sign sign = Sign::any;
    /// Whether the second of each pair may be a distribution.
    bool may_be_random = false;
};

struct Pairs {
    /// These rise.
    std::vector<double> places;
    std::vector<numerics::Expr> values;

    /// With every input at its median.
    thermal::PiecewiseLinear nominal(const Table& table) const;
};

/// A constant is one pair. Nothing if the key is absent or faulty.
std::optional<Pairs> read_pairs(const Table& table, std::string_view key, const PairsKind& kind, Need need);

/// A constant. A distribution or `same_as` in its place gets a fault that says why it cannot be random.
std::optional<double> fixed_value(const Table& table, std::string_view key, text::Dimension dimension,
                                  Need need, Sign sign);

}  // namespace flawcast::study
