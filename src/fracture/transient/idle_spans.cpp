#include "fracture/transient/idle_spans.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "numerics/program.hpp"

namespace flawcast::fracture {
namespace {

constexpr std::size_t trial_sizes = 128;

/// What one crack goes through, by instant or by span.
struct TrialCourse {
    std::vector<double> k;
    std::vector<double> temperature;
    /// Whether any of the span counts, under warm prestress.
    std::vector<double> is_open;
};

/// With every other input at 0, which can only shift all temperatures alike. Nothing if K reads one of them.
std::optional<std::vector<TrialCourse>> try_sizes(const PointCourse& course, const Expr& size,
                                                  double largest) {
    const std::vector<std::size_t> slots = slots_of(size);
    const auto sum_of = [](const Series& series) {
        return std::accumulate(series.begin(), series.end(), Expr(0));
    };
    if (slots.size() > 1 || slots_of(sum_of(course.k)) != slots) {
        return std::nullopt;
    }
    Series formulas = course.k;
    formulas.insert(formulas.end(), course.temperature.begin(), course.temperature.end());
    for (const Window& window : course.windows) {
        formulas.push_back(window.is_open);
    }
    formulas.push_back(size);
    const std::vector<std::size_t> read = slots_of(sum_of(formulas));
    numerics::Batch inputs(read.empty() ? 0 : read.back() + 1);
    const std::size_t count = slots.empty() ? 1 : trial_sizes;
    for (std::size_t trial = 0; trial < count && !slots.empty(); ++trial) {
        const double share = static_cast<double>(trial + 1) / trial_sizes;
        inputs[slots[0]][trial] = largest * share * share;
    }
    // The portable kernels make the same choice on every processor.
    numerics::Machine machine(numerics::Program(formulas), numerics::Simd::portable);
    machine.run(inputs, count);
    if (!slots.empty() && !std::equal(inputs[slots[0]].begin(), inputs[slots[0]].begin() + trial_sizes,
                                      machine.output(formulas.size() - 1).begin())) {
        return std::nullopt;
    }

    std::vector<TrialCourse> trials(count);
    const std::size_t instants = course.instants.size();
    for (std::size_t output = 0; output + 1 < formulas.size(); ++output) {
        const auto member = output < instants       ? &TrialCourse::k
                            : output < 2 * instants ? &TrialCourse::temperature
                                                    : &TrialCourse::is_open;
        for (std::size_t trial = 0; trial < count; ++trial) {
            (trials[trial].*member).push_back(machine.output(output)[trial]);
        }
    }
    return trials;
}

/// Bounds on the parabola of a span.
std::pair<double, double> range_over(const std::vector<double>& series, std::size_t span) {
    const auto three = std::span(series).subspan(2 * span, 3);
    const double bulge = three[1] - (three[0] + three[2]) / 2;
    // A parabola whose ends differ by more than this has no turning point between them.
    const double overshoot = std::abs(three[2] - three[0]) < 4 * std::abs(bulge) ? std::abs(bulge) / 4 : 0;
    return {std::ranges::min(three) - overshoot, std::ranges::max(three) + overshoot};
}

}  // namespace

void close_idle_spans(PointCourse& course, const Expr& size, double largest) {
    const std::optional<std::vector<TrialCourse>> trials = try_sizes(course, size, largest);
    if (!trials) {
        return;
    }
    const std::size_t spans = course.instants.size() / 2;
    const bool has_prestress = course.has_prestress;
    course.windows.resize(spans);

    for (std::size_t span = 0; span < spans; ++span) {
        bool may_be_worst = false;
        for (const TrialCourse& trial : *trials) {
            const double highest = range_over(trial.k, span).second;
            const double coldest = range_over(trial.temperature, span).first;
            bool is_outdone = has_prestress && trial.is_open[span] == 0;
            double peak_so_far = -infinity;
            for (std::size_t i = 0; i < trial.k.size(); ++i) {
                const bool counts = !has_prestress || trial.k[i] > peak_so_far;
                is_outdone =
                    is_outdone || (counts && trial.k[i] > highest && trial.temperature[i] <= coldest);
                peak_so_far = std::max(peak_so_far, trial.k[i]);
            }

            may_be_worst = may_be_worst || !is_outdone;
        }

        course.windows[span].is_open = may_be_worst ? course.windows[span].is_open : 0;
    }
}

}  // namespace flawcast::fracture
