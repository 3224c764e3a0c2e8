// The totals of a register.
#include <algorithm>
#include <cmath>

#include "report/content/columns.hpp"
#include "report/content/lookup.hpp"
#include "report/content/times.hpp"
#include "report/display_units.hpp"
#include "report/format.hpp"
#include "report/topics/case_columns.hpp"
#include "report/topics/pools.hpp"
#include "report/topics/topics.hpp"
#include "results/names/cases.hpp"
#include "results/names/life.hpp"
#include "results/names/plant.hpp"
#include "results/verdict.hpp"

namespace flawcast::report {
namespace {

using results::join;
using results::Tree;

/// The pools that do not meet their target come first; then those with no estimate, and the worst without
/// repairs.
void add_pool_table(const Tree& tree, Name group, Detail detail, Section& section) {
    const bool is_planned = tree.contains(join(group, paths::pools::likelihood_unrepaired));
    const bool has_life = tree.contains(join(group, paths::pools::max_annual));
    const std::vector<double> worst = tree.numbers(
        join(group, is_planned ? paths::pools::likelihood_unrepaired : paths::pools::likelihood));
    std::vector<std::size_t> rows = first_rows(worst.size());
    std::ranges::stable_sort(rows, std::greater<>(),
                             [&](std::size_t i) { return std::fmin(worst[i], infinity); });
    if (const std::string path = join(group, paths::pools::state); tree.contains(path)) {
        std::stable_partition(rows.begin(), rows.end(), [&](std::size_t i) {
            return tree.texts(path).at(i) != name_of(results::Standing::met);
        });
    }
    rows.resize(std::min<std::size_t>(rows.size(), detail == Detail::brief ? 10 : 500));

    const CaseColumns columns(tree, group, rows, detail);
    const std::vector<double> counts = tree.numbers(join(group, paths::pools::rows));
    Table table;
    add_column(table, rows, capitalised(noun_of(tree, group)), 'l',
               [&](std::size_t i) { return label_of(tree, group, i); });
    add_column(table, rows, "Rows", 'r', [&](std::size_t i) { return whole_number(counts.at(i)); });
    if (is_planned) {
        add_column(table, rows, "Unrepaired", 'r', [&](std::size_t i) { return probability(worst[i]); });
    }
    columns.add_probabilities(paths::pools::likelihood,
                              is_planned ? "Repaired"
                              : has_life ? "Largest annual"
                                         : "pf",
                              table);
    if (has_life && !is_planned) {
        const std::vector<double> pf = tree.numbers(join(group, paths::pools::pf));
        add_column(table, rows, "pf", 'r', [&](std::size_t i) { return probability(pf.at(i)); });
    }
    if (columns.has(paths::pools::over_from)) {
        const std::vector<double> from = tree.numbers(join(group, paths::pools::over_from));
        add_column(table, rows, is_planned ? "Else over from" : "Over from", 'r',
                   [&](std::size_t i) { return time_in_words(tree, from.at(i)); });
    }
    columns.add_standings(table);
    section.tabulate(std::move(table));
    if (rows.size() < worst.size()) {
        section.say("The worst " + more_rows_note(rows.size(), worst.size(), group));
    }
}

}  // namespace

std::string noun_of(const results::Tree& tree, const std::string& group) {
    if (group == paths::plant_register::group) {
        return "component";
    }
    return tree.contains(join(group, paths::pools::start)) ? "segment" : "group";
}

std::string label_of(const results::Tree& tree, const std::string& group, std::size_t place) {
    const std::string start = join(group, paths::pools::start);
    if (!tree.contains(start)) {
        return tree
            .texts(group == paths::plant_register::group ? paths::plant_register::id
                                                         : join(group, paths::pools::name))
            .at(place);
    }
    const DisplayUnit unit = unit_at(tree, start);
    const double from = unit(tree.numbers(start).at(place));
    const double to = unit(tree.numbers(join(group, paths::pools::end)).at(place));
    // The ends are rounded to three figures of the length between them, which need not be round in miles.
    const double grain = std::pow(10.0, std::floor(std::log10(to - from)) - 2);
    const auto shown = [grain](double end) { return number(std::round(end / grain) * grain, 10); };
    return shown(from) + " to " + shown(to) + " " + unit.name;
}

Section totals_section(const results::Tree& tree, Detail detail) {
    if (!tree.contains(paths::segments::group)) {
        return {};
    }
    Section section{"Totals by " + noun_of(tree, paths::segments::group)};
    for (const Name group : {paths::segments::group, paths::groups::group}) {
        if (tree.contains(group)) {
            add_pool_table(tree, group, detail, section);
        }
    }
    section.say(
        std::string(tree.contains(paths::plan::count) ? "These are the largest annual probabilities. " : "") +
        "Flaws are taken as independent, which is on the safe side where they share loads or material.");
    return section;
}

}  // namespace flawcast::report
