#include "service/history/failure_window.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "estimate/search/scouting.hpp"
#include "random/normal.hpp"
#include "random/stream.hpp"

namespace flawcast::service {
namespace {

// The window is sought between these normal scores of the pivot, counted upward on its safe side.
constexpr double weakest_score = -12;
constexpr double strongest_score = 5;

/// An end is found to this share of the window's width...
constexpr double end_tolerance = 2e-2;
/// ...and the window is widened by this share on each side, which covers that and the integrator's error.
constexpr double window_padding = 5e-2;
/// Most windows are narrower than this, in normal scores, so their upper end is sought within it first.
constexpr double usual_width = 0.25;

/// A sheet is thin if it holds less than this share of what has failed by the end of the life.
constexpr double thin_share = 0.25;
/// A sheet away from the likeliest failures matters if it holds this share of their probability: about what a
/// point of the annual curve must have to be a goal.
constexpr double least_sheet_share = 3e-3;
/// The toughness is the pivot if it has this much of the unit vector to the design point.
constexpr double least_pivot_cosine = 0.25;

/// At the known time the tests that were passed then count too, and at the end the cracks that repairs leave.
numerics::Program margin_program(const HistoryPrograms& histories, bool at_end) {
    const fracture::Component& component = histories.chain.formulas().component();
    const auto usage_of = [&](const fracture::Crack& crack) {
        return judge(component, crack, service_peak(component, front_of(component, crack))).usage;
    };
    const fracture::Crack grown = histories.chain.formulas().slot_crack();
    Expr usage = usage_of(grown);
    for (const Event& event : histories.events) {
        if (at_end && event.new_size != nullptr) {
            usage = max(usage, usage_of(component.crack_of_size(*event.new_size)));
        }
    }
    for (const fracture::ProofTest& test : component.proof_tests) {
        if (!at_end && (test.time == 0 || test.time == histories.life.survived)) {
            usage =
                max(usage, judge(component, test.time == 0 ? component.crack : grown, test.load_case).usage);
        }
    }
    return numerics::Program(std::array{fracture::log_margin(min(usage, far_beyond_failure))});
}

/// An input that shares nothing with others can be given any value without changing theirs.
std::optional<Pivot> choose_pivot(const std::optional<fracture::Toughness>& toughness,
                                  const random::InputSpace& space, const estimate::Vector& toward_failure) {
    std::optional<Pivot> best;
    double best_merit = 0;
    for (std::size_t i = 0; i < space.size(); ++i) {
        const random::Variable& variable = space.variables()[i];
        if (variable.epistemic || variable.auxiliary || space.is_correlated(i) ||
            variable.distribution.is_discrete()) {
            continue;
        }
        const double cosine = std::abs(toward_failure[i]);
        const bool is_toughness = toughness && toughness->scatter && toughness->scatter->slot == i;
        const double merit = is_toughness && cosine >= least_pivot_cosine ? 2 : cosine;
        if (merit > best_merit) {
            best = {i, variable.distribution, toward_failure[i] < 0};
            best_merit = merit;
        }
    }
    return best;
}

/// What lies about the nearest design point of a limit state.
struct Sheet {
    /// That of the half-space beyond the point.
    double probability = 0;
    /// Of what has failed there by the end of the life, the share that was sound at the known time.
    double share = 0;
    /// It is null unless the sheet is thin.
    std::unique_ptr<const WindowPrograms> window;
};

Sheet sheet_of(const fracture::Component& component, const HistoryPrograms& histories,
               const estimate::Problem& problem, const estimate::Coordinates& coordinates) {
    estimate::NormalSpace searched(problem, coordinates);
    if (searched.dimension() == 0) {
        return {};
    }
    random::Stream stream = estimate::stream_for(problem, 0);
    estimate::Descent descent(searched, stream);
    const std::vector<estimate::DesignPoint> points =
        find_design_points(descent, {.draws = 64, .least_share = 0.5});
    if (points.empty()) {
        return {};
    }
    const double sign = descent.origin_fails() ? -1 : 1;
    Sheet sheet{random::normal_cdf(-sign * points.front().distance)};
    std::optional<Pivot> pivot =
        choose_pivot(component.material.toughness, problem.inputs,
                     searched.whole(estimate::times(sign, points.front().direction)));
    if (!pivot) {
        return sheet;
    }

    auto programs = std::make_unique<const WindowPrograms>(histories, std::move(*pivot));
    numerics::Batch inputs;
    for (const double value : problem.inputs.values_at(searched.whole(points.front().point()))) {
        inputs.emplace_back().fill(value);
    }
    const auto window = std::make_unique<FailureWindow>(*programs, problem.simd);
    const auto& [before, within, after] = window->strata(inputs, 1);
    sheet.share = within.probability[0] / (before.probability[0] + within.probability[0]);
    if (sheet.share < thin_share && after.probability[0] > 0) {
        sheet.window = std::move(programs);
    }
    return sheet;
}

}  // namespace

WindowPrograms::WindowPrograms(const HistoryPrograms& histories, Pivot chosen)
    : pivot(std::move(chosen)),
      times{histories.life.survived.value_or(0), histories.life.timeline.life()},
      growth(histories.chain.formulas().equations(GrowthLimit::none)),
      start(histories.chain.formulas().start(GrowthLimit::none)),
      margins{margin_program(histories, false), margin_program(histories, true)},
      pivot_drives_growth(histories.chain.formulas().drives_growth(pivot.variable)) {}

std::unique_ptr<const WindowPrograms> find_thin_sheet(const fracture::Component& component,
                                                      const HistoryPrograms& histories,
                                                      const estimate::Problem& problem) {
    // A renewed load breaks a sound component with no growth at all, so there is no sheet.
    if (histories.life.renewal && !histories.life.renewal->variables.empty()) {
        return nullptr;
    }
    const estimate::Coordinates coordinates = estimate::scored_coordinates(problem);
    Sheet likeliest = sheet_of(component, histories, problem, coordinates);
    if (likeliest.window || !histories.life.has_known_history() || !component.material.toughness) {
        return std::move(likeliest.window);
    }
    // Growth may bring most failures, and those of the first years still lie in a sheet of low toughness.
    estimate::Problem as_built = problem;
    as_built.model = problem.model->auxiliary_limit_states().front().model;
    Sheet brittle = sheet_of(component, histories, as_built, coordinates);
    const bool matters = brittle.window && !brittle.window->pivot_drives_growth &&
                         brittle.probability * brittle.share >= least_sheet_share * likeliest.probability;
    return matters ? std::move(brittle.window) : nullptr;
}

FailureWindow::FailureWindow(const WindowPrograms& programs, numerics::Simd simd)
    : programs_(programs),
      grower_(programs.growth, simd),
      start_(programs.start, simd),
      margin_machines_{numerics::Machine(programs.margins[0], simd),
                       numerics::Machine(programs.margins[1], simd)},
      slots_(programs.growth.variable_count + renewed_slots) {}

void FailureWindow::load(const numerics::Column& scores, Draws draws) {
    const Pivot& pivot = programs_.pivot;
    for (std::size_t row = 0; row < draws.size(); ++row) {
        for (std::size_t variable = 0; variable < programs_.growth.variable_count; ++variable) {
            slots_[variable][row] = (*inputs_)[variable][draws[row]];
        }
        const double score = scores[draws[row]];
        slots_[pivot.variable][row] = pivot.distribution.from_score(pivot.is_resistance ? score : -score);
    }
}

/// Without `to_end`, the known time is 0, and the cracks are as they start.
void FailureWindow::grow(Draws draws, bool to_end) {
    start_.run(slots_, draws.size());
    if (!to_end) {
        for (std::size_t row = 0; row < draws.size(); ++row) {
            sizes_[0][draws[row]] = start_.output(start_time)[row] > 0 ? 0 : start_.output(start_size)[row];
            half_lengths_[0][draws[row]] = start_.output(start_half_length)[row];
        }
        return;
    }
    grower_.grow(slots_, start_, draws.size(), {.horizon = programs_.times.back(), .watch = programs_.times});
    for (std::size_t time = 0; time < sizes_.size(); ++time) {
        for (std::size_t row = 0; row < draws.size(); ++row) {
            const bool has_ended = grower_.end(row).failure_time <= programs_.times[time];
            sizes_[time][draws[row]] = has_ended ? undefined : grower_.sizes(time)[row];
            half_lengths_[time][draws[row]] = grower_.half_lengths(time)[row];
        }
    }
}

/// Without `to_end`, only the margins at the known time are found.
void FailureWindow::find_margins(const numerics::Column& scores, Draws draws, bool to_end) {
    load(scores, draws);
    if (programs_.pivot_drives_growth) {
        grow(draws, to_end);
    }
    const std::size_t variables = programs_.growth.variable_count;
    for (std::size_t time = 0; time < (to_end ? 2U : 1U); ++time) {
        for (std::size_t row = 0; row < draws.size(); ++row) {
            slots_[variables + crack_size_slot][row] = sizes_[time][draws[row]];
            slots_[variables + crack_half_length_slot][row] = half_lengths_[time][draws[row]];
        }
        margin_machines_[time].run(slots_, draws.size());
        for (std::size_t row = 0; row < draws.size(); ++row) {
            const bool has_ended = std::isnan(sizes_[time][draws[row]]);
            margins_[time][draws[row]] =
                has_ended ? -std::log(far_beyond_failure) : margin_machines_[time].output(0)[row];
        }
    }
}

numerics::BracketEnd FailureWindow::bracket_end(std::size_t time, const numerics::Column& scores,
                                                Draws draws) {
    find_margins(scores, draws, programs_.times[time] > 0);
    return {scores, margins_[time]};
}

/// An end that lies outside its bracket is infinite.
numerics::Column FailureWindow::find_end(std::size_t time, const numerics::BracketEnd& weaker,
                                         const numerics::BracketEnd& stronger, std::size_t count) {
    // The margin at time 0 needs no growth, so its root is cheap to find to the last digits.
    const bool to_end = programs_.times[time] > 0;
    const auto margin = [&](const numerics::Column& scores, Draws open, numerics::Column& values) {
        find_margins(scores, open, to_end);
        for (const std::uint32_t i : open) {
            const double width = to_end ? std::abs(margins_[0][i] - margins_[1][i]) : 0;
            values[i] = std::abs(margins_[time][i]) <= end_tolerance * width + 1e-14 ? 0 : margins_[time][i];
        }
    };
    numerics::Column ends = numerics::find_roots(margin, weaker, stronger, count);
    for (std::size_t i = 0; i < count; ++i) {
        ends[i] = !std::isnan(ends[i]) ? ends[i] : weaker.value[i] > 0 ? -infinity : infinity;
    }
    return ends;
}

FailureWindow::Columns FailureWindow::find_ends(std::size_t count) {
    std::vector<std::uint32_t> draws(count);
    std::iota(draws.begin(), draws.end(), 0);
    numerics::Column strongest;
    numerics::Column scores;
    strongest.fill(strongest_score);
    scores.fill(weakest_score);
    if (!programs_.pivot_drives_growth) {
        // The cracks then grow just once, for the pivot that lets them grow furthest.
        load(strongest, draws);
        grow(draws, true);
    }
    const numerics::BracketEnd weakest = bracket_end(0, scores, draws);
    const numerics::Column lower = find_end(0, weakest, bracket_end(0, strongest, draws), count);

    for (std::size_t i = 0; i < count; ++i) {
        scores[i] = std::clamp(lower[i], weakest_score, strongest_score);
    }
    const numerics::BracketEnd weaker = bracket_end(1, scores, draws);
    for (std::size_t i = 0; i < count; ++i) {
        scores[i] = std::min(scores[i] + usual_width, strongest_score);
    }
    numerics::BracketEnd stronger = bracket_end(1, scores, draws);
    std::erase_if(draws, [&](std::uint32_t i) { return weaker.value[i] > 0 || stronger.value[i] > 0; });
    find_margins(strongest, draws, true);
    for (const std::uint32_t i : draws) {
        stronger.x[i] = strongest_score;
        stronger.value[i] = margins_[1][i];
    }
    return {lower, find_end(1, weaker, stronger, count)};
}

const std::array<Stratum, 3>& FailureWindow::strata(const numerics::Batch& inputs, std::size_t count) {
    const std::size_t variables = programs_.growth.variable_count;
    inputs_ = &inputs;
    const Columns ends = find_ends(count);
    const Pivot& pivot = programs_.pivot;
    for (std::size_t i = 0; i < count; ++i) {
        const double lower = random::normal_cdf(ends[0][i]);
        const double upper = std::max(random::normal_cdf(ends[1][i]), lower);
        const double padding = window_padding * (upper - lower);
        const std::array<double, 4> edges{0, std::max(lower - padding, 0.0), std::min(upper + padding, 1.0),
                                          1};

        // The sample's inputs, its own value of the pivot among them, seed its place in each stratum.
        std::uint64_t bits = 0;
        for (std::size_t variable = 0; variable < variables; ++variable) {
            bits = hash(bits, std::bit_cast<std::uint64_t>(inputs[variable][i]));
        }
        for (std::size_t stratum = 0; stratum < strata_.size(); ++stratum) {
            const double width = edges[stratum + 1] - edges[stratum];
            const double p =
                std::clamp(edges[stratum] + width * random::probability_of(bits), 1e-300, 1 - 1e-16);
            strata_[stratum].probability[i] = width;
            strata_[stratum].value[i] =
                pivot.is_resistance ? pivot.distribution.quantile(p) : pivot.distribution.upper_quantile(p);
        }
    }
    return strata_;
}

}  // namespace flawcast::service
