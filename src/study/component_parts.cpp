#include "study/component_parts.hpp"

namespace flawcast::study {

bool can_vanish(const Table& table, const numerics::Expr& value) {
    constexpr std::size_t most_variables = 6;
    const std::vector<std::size_t> slots = slots_of(value);
    if (slots.empty() || slots.size() > most_variables) {
        return !slots.empty() || !(value.value() > 0);
    }
    // Its least value lies at a corner of the variables' ranges. A continuous variable never reaches its
    // bound.
    std::vector<double> corner(table.variables().size());
    for (std::size_t ends = 0; ends < (std::size_t{1} << slots.size()); ++ends) {
        bool reached = true;
        for (std::size_t i = 0; i < slots.size(); ++i) {
            const random::Distribution& distribution = table.variables()[slots[i]].distribution;
            corner[slots[i]] =
                ((ends >> i) & 1U) != 0 ? distribution.upper_quantile(0) : distribution.quantile(0);
            reached = reached && distribution.is_discrete();
        }
        const double least = value_at(value, corner);
        if (!(least >= 0) || (least == 0 && (reached || slots.size() > 1))) {
            return true;
        }
    }
    return false;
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

}  // namespace flawcast::study
