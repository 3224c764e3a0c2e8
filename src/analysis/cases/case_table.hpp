// The results of many cases as columns, and their warnings as a few messages.
#pragma once

#include <functional>
#include <string>
#include <type_traits>
#include <vector>

#include "analysis/cases/case_result.hpp"

namespace flawcast::analysis {

/// One value for each case. `read` is a member of a case, or a function of one.
template <class Case, class Read>
auto column_of(const std::vector<Case>& cases, Read read) {
    std::vector<std::remove_cvref_t<std::invoke_result_t<Read, const Case&>>> column;
    column.reserve(cases.size());
    for (const Case& each : cases) {
        column.push_back(std::invoke(read, each));
    }
    return column;
}

/// Writes the columns that a sweep and a register share, and puts the gravest reason for stopping at the
/// root. A target has a column only if it differs from case to case.
void describe_cases(const std::vector<CaseResult>& cases, const std::string& group, const std::string& axis,
                    bool has_life, results::Tree& tree);

/// True if every case has the same target of this kind, or none has one.
bool share_target(const std::vector<CaseResult>& cases, double results::Targets::*kind);

/// What a register knows of the weight of each row. A sweep leaves both empty.
struct RowWeights {
    std::vector<Estimate> risks;
    /// How many flaws each stands for.
    std::vector<double> counts;
};

/// Gives one warning for each code, for the cases in which it can matter to a decision. `noun` is what one
/// case is called.
void warn_of_cases(const std::vector<CaseResult>& cases, const std::vector<std::string>& labels,
                   const std::string& noun, const RowWeights& weights, results::Tree& tree);

/// As `state` has it; empty without a target.
std::string state_of(const CaseResult& result);

}  // namespace flawcast::analysis
