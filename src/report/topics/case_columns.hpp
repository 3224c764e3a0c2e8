// The columns that the tables of a sweep and of a register share.
#pragma once

#include <string>
#include <vector>

#include "report/content/section.hpp"
#include "results/names/name.hpp"
#include "results/tree.hpp"

namespace flawcast::report {

/// Builds a table from chosen cases of a group such as `sweep` or `register`. A column that the results lack
/// is left out.
class CaseColumns {
public:
    CaseColumns(const results::Tree& tree, Name group, std::vector<std::size_t> rows, Detail detail)
        : tree_(tree), group_(group), rows_(std::move(rows)), detail_(detail) {}

    bool has(Name column) const { return tree_.contains(results::join(group_, column)); }

    void add_probabilities(Name column, const std::string& heading, Table& table) const;
    /// The value that [solve] found for each case.
    void add_solutions(Table& table) const;
    /// How each case stands to its target.
    void add_standings(Table& table) const;
    /// Marks the cases that were cut short or have warnings.
    void add_notes(Table& table) const;
    /// The columns of a register's file that are carried along as they were written.
    void add_carried_notes(Table& table) const;

private:
    const results::Tree& tree_;
    Name group_;
    std::vector<std::size_t> rows_;
    Detail detail_;
};

}  // namespace flawcast::report
