// What is kept of one point of a sweep or one row of a register, and the table of many.
#pragma once

#include <string>
#include <vector>

#include "analysis/analyse.hpp"
#include "study/cases/case_warnings.hpp"

namespace flawcast::analysis {

struct CaseResult {
    Estimate pf;
    Estimate beta;
    /// The largest annual probability of a service life.
    Estimate max_annual;
    double next_inspection = undefined;
    std::int64_t samples = 0;
    std::int64_t evaluations = 0;
    /// Empty for a case that was not run.
    std::string stopped;
    std::vector<Warning> warnings;

    Bytes save() const;
    /// No bytes give a case that was not run.
    static CaseResult load(const Bytes& bytes);
};

/// Every case takes the study's seed as it is. So its result is that of a run by itself, whatever the other
/// cases are, and the differences between cases carry less noise than the cases do.
CaseResult solve_case(const study::Source& source, const std::string& stage, numerics::Simd simd,
                      execution::Executor& executor);

/// The cases in order, as columns.
class CaseTable {
public:
    /// `noun` is what one case is called in warnings.
    explicit CaseTable(std::string noun) : warnings_(std::move(noun)) {}

    void add(const std::string& label, const CaseResult& result);

    /// Writes the columns, one warning for each code, and the gravest reason for stopping, at the root.
    void describe(const std::string& group, const std::string& axis, bool has_life,
                  results::Tree& tree) const;

    const std::vector<Estimate>& pf() const { return pf_; }
    const std::vector<Estimate>& max_annual() const { return max_annual_; }

private:
    std::vector<Estimate> pf_;
    std::vector<Estimate> beta_;
    std::vector<Estimate> max_annual_;
    std::vector<std::int64_t> samples_;
    std::vector<std::int64_t> evaluations_;
    std::vector<std::string> stopped_;
    std::vector<std::string> codes_;
    study::CaseWarnings warnings_;
};

}  // namespace flawcast::analysis
