#include "estimate/mixture/pilot.hpp"

#include <algorithm>
#include <bit>

#include "base/hash.hpp"
#include "estimate/mixture/goals.hpp"
#include "estimate/mixture/mixture_fit.hpp"
#include "estimate/search/exploration.hpp"
#include "random/normal.hpp"

namespace flawcast::estimate {
namespace {

constexpr std::size_t survey_draws = 512;
constexpr int most_rounds = 12;
constexpr double few_effective_draws = 15;
/// A trial's draws times its dimensions, which bounds its memory.
constexpr std::size_t most_trial_values = std::size_t{1} << 23U;

/// Appends parts that have `share` between them. Small ones get more than their due, so that they are drawn
/// often enough to be measured.
void allot(double share, std::vector<Part> parts, std::vector<Part>& mixture) {
    double total = 0;
    double total_of_roots = 0;
    for (const Part& part : parts) {
        total += part.share;
        total_of_roots += std::sqrt(part.share);
    }
    for (Part& part : parts) {
        part.share = share * (0.8 * part.share / total + 0.2 * std::sqrt(part.share) / total_of_roots);
        mixture.push_back(std::move(part));
    }
}

/// A density that is too narrow costs far more than one that is as much too wide.
Part slightly_wider(Part part) {
    const double factor = std::sqrt(1 + 0.7 / static_cast<double>(part.shape.scale.size() + 1));
    for (double& scale : part.shape.scale) {
        scale *= scale == 1 ? 1 : factor;
    }
    for (Gaussian::Stretch& stretch : part.shape.stretches) {
        stretch.sd *= stretch.sd < 0.5 ? 1.15 : 1;
    }
    return part;
}

/// Behind a limit state the population falls off exponentially, which a narrow normal density alone cannot
/// follow.
Part less_narrow(Part part) {
    const auto widened = [](double sd) { return sd < 0.7 ? std::min(2 * sd, 0.8) : sd; };
    std::transform(part.shape.scale.begin(), part.shape.scale.end(), part.shape.scale.begin(), widened);
    for (Gaussian::Stretch& stretch : part.shape.stretches) {
        stretch.sd = widened(stretch.sd);
    }
    return part;
}

/// Its tails are at least as heavy as the population's, which keeps the variance of the weights finite.
Part nowhere_narrow(Part part) {
    for (double& scale : part.shape.scale) {
        scale = std::max(scale, 1.0);
    }
    std::erase_if(part.shape.stretches, [](const Gaussian::Stretch& stretch) { return stretch.sd < 1; });
    return part;
}

std::vector<Part> each(std::vector<Part> parts, Part (*change)(Part)) {
    std::transform(parts.begin(), parts.end(), parts.begin(), change);
    return parts;
}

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
        const TrialVerdict survey = try_out(Mixture(space_.coordinates(), {population_}), survey_draws);
        pilot_.pf = survey.pf;
        pilot_.cost = survey.cost;
        if (space_.dimension() == 0) {
            pilot_.finding = survey.pf > 0 ? Pilot::Finding::common : Pilot::Finding::no_failure;
        } else if (!is_common(survey)) {
            start_from_exploration(survey);
            pilot_.finding = parts_.empty() ? Pilot::Finding::no_failure : improve();
        }
        pilot_.evaluations += space_.evaluations();
        return pilot_;
    }

private:
    bool is_common(const TrialVerdict& survey) const {
        return (survey.pf >= 0.1 && survey.cost <= 8) || (survey.pf >= 0.5 && !conditional());
    }

    bool conditional() const { return is_conditional(problem_.model->layout()); }

    TrialVerdict try_out(const Mixture& mixture, std::size_t draws) {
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

    /// The searches move the variables that the scores integrate out too. Dropping those coordinates from
    /// their failures leaves points of just the density that the scores call for.
    void start_from_exploration(const TrialVerdict& survey) {
        NormalSpace searched(problem_, coordinates_without(problem_.inputs, settings_.unused));
        std::vector<Vector> leads;
        leads.reserve(settings_.leads.size());
        for (const Vector& lead : settings_.leads) {
            leads.push_back(part_of(lead, searched.coordinates()));
        }
        const Exploration found = explore(searched, key_, effort_, leads);
        pilot_.evaluations += searched.evaluations();
        pilot_.design_points = found.design_points.size();
        pilot_.subset_reaches_failure = found.ladder.reaches_failure();

        set_anchors(found, searched);
        if (found.ladder.reaches_failure()) {
            const Cloud failures = cloud_of(found.particles, searched);
            subset_pf_ = found.ladder.probability * mean_score(failures);
            parts_ = refit(first_guess(), failures, problem_.simd);
        } else if (survey.pf > 0 && !found.found_failure()) {
            parts_ = {population_};
        }
        for (const Vector& lead : settings_.leads) {
            // A region that the searches missed is probably small, but how small is unknown.
            for (const double sd : {1.0, 0.2, 0.03}) {
                anchors_.push_back({0.1, spherical_gaussian(part_of(lead, space_.coordinates()), sd)});
            }
        }
        std::uint64_t key = hash(key_, "side region");
        for (const model::AuxiliaryLimitState& auxiliary : problem_.model->auxiliary_limit_states()) {
            anchor_auxiliary(auxiliary, searched.coordinates(), key);
            key = hash(key, "next");
        }
        adopt_uncovered_anchors();
        if (conditional() && !parts_.empty()) {
            parts_.push_back({0.5, population_.shape});
        }
    }

    void set_anchors(const Exploration& found, const NormalSpace& searched) {
        double total = 0;
        for (const DesignPoint& point : found.design_points) {
            const Vector centre = part_of(searched.whole(point.point()), space_.coordinates());
            anchors_.push_back({random::normal_cdf(-point.distance), spherical_gaussian(centre)});
            total += anchors_.back().share;
        }
        for (Part& anchor : anchors_) {
            anchor.share /= std::max(total, found.ladder.reaches_failure() ? found.ladder.probability : 0);
        }
    }

    void anchor_auxiliary(const model::AuxiliaryLimitState& auxiliary, const Coordinates& coordinates,
                          std::uint64_t key) {
        if (parts_.empty()) {
            return;
        }
        Problem side = problem_;
        side.model = auxiliary.model;
        NormalSpace searched(side, coordinates);
        random::Stream stream = stream_for(side, key);
        Descent descent(searched, stream);
        if (!descent.origin_fails()) {
            for (const DesignPoint& point :
                 find_design_points(descent, {.draws = 256, .least_share = 1e-2})) {
                if (random::normal_cdf(-point.distance) >= auxiliary.least_share * subset_pf_) {
                    anchors_.push_back({0.3, spherical_gaussian(part_of(searched.whole(point.point()),
                                                                        space_.coordinates()))});
                }
            }
        }
        pilot_.evaluations += searched.evaluations();
    }

    /// A design point gives a direction with no noise in it, which in many dimensions no fit can match.
    std::vector<Part> first_guess() const {
        std::vector<Part> parts;
        std::copy_if(anchors_.begin(), anchors_.end(), std::back_inserter(parts),
                     [](const Part& anchor) { return anchor.share > 0.05; });
        return parts.empty() ? std::vector{population_} : parts;
    }

    Cloud cloud_of(const Particles& particles, const NormalSpace& searched) const {
        const Coordinates& all = searched.coordinates();
        Coordinates places;
        for (const std::size_t coordinate : space_.coordinates()) {
            places.push_back(
                static_cast<std::size_t>(std::lower_bound(all.begin(), all.end(), coordinate) - all.begin()));
        }
        // The particles come in a few dozen families of close relatives.
        Cloud cloud{.dimension = places.size(), .independence = 0.04};
        for (std::size_t particle = 0; particle < particles.size(); ++particle) {
            cloud.add(1, [&](std::size_t i) { return particles.at(particle, places[i]); });
        }
        return cloud;
    }

    /// Of the first batch. A point beyond the margin may count for little, as when inspection would find it.
    double mean_score(const Cloud& failures) {
        const model::TallyRange events = problem_.model->layout().quantities.front().events;
        double sum = 0;
        for (const model::Score& score : space_.scores(failures.batches.front(), numerics::batch_size)) {
            sum += events.contains(score.tally) ? score.value : 0;
        }
        return sum / numerics::batch_size;
    }

    void adopt_uncovered_anchors() {
        const std::vector<LogRatio> fitted(parts_.begin(), parts_.end());
        for (const Part& anchor : anchors_) {
            const Vector& centre = anchor.shape.mean;
            const double wanted = LogRatio(anchor).at(centre) - 2;
            if (std::all_of(fitted.begin(), fitted.end(),
                            [&](const LogRatio& part) { return part.at(centre) < wanted; })) {
                parts_.push_back(anchor);
            }
        }
    }

    /// The fitted parts, and around them ever more cautious ones in case the fit is wrong.
    Mixture defended() const {
        std::vector<Part> mixture;
        allot(0.62, each(parts_, slightly_wider), mixture);
        allot(0.14, each(parts_, less_narrow), mixture);
        allot(0.10, each(parts_, nowhere_narrow), mixture);
        allot(0.04, anchors_, mixture);
        // This spread puts draws as far out as the failures lie, in every direction.
        const auto main = std::max_element(parts_.begin(), parts_.end(),
                                           [](const Part& a, const Part& b) { return a.share < b.share; });
        const double reach = std::max(inner(main->shape.mean, main->shape.mean), 4.0);
        const double spread = std::sqrt(1 + reach / static_cast<double>(space_.dimension()));
        mixture.push_back(
            {anchors_.empty() ? 0.09 : 0.05, spherical_gaussian(population_.shape.mean, spread)});
        mixture.push_back({population_share, population_.shape});
        return {space_.coordinates(), std::move(mixture)};
    }

    /// Findings can leave a mere sliver of the failures to which the margin leads, with too few draws in it
    /// for a fit. Narrow parts about one of them find more.
    void close_in_on_heaviest(Cloud& cloud) {
        std::size_t heaviest = 0;
        for (std::size_t point = 0; point < cloud.size; ++point) {
            heaviest = cloud.weight(point) > cloud.weight(heaviest) ? point : heaviest;
        }
        const Vector centre =
            point_in(cloud.batches[heaviest / numerics::batch_size], heaviest % numerics::batch_size);
        for (const double sd : {0.3, 0.05}) {
            parts_.push_back({1, spherical_gaussian(centre, sd)});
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
        for (int round = 0; round < most_rounds; ++round) {
            draws = std::min(draws, most_draws);
            TrialVerdict verdict = try_out(defended(), draws);
            pilot_.pf = verdict.pf;
            pilot_.cost = verdict.cost;
            effective = mass_of(verdict.cloud.weights, problem_.simd).effective_count;
            if (verdict.pf > 0) {
                if (conditional() && effective < few_effective_draws) {
                    close_in_on_heaviest(verdict.cloud);
                }
                even_out(verdict.cloud, problem_.simd);
                parts_ = refit(parts_, verdict.cloud, problem_.simd);
            } else if (conditional()) {
                // No margin leads to the findings, and they may lie too far out for any score to show.
                parts_.push_back({1, spherical_gaussian(population_.shape.mean, 3.0 + round)});
            }
            const double efficiency = effective / static_cast<double>(draws);
            const bool is_well_measured = effective >= 150 + 4 * dimension;
            const bool has_settled = efficiency < 1.25 * best_efficiency || efficiency > 0.45;
            // Along a sliver the parts spread a little in each round, so there it pays to go on.
            const bool is_spent = draws == most_draws && !(conditional() && effective > 0);
            if (has_settled && (is_well_measured || is_spent) && round > 0) {
                break;
            }
            draws *= is_well_measured || round == 0 ? 1 : 2;
            best_efficiency = std::max(best_efficiency, efficiency);
        }
        if (pilot_.pf == 0) {
            return Pilot::Finding::no_failure;
        }
        pilot_.fitted_parts = parts_.size();
        pilot_.density = std::make_shared<const Mixture>(defended());
        const bool misses_most = pilot_.pf < subset_pf_ / 30;
        return effective >= 100 && !misses_most ? Pilot::Finding::sound : Pilot::Finding::unsound;
    }

    const Problem& problem_;
    const PilotSettings& settings_;
    std::uint64_t key_;
    std::size_t effort_;
    NormalSpace space_;
    Part population_;
    std::uint64_t trials_ = 0;

    /// A lower bound on pf from subset simulation, but for its noise.
    double subset_pf_ = 0;
    /// Unit normal densities at the design points. They stay in the mixture whatever the fit does.
    std::vector<Part> anchors_;
    std::vector<Part> parts_;
    Pilot pilot_;
};

}  // namespace

Pilot run_pilot(const Problem& problem, const PilotSettings& settings) {
    return PilotRun(problem, settings).run();
}

}  // namespace flawcast::estimate
