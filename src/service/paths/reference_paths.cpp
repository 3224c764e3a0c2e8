#include "service/paths/reference_paths.hpp"

#include <cmath>

namespace flawcast::service {
namespace {

enum ReferenceSlot : std::size_t { first_size_slot, first_ratio_slot, time_unit_slot, reference_slots };

/// The integrator's error is far under its bound, and with this one far under the table's.
constexpr double reference_tolerance = 5e-5;
/// A path that takes this many units of time has stalled.
constexpr double stalled_time = 1e12;

GrowthEquations reference_equations(const SeparableGrowth& growth) {
    const auto motion = [&growth](const fracture::Crack& crack) {
        const fracture::GrowthRates rates = growth.reference(crack);
        const Expr unit = Expr::input(time_unit_slot);
        return CrackMotion{unit * rates.size, unit * rates.half_length, 1 - crack.size / growth.end_size};
    };
    return {reference_slots, growth.elliptical, growth.end_size, motion};
}

numerics::Program reference_start(const GrowthEquations& equations) {
    const auto first =
        fracture::Crack::with_aspect_ratio(Expr::input(first_size_slot), Expr::input(first_ratio_slot));
    return numerics::Program(start_formulas(equations, first, 0));
}

}  // namespace

ReferencePaths::ReferencePaths(const SeparableGrowth& growth, numerics::Simd simd)
    : ReferencePaths(reference_equations(growth), simd) {}

ReferencePaths::ReferencePaths(const GrowthEquations& equations, numerics::Simd simd)
    : programs_(equations),
      grower_(std::make_unique<Grower>(programs_, simd)),
      start_(reference_start(equations), simd) {}

void ReferencePaths::integrate(std::span<ReferencePath> paths, std::span<const double> watch) {
    const auto state_of = [](double size, double half_length) {
        return PathState{std::log(size), std::log(size / half_length)};
    };
    numerics::Batch inputs(reference_slots);
    for (std::size_t done = 0; done < paths.size(); done += numerics::batch_size) {
        const auto batch = paths.subspan(done, std::min(numerics::batch_size, paths.size() - done));
        for (std::size_t i = 0; i < batch.size(); ++i) {
            inputs[first_size_slot][i] = std::exp(batch[i].start.log_size);
            inputs[first_ratio_slot][i] = std::exp(batch[i].start.log_ratio);
            inputs[time_unit_slot][i] = batch[i].time_unit;
        }
        start_.run(inputs, batch.size());
        grower_->grow(inputs, start_, batch.size(),
                      {.horizon = stalled_time, .watch = watch, .tolerance = reference_tolerance});
        for (std::size_t i = 0; i < batch.size(); ++i) {
            ReferencePath& path = batch[i];
            const GrowthEnd& end = grower_->end(i);
            path.end_time = end.failure_time;
            if (end.has_no_rate) {
                path.end_time = infinity;
            }
            path.states.clear();
            for (std::size_t time = 0; time < watch.size(); ++time) {
                path.states.push_back(state_of(grower_->sizes(time)[i], grower_->half_lengths(time)[i]));
            }
            path.states.push_back(state_of(end.size, end.half_length));
        }
    }
}

}  // namespace flawcast::service
