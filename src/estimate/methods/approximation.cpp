#include "estimate/methods/approximation.hpp"

#include <algorithm>
#include <complex>
#include <numbers>

#include <fmt/format.h>

#include "estimate/method.hpp"
#include "estimate/tallies/range_sums.hpp"
#include "random/normal.hpp"
#include "results/names/estimator.hpp"

namespace flawcast::estimate {
namespace {

/// A smaller change of pf is within what FORM and SORM are commonly off by anyway.
constexpr double noticeable_share = 0.05;

/// The logarithm of the inversion's integrand.
std::complex<double> log_integrand(std::complex<double> s, double beta, const Vector& curvatures) {
    std::complex<double> sum = s * (s / 2.0 - beta) - std::log(s);
    for (const double curvature : curvatures) {
        sum -= std::log(1.0 + curvature * s) / 2.0;
    }
    return sum;
}

/// Breitung's asymptotic formula (1984), for comparison with other programs.
double breitung_probability(double beta, const Vector& curvatures) {
    double far_side = random::normal_cdf(-std::abs(beta));
    for (const double curvature : curvatures) {
        far_side /= std::sqrt(1 + beta * curvature);
    }
    return beta >= 0 ? far_side : 1 - far_side;
}

/// All of pf goes to the mode, and the validity, of the design point. That says nothing of a curve over time.
void share_out_as_design_point(const Problem& problem, const LimitSurface& surface, Result& result) {
    const auto& quantities = problem.model->layout().quantities;
    if (std::any_of(quantities.begin() + 1, quantities.end(),
                    [](const auto& q) { return q.cov_multiple > 0; })) {
        return;
    }
    numerics::Batch values;
    for (const double value : problem.inputs.values_at(surface.failing_point())) {
        values.emplace_back().fill(value);
    }
    Vector tallies(problem.model->layout().tally_count);
    const auto evaluator = problem.model->evaluator(problem.simd);
    for (const model::Score& score : evaluator->scores(values, 1)) {
        tallies[score.tally] += result.estimates.front().value * score.value;
    }
    const RangeSums sums(tallies);
    for (std::size_t i = 1; i < quantities.size() && sums(quantities.front().events) > 0; ++i) {
        if (!quantities[i].of_population) {
            result.estimates[i].value = sums(quantities[i].events) / sums.denominator(quantities[i], 1);
        }
    }
}

void warn_of_shape(const LimitSurface& surface, results::Tree& details) {
    const auto& points = surface.design_points();
    // Each further design point adds at most the half-space behind it.
    double others = 0;
    for (const DesignPoint& point : std::span(points).subspan(1)) {
        others += random::normal_cdf(-point.distance) / random::normal_cdf(-points.front().distance);
    }
    if (others >= noticeable_share) {
        details.warn({codes::several_design_points,
                      fmt::format("This pf is that of the nearest of {} design points, and the others could "
                                  "change it by {:.0f} %. Use the method auto.",
                                  points.size(), 100 * others)});
    }
    if (!points.front().is_smooth()) {
        details.warn({codes::not_converged,
                      "The design point lies at a kink or a step of the limit state, so pf may be far off. "
                      "Use the method auto."});
    }
}

double fitted_probability(Method method, LimitSurface& surface, Result& result) {
    const double plane = random::normal_cdf(-surface.beta());
    if (method == Method::form) {
        result.notes.emplace_back(
            "pf is that of the plane that touches the limit state at its design point.");
        return plane;
    }
    const auto curvatures = surface.curvatures();
    if (!curvatures) {
        result.notes.emplace_back("No curvatures could be found at the design point, so this is FORM's pf.");
        return plane;
    }
    result.details.set(paths::estimator::pf_form, {plane});
    result.details.set(paths::estimator::pf_breitung, {breitung_probability(surface.beta(), *curvatures)});
    result.notes.emplace_back(
        "pf is that of the paraboloid with the limit state's curvatures at its design point.");
    return paraboloid_probability(surface.beta(), *curvatures);
}

}  // namespace

double paraboloid_probability(double beta, const Vector& curvatures) {
    // The path goes up from a point on the real axis, between the pole at 0 and the first branch point.
    double branch = infinity;
    double mean = 0;
    for (const double curvature : curvatures) {
        branch = curvature < 0 ? std::min(branch, -1 / curvature) : branch;
        mean -= curvature / 2;
    }
    if (beta < mean - 1e-9) {
        return 1 - paraboloid_probability(-beta, times(-1, curvatures));
    }
    // It starts at the saddle point, where the integrand is least and does not oscillate.
    double low = 0;
    double high = std::min(branch, 100.0);
    for (int step = 0; step < 60; ++step) {
        const double third = (high - low) / 3;
        const bool falls = log_integrand(low + third, beta, curvatures).real() >
                           log_integrand(high - third, beta, curvatures).real();
        (falls ? low : high) += falls ? third : -third;
    }
    const double start = (low + high) / 2;

    // The trapezoidal rule converges exponentially once its step is well within the nearest singularity.
    constexpr double reach = 9;
    constexpr int most_steps = 1'000'000;
    const double step = std::max(std::min({start, branch - start, 1.0}) / 6, reach / most_steps);
    double sum = std::exp(log_integrand(start, beta, curvatures)).real() / 2;
    for (int n = 1; n * step < reach; ++n) {
        const std::complex<double> term = std::exp(log_integrand({start, n * step}, beta, curvatures));
        sum += term.real();
        if (std::abs(term) <= 1e-14 * sum) {
            break;
        }
    }
    return std::clamp(sum * step / std::numbers::pi, 0.0, 1.0);
}

Result approximate(const Problem& problem, LimitSurface& surface) {
    const Method method = problem.options.method;
    Result result{.estimator = method == Method::form ? "FORM" : "SORM"};
    result.estimates.resize(problem.model->layout().quantities.size());
    result.stopped = Stopped::target;
    result.details.warn(
        {codes::approximation,
         fmt::format("{} is an approximation whose error is unknown, so pf has no interval. The "
                     "method auto gives one.",
                     result.estimator)});
    if (surface.design_points().empty()) {
        result.estimates.front().value = surface.origin_fails() ? 1 : 0;
        result.details.warn(
            {codes::not_converged,
             fmt::format("There is no design point: every point that the searches tried {}. The "
                         "method auto gives a bound on pf.",
                         surface.origin_fails() ? "fails" : "is safe")});
    } else {
        result.estimates.front().value = fitted_probability(method, surface, result);
        share_out_as_design_point(problem, surface, result);
        warn_of_shape(surface, result.details);
    }
    result.evaluations = surface.evaluations();
    return result;
}

}  // namespace flawcast::estimate
