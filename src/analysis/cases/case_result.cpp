#include "analysis/cases/case_result.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "analysis/life.hpp"
#include "estimate/estimator.hpp"
#include "text/strings.hpp"

namespace flawcast::analysis {
namespace {

Estimate largest_estimate(const std::vector<Estimate>& estimates) {
    Estimate largest;
    for (const Estimate& estimate : estimates) {
        if (std::isnan(largest.value) || estimate.value > largest.value) {
            largest = estimate;
        }
    }
    return largest;
}

/// Else a component that hardly grows would rank as safe, however likely it is to break when first loaded.
void check_failure_at_start(results::Tree& tree) {
    const double at_start = tree.numbers("curve/cumulative").front();
    if (at_start > tree.number("pf") / 2) {
        tree.warn({"fails_at_start",
                   fmt::format("Most failures come at time 0, with a probability of {:.2e}. The annual "
                               "probability leaves them out, and so do a risk and an inspection date that "
                               "rest on it. Judge by pf as well.",
                               at_start)});
    }
}

int gravity_of(const std::string& stopped) {
    const std::vector<std::string> rising = {"", "samples", "target", "budget", "signal"};
    return static_cast<int>(std::find(rising.begin(), rising.end(), stopped) - rising.begin());
}

}  // namespace

Bytes CaseResult::save() const {
    ByteWriter out;
    for (const Estimate& estimate : {pf, beta, max_annual}) {
        for (const double number : {estimate.value, estimate.se, estimate.lower, estimate.upper}) {
            out.put(number);
        }
    }
    out.put(next_inspection);
    out.put(samples);
    out.put(evaluations);
    out.put(stopped);
    for (const Warning& warning : warnings) {
        out.put(warning.code);
        out.put(warning.message);
    }
    Bytes bytes = out.take();
    bytes.shrink_to_fit();
    return bytes;
}

CaseResult CaseResult::load(const Bytes& bytes) {
    CaseResult result;
    if (bytes.empty()) {
        return result;
    }
    ByteReader in(bytes);
    for (Estimate* estimate : {&result.pf, &result.beta, &result.max_annual}) {
        *estimate = {in.get<double>(), in.get<double>(), in.get<double>(), in.get<double>()};
    }
    result.next_inspection = in.get<double>();
    result.samples = in.get<std::int64_t>();
    result.evaluations = in.get<std::int64_t>();
    result.stopped = in.get_string();
    while (!in.at_end()) {
        result.warnings.push_back({in.get_string(), in.get_string()});
    }
    return result;
}

CaseResult solve_case(const study::Source& source, const std::string& stage, numerics::Simd simd,
                      execution::Executor& executor) {
    const study::Study study = study::read_case(source);
    estimate::Problem problem = problem_of(study, simd);
    problem.stage = stage;
    problem.options.stored_draws = 0;
    problem.options.stored_failures = 0;
    const estimate::Outcome outcome = estimate::solve(problem, estimate::Detail::probabilities, executor);
    results::Tree tree;
    estimate::describe(problem, outcome, tree);

    CaseResult result{tree.estimate("pf"), tree.estimate("beta")};
    if (tree.contains("curve/annual")) {
        result.max_annual = largest_estimate(tree.estimates("curve/annual"));
        result.next_inspection = next_inspection(tree);
        check_failure_at_start(tree);
    }
    result.samples = static_cast<std::int64_t>(outcome.samples);
    result.evaluations = static_cast<std::int64_t>(outcome.evaluations);
    result.stopped = tree.text("stopped");
    result.warnings = tree.warnings();
    return result;
}

void CaseTable::add(const std::string& label, const CaseResult& result) {
    pf_.push_back(result.pf);
    beta_.push_back(result.beta);
    max_annual_.push_back(result.max_annual);
    samples_.push_back(result.samples);
    evaluations_.push_back(result.evaluations);
    stopped_.push_back(result.stopped);
    warnings_.add(label, result.warnings, result.pf.value);

    std::set<std::string_view> codes;
    for (const Warning& warning : result.warnings) {
        codes.insert(warning.code);
    }
    codes_.push_back(text::join({codes.begin(), codes.end()}, " "));
}

void CaseTable::describe(const std::string& group, const std::string& axis, bool has_life,
                         results::Tree& tree) const {
    tree.set_estimates(group + "/pf", pf_, axis);
    tree.set_estimates(group + "/beta", beta_, axis);
    if (has_life) {
        tree.set_estimates(group + "/max_annual", max_annual_, axis, "1/year");
    }
    tree.set(group + "/samples", {samples_, "1", axis});
    tree.set(group + "/evaluations", {evaluations_, "1", axis});
    tree.set(group + "/stopped", {stopped_, "1", axis});
    tree.set(group + "/warnings", {codes_, "1", axis});

    for (const std::string& stopped : stopped_) {
        if (gravity_of(stopped) > gravity_of(tree.text("stopped"))) {
            tree.set("stopped", {stopped});
        }
    }
    for (const Warning& warning : warnings_.gathered()) {
        tree.warn(warning);
    }
}

}  // namespace flawcast::analysis
