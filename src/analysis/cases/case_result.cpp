#include "analysis/cases/case_result.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "estimate/estimator.hpp"
#include "results/life_curve.hpp"
#include "results/names/answer.hpp"
#include "results/names/cases.hpp"
#include "service/life.hpp"

namespace flawcast::analysis {
namespace {

/// The real numbers of a result, in the order in which they are saved.
std::vector<double*> numbers_of(CaseResult& result) {
    std::vector<double*> numbers{&result.targets.pf, &result.targets.annual, &result.next_inspection};
    for (Estimate* estimate : {&result.pf, &result.beta, &result.max_annual, &result.likelihood}) {
        numbers.insert(numbers.end(), {&estimate->value, &estimate->se, &estimate->lower, &estimate->upper});
    }
    return numbers;
}

double stake_of(const Warning& warning, const results::Tree& tree) {
    const std::string share = results::join(results::join(paths::validity::group, warning.code),
                                            paths::validity::share_of_failures);
    return tree.number(paths::pf) * (tree.contains(share) ? std::fmax(tree.number(share), 0) : 1);
}

void add_life(const results::LifeCurve& curve, CaseResult& result) {
    if (!curve.is_estimated()) {
        // No year can hold more failures than the whole life does.
        result.likelihood = result.pf;
        result.next_inspection =
            result.pf.value <= result.targets.annual || std::isnan(result.targets.annual) ? undefined : 0;
        result.warn({codes::no_curve,
                     "The method gives no curve over time, so all of pf is taken to fall in the first year, "
                     "which is on the safe side. Use the method auto."},
                    result.pf.value);
        return;
    }
    result.max_annual = results::largest_of(curve.annual);
    result.likelihood = results::envelope_of(curve.annual_from_start());
    result.next_inspection = curve.next_inspection(result.targets.annual);
    if (const double at_start = curve.cumulative.front().value; at_start > result.pf.value / 2) {
        result.warn(
            {codes::fails_at_start,
             fmt::format(
                 "Most of pf ({:.2e}) is failure at time 0, which counts in the first year and which no "
                 "inspection can prevent. If the component is known to be standing, give service.survived.",
                 at_start)},
            at_start);
    }
}

}  // namespace

void CaseResult::warn(Warning warning, double stake) {
    warnings.push_back(std::move(warning));
    stakes.push_back(stake);
}

std::vector<CaseResult::Held> CaseResult::held() const {
    std::vector<Held> all{{pf, targets.pf}, {likelihood, targets.annual}};
    std::erase_if(all, [](const Held& each) { return std::isnan(each.target); });
    return all;
}

std::optional<results::Standing> CaseResult::standing() const {
    using results::Standing;
    const bool is_whole = stopped == stops::samples || stopped == stops::target;
    std::optional<Standing> worst;
    for (const Held& each : held()) {
        worst = std::max(worst.value_or(is_whole ? Standing::met : Standing::unsettled),
                         results::standing_of(each.estimate, each.target));
    }
    return worst;
}

Bytes CaseResult::save() const {
    ByteWriter out;
    CaseResult copy = *this;
    for (const double* number : numbers_of(copy)) {
        out.put(*number);
    }
    out.put(samples);
    out.put(evaluations);
    out.put(stopped);
    for (std::size_t i = 0; i < warnings.size(); ++i) {
        out.put(warnings[i].code);
        out.put(warnings[i].message);
        out.put(stakes.at(i));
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
    for (double* number : numbers_of(result)) {
        *number = in.get<double>();
    }
    result.samples = in.get<std::int64_t>();
    result.evaluations = in.get<std::int64_t>();
    result.stopped = in.get_string();
    while (!in.at_end()) {
        Warning warning{in.get_string(), in.get_string()};
        result.warn(std::move(warning), in.get<double>());
    }
    return result;
}

results::Targets targets_of(const study::Study& study) {
    return {study.pf_target, study.life && study.life->plan ? study.life->plan->target : undefined};
}

CaseResult case_result_of(const study::Study& study, const results::Tree& estimated) {
    CaseResult result{.pf = estimated.estimate(paths::pf),
                      .beta = estimated.estimate(paths::beta),
                      .likelihood = estimated.estimate(paths::pf),
                      .targets = targets_of(study),
                      .samples = static_cast<std::int64_t>(estimated.number(paths::samples)),
                      .evaluations = static_cast<std::int64_t>(estimated.number(paths::evaluations)),
                      .stopped = estimated.text(paths::stopped)};
    for (const Warning& warning : estimated.warnings()) {
        result.warn(warning, stake_of(warning, estimated));
    }
    if (const auto curve = results::LifeCurve::in(estimated)) {
        add_life(*curve, result);
    }
    return result;
}

CaseResult run_case(const study::Study& study, const std::string& stage, numerics::Simd simd,
                    execution::Executor& executor) {
    estimate::Problem problem = problem_of(study, simd);
    problem.stage = stage;
    problem.options.stored_draws = 0;
    problem.options.stored_failures = 0;
    results::Tree tree;
    estimate::describe(problem, estimate::solve(problem, estimate::Detail::probabilities, executor), tree);
    return case_result_of(study, tree);
}

}  // namespace flawcast::analysis
