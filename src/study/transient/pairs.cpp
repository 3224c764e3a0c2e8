#include "study/transient/pairs.hpp"

#include <fmt/format.h>

namespace flawcast::study {
namespace {

std::string_view noun_of(const PairsKind& kind) {
    return kind.over == text::Dimension::temperature ? "temperature" : "time";
}

std::optional<numerics::Expr> read_second(const Table& table, std::string_view key, const PairsKind& kind,
                                          Need need) {
    if (kind.may_be_random && table.is_table(key)) {
        return table.input(key, kind.dimension, need, kind.sign);
    }
    const auto value = fixed_value(table, key, kind.dimension, need, kind.sign);
    return value ? std::optional<numerics::Expr>(*value) : std::nullopt;
}

}  // namespace

thermal::PiecewiseLinear Pairs::nominal(const Table& table) const {
    std::vector<thermal::PiecewiseLinear::Point> points;
    points.reserve(places.size());
    for (std::size_t i = 0; i < places.size(); ++i) {
        points.push_back({places[i], values[i].is_constant() ? values[i].value() : table.nominal(values[i])});
    }
    return thermal::PiecewiseLinear(points);
}

std::optional<Pairs> read_pairs(const Table& table, std::string_view key, const PairsKind& kind, Need need) {
    if (!table.is_list(key)) {
        const auto value = kind.may_be_random ? table.input(key, kind.dimension, need, kind.sign)
                                              : read_second(table, key, kind, need);
        return value ? std::optional(Pairs{{0}, {*value}}) : std::nullopt;
    }
    const std::size_t faults = table.error_count();
    const Table list = table.list(key);
    const std::vector<std::string> rows = list.keys();
    if (rows.empty() || rows.size() > most_history_rows) {
        table.error(key, fmt::format("has {} pairs; give a constant, or 1 to {} pairs of a {} and a value",
                                     rows.size(), most_history_rows, noun_of(kind)));
    }
    Pairs pairs;
    for (const std::string& row : rows) {
        // One slip usually runs through the whole list, so the first is enough.
        if (table.error_count() > faults) {
            list.toml(row);
        } else if (!list.is_list(row) || list.list(row).keys().size() != 2) {
            list.error(row, fmt::format("found {}; give a pair in square brackets: a {}, and then the value",
                                        list.toml(row).value_or(""), noun_of(kind)));
            list.skip_rest();
        } else {
            const Table pair = list.list(row);
            const auto place =
                pair.constant("0", kind.over, Need::required,
                              kind.over == text::Dimension::temperature ? Sign::any : Sign::non_negative);
            if (place && !pairs.places.empty() && *place <= pairs.places.back()) {
                pair.error("0", fmt::format("found {} after {}; each {} must be above the one before. For a "
                                            "sudden change, give two that are close",
                                            pair.shown(*place, kind.over),
                                            pair.shown(pairs.places.back(), kind.over), noun_of(kind)));
            }
            pairs.places.push_back(place.value_or(0));
            pairs.values.push_back(read_second(pair, "1", kind, Need::required).value_or(0));
        }
    }
    if (table.error_count() > faults) {
        return std::nullopt;
    }
    return pairs;
}

std::optional<double> fixed_value(const Table& table, std::string_view key, text::Dimension dimension,
                                  Need need, Sign sign) {
    if (!table.is_table(key)) {
        return table.constant(key, dimension, need, sign);
    }
    table.toml(key);
    table.error(key,
                "cannot be random, since the wall is solved once; give a fixed value, and put the doubt in "
                "transient.thermal_factor and transient.temperature_shift, or in a [sweep]");
    return std::nullopt;
}

}  // namespace flawcast::study
