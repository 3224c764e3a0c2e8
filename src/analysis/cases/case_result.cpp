#include "analysis/cases/case_result.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "analysis/describe/describe_transient.hpp"
#include "estimate/estimator.hpp"
#include "results/life_curve.hpp"
#include "results/names/answer.hpp"
#include "results/names/cases.hpp"
#include "service/life.hpp"

namespace flawcast::analysis {
namespace {

// With a lean pilot and this cov, or with fewer draws than this, a table of growth paths costs more than it
// saves.
constexpr double coarse_cov = 0.02;
constexpr std::uint64_t least_draws_for_paths = 4096;

/// The real numbers of a result, in the order in which they are saved.
std::vector<double*> numbers_of(CaseResult& result) {
    std::vector<double*> numbers{&result.targets.pf, &result.targets.annual, &result.next_inspection};
    const auto add = [&](Estimate& each) {
        numbers.insert(numbers.end(), {&each.value, &each.se, &each.lower, &each.upper});
    };
    for (Estimate* estimate : {&result.pf, &result.beta, &result.max_annual, &result.likelihood}) {
        add(*estimate);
    }
    std::ranges::for_each(result.curve.cumulative, add);
    std::ranges::for_each(result.curve.annual, add);
    return numbers;
}

double stake_of(const Warning& warning, const results::Tree& tree) {
    const std::string share = results::join(results::join(paths::validity::group, warning.code),
                                            paths::validity::share_of_failures);
    return tree.number(paths::pf) * (tree.contains(share) ? std::fmax(tree.number(share), 0) : 1);
}

void warn_of_life(CaseResult& result) {
    if (!result.curve.is_estimated()) {
        result.warn({codes::no_curve,
                     "The method gives no curve over time, so all of pf is taken to fall in the first year, "
                     "which is on the safe side. Use the method auto."},
                    result.pf.value);
    } else if (const double at_start = result.curve.cumulative.front().value;
               at_start > result.pf.value / 2) {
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

bool CaseResult::is_whole() const { return stopped == stops::samples || stopped == stops::target; }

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
    std::optional<Standing> worst;
    for (const Held& each : held()) {
        worst = std::max(worst.value_or(is_whole() ? Standing::met : Standing::unsettled),
                         results::standing_of(each.estimate, each.target));
    }
    return worst;
}

Bytes CaseResult::save() const {
    ByteWriter out;
    CaseResult copy = *this;
    out.put(curve.time);
    for (const double* number : numbers_of(copy)) {
        out.put(*number);
    }
    out.put(samples);
    out.put(evaluations);
    out.put(stopped);
    // It stands among the warnings with an empty code, so that a case without it keeps its stored form.
    if (const auto& plain = pf_without_prestress) {
        out.put(std::string());
        for (const double number : {plain->value, plain->se, plain->lower, plain->upper}) {
            out.put(number);
        }
    }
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
    result.curve.time = in.get_vector<double>();
    result.curve.cumulative.resize(result.curve.time.size());
    result.curve.annual.resize(result.curve.time.size());
    for (double* number : numbers_of(result)) {
        *number = in.get<double>();
    }
    result.samples = in.get<std::int64_t>();
    result.evaluations = in.get<std::int64_t>();
    result.stopped = in.get_string();
    while (!in.at_end()) {
        if (std::string code = in.get_string(); code.empty()) {
            result.pf_without_prestress = {in.get<double>(), in.get<double>(), in.get<double>(),
                                           in.get<double>()};
        } else {
            Warning warning{std::move(code), in.get_string()};
            result.warn(std::move(warning), in.get<double>());
        }
    }
    return result;
}

Estimate scaled(double factor, const Estimate& estimate) {
    return {factor * estimate.value, factor * estimate.se, factor * estimate.lower, factor * estimate.upper};
}

results::Targets targets_of(const study::Study& study) {
    return {study.pf_target, study.life && study.life->plan ? study.life->plan->target : undefined};
}

void derive_annual_figures(CaseResult& result) {
    if (result.curve.is_estimated()) {
        result.max_annual = results::largest_of(result.curve.annual);
        result.likelihood = results::envelope_of(result.curve.annual_from_start());
        result.next_inspection = result.curve.next_inspection(result.targets.annual);
        return;
    }
    const double target = result.targets.annual;
    result.likelihood = result.pf;
    result.next_inspection = std::isnan(target) || result.pf.value <= target ? undefined : 0;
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
        result.curve = *curve;
        derive_annual_figures(result);
        warn_of_life(result);
    }
    return result;
}

CaseResult run_case(const study::Study& study, const std::string& stage, numerics::Simd simd,
                    execution::Executor& executor, double plan_multiple) {
    // Only the rows of a plan, and those that share a target, have a negligible pf.
    const bool is_lean = study.component && study.options.negligible_pf > 0;
    const bool has_few_draws = study.options.samples ? *study.options.samples < least_draws_for_paths
                                                     : study.options.target_cov >= coarse_cov;
    estimate::Problem problem = problem_of(study, simd, plan_multiple, !(is_lean && has_few_draws));
    problem.stage = stage;
    problem.options.stored_draws = 0;
    problem.options.stored_failures = 0;
    const estimate::Detail detail = is_lean ? estimate::Detail::lean : estimate::Detail::probabilities;
    results::Tree tree;
    estimate::write_results(problem, estimate::solve(problem, detail, executor), tree);
    CaseResult result = case_result_of(study, tree);
    result.pf_without_prestress = run_without_prestress(study, stage, simd, executor);
    return result;
}

std::optional<Estimate> run_without_prestress(const study::Study& study, const std::string& stage,
                                              numerics::Simd simd, execution::Executor& executor) {
    const std::optional<study::Study> plain = without_prestress(study);
    if (!plain) {
        return std::nullopt;
    }
    return executor.is_cut_short() ? Estimate{}
                                   : run_case(*plain, stage + "/without-prestress", simd, executor).pf;
}

}  // namespace flawcast::analysis
