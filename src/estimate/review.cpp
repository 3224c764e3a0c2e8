#include "estimate/review.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "estimate/method.hpp"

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

void warn_of_few_failures(const Problem& problem, Outcome& outcome) {
    const Estimate& pf = outcome.estimates.front();
    const Method method = problem.options.method;
    if (pf.upper < problem.options.negligible_pf) {
        return;
    }
    if (pf.value == 0) {
        outcome.details.warn(
            {"no_failures",
             fmt::format(
                 "None of {} draws failed, which shows only that pf is below {:.2g}, not that it is 0.",
                 outcome.samples, pf.upper)});
    } else if (pf.value == 1) {
        outcome.details.warn(
            {"all_failures",
             fmt::format(
                 "Failure is certain, or nearly: pf is within {:.2g} of 1. Check the inputs and their units.",
                 1 - pf.lower)});
    } else if (method != Method::monte_carlo &&
               (outcome.effective_failures < 20 || outcome.heaviest_share > 0.15) && pf.value > 0) {
        outcome.details.warn(
            {"few_failures",
             fmt::format("pf rests on the equal of {:.0f} failures, and {:.0f} % of it on one "
                         "draw, so its interval is itself uncertain. Take more samples.",
                         outcome.effective_failures, 100 * outcome.heaviest_share)});
    }
}

void warn_of_budget(const Problem& problem, Outcome& outcome) {
    if (outcome.stopped == Stopped::budget && !problem.options.samples &&
        outcome.samples >= problem.options.max_samples) {
        outcome.details.warn(
            {"budget", fmt::format("analysis.max_samples ({}) was spent before the target cov of {:g} was "
                                   "met. Raise it, and resume.",
                                   problem.options.max_samples, problem.options.target_cov)});
    }
}

}  // namespace

void review(const Problem& problem, Answer& answer) {
    Outcome& outcome = answer.outcome;
    const bool is_approximate = is_approximation(problem.options.method);
    outcome.details.set("estimator/name", {answer.account.name});
    outcome.details.set("estimator/notes", {answer.account.notes, "1", "note"});
    outcome.details.set("estimator/approximation", {std::int64_t{is_approximate ? 1 : 0}});
    if (!is_approximate) {
        outcome.details.set("estimator/effective_failures", {outcome.effective_failures});
        outcome.details.set("estimator/heaviest_share", {outcome.heaviest_share});
        bound_parts_by_pf(problem.model->layout(), outcome.estimates);
        warn_of_few_failures(problem, outcome);
        warn_of_budget(problem, outcome);
    }
}

}  // namespace flawcast::estimate
