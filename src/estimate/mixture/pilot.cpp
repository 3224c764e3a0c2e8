#include "estimate/mixture/pilot.hpp"

#include <algorithm>
#include <bit>

#include "base/hash.hpp"
#include "estimate/mixture/goals.hpp"
#include "estimate/mixture/mixture_fit.hpp"
#include "estimate/mixture/refinement.hpp"
#include "estimate/search/exploration.hpp"
#include "random/normal.hpp"

namespace flawcast::estimate {
namespace {

// These constants are empirical: no theory fixes them. Any density gives an unbiased estimate, so they change
// what a run costs and how soon its interval can be trusted. benchmarks/interval_coverage.py measures both,
// and must be run after a change. A change also starts the adaptive stages of saved runs afresh.

/// The first trial is of the population itself. It serves as it is from this pf on, unless the model's other
/// goals raise the cost above this; one of pf alone has a cost of 1 / pf.
constexpr std::size_t survey_draws = 512;
constexpr double common_pf = 0.1;
constexpr double most_common_cost = 8;

/// The particles of subset simulation come in a few dozen families of close relatives, so each is worth this
/// much.
constexpr double particle_independence = 0.04;
// These are the weights with which components enter the first trial, where the fitted ones have 1 between
// them.
constexpr double lead_weight = 0.1;
constexpr double auxiliary_weight = 0.3;
constexpr double evidence_weight = 0.5;
/// The fit starts from the design points that hold this share of pf.
constexpr double least_starting_share = 0.05;
/// A design point is not covered if the logarithm of every fitted density there is this far below its own.
constexpr double uncovered_log_ratio = 2;

constexpr int most_rounds = 12;
/// The efficiency is the effective sample size over the draws. The rounds have settled when it rises by less
/// than this factor, or is near what the defensive mixture allows.
constexpr double least_gain = 1.25;
constexpr double ample_efficiency = 0.45;
// These are effective sample sizes: too few for a fit; enough to compare two rounds; enough to trust the
// density.
constexpr double few_effective_draws = 15;
constexpr double well_measured_draws = 150;
constexpr double well_measured_draws_per_dimension = 4;
constexpr double least_sound_draws = 100;
/// Subset simulation's rough pf is seldom this many times too high.
constexpr double most_subset_excess = 30;
/// A trial's draws times its dimensions stay under this, which bounds its memory at 64 MB.
constexpr std::size_t most_trial_values = std::size_t{1} << 23U;

class PilotRun {
public:
    PilotRun(const Problem& problem, const PilotSettings& settings)
        : problem_(problem),
          settings_(settings),
          key_(hash(key_for(problem, "pilot"), settings.attempt)),
          effort_(std::size_t{1} << (2 * settings.attempt)),
          space_(problem, scored_coordinates(problem)),
          population_{1, spherical_gaussian(Vector(space_.dimension()))} {}

    Pilot run() {
        const TrialResult survey = try_out(Mixture(space_.coordinates(), {population_}), survey_draws);
        pilot_.pf = survey.pf;
        pilot_.cost = survey.cost;
        if (space_.dimension() == 0) {
            pilot_.finding = survey.pf > 0 ? Pilot::Finding::common : Pilot::Finding::no_failure;
        } else if (!is_common(survey)) {
            if (const auto& start = settings_.attempt == 0 ? problem_.pilot_start : settings_.start) {
                start_from(*start);
            } else {
                start_from_exploration(survey);
            }
            pilot_.finding = components_.empty() ? Pilot::Finding::no_failure : improve();
        }
        pilot_.evaluations += space_.evaluations();
        return pilot_;
    }

private:
    bool is_common(const TrialResult& survey) const {
        return (survey.pf >= common_pf && survey.cost <= most_common_cost) ||
               (survey.pf >= 0.5 && !conditional());
    }

    bool conditional() const { return is_conditional(problem_.model->layout()); }

    TrialResult try_out(const Mixture& mixture, std::size_t draws) {
        MixtureDraws source(mixture, problem_);
        source.start(hash(key_, ++trials_));
        Trial trial(problem_.model->layout(), space_.dimension());
        for (std::size_t done = 0; done < draws; done += numerics::batch_size) {
            const numerics::Column& weights = source.next(numerics::batch_size);
            trial.add(source.points(), weights, numerics::batch_size,
                      space_.scores(source.points(), numerics::batch_size));
        }
        return trial.judge();
    }

    void start_from(const PilotStart& start) {
        components_ = carried_over(start.components, start.coordinates, space_.coordinates());
        anchors_ = carried_over(start.anchors, start.coordinates, space_.coordinates());
        anchor_leads();
        adopt_uncovered_anchors();
        whole_design_points_ = start.design_points;
        for (Vector& point : whole_design_points_) {
            point.resize(problem_.inputs.size());
            pilot_.design_points.push_back(
                part_of(point, coordinates_without(problem_.inputs, settings_.unused)));
        }
        pilot_.subset_reaches_failure = start.subset_reaches_failure;
    }

    /// The searches move the variables that the scores integrate out too. Dropping those coordinates from
    /// their failures leaves points of just the density that the scores call for.
    void start_from_exploration(const TrialResult& survey) {
        NormalSpace searched(problem_, coordinates_without(problem_.inputs, settings_.unused));
        std::vector<Vector> leads;
        leads.reserve(settings_.leads.size());
        for (const Vector& lead : settings_.leads) {
            leads.push_back(part_of(lead, searched.coordinates()));
        }
        const Exploration found = explore(searched, key_, effort_, leads);
        pilot_.evaluations += searched.evaluations();
        for (const DesignPoint& point : found.design_points) {
            pilot_.design_points.push_back(point.point());
            whole_design_points_.push_back(searched.whole(point.point()));
        }
        pilot_.subset_reaches_failure = found.subsets.reaches_failure();

        set_anchors(found, searched);
        if (found.subsets.reaches_failure()) {
            const WeightedSample failures = sample_of(found.particles, searched);
            subset_pf_ = found.subsets.probability * mean_score(failures);
            components_ = refit(first_guess(), failures, problem_.simd);
        } else if (survey.pf > 0 && !found.found_failure()) {
            components_ = {population_};
        }
        anchor_leads();
        std::uint64_t key = hash(key_, "side region");
        for (const model::AuxiliaryLimitState& auxiliary : problem_.model->auxiliary_limit_states()) {
            anchor_auxiliary(auxiliary, searched.coordinates(), key);
            key = hash(key, "next");
        }
        adopt_uncovered_anchors();
        if (conditional() && !components_.empty()) {
            components_.push_back({evidence_weight, population_.shape});
        }
    }

    void anchor_leads() {
        for (const Vector& lead : settings_.leads) {
            // A region that the searches missed is probably small, but how small is unknown.
            for (const double sd : {1.0, 0.2, 0.03}) {
                anchors_.push_back(
                    {lead_weight, spherical_gaussian(part_of(lead, space_.coordinates()), sd)});
            }
        }
    }

    void set_anchors(const Exploration& found, const NormalSpace& searched) {
        double total = 0;
        for (const DesignPoint& point : found.design_points) {
            const Vector centre = part_of(searched.whole(point.point()), space_.coordinates());
            anchors_.push_back({random::normal_cdf(-point.distance), spherical_gaussian(centre)});
            total += anchors_.back().share;
        }
        for (MixtureComponent& anchor : anchors_) {
            anchor.share /= std::max(total, found.subsets.reaches_failure() ? found.subsets.probability : 0);
        }
    }

    void anchor_auxiliary(const model::AuxiliaryLimitState& auxiliary, const Coordinates& coordinates,
                          std::uint64_t key) {
        if (components_.empty()) {
            return;
        }
        Problem other = problem_;
        other.model = auxiliary.model;
        NormalSpace searched(other, coordinates);
        random::Stream stream = stream_for(other, key);
        Descent descent(searched, stream);
        if (!descent.origin_fails()) {
            for (const DesignPoint& point :
                 find_design_points(descent, {.draws = 256, .least_share = 1e-2})) {
                if (random::normal_cdf(-point.distance) >= auxiliary.least_share * subset_pf_) {
                    anchors_.push_back(
                        {auxiliary_weight,
                         spherical_gaussian(part_of(searched.whole(point.point()), space_.coordinates()))});
                }
            }
        }
        pilot_.evaluations += searched.evaluations();
    }

    /// A design point gives a direction with no noise in it, which in many dimensions no fit can match.
    std::vector<MixtureComponent> first_guess() const {
        std::vector<MixtureComponent> components;
        std::copy_if(anchors_.begin(), anchors_.end(), std::back_inserter(components),
                     [](const MixtureComponent& anchor) { return anchor.share > least_starting_share; });
        return components.empty() ? std::vector{population_} : components;
    }

    WeightedSample sample_of(const Particles& particles, const NormalSpace& searched) const {
        const Coordinates& all = searched.coordinates();
        Coordinates places;
        for (const std::size_t coordinate : space_.coordinates()) {
            places.push_back(
                static_cast<std::size_t>(std::lower_bound(all.begin(), all.end(), coordinate) - all.begin()));
        }
        WeightedSample sample{.dimension = places.size(), .independence = particle_independence};
        for (std::size_t particle = 0; particle < particles.size(); ++particle) {
            sample.add(1, [&](std::size_t i) { return particles.at(particle, places[i]); });
        }
        return sample;
    }

    /// A point beyond the limit state may count for little, as when inspection would find it. This gives the
    /// mean score of the first batch.
    double mean_score(const WeightedSample& failures) {
        const model::TallyRange events = problem_.model->layout().quantities.front().events;
        double sum = 0;
        for (const model::Score& score : space_.scores(failures.batches.front(), numerics::batch_size)) {
            sum += events.contains(score.tally) ? score.value : 0;
        }
        return sum / numerics::batch_size;
    }

    void adopt_uncovered_anchors() {
        const std::vector<LogRatio> fitted(components_.begin(), components_.end());
        for (const MixtureComponent& anchor : anchors_) {
            const Vector& centre = anchor.shape.mean;
            const double wanted = LogRatio(anchor).at(centre) - uncovered_log_ratio;
            if (std::all_of(fitted.begin(), fitted.end(),
                            [&](const LogRatio& component) { return component.at(centre) < wanted; })) {
                components_.push_back(anchor);
            }
        }
    }

    Mixture defended() const { return defensive_mixture(space_.coordinates(), components_, anchors_); }

    /// Findings can leave a mere sliver of the failures to which the margin leads, with too few draws in it
    /// for a fit. Narrow components about one of them find more.
    void close_in_on_heaviest(WeightedSample& sample) {
        std::size_t heaviest = 0;
        for (std::size_t point = 0; point < sample.size; ++point) {
            heaviest = sample.weight(point) > sample.weight(heaviest) ? point : heaviest;
        }
        const Vector centre =
            point_in(sample.batches[heaviest / numerics::batch_size], heaviest % numerics::batch_size);
        for (const double sd : {0.3, 0.05}) {
            components_.push_back({1, spherical_gaussian(centre, sd)});
        }
    }

    /// Rounds go on while they pay, and grow while few of their draws count.
    Pilot::Finding improve() {
        const auto dimension = static_cast<double>(space_.dimension());
        std::size_t draws = pilot_size(space_.dimension()) * effort_;
        const std::size_t most_draws = std::min({16 * draws, random::SobolCoordinate::most_points,
                                                 std::bit_floor(most_trial_values / space_.dimension())});
        double effective = 0;
        double best_efficiency = 0;
        const bool is_refined = has_many_goals(problem_.model->layout());
        for (int round = 0; round < most_rounds; ++round) {
            draws = std::min(draws, most_draws);
            TrialResult trial = try_out(defended(), draws);
            pilot_.pf = trial.pf;
            pilot_.cost = trial.cost;
            effective = mass_of(trial.sample.weights, problem_.simd).effective_count;
            if (trial.pf > 0) {
                if (conditional() && effective < few_effective_draws) {
                    close_in_on_heaviest(trial.sample);
                }
                temper_weights(trial.sample, problem_.simd);
                components_ = refit(components_, trial.sample, problem_.simd);
            } else if (conditional()) {
                // No margin leads to the findings, and they may lie too far out for any score to show.
                components_.push_back({1, spherical_gaussian(population_.shape.mean, 3.0 + round)});
            }
            const double efficiency = effective / static_cast<double>(draws);
            const bool is_well_measured =
                effective >= well_measured_draws + well_measured_draws_per_dimension * dimension;
            const bool has_settled =
                efficiency < least_gain * best_efficiency || efficiency > ample_efficiency;
            // Along a sliver the components spread a little in each round, so there it pays to go on.
            const bool is_spent = draws == most_draws && !(conditional() && effective > 0);
            if ((has_settled && (is_well_measured || is_spent) && round > 0) ||
                (is_well_measured && is_refined)) {
                break;
            }
            draws *= is_well_measured || round == 0 ? 1 : 2;
            best_efficiency = std::max(best_efficiency, efficiency);
        }
        if (pilot_.pf == 0) {
            return Pilot::Finding::no_failure;
        }
        const bool misses_most = pilot_.pf < subset_pf_ / most_subset_excess;
        return conclude(effective >= least_sound_draws && !misses_most, is_refined);
    }

    Pilot::Finding conclude(bool is_sound, bool is_refined) {
        if (is_sound && is_refined) {
            Refinement refined = refine(space_, std::move(components_), anchors_, hash(key_, "refinement"),
                                        settings_.most_draws);
            components_ = std::move(refined.components);
            pilot_.is_refined = refined.cost < infinity;
            pilot_.cost = pilot_.is_refined ? refined.cost : pilot_.cost;
        }
        pilot_.fitted_components = components_.size();
        pilot_.density = std::make_shared<const Mixture>(defended());
        if (is_sound) {
            pilot_.start = std::make_shared<const PilotStart>(PilotStart{space_.coordinates(), components_,
                                                                         anchors_, whole_design_points_,
                                                                         pilot_.subset_reaches_failure});
        }
        return is_sound ? Pilot::Finding::sound : Pilot::Finding::unsound;
    }

    const Problem& problem_;
    const PilotSettings& settings_;
    std::uint64_t key_;
    std::size_t effort_;
    NormalSpace space_;
    MixtureComponent population_;
    std::uint64_t trials_ = 0;

    /// This is a lower bound on pf from subset simulation, but for its noise.
    double subset_pf_ = 0;
    /// Unit normal densities at the design points. They stay in the mixture whatever the fit does.
    std::vector<MixtureComponent> anchors_;
    std::vector<MixtureComponent> components_;
    std::vector<Vector> whole_design_points_;
    Pilot pilot_;
};

}  // namespace

Pilot run_pilot(const Problem& problem, const PilotSettings& settings) {
    return PilotRun(problem, settings).run();
}

}  // namespace flawcast::estimate
