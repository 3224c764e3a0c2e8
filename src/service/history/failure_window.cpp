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
constexpr double end_tolerance = 2e-3;
/// ...and the window is widened by this share on each side, which covers that and the integrator's error.
constexpr double window_padding = 1e-2;

/// A sheet is thin if it holds less than this share of what has failed by the end of the life.
constexpr double thin_share = 0.25;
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
                                                      std::shared_ptr<const model::Model> model,
                                                      const random::InputSpace& space) {
    // A renewed load breaks a sound component with no growth at all, so there is no sheet.
    if (histories.life.renewal && !histories.life.renewal->variables.empty()) {
        return nullptr;
    }
    // The choice must be the same on every processor and for every seed.
    const estimate::Problem problem{
        .model = std::move(model), .inputs = space, .simd = numerics::Simd::portable};
    estimate::NormalSpace searched(problem, estimate::scored_coordinates(problem));
    if (searched.dimension() == 0) {
        return nullptr;
    }
    random::Stream stream = estimate::stream_for(problem, 0);
    estimate::Descent descent(searched, stream);
    const std::vector<estimate::DesignPoint> points =
        find_design_points(descent, {.draws = 64, .least_share = 0.5});
    if (points.empty()) {
        return nullptr;
    }
    const estimate::Vector toward_failure =
        searched.whole(estimate::times(descent.origin_fails() ? -1 : 1, points.front().direction));
    std::optional<Pivot> pivot = choose_pivot(component.material.toughness, space, toward_failure);
    if (!pivot) {
        return nullptr;
    }

    auto programs = std::make_unique<const WindowPrograms>(histories, std::move(*pivot));
    numerics::Batch inputs;
    for (const double value : space.values_at(searched.whole(points.front().point()))) {
        inputs.emplace_back().fill(value);
    }
    const auto window = std::make_unique<FailureWindow>(*programs, problem.simd);
    const auto& [before, within, after] = window->strata(inputs, 1);
    const bool is_thin = within.probability[0] < thin_share * (before.probability[0] + within.probability[0]);
    return is_thin && after.probability[0] > 0 ? std::move(programs) : nullptr;
}

FailureWindow::FailureWindow(const WindowPrograms& programs, numerics::Simd simd)
    : programs_(programs),
      grower_(programs.growth, simd),
      start_(programs.start, simd),
      margin_machines_{numerics::Machine(programs.margins[0], simd),
                       numerics::Machine(programs.margins[1], simd)},
      slots_(programs.growth.variable_count + renewed_slots) {}

double FailureWindow::value_at_score(double score) const {
    return programs_.pivot.distribution.from_score(programs_.pivot.is_resistance ? score : -score);
}

void FailureWindow::grow(std::size_t count) {
    start_.run(slots_, count);
    grower_.grow(slots_, start_, count, {.horizon = programs_.times.back(), .watch = programs_.times});
}

const FailureWindow::Margins& FailureWindow::margins_at(const numerics::Column& scores, std::size_t count) {
    numerics::Column& pivot = slots_[programs_.pivot.variable];
    for (std::size_t i = 0; i < count; ++i) {
        pivot[i] = i > 0 && scores[i] == scores[i - 1] ? pivot[i - 1] : value_at_score(scores[i]);
    }
    // Otherwise the cracks grow just once, for the strongest pivot, which lets them grow furthest.
    if (programs_.pivot_drives_growth || !has_grown_) {
        grow(count);
        has_grown_ = true;
    }
    const std::size_t variables = programs_.growth.variable_count;
    for (std::size_t time = 0; time < margins_.size(); ++time) {
        slots_[variables + crack_size_slot] = grower_.sizes(time);
        slots_[variables + crack_half_length_slot] = grower_.half_lengths(time);
        margin_machines_[time].run(slots_, count);
        for (std::size_t i = 0; i < count; ++i) {
            const bool has_ended = grower_.end(i).failure_time <= programs_.times[time];
            margins_[time][i] =
                has_ended ? -std::log(far_beyond_failure) : margin_machines_[time].output(0)[i];
        }
    }
    return margins_;
}

/// An end that lies outside the range is infinite.
FailureWindow::Margins FailureWindow::find_ends(std::size_t count) {
    numerics::Column strongest;
    numerics::Column weakest;
    strongest.fill(strongest_score);
    weakest.fill(weakest_score);
    has_grown_ = false;
    const Margins if_strongest = margins_at(strongest, count);
    const Margins if_weakest = margins_at(weakest, count);

    Margins ends{};
    for (std::size_t time = 0; time < ends.size(); ++time) {
        const auto margin = [&](const numerics::Column& scores, numerics::Column& values) {
            const Margins& margins = margins_at(scores, count);
            for (std::size_t i = 0; i < count; ++i) {
                const double tolerance = end_tolerance * std::abs(margins[0][i] - margins[1][i]) + 1e-15;
                values[i] = std::abs(margins[time][i]) <= tolerance ? 0 : margins[time][i];
            }
        };
        ends[time] =
            numerics::find_roots(margin, {weakest, if_weakest[time]}, {strongest, if_strongest[time]}, count);
        for (std::size_t i = 0; i < count; ++i) {
            if (std::isnan(ends[time][i])) {
                ends[time][i] = if_weakest[time][i] > 0 ? -infinity : infinity;
            }
        }
    }
    return ends;
}

const std::array<Stratum, 3>& FailureWindow::strata(const numerics::Batch& inputs, std::size_t count) {
    const std::size_t variables = programs_.growth.variable_count;
    std::copy_n(inputs.begin(), variables, slots_.begin());
    const Margins ends = find_ends(count);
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
