// The totals of a register, and its plan of repairs.
#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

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

namespace flawcast::report {
namespace {

using results::join;
using results::Tree;

std::vector<std::size_t> first_places(std::size_t count) {
    std::vector<std::size_t> places(count);
    std::iota(places.begin(), places.end(), 0);
    return places;
}

/// The pools that are worst without repairs come first, and before them those with no estimate.
void add_pool_table(const Tree& tree, Name group, Detail detail, Section& section) {
    const bool is_planned = tree.contains(join(group, paths::pools::likelihood_unrepaired));
    const bool has_life = tree.contains(join(group, paths::pools::max_annual));
    const std::vector<double> worst = tree.numbers(
        join(group, is_planned ? paths::pools::likelihood_unrepaired : paths::pools::likelihood));
    std::vector<std::size_t> rows = first_places(worst.size());
    std::ranges::stable_sort(rows, std::greater<>(),
                             [&](std::size_t i) { return std::fmin(worst[i], infinity); });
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
    constexpr int digits = 6;
    const DisplayUnit unit = unit_at(tree, start);
    return number(unit(tree.numbers(start).at(place)), digits) + " to " +
           unit.quantity(tree.numbers(join(group, paths::pools::end)).at(place), digits);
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

Section digs_section(const results::Tree& tree, Detail detail) {
    Section section{"Repairs, the most urgent first"};
    const std::vector<std::string> ids = texts_or_none(tree, paths::digs::id);
    if (ids.empty()) {
        return section;
    }
    const std::vector<std::size_t> rows =
        first_places(std::min<std::size_t>(ids.size(), detail == Detail::brief ? 25 : 1000));
    Table table;
    const auto add_times = [&](const char* heading, Name path) {
        const std::vector<double> times = tree.numbers(path);
        add_column(table, rows, heading, 'r',
                   [&](std::size_t i) { return time_in_words(tree, times.at(i)); });
    };
    const auto add_lengths = [&](const char* heading, Name path, int digits) {
        const DisplayUnit unit = unit_at(tree, path);
        const std::vector<double> values = unit(tree.numbers(path));
        add_column(table, rows, unit.heading(heading), 'r',
                   [&](std::size_t i) { return number(values.at(i), digits); });
    };
    add_column(table, rows, "", 'r', [](std::size_t i) { return std::to_string(i + 1); });
    add_column(table, rows, "Feature", 'l', [&](std::size_t i) { return ids[i]; });
    add_lengths("At", paths::digs::position, 6);
    add_lengths("a", paths::digs::size, 3);
    add_lengths("2c", paths::digs::length, 3);
    add_times("Repair by", paths::digs::time);
    add_times("Then holds to", paths::digs::holds_until);
    section.tabulate(std::move(table));
    if (rows.size() < ids.size()) {
        section.say("The first " + more_rows_note(rows.size(), ids.size(), paths::digs::group));
    }
    section.say(
        "With the repairs down to any line made, the target is held to the time at its end; the next "
        "inspection may wait that long.");
    return section;
}

}  // namespace flawcast::report
