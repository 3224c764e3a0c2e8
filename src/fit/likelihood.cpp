#include "fit/likelihood.hpp"

#include <algorithm>
#include <cmath>

#include <Eigen/Cholesky>

#include "base/confidence.hpp"
#include "base/stop.hpp"

namespace flawcast::fit {
namespace {

constexpr double difference_step = 1e-4;
constexpr int max_newton_steps = 100;
constexpr double longest_step = 2;
constexpr double converged_step = 1e-6;
/// A step this short that still does not climb is lost in the error of the differences.
constexpr double stalled_step = 1e-3;

Parameters moved(Parameters point, Eigen::Index axis, double distance) {
    point[static_cast<std::size_t>(axis)] += distance;
    return point;
}

Eigen::Index size_of(const Parameters& point) { return static_cast<Eigen::Index>(point.size()); }

Eigen::VectorXd gradient_of(const Function& f, const Parameters& at) {
    constexpr double h = difference_step;
    Eigen::VectorXd gradient(size_of(at));
    for (Eigen::Index i = 0; i < gradient.size(); ++i) {
        gradient[i] = (f(moved(at, i, h)) - f(moved(at, i, -h))) / (2 * h);
    }
    return gradient;
}

struct Surface {
    Eigen::VectorXd gradient;
    /// Minus the Hessian.
    Eigen::MatrixXd information;
};

Surface surface_at(const Function& f, const Parameters& at, double value) {
    constexpr double h = difference_step;
    const Eigen::Index size = size_of(at);
    Surface surface{Eigen::VectorXd(size), Eigen::MatrixXd(size, size)};
    Eigen::MatrixXd& information = surface.information;
    for (Eigen::Index i = 0; i < size; ++i) {
        const double above = f(moved(at, i, h));
        const double below = f(moved(at, i, -h));
        surface.gradient[i] = (above - below) / (2 * h);
        information(i, i) = (2 * value - above - below) / (h * h);
        for (Eigen::Index j = 0; j < i; ++j) {
            const double diagonal =
                2 * value - f(moved(moved(at, i, h), j, h)) - f(moved(moved(at, i, -h), j, -h));
            information(i, j) = (diagonal / (h * h) - information(i, i) - information(j, j)) / 2;
            information(j, i) = information(i, j);
        }
    }
    return surface;
}

/// Newton's step, bent toward the gradient where the surface is not concave.
Eigen::VectorXd uphill_step(const Surface& surface) {
    Eigen::LLT<Eigen::MatrixXd> factors(surface.information);
    double damping = 1e-3 * (1 + surface.information.cwiseAbs().maxCoeff());
    while (factors.info() != Eigen::Success) {
        Eigen::MatrixXd damped = surface.information;
        damped.diagonal().array() += damping;
        factors.compute(damped);
        damping *= 4;
    }
    return factors.solve(surface.gradient);
}

/// Moves `best` along the step, halved until it gains; false if it never does.
bool climb(const Function& f, Eigen::VectorXd step, Maximum& best) {
    step *= std::min(1.0, longest_step / step.cwiseAbs().maxCoeff());
    for (int halving = 0; halving < 30; ++halving, step /= 2) {
        Parameters trial = best.at;
        Eigen::Map<Eigen::VectorXd>(trial.data(), step.size()) += step;
        const double value = f(trial);
        if (std::isfinite(value) && value > best.log_likelihood) {
            best = {trial, value};
            return true;
        }
    }
    return false;
}

std::optional<Maximum> with_covariance(Maximum maximum, const Eigen::MatrixXd& information) {
    const Eigen::LLT<Eigen::MatrixXd> factors(information);
    if (factors.info() != Eigen::Success) {
        return std::nullopt;
    }
    for (Eigen::Index i = 0; i < information.rows(); ++i) {
        const Eigen::VectorXd unit = Eigen::VectorXd::Unit(information.rows(), i);
        const Eigen::VectorXd row = factors.solve(unit);
        maximum.covariance.insert(maximum.covariance.end(), row.begin(), row.end());
    }
    return maximum;
}

}  // namespace

std::optional<Maximum> maximise(const Function& log_likelihood, Parameters start) {
    const double value = log_likelihood(start);
    Maximum best{std::move(start), value};
    for (int iteration = 0; iteration < max_newton_steps; ++iteration) {
        heed_stop();
        const Surface surface = surface_at(log_likelihood, best.at, best.log_likelihood);
        if (!surface.information.allFinite()) {
            break;
        }
        const Eigen::VectorXd step = uphill_step(surface);
        const double length = step.cwiseAbs().maxCoeff();
        if (length < converged_step || !climb(log_likelihood, step, best)) {
            return length < stalled_step ? with_covariance(best, surface.information) : std::nullopt;
        }
    }
    return std::nullopt;
}

Estimate estimate_of(const Maximum& maximum, const Function& quantity, Range range) {
    const Eigen::VectorXd gradient = gradient_of(quantity, maximum.at);
    const Eigen::Map<const Eigen::MatrixXd> covariance(maximum.covariance.data(), gradient.size(),
                                                       gradient.size());
    const double value = quantity(maximum.at);
    const double se = std::sqrt(gradient.dot(covariance.lazyProduct(gradient)));
    if (range == Range::positive) {
        const double factor = std::exp(z_95 * se / value);
        return {value, se, value / factor, value * factor};
    }
    return {value, se, value - z_95 * se, value + z_95 * se};
}

}  // namespace flawcast::fit
