#include "service/history/median_history.hpp"

#include <algorithm>
#include <cmath>

#include "service/history/crack_formulas.hpp"
#include "service/integrator/grower.hpp"

namespace flawcast::service {
namespace {

using model::OutcomeCode;

constexpr double assessment_tolerance = 1e-6;

/// The one crack, at the medians.
class MedianCrack {
public:
    MedianCrack(const CrackFormulas& formulas, GrowthLimit limit, const std::vector<double>& medians)
        : programs_(formulas.equations(limit)),
          grower_(programs_, numerics::best_simd()),
          start_(numerics::Program(formulas.start(limit)), numerics::best_simd()),
          inputs_(medians.size()),
          point_(medians) {
        for (std::size_t variable = 0; variable < medians.size(); ++variable) {
            inputs_[variable].fill(medians[variable]);
        }
        start_.run(inputs_, 1);
        point_.resize(medians.size() + renewed_slots);
        const fracture::Verdict verdict = formulas.verdict(formulas.slot_crack());
        k_ = verdict.k;
        code_ = formulas.code(verdict, limit);
    }

    const Grower& grow(std::span<const double> watch) {
        grower_.grow(inputs_, start_, 1, {watch.back(), true, watch, assessment_tolerance});
        return grower_;
    }

    double k(double size, double half_length) { return size > 0 ? value_of(k_, size, half_length) : 0; }

    OutcomeCode code_at(const GrowthEnd& end) {
        OutcomeCode code(start_.output(start_code)[0]);
        for (std::size_t look = 0; look < beyond_failure.size() && !code.fails(); ++look) {
            code = OutcomeCode(
                value_of(code_, beyond_failure[look] * end.size, beyond_failure[look] * end.half_length));
        }
        if (end.has_no_rate) {
            return code.failing_by(fracture::Mode::nonphysical);
        }
        return code.fails() ? code : code.failing_by(fracture::Mode::fracture);
    }

private:
    double value_of(const Expr& formula, double size, double half_length) {
        point_[inputs_.size() + crack_size_slot] = size;
        point_[inputs_.size() + crack_half_length_slot] = half_length;
        return value_at(formula, point_);
    }

    GrowthPrograms programs_;
    Grower grower_;
    numerics::Machine start_;
    numerics::Batch inputs_;
    std::vector<double> point_;
    Expr k_;
    Expr code_;
};

/// Renewed loads break the crack only at the end of a period, unless its size has failed it by then.
void delay_to_period_end(MedianCrack& unbroken, double period, GrowthEnd& end, OutcomeCode& code) {
    const std::array time{period * std::max(std::ceil(end.failure_time / period), 1.0)};
    const Grower& grower = unbroken.grow(time);
    if (grower.end(0).failure_time <= time[0]) {
        end = grower.end(0);
        code = unbroken.code_at(end);
    } else {
        end = {time[0], grower.sizes(0)[0], grower.half_lengths(0)[0]};
    }
}

}  // namespace

MedianHistory median_history(const fracture::Component& component, const Life& life,
                             const random::InputSpace& space) {
    const CrackFormulas formulas(component, life, space);
    const std::vector<double>& times = life.timeline.times();
    MedianCrack crack(formulas, GrowthLimit::failure, space.medians());
    const Grower* grower = &crack.grow(times);
    GrowthEnd end = grower->end(0);

    MedianHistory history;
    std::optional<MedianCrack> unbroken;
    if (end.failure_time < infinity) {
        OutcomeCode code = crack.code_at(end);
        if (life.renewal) {
            unbroken.emplace(formulas, GrowthLimit::size, space.medians());
            delay_to_period_end(*unbroken, times.back() / static_cast<double>(life.renewal->periods), end,
                                code);
            grower = &unbroken->grow(times);
        }
        history = {end.failure_time, code.mode(), end.size, code.flags()};
    }

    const auto record = [&](double time, double size, double half_length) {
        history.times.push_back(time);
        history.sizes.push_back(size);
        history.k.push_back(crack.k(size, half_length));
        if (formulas.is_elliptical()) {
            history.half_lengths.push_back(size > 0 ? half_length : 0);
        }
    };
    for (std::size_t step = 0; step < times.size() && times[step] < life.timeline.snapped(history.life);
         ++step) {
        record(times[step], grower->sizes(step)[0], grower->half_lengths(step)[0]);
    }
    if (life.timeline.snapped(history.life) <= times.back()) {
        record(history.life, end.size, end.half_length);
    }
    return history;
}

}  // namespace flawcast::service
