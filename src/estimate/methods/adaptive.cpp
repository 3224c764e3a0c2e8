#include "estimate/methods/adaptive.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "estimate/methods/counting.hpp"
#include "estimate/methods/subset.hpp"
#include "estimate/mixture/goals.hpp"
#include "estimate/mixture/pilot.hpp"
#include "estimate/samplers/proposal.hpp"
#include "estimate/samplers/sampling.hpp"
#include "results/names/estimator.hpp"
#include "text/strings.hpp"

namespace flawcast::estimate {
namespace {

constexpr unsigned most_attempts = 3;
/// The main stage is given up after this multiple of the draws that the pilot foresaw, and this many more.
/// Both are empirical.
constexpr double patience_multiple = 20;
constexpr double least_patience = 100'000;
/// A refined pilot has measured its cost, and a second one is cheap, so it is given up sooner.
constexpr double refined_patience_multiple = 2.5;
constexpr double least_refined_patience = 32'768;
/// Below this, plain points cost more than subset simulation does.
constexpr double least_pf_for_plain_points = 2e-3;

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

class AdaptiveRun {
public:
    AdaptiveRun(const Problem& problem, execution::Executor& executor)
        : problem_(problem),
          scored_(in_conditional_form(problem)),
          executor_(executor),
          settings_{.unused = problem.model->layout().ignored_variables} {}

    Result run() {
        std::optional<Result> result;
        for (; !result; ++settings_.attempt) {
            result = attempt();
        }
        result->evaluations += spent_;
        result->design_points = std::move(design_points_);
        auto& notes = result->notes;
        notes.insert(notes.begin(), notes_.begin(), notes_.end());
        return std::move(*result);
    }

private:
    bool is_last_attempt() const { return settings_.attempt + 1 == most_attempts; }

    /// Gives nothing if it is worth trying again.
    std::optional<Result> attempt() {
        const Pilot pilot = run_pilot(scored_, settings_);
        spent_ += pilot.evaluations;
        design_points_ = pilot.design_points;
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

    std::optional<Result> mend(const Pilot& pilot) {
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
        auto result = sample_mixture(pilot);
        if (result) {
            result->details.warn(
                {codes::unreliable_weights,
                 "The pilot found no sampling density with sound weights, so pf may be too low and its "
                 "interval too narrow. Check it with the method subset or monte-carlo."});
        }
        return result;
    }

    Result sample_population(const std::string& reason) {
        Result result = sample(scored_, sobol_sampling(scored_, "main"), "sobol", executor_);
        result.estimator = "scrambled Sobol' points";
        result.notes = {reason};
        note_integrated(result);
        return result;
    }

    /// A run that takes far longer than the pilot foresaw has met a region that the density covers badly. It
    /// is given up, and its heaviest draw leads the next pilot there.
    std::optional<Result> sample_mixture(const Pilot& pilot) {
        Problem limited = scored_;
        Options& options = limited.options;
        const double foreseen = pilot.cost / (options.target_cov * options.target_cov);
        const double patience = pilot.is_refined && settings_.attempt == 0
                                    ? refined_patience_multiple * foreseen + least_refined_patience
                                    : patience_multiple * foreseen + least_patience;
        const bool may_give_up =
            !options.samples && !is_last_attempt() && patience < static_cast<double>(options.max_samples);
        if (may_give_up) {
            options.max_samples = static_cast<std::uint64_t>(patience);
        }

        const Proposal proposal{pilot.density};
        const std::string purpose = fmt::format("importance-{}", settings_.attempt);
        Result result =
            sample(limited, importance_sampling(scored_, proposal, purpose), purpose + history_, executor_);
        if (may_give_up && result.stopped == Stopped::budget && result.samples == options.max_samples) {
            spent_ += result.evaluations;
            settings_.leads.push_back(point_of_draw(scored_, proposal, purpose, result.heaviest_draw));
            settings_.start = pilot.is_refined && settings_.attempt == 0 ? pilot.start : nullptr;
            history_ += fmt::format("-after-{}", result.heaviest_draw);
            notes_.emplace_back(
                "Sampling met weights that the pilot had not foreseen, so it began again with a "
                "density that covers them.");
            return std::nullopt;
        }

        result.estimator = "importance sampling";
        note_integrated(result);
        result.notes.push_back(fmt::format(
            "A pilot of {} evaluations found {} and fitted {} to the failures. Scrambled Sobol' points came "
            "from that mixture, with wider densities and the population added as a defence.",
            pilot.evaluations, counted(pilot.design_points.size(), "design point"),
            pilot.fitted_components == 1 ? "1 normal density"
                                         : fmt::format("{} normal densities", pilot.fitted_components)));
        return result;
    }

    void note_integrated(Result& result) const {
        const auto& unused = settings_.unused;
        std::vector<std::string_view> keys;
        for (const std::size_t i : scored_.model->layout().ignored_variables) {
            const random::Variable& variable = problem_.inputs.variables()[i];
            if (!variable.auxiliary && std::find(unused.begin(), unused.end(), i) == unused.end()) {
                keys.emplace_back(variable.key);
            }
        }
        if (!keys.empty()) {
            result.notes.push_back(fmt::format("Integrated out exactly, not drawn: {}.", text::join(keys)));
        }
    }

    const Problem& problem_;
    Problem scored_;
    execution::Executor& executor_;
    PilotSettings settings_;
    /// A stage's name must tell what its density depends on, as checkpoints are found by it.
    std::string history_;
    std::uint64_t spent_ = 0;
    std::vector<Vector> design_points_;
    std::vector<std::string> notes_;
};

}  // namespace

Result sample_adaptively(const Problem& problem, execution::Executor& executor) {
    return AdaptiveRun(problem, executor).run();
}

}  // namespace flawcast::estimate
