// A register with the results of its rows, and the pools of rows that are totalled together.
#pragma once

#include <string>
#include <vector>

#include "analysis/plant/totals.hpp"
#include "study/cases/register_section.hpp"

namespace flawcast::analysis {

enum class Pooling { by_length, by_group, by_row };

/// A length of line, a named group, or one row alone.
struct Pool {
    /// It is empty for a length.
    std::string name;
    /// In km; undefined unless it is a length.
    double start = undefined;
    /// In order of id, so that the order of the file cannot change a digit or decide a tie.
    std::vector<std::size_t> rows;
};

/// Lengths come in order along the line, groups in order of name, and rows in the order of the file.
std::vector<Pool> pools_of(const study::Register& listing, Pooling pooling);

/// A target per km holds for each length, and one per year for each group, or else for each row.
Pooling pooling_of_target(const study::Register& listing);

class Plant {
public:
    /// Brings the rows' curves to the times of the longest life. `cases` has one result for each row.
    Plant(const study::Register& listing, std::vector<CaseResult> cases);

    const study::Register& listing() const { return listing_; }
    const std::vector<CaseResult>& cases() const { return cases_; }
    /// Empty unless the rows have curves.
    const std::vector<double>& times() const { return cases_.front().curve.time; }

    /// Its targets are the strictest of its rows'.
    CaseResult total(const Pool& pool, bool with_repairs = true) const;
    /// The pool of all rows.
    Pool whole() const;

    /// Finds the repairs that hold the annual target. Later totals include them.
    void plan_repairs();
    bool is_planned() const { return is_planned_; }
    /// In order of time, and within a step the greatest likelihood first. `row` is that of the register.
    const std::vector<Repair>& repairs() const { return repairs_; }

private:
    std::vector<Flaws> flaws_of(const Pool& pool, bool with_repairs) const;
    results::Targets strictest_targets(const Pool& pool) const;

    const study::Register& listing_;
    std::vector<CaseResult> cases_;
    std::vector<std::size_t> repair_steps_;
    std::vector<Repair> repairs_;
    bool is_planned_ = false;
};

}  // namespace flawcast::analysis
