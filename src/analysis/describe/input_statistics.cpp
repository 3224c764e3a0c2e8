#include "analysis/describe/input_statistics.hpp"

#include <algorithm>
#include <cmath>

#include "base/contract.hpp"
#include "base/estimate.hpp"
#include "base/hash.hpp"
#include "numerics/program.hpp"
#include "random/sobol.hpp"
#include "study/inputs/affine_form.hpp"

namespace flawcast::analysis {
namespace {

InputStatistics affine_statistics(const study::AffineForm& form, const random::Distribution& distribution) {
    const auto mapped = [&](double x) { return form.slope * x + form.intercept; };
    const double low = mapped(distribution.quantile(0.05));
    const double high = mapped(distribution.quantile(0.95));
    return {mapped(distribution.mean()), std::abs(form.slope) * distribution.sd(),
            mapped(distribution.median()), std::min(low, high), std::max(low, high)};
}

std::vector<double> values_on_sobol_points(const numerics::Expr& formula, const random::InputSpace& space) {
    constexpr numerics::Simd simd = numerics::Simd::portable;
    const std::vector<std::size_t> slots = numerics::slots_of(formula);
    const random::InputSpace marginal = space.subspace(slots);
    std::vector<numerics::Expr> renumbered(space.size());
    std::vector<random::SobolCoordinate> coordinates;
    for (std::size_t i = 0; i < slots.size(); ++i) {
        renumbered[slots[i]] = numerics::Expr::input(i);
        coordinates.emplace_back(i, hash(i, "input statistics"), simd);
    }
    numerics::Machine machine(numerics::Program(numerics::substitute({&formula, 1}, renumbered)), simd);

    numerics::Batch points(slots.size());
    numerics::Batch inputs(slots.size());
    random::Bits bits{};
    std::vector<double> values;
    while (values.size() < random::SobolCoordinate::most_points) {
        for (std::size_t i = 0; i < slots.size(); ++i) {
            coordinates[i].fill(bits, numerics::batch_size);
            random::to_normal(bits, points[i], numerics::batch_size, simd);
        }
        marginal.values_at(points, inputs, numerics::batch_size, simd);
        machine.run(inputs, numerics::batch_size);
        values.insert(values.end(), machine.output(0).begin(), machine.output(0).end());
    }
    return values;
}

InputStatistics sample_statistics(std::vector<double> values) {
    // A draw that the model cannot take is the run's to count and report; it has no value to describe.
    std::erase_if(values, [](double value) { return !std::isfinite(value); });
    if (values.empty()) {
        return {undefined, undefined, undefined, undefined, undefined};
    }
    const auto count = static_cast<double>(values.size());
    double mean = 0;
    for (const double value : values) {
        mean += value / count;
    }
    double variance = 0;
    for (const double value : values) {
        variance += (value - mean) * (value - mean) / count;
    }
    const auto quantile = [&](double p) {
        FLAWCAST_EXPECT(p >= 0 && p < 1);
        const auto at = values.begin() + static_cast<std::ptrdiff_t>(p * count);
        std::nth_element(values.begin(), at, values.end());
        return *at;
    };
    return {mean, std::sqrt(variance), quantile(0.5), quantile(0.05), quantile(0.95)};
}

}  // namespace

InputStatistics input_statistics(const numerics::Expr& formula, const random::InputSpace& space) {
    if (formula.is_constant()) {
        const double value = formula.value();
        return {value, 0, value, value, value};
    }
    if (const auto form = study::affine_form(formula, space.variables())) {
        return affine_statistics(*form, space.variables()[form->variable].distribution);
    }
    return sample_statistics(values_on_sobol_points(formula, space));
}

}  // namespace flawcast::analysis
