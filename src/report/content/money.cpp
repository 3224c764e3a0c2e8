#include "report/content/money.hpp"

#include <cmath>

#include <fmt/format.h>

#include "report/content/lookup.hpp"
#include "report/content/times.hpp"
#include "report/format.hpp"
#include "report/terminal/text_layout.hpp"
#include "results/names/life.hpp"
#include "results/names/study.hpp"

namespace flawcast::report {

std::string cost_figures(double cost, int digits) {
    const double size =
        std::isnormal(cost) ? std::stod(fmt::format("{:.{}e}", std::abs(cost), digits - 1)) : cost;
    return (cost < 0 && size > 0 ? "-" : "") + amount(size);
}

std::string money(const results::Tree& tree, double cost) {
    const std::string currency = text_or_empty(tree, paths::title_block::currency);
    return currency + (display_width(currency) > 1 ? " " : "") + cost_figures(cost);
}

std::string cost_heading(const results::Tree& tree, const std::string& label) {
    const std::string currency = text_or_empty(tree, paths::title_block::currency);
    return currency.empty() ? label : label + " [" + currency + "]";
}

std::string cost_in_words(const results::Tree& tree) {
    if (std::isnan(number_or_undefined(tree, paths::plan::cost))) {
        return "";
    }
    // Release 1.0 valued a plan at time 0 alone.
    const bool has_parts = tree.contains(paths::costs::total);
    const Estimate cost = tree.estimate(has_parts ? paths::costs::total : paths::plan::cost);
    return fmt::format("{} ({} to {}), valued at {}", money(tree, cost.value), cost_figures(cost.lower),
                       cost_figures(cost.upper),
                       time_in_words(tree, has_parts ? tree.number(paths::costs::valued_at) : 0));
}

void add_cost_table(const results::Tree& tree, Section& section) {
    if (!tree.contains(paths::costs::total)) {
        return;
    }
    Table table{{"Part", cost_heading(tree, "Expected cost"), "95 % interval", "Share"}, "lrrr"};
    const double total = tree.number(paths::costs::total);
    for (const auto& [label, path] : {std::pair{"Inspections", paths::costs::inspections},
                                      {"Repairs", paths::costs::repairs},
                                      {"Failure", paths::costs::failures},
                                      {"Total", paths::costs::total}}) {
        const Estimate cost = tree.estimate(path);
        if (cost.upper != 0) {
            table.rows.push_back({label, cost_figures(cost.value),
                                  cost.lower == cost.upper
                                      ? "exact"
                                      : cost_figures(cost.lower) + " to " + cost_figures(cost.upper),
                                  percent(cost.value / total)});
        }
    }
    section.tabulate(std::move(table));
    const double rate = tree.number(paths::costs::discount_rate);
    section.say(rate == 0 ? "Costs are not discounted."
                          : fmt::format("Costs are discounted to {} at {} % a year.",
                                        time_in_words(tree, tree.number(paths::costs::valued_at)),
                                        number(100 * rate)));
}

}  // namespace flawcast::report
