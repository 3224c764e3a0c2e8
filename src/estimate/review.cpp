#include "estimate/review.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "estimate/method.hpp"
#include "results/names/estimator.hpp"

namespace flawcast::estimate {
namespace {

/// A mode that no weighted draw showed has a loose bound of its own, but it cannot exceed pf.
void bound_parts_by_pf(const model::Layout& layout, std::vector<Estimate>& estimates) {
    const model::Quantity& pf = layout.quantities.front();
    const auto same = [](model::TallyRange a, model::TallyRange b) {
        return a.first == b.first && a.last == b.last;
    };
    for (std::size_t i = 1; i < estimates.size(); ++i) {
        const model::Quantity& part = layout.quantities[i];
        if (pf.events.first <= part.events.first && part.events.last <= pf.events.last &&
            same(part.among, pf.among) && same(part.excluding, pf.excluding)) {
            estimates[i].upper = std::min(estimates[i].upper, estimates.front().upper);
        }
    }
}

void warn_of_few_failures(const Problem& problem, Result& result) {
    const Estimate& pf = result.estimates.front();
    const Method method = problem.options.method;
    if (pf.upper < problem.options.negligible_pf) {
        return;
    }
    if (pf.value == 0) {
        result.details.warn(
            {codes::no_failures,
             fmt::format(
                 "None of {} draws failed, which shows only that pf is below {:.2g}, not that it is 0.",
                 result.samples, pf.upper)});
    } else if (pf.value == 1) {
        result.details.warn(
            {codes::all_failures,
             fmt::format(
                 "Failure is certain, or nearly: pf is within {:.2g} of 1. Check the inputs and their units.",
                 1 - pf.lower)});
    } else if (method != Method::monte_carlo &&
               (result.effective_failures < 20 || result.heaviest_share > 0.15) && pf.value > 0) {
        result.details.warn(
            {codes::few_failures,
             fmt::format("pf rests on the equal of {:.0f} failures, and {:.0f} % of it on one "
                         "draw, so its interval is itself uncertain. Take more samples.",
                         result.effective_failures, 100 * result.heaviest_share)});
    }
}

void warn_of_budget(const Problem& problem, Result& result) {
    if (result.stopped == Stopped::budget && !problem.options.samples &&
        result.samples >= problem.options.max_samples) {
        result.details.warn(
            {codes::budget,
             fmt::format("analysis.max_samples ({}) was spent before the target cov of {:g} was "
                         "met. Raise it, and resume.",
                         problem.options.max_samples, problem.options.target_cov)});
    }
}

}  // namespace

void review(const Problem& problem, Result& result) {
    const bool is_approximate = is_approximation(problem.options.method);
    result.details.set(paths::estimator::name, {result.estimator});
    result.details.set(paths::estimator::notes, {result.notes, "1", "note"});
    result.details.set(paths::estimator::approximation, {std::int64_t{is_approximate ? 1 : 0}});
    if (!is_approximate) {
        result.details.set(paths::estimator::effective_failures, {result.effective_failures});
        result.details.set(paths::estimator::heaviest_share, {result.heaviest_share});
        bound_parts_by_pf(problem.model->layout(), result.estimates);
        warn_of_few_failures(problem, result);
        warn_of_budget(problem, result);
    }
}

}  // namespace flawcast::estimate
