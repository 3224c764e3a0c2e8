#include "estimate/methods/adaptive.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "estimate/methods/counting.hpp"
#include "estimate/methods/subset.hpp"
#include "estimate/mixture/goals.hpp"
#include "estimate/mixture/pilot.hpp"
#include "estimate/samplers/proposal.hpp"
#include "estimate/samplers/sampling.hpp"
#include "text/strings.hpp"

namespace flawcast::estimate {
namespace {

constexpr unsigned most_attempts = 3;
/// Below this, plain points cost more than subset simulation does.
constexpr double least_pf_for_plain_points = 2e-3;

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

class AdaptiveRun {
public:
    AdaptiveRun(const Problem& problem, execution::Executor& executor)
        : problem_(problem),
          scored_(smoothed(problem)),
          executor_(executor),
          settings_{.unused = problem.model->layout().ignored_variables} {}

    Answer run() {
        std::optional<Answer> answer;
        for (; !answer; ++settings_.attempt) {
            answer = attempt();
        }
        answer->outcome.evaluations += spent_;
        auto& notes = answer->account.notes;
        notes.insert(notes.begin(), notes_.begin(), notes_.end());
        return std::move(*answer);
    }

private:
    bool is_last_attempt() const { return settings_.attempt + 1 == most_attempts; }

    /// Nothing if it is worth trying again.
    std::optional<Answer> attempt() {
        const Pilot pilot = run_pilot(scored_, settings_);
        spent_ += pilot.evaluations;
        switch (pilot.finding) {
            case Pilot::Finding::common:
                return sample_population(
                    "Failures are common enough to be drawn from the population itself.");
            case Pilot::Finding::no_failure:
                return bound_by_counting(problem_, executor_);
            case Pilot::Finding::sound:
                return sample_mixture(pilot);
            default:
                return mend(pilot);
        }
    }

    std::optional<Answer> mend(const Pilot& pilot) {
        if (settings_.attempt == 0) {
            notes_.emplace_back("The first pilot's weights were unsound, so a more thorough one was run.");
            return std::nullopt;
        }
        // Neither fallback would aim at the findings, which may be far rarer than pf.
        const bool may_fall_back =
            problem_.options.method == Method::automatic && !is_conditional(problem_.model->layout());
        if (may_fall_back && pilot.pf >= least_pf_for_plain_points) {
            return sample_population("No mixture had sound weights, so the population itself was sampled.");
        }
        if (may_fall_back && pilot.subset_reaches_failure) {
            notes_.emplace_back(
                "No mixture had sound weights, so the slower but sturdier subset simulation took over.");
            return simulate_subsets(problem_, executor_);
        }
        auto answer = sample_mixture(pilot);
        if (answer) {
            answer->outcome.details.warn({"unreliable_weights",
                                          "The pilot found no sampling density with sound weights, so pf may "
                                          "be too low and its interval "
                                          "too narrow. Check it with the method subset or monte-carlo."});
        }
        return answer;
    }

    Answer sample_population(const std::string& reason) {
        Answer answer{sample(scored_, sobol_sampling(scored_, "main"), "sobol", executor_),
                      {"scrambled Sobol' points", {reason}}};
        note_smoothing(answer.account);
        return answer;
    }

    /// A run that takes far longer than the pilot foresaw has met a region that the density covers badly. It
    /// is given up, and its heaviest draw leads the next pilot there.
    std::optional<Answer> sample_mixture(const Pilot& pilot) {
        Problem limited = scored_;
        Options& options = limited.options;
        const double patience = 20 * pilot.cost / (options.target_cov * options.target_cov) + 100'000;
        const bool may_give_up =
            !options.samples && !is_last_attempt() && patience < static_cast<double>(options.max_samples);
        if (may_give_up) {
            options.max_samples = static_cast<std::uint64_t>(patience);
        }

        const Proposal proposal{pilot.density};
        const std::string purpose = fmt::format("importance-{}", settings_.attempt);
        Outcome outcome =
            sample(limited, importance_sampling(scored_, proposal, purpose), purpose + history_, executor_);
        if (may_give_up && outcome.stopped == Stopped::budget && outcome.samples == options.max_samples) {
            spent_ += outcome.evaluations;
            settings_.leads.push_back(point_of_draw(scored_, proposal, purpose, outcome.heaviest_draw));
            history_ += fmt::format("-after-{}", outcome.heaviest_draw);
            notes_.emplace_back(
                "Sampling met weights that the pilot had not foreseen, so it began again with a "
                "density that covers them.");
            return std::nullopt;
        }

        Answer answer{std::move(outcome), {"importance sampling"}};
        note_smoothing(answer.account);
        answer.account.notes.push_back(
            fmt::format("A pilot of {} evaluations found {} and fitted {} to the failures. Scrambled Sobol' "
                        "points came from "
                        "that mixture, with wider densities and the population added as a defence.",
                        pilot.evaluations, counted(pilot.design_points, "design point"),
                        pilot.fitted_parts == 1 ? "1 normal density"
                                                : fmt::format("{} normal densities", pilot.fitted_parts)));
        return answer;
    }

    void note_smoothing(Account& account) const {
        const auto& unused = settings_.unused;
        std::vector<std::string_view> keys;
        for (const std::size_t i : scored_.model->layout().ignored_variables) {
            const random::Variable& variable = problem_.inputs.variables()[i];
            if (!variable.auxiliary && std::find(unused.begin(), unused.end(), i) == unused.end()) {
                keys.emplace_back(variable.key);
            }
        }
        if (!keys.empty()) {
            account.notes.push_back(fmt::format("Integrated out exactly, not drawn: {}.", text::join(keys)));
        }
    }

    const Problem& problem_;
    Problem scored_;
    execution::Executor& executor_;
    PilotSettings settings_;
    /// A stage's name must tell what its density depends on, as checkpoints are found by it.
    std::string history_;
    std::uint64_t spent_ = 0;
    std::vector<std::string> notes_;
};

}  // namespace

Answer sample_adaptively(const Problem& problem, execution::Executor& executor) {
    return AdaptiveRun(problem, executor).run();
}

}  // namespace flawcast::estimate
