#include "report/topics/case_columns.hpp"

#include <cmath>

#include "report/content/columns.hpp"
#include "report/content/lookup.hpp"
#include "report/display_units.hpp"
#include "report/format.hpp"
#include "results/names/answer.hpp"
#include "results/names/cases.hpp"
#include "results/names/plant.hpp"

namespace flawcast::report {

using results::join;

void CaseColumns::add_probabilities(Name column, const std::string& heading, Table& table) const {
    if (has(column)) {
        const auto add = detail_ == Detail::brief ? add_compact_estimate_columns : add_estimate_columns;
        add(table, rows_, heading, tree_.estimates(join(group_, column)));
    }
}

void CaseColumns::add_solutions(Table& table) const {
    if (!has(paths::cases::solve_value)) {
        return;
    }
    const DisplayUnit unit = unit_at(tree_, paths::solve::value);
    const std::vector<Estimate> values = tree_.estimates(join(group_, paths::cases::solve_value));
    const std::vector<std::string>& outcomes = tree_.texts(join(group_, paths::cases::solve_finding));
    add_column(table, rows_, unit.heading("Limit"), 'r', [&](std::size_t i) -> std::string {
        return outcomes.at(i) == findings::met_throughout     ? "all safe"
               : outcomes[i] == findings::exceeded_throughout ? "none safe"
                                                              : unit.number(values.at(i).value);
    });
    add_column(table, rows_, "±", 'r', [&](std::size_t i) {
        return number(unit.of_differences()((values.at(i).upper - values[i].lower) / 2), 2);
    });
}

void CaseColumns::add_standings(Table& table) const {
    if (has(paths::cases::state)) {
        const std::vector<std::string>& states = tree_.texts(join(group_, paths::cases::state));
        add_column(table, rows_, "Target", 'l', [&](std::size_t i) { return spaced(states.at(i)); });
    }
}

void CaseColumns::add_notes(Table& table) const {
    const std::vector<std::string>& stopped = tree_.texts(join(group_, paths::cases::stopped));
    const std::vector<std::string>& warnings = tree_.texts(join(group_, paths::cases::warnings));
    add_column(table, rows_, "Warnings", 'l', [&](std::size_t i) -> std::string {
        if (stopped.at(i) == stops::budget || stopped[i] == stops::signal) {
            return warnings.at(i).empty() ? "partial" : "partial; " + warnings[i];
        }
        return stopped[i].empty() ? "not run" : warnings.at(i);
    });
}

void CaseColumns::add_carried_notes(Table& table) const {
    const std::vector<std::string> notes = texts_or_none(tree_, paths::notes::column);
    for (std::size_t note = 0; note < notes.size(); ++note) {
        const std::vector<std::string>& cells = tree_.texts(join(group_, notes[note]));
        add_column(table, rows_, tree_.texts(paths::notes::heading).at(note), 'l',
                   [&](std::size_t i) { return cells.at(i); });
    }
}

}  // namespace flawcast::report
