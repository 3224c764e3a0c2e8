// What is kept of one case: a point of a sweep, a row of a register, or a trial of a solve.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/analyse.hpp"
#include "results/life_curve.hpp"
#include "results/verdict.hpp"

namespace flawcast::analysis {

struct CaseResult {
    Estimate pf;
    Estimate beta;
    /// The largest annual probability of a service life, without the failures at time 0.
    Estimate max_annual;
    /// What the case is ranked by: pf, or over a service life the largest annual probability with the
    /// failures at time 0.
    Estimate likelihood;
    /// It has no times without a service life, or where it is not kept.
    results::LifeCurve curve;
    /// Where warm prestress is credited.
    std::optional<Estimate> pf_without_prestress;
    results::Targets targets;
    /// In years; undefined if the annual probability stays within its target, or has none.
    double next_inspection = undefined;
    std::int64_t samples = 0;
    std::int64_t evaluations = 0;
    /// Empty for a case that was not run.
    std::string stopped;
    std::vector<Warning> warnings;
    /// For each warning, the part of pf that it touches.
    std::vector<double> stakes;

    bool was_run() const { return !stopped.empty(); }
    /// It was run to the end, and neither its budget nor a signal cut it short.
    bool is_whole() const;
    void warn(Warning warning, double stake);

    struct Held {
        Estimate estimate;
        double target = undefined;
    };
    /// Each target that the case has, with the estimate that is held against it.
    std::vector<Held> held() const;
    /// Nothing without a target.
    std::optional<results::Standing> standing() const;

    Bytes save() const;
    /// No bytes give a case that was not run.
    static CaseResult load(const Bytes& bytes);
};

Estimate scaled(double factor, const Estimate& estimate);

results::Targets targets_of(const study::Study& study);

/// Fills in what follows from `pf`, `curve` and the targets: `max_annual`, `likelihood` and
/// `next_inspection`. Without an estimated curve all of pf is taken to fall in the first year, since no year
/// can hold more.
void derive_annual_figures(CaseResult& result);

/// From the results that the study's estimator wrote.
CaseResult case_result_of(const study::Study& study, const results::Tree& estimated);

/// Every case takes the study's seed as it is. So its result is that of a run by itself, whatever the other
/// cases are, unless a negligible pf gives it a lean pilot; and the differences between cases carry less
/// noise than the cases do. See service::LifeSettings for `plan_multiple`.
CaseResult run_case(const study::Study& study, const std::string& stage, numerics::Simd simd,
                    execution::Executor& executor, double plan_multiple = 0);

/// Whether warm prestress can be counted on is a matter of judgement, so pf is also given without it. Nothing
/// if the study takes no such credit.
std::optional<Estimate> run_without_prestress(const study::Study& study, const std::string& stage,
                                              numerics::Simd simd, execution::Executor& executor);

}  // namespace flawcast::analysis
