#include "estimate/methods/lean.hpp"

#include <algorithm>

#include "base/hash.hpp"
#include "estimate/methods/adaptive.hpp"
#include "estimate/mixture/defensive_mixture.hpp"
#include "estimate/mixture/goals.hpp"
#include "estimate/mixture/mixture_fit.hpp"
#include "estimate/samplers/proposal.hpp"
#include "estimate/samplers/sampling.hpp"
#include "estimate/search/scouting.hpp"
#include "estimate/tallies/intervals.hpp"
#include "random/normal.hpp"

namespace flawcast::estimate {
namespace {

struct SamplingAim {
    std::uint64_t least_draws = 0;
    std::uint64_t most_draws = 0;
    bool serves_only_as_bound = false;
};

// These constants are empirical, as those of pilot.cpp are. benchmarks/listing.py measures what they cost and
// how often the intervals hold.

/// In so few dimensions, some axis reaches every half-space that holds a probability of 1e-9.
constexpr std::size_t most_lean_dimensions = 16;
/// At each of four spreads.
constexpr std::size_t lean_scouting_draws = 32;
constexpr double least_scouted_share = 1e-2;

/// A case is first tried for a bound if the half-spaces of its design points hold this multiple of the
/// negligible pf, or less.
constexpr double most_share_for_a_bound = 0.4;
constexpr SamplingAim for_a_bound{.least_draws = 512, .most_draws = 1536, .serves_only_as_bound = true};
/// Under this multiple, half as many draws are tried first. Any bound rests on the equal of so many failures.
constexpr double most_share_for_a_glance = 0.01;
constexpr SamplingAim for_a_glance{.least_draws = 256, .most_draws = 256, .serves_only_as_bound = true};
constexpr double least_failures_of_a_bound = 8;
/// The few draws of a bound can pass over a lesser region of failure and not show it in their scatter. This
/// relative error is added to their own, and makes the upper limit at most so many times as high.
constexpr double bound_cov = 0.25;
constexpr double bound_upper_multiple = 1.7;
/// The failures behind a design point lie within about 1 / distance of it. The density is wider than that
/// along the same direction, for the curvature of the limit state.
constexpr double depth_sd = 0.6;

// These are the weights with which components enter the first density, where the design points have 1.
constexpr double lean_auxiliary_weight = 0.3;
constexpr double lean_evidence_weight = 0.25;

constexpr std::size_t lean_trial_draws = 512;
constexpr int most_lean_rounds = 5;
// A trial with fewer draws that score is given up, and one of this effective size is enough to trust its fit.
constexpr std::size_t least_lean_failures = 8;
constexpr double sound_lean_effective = 50;
constexpr std::uint64_t least_lean_samples = 1024;
/// Trials go on while the sampling that they foresee is this many times as long as they have been.
constexpr double sampling_per_trial = 48;
/// The sampling is given up after this multiple of the draws that the last trial foresaw, and this many more.
constexpr double lean_patience_multiple = 4;
constexpr double least_lean_patience = 8192;
/// Beyond so many foreseen draws, the tables of the quantile functions pay for themselves.
constexpr double most_draws_without_tables = 8192;

/// Densities about some design points, each with the probability of its half-space as its share.
using Anchors = std::vector<MixtureComponent>;

double total_share(const Anchors& anchors) {
    double total = 0;
    for (const MixtureComponent& anchor : anchors) {
        total += anchor.share;
    }
    return total;
}

void widen_for_bound(Estimate& estimate) {
    if (estimate.value > 0 && estimate.value < 1) {
        const double allowance = bound_cov * estimate.value * (1 - estimate.value);
        const Estimate wider =
            probability_estimate(estimate.value, std::hypot(estimate.se, allowance), infinity);
        estimate = {estimate.value, wider.se, std::min(estimate.lower, wider.lower),
                    std::max(estimate.upper, wider.upper)};
    }
}

class LeanRun {
public:
    LeanRun(const Problem& problem, execution::Executor& executor)
        : problem_(problem),
          tabled_inputs_(problem.inputs),
          executor_(executor),
          searched_(scored_coordinates(problem)) {
        // Each row of a listing has distributions of its own.
        if (problem.options.negligible_pf > 0) {
            problem_.inputs = problem.inputs.without_tables();
        }
    }

    std::uint64_t evaluations() const { return evaluations_; }

    /// Gives nothing if the case needs the thorough pilot.
    std::optional<Result> run() {
        if (searched_.empty() || searched_.size() > most_lean_dimensions) {
            return std::nullopt;
        }
        anchors_ = scout(problem_, "lean");
        if (anchors_.empty()) {
            return std::nullopt;
        }
        // The search for a life's conditional form costs more than most rows of a listing do in all.
        const bool tries_plain_form = problem_.options.negligible_pf > 0;
        std::optional<Result> result = tries_plain_form ? run_form(problem_, "lean") : std::nullopt;
        if (!result) {
            const Problem conditional = in_conditional_form(problem_);
            if (!tries_plain_form || conditional.model != problem_.model) {
                result = run_form(conditional, "lean-conditional");
            }
        }
        return result;
    }

private:
    /// The anchors have all the coordinates of the input space. Where the origin fails, it is the one anchor.
    Anchors scout(const Problem& problem, std::string_view purpose) {
        NormalSpace space(problem, searched_);
        random::Stream stream = stream_for(problem, key_for(problem, purpose));
        Descent descent(space, stream);
        Anchors anchors;
        if (descent.origin_fails()) {
            anchors.push_back({1, spherical_gaussian(Vector(problem.inputs.size()))});
        } else {
            for (const DesignPoint& point : find_design_points_quickly(
                     descent, {.draws = lean_scouting_draws, .least_share = least_scouted_share})) {
                anchors.push_back(
                    {random::normal_cdf(-point.distance), spherical_gaussian(space.whole(point.point()))});
            }
        }
        evaluations_ += space.evaluations();
        return anchors;
    }

    /// Those of the auxiliary limit states. They are sought once, and only for a case that needs a fit.
    const Anchors& auxiliary_anchors() {
        if (auxiliary_) {
            return *auxiliary_;
        }
        auxiliary_.emplace();
        for (const model::AuxiliaryLimitState& state : problem_.model->auxiliary_limit_states()) {
            Problem other = problem_;
            other.model = state.model;
            const Anchors found = scout(other, "lean auxiliary");
            for (const MixtureComponent& anchor : found) {
                if (anchor.share >= state.least_share * total_share(anchors_)) {
                    auxiliary_->push_back(
                        {lean_auxiliary_weight * anchor.share / total_share(found), anchor.shape});
                }
            }
        }
        return *auxiliary_;
    }

    static Anchors in_coordinates(Anchors anchors, const Coordinates& coordinates, double factor) {
        for (MixtureComponent& anchor : anchors) {
            anchor = {factor * anchor.share, spherical_gaussian(part_of(anchor.shape.mean, coordinates))};
        }
        return anchors;
    }

    /// The density that suits the failures behind an anchor's design point.
    static MixtureComponent behind(MixtureComponent anchor) {
        const double distance = length(anchor.shape.mean);
        if (distance > 1) {
            anchor.shape.stretches = {{unit(anchor.shape.mean), depth_sd}};
            anchor.shape.mean = times(1 + 1 / (1 + distance * distance), anchor.shape.mean);
        }
        return anchor;
    }

    std::optional<Result> run_form(const Problem& form, const std::string& purpose) {
        const Coordinates coordinates = scored_coordinates(form);
        if (coordinates.empty()) {
            return std::nullopt;
        }
        Anchors anchors = in_coordinates(anchors_, coordinates, 1 / total_share(anchors_));
        std::vector<MixtureComponent> components = anchors;
        // Integrating an input out smooths the limit state away, and leaves no thin layer behind it.
        if (coordinates == searched_) {
            std::ranges::transform(anchors, components.begin(), behind);
        }
        if (is_conditional(form.model->layout())) {
            components.push_back({lean_evidence_weight, spherical_gaussian(Vector(coordinates.size()))});
        }
        if (auto bound = find_bound(form, defensive_mixture(coordinates, components, anchors), purpose)) {
            return bound;
        }
        for (const MixtureComponent& anchor : in_coordinates(auxiliary_anchors(), coordinates, 1)) {
            anchors.push_back(anchor);
            components.push_back(anchor);
        }
        return fit_and_sample(form, std::move(components), anchors, purpose);
    }

    std::optional<Result> find_bound(const Problem& form, const Mixture& density,
                                     const std::string& purpose) {
        const auto is_under = [&](double share) {
            return total_share(anchors_) < share * form.options.negligible_pf;
        };
        std::optional<Result> bound;
        if (is_under(most_share_for_a_glance)) {
            bound = sample_from(form, density, purpose + "-glance", for_a_glance);
        }
        if (!bound && is_under(most_share_for_a_bound)) {
            bound = sample_from(form, density, purpose + "-bound", for_a_bound);
        }
        return bound;
    }

    std::optional<Result> fit_and_sample(const Problem& form, std::vector<MixtureComponent> components,
                                         const Anchors& anchors, const std::string& purpose) {
        NormalSpace space(form, scored_coordinates(form));
        const auto defended = [&] { return defensive_mixture(space.coordinates(), components, anchors); };
        double foreseen = infinity;
        bool is_sound = false;
        for (int round = 0; round < most_lean_rounds; ++round) {
            const std::size_t draws = lean_trial_draws << (round / 2);
            TrialResult trial = try_out(space, defended(), hash(key_for(form, purpose), round), draws);
            evaluations_ += draws;
            const double effective = mass_of(trial.sample.weights, form.simd).effective_count;
            if (trial.sample.size < least_lean_failures) {
                return std::nullopt;
            }
            temper_weights(trial.sample, form.simd);
            components = refit(components, trial.sample, form.simd);
            is_sound = effective >= sound_lean_effective;
            foreseen = trial.cost / std::pow(form.options.target_cov, 2);
            const double length = std::min(foreseen, static_cast<double>(form.options.max_samples));
            if (is_sound && length < sampling_per_trial * static_cast<double>(space.evaluations())) {
                break;
            }
        }
        if (!is_sound) {
            return std::nullopt;
        }
        const double patience = std::min(lean_patience_multiple * foreseen + least_lean_patience, 1e18);
        Problem sampled = form;
        if (foreseen > most_draws_without_tables) {
            sampled.inputs = tabled_inputs_;
        }
        return sample_from(std::move(sampled), defended(), purpose,
                           {least_lean_samples, static_cast<std::uint64_t>(patience)});
    }

    static TrialResult try_out(NormalSpace& space, const Mixture& mixture, std::uint64_t key,
                               std::size_t draws) {
        MixtureDraws source(mixture, space.problem());
        source.start(key);
        Trial trial(space.problem().model->layout(), space.dimension());
        for (std::size_t done = 0; done < draws; done += numerics::batch_size) {
            const numerics::Column& weights = source.next(numerics::batch_size);
            trial.add(source.points(), weights, numerics::batch_size,
                      space.scores(source.points(), numerics::batch_size));
        }
        return trial.judge();
    }

    /// Gives nothing if it misses its aim, unless the study's own budget ends it.
    std::optional<Result> sample_from(Problem form, const Mixture& density, const std::string& purpose,
                                      const SamplingAim& aim) {
        Options& options = form.options;
        const bool may_give_up = aim.most_draws < options.max_samples;
        options.max_samples = std::min(aim.most_draws, options.max_samples);
        options.negligible_pf /= bound_upper_multiple;
        SamplingPlan plan = importance_sampling(form, {std::make_shared<const Mixture>(density)}, purpose);
        plan.least_samples = aim.least_draws;
        // A bound is too short to be worth storing.
        Result result = sample(form, plan, purpose, aim.serves_only_as_bound ? executor_.local() : executor_);

        const bool is_bound = result.estimates.front().upper < options.negligible_pf &&
                              result.effective_failures >= least_failures_of_a_bound;
        const bool gave_up =
            may_give_up && result.stopped == Stopped::budget && result.samples == aim.most_draws;
        if (is_bound) {
            std::ranges::for_each(result.estimates, widen_for_bound);
            result.stopped = gave_up ? Stopped::target : result.stopped;
        } else if (gave_up || aim.serves_only_as_bound) {
            evaluations_ += result.evaluations;
            return std::nullopt;
        }
        result.estimator = "importance sampling";
        return result;
    }

    Problem problem_;
    const random::InputSpace& tabled_inputs_;
    execution::Executor& executor_;
    /// The coordinates that the margin reads.
    Coordinates searched_;
    Anchors anchors_;
    std::optional<Anchors> auxiliary_;
    /// All but those of the sampling that gives the result.
    std::uint64_t evaluations_ = 0;
};

}  // namespace

Result sample_leanly(const Problem& problem, execution::Executor& executor) {
    LeanRun lean(problem, executor);
    std::optional<Result> result = problem.options.samples ? std::nullopt : lean.run();
    if (!result) {
        result = sample_adaptively(problem, executor);
    }
    result->evaluations += lean.evaluations();
    return std::move(*result);
}

}  // namespace flawcast::estimate
