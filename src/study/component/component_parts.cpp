#include "study/component/component_parts.hpp"

#include <algorithm>
#include <cmath>

namespace flawcast::study {

double least_value(const Table& table, const numerics::Expr& value) {
    constexpr std::size_t most_variables = 6;
    const std::vector<std::size_t> slots = slots_of(value);
    if (slots.size() > most_variables) {
        return -infinity;
    }
    double least = infinity;
    std::vector<double> corner(table.variables().size());
    for (std::size_t ends = 0; ends < (std::size_t{1} << slots.size()); ++ends) {
        for (std::size_t i = 0; i < slots.size(); ++i) {
            const random::Distribution& distribution = table.variables()[slots[i]].distribution;
            corner[slots[i]] =
                ((ends >> i) & 1U) != 0 ? distribution.upper_quantile(0) : distribution.quantile(0);
        }
        const double at_corner = value_at(value, corner);
        least = std::isnan(at_corner) ? -infinity : std::min(least, at_corner);
    }
    return least;
}

double likely_largest(const Table& table, const numerics::Expr& value) {
    constexpr double tail = 0.05;
    std::vector<double> point(table.variables().size());
    const std::vector<std::size_t> slots = slots_of(value);
    for (const std::size_t slot : slots) {
        point[slot] = table.variables()[slot].distribution.median();
    }
    for (const std::size_t slot : slots) {
        const random::Distribution& distribution = table.variables()[slot].distribution;
        point[slot] = distribution.quantile(tail);
        const double low = value_at(value, point);
        point[slot] = distribution.upper_quantile(tail);
        if (value_at(value, point) < low) {
            point[slot] = distribution.quantile(tail);
        }
    }
    return value_at(value, point);
}

bool can_vanish(const Table& table, const numerics::Expr& value) {
    // A continuous variable never reaches its bound.
    const std::vector<std::size_t> slots = slots_of(value);
    const bool open = slots.size() == 1 && !table.variables()[slots[0]].distribution.is_discrete();
    const double least = least_value(table, value);
    return open ? least < 0 : least <= 0;
}

void require_positive(const Table& table, const std::string& name, const numerics::Expr& value,
                      fracture::Component& component) {
    if (!value.is_constant() && can_vanish(table, value)) {
        component.positive.push_back({name, value, table.nominal(value)});
    }
}

std::optional<numerics::Expr> positive_input(const Table& table, std::string_view key,
                                             text::Dimension dimension, Need need,
                                             fracture::Component& component) {
    std::optional<numerics::Expr> value = table.input(key, dimension, need, Sign::positive);
    if (value) {
        require_positive(table, table.path_of(key), *value, component);
    }
    return value;
}

std::optional<numerics::Expr> harmless_input(const Table& table, std::string_view key,
                                             text::Dimension dimension, Need need,
                                             fracture::Component& component) {
    constexpr double least_share_of_median = 0.01;
    std::optional<numerics::Expr> value = table.input(key, dimension, need, Sign::positive);
    if (!value || value->is_constant() || !can_vanish(table, *value)) {
        return value;
    }
    component.positive.push_back({table.path_of(key), *value, table.nominal(*value), false});
    return max(*value, least_share_of_median * table.nominal(*value));
}

}  // namespace flawcast::study
