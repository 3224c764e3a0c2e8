#include "analysis/plant/totals.hpp"

#include <algorithm>
#include <cmath>

#include "base/contract.hpp"
#include "results/names/answer.hpp"

namespace flawcast::analysis {
namespace {

constexpr Estimate never_fails{0, 0, 0, 0};

/// -ln(1 - p), which adds up over independent events. std::min keeps an undefined p.
double exposure_of(double probability) { return -std::log1p(-std::min(probability, 1.0)); }

/// Subtracted from zero so that no exposure gives 0, not -0.
double probability_of(double exposure) { return 0.0 - std::expm1(-exposure); }

/// The probability that any of some independent events occurs.
class AnyOf {
public:
    void add(const Estimate& event, double count) {
        exposure_.value += count * exposure_of(event.value);
        exposure_.se += event.value < 1 ? count * event.se / (1 - event.value) : event.se;
        exposure_.lower += count * exposure_of(std::fmax(event.lower, 0));
        exposure_.upper += count * exposure_of(event.upper);
    }

    Estimate estimate() const {
        const bool is_approximate = !std::isnan(exposure_.value) && std::isnan(exposure_.upper);
        return {probability_of(exposure_.value), std::exp(-exposure_.value) * exposure_.se,
                is_approximate ? undefined : probability_of(exposure_.lower),
                probability_of(exposure_.upper)};
    }

private:
    Estimate exposure_ = never_fails;
};

bool is_repaired_by(const Flaws& row, std::size_t step) {
    return row.repair_step > 0 && row.repair_step <= step;
}

Estimate cumulative_at(const Flaws& row, std::size_t step) {
    if (row.repair_step == 1) {
        return never_fails;
    }
    return row.result->curve.cumulative.at(is_repaired_by(row, step) ? row.repair_step - 1 : step);
}

/// The probability of failing in a step, for a flaw that has lasted until its start.
Estimate step_hazard(const results::LifeCurve& curve, std::size_t step) {
    const double standing = 1 - curve.cumulative.at(step - 1).value;
    return standing <= 0
               ? never_fails
               : scaled((curve.time[step] - curve.time[step - 1]) / standing, curve.annual.at(step));
}

results::LifeCurve total_curve(std::span<const Flaws> rows) {
    results::LifeCurve curve{rows.front().result->curve.time};
    for (std::size_t step = 0; step < curve.time.size(); ++step) {
        AnyOf so_far;
        AnyOf in_step;
        for (const Flaws& row : rows) {
            FLAWCAST_EXPECT(row.result->curve.time.size() == curve.time.size());
            so_far.add(cumulative_at(row, step), row.count);
            if (step > 0 && !is_repaired_by(row, step)) {
                in_step.add(step_hazard(row.result->curve, step), row.count);
            }
        }
        // The product loses no digits, as a difference of two values of F would.
        const double standing =
            step == 0 ? undefined
                      : 1 - std::fmax(curve.cumulative.back().value, curve.cumulative.back().lower);
        curve.annual.push_back(
            step == 0 ? Estimate{}
                      : scaled(standing / (curve.time[step] - curve.time[step - 1]), in_step.estimate()));
        curve.cumulative.push_back(so_far.estimate());
    }
    return curve;
}

/// What some rows add in one step, as exposures.
struct StepExposure {
    /// At time 0, which belongs to the first step.
    double at_start = 0;
    double within = 0;

    /// `before` is the exposure of the earlier steps.
    double annual(double before, double years) const {
        return probability_of(at_start) + std::exp(-before - at_start) * probability_of(within) / years;
    }
};

StepExposure exposure_in_step(const Flaws& row, std::size_t step) {
    const results::LifeCurve& curve = row.result->curve;
    return {step == 1 ? row.count * exposure_of(curve.cumulative.front().value) : 0,
            row.count * exposure_of(step_hazard(curve, step).value)};
}

}  // namespace

CaseResult total_of(std::span<const Flaws> rows, const results::Targets& targets) {
    FLAWCAST_EXPECT(!rows.empty());
    CaseResult total{.curve = total_curve(rows), .targets = targets, .stopped = stops::samples};
    AnyOf any;
    for (const Flaws& row : rows) {
        any.add(row.repair_step > 0 ? cumulative_at(row, row.repair_step) : row.result->pf, row.count);
        total.stopped = row.result->is_whole() ? total.stopped : stops::budget;
    }
    total.pf = any.estimate();
    derive_annual_figures(total);
    if (std::isnan(total.pf.value) && !total.curve.time.empty()) {
        // The rows that are known give a lower limit on the annual probability, which that on pf is not.
        total.likelihood = results::envelope_of(total.curve.annual_from_start());
        total.next_inspection = undefined;
    }
    return total;
}

std::vector<Repair> repairs_to_hold(std::span<const Flaws> rows, double target) {
    std::vector<std::size_t> left;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        if (rows[row].result->curve.is_estimated()) {
            left.push_back(row);
        }
    }
    std::vector<Repair> repairs;
    std::vector<StepExposure> added(rows.size());
    double before = 0;
    for (std::size_t step = 1; !left.empty() && step < rows[left.front()].result->curve.time.size(); ++step) {
        const std::vector<double>& time = rows[left.front()].result->curve.time;
        const double years = time[step] - time[step - 1];
        for (const std::size_t row : left) {
            added[row] = exposure_in_step(rows[row], step);
        }
        std::ranges::sort(left, std::greater<>(),
                          [&](std::size_t row) { return std::pair(-added[row].annual(0, years), row); });

        // The rows that add least stay, as many as the target has room for.
        StepExposure kept;
        std::size_t staying = 0;
        for (; staying < left.size(); ++staying) {
            const StepExposure more{kept.at_start + added[left[staying]].at_start,
                                    kept.within + added[left[staying]].within};
            if (more.annual(before, years) > target) {
                break;
            }
            kept = more;
        }
        for (; left.size() > staying; left.pop_back()) {
            repairs.push_back({left.back(), step, added[left.back()].annual(0, years)});
        }
        before += kept.at_start + kept.within;
    }
    return repairs;
}

}  // namespace flawcast::analysis
