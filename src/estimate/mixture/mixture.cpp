#include "estimate/mixture/mixture.hpp"

#include <algorithm>
#include <array>

#include "base/hash.hpp"
#include "numerics/column_ops.hpp"

namespace flawcast::estimate {
namespace {

std::vector<Vector> mirrors_of(const Gaussian& shape) {
    std::vector<Vector> mirrors;
    for (const Gaussian::Stretch& stretch : shape.stretches) {
        Vector target = stretch.direction;
        for (const Vector& earlier : mirrors) {
            target = reflected(target, earlier);
        }
        mirrors.push_back(mirror_onto(mirrors.size(), target));
    }
    // The last to be found is the first to be applied.
    std::reverse(mirrors.begin(), mirrors.end());
    return mirrors;
}

const numerics::Program& exp_program() {
    static const numerics::Program program(std::array{exp(numerics::Expr::input(0))});
    return program;
}

}  // namespace

Mixture::Mixture(Coordinates coordinates, std::vector<MixtureComponent> components)
    : coordinates_(std::move(coordinates)), components_(std::move(components)) {
    std::erase_if(components_, [](const MixtureComponent& component) { return !(component.share > 0); });
    double total = 0;
    for (const MixtureComponent& component : components_) {
        total += component.share;
    }
    double before = 0;
    for (MixtureComponent& component : components_) {
        component.share /= total;
        before += component.share;
        cumulative_shares_.push_back(before);
        log_ratios_.emplace_back(component);
        mirrors_.push_back(mirrors_of(component.shape));
    }
    cumulative_shares_.back() = 1;
}

ColumnExp::ColumnExp(numerics::Simd simd) : argument_(1), machine_(exp_program(), simd) {}

const numerics::Column& ColumnExp::compute(std::size_t count) {
    machine_.run(argument_, count);
    return machine_.output(0);
}

MixtureDraws::MixtureDraws(const Mixture& mixture, const Problem& problem)
    : mixture_(mixture),
      simd_(problem.simd),
      generator_(problem.options.generator),
      draws_of_(mixture.components_.size()),
      points_(mixture.coordinates().size()),
      scratch_(points_.size()),
      exp_(problem.simd) {}

void MixtureDraws::start(std::uint64_t key) {
    sobol_.clear();
    for (std::size_t dimension = 0; dimension <= points_.size(); ++dimension) {
        sobol_.emplace_back(dimension, hash(key, dimension), simd_, generator_);
    }
}

void MixtureDraws::choose_components(std::size_t count) {
    numerics::Column variates;
    sobol_.front().fill(bits_, count);
    random::to_uniform(bits_, variates, count);
    for (auto& draws : draws_of_) {
        draws.clear();
    }
    const Vector& shares = mixture_.cumulative_shares_;
    for (std::uint32_t draw = 0; draw < count; ++draw) {
        const auto component =
            std::lower_bound(shares.begin(), shares.end(), variates[draw]) - shares.begin();
        draws_of_[static_cast<std::size_t>(component)].push_back(draw);
    }
}

/// Turns the standard normal points of the component's draws into points of the component.
void MixtureDraws::shape(std::size_t component) {
    const auto& draws = draws_of_[component];
    const auto& [mean, scale, stretches] = mixture_.components_[component].shape;
    const auto& mirrors = mixture_.mirrors_[component];
    const std::size_t count = draws.size();
    for (std::size_t i = 0; i < points_.size(); ++i) {
        const double sd = i < stretches.size() ? stretches[i].sd : 1;
        for (std::size_t n = 0; n < count; ++n) {
            scratch_[i][n] = sd * points_[i][draws[n]];
        }
    }
    numerics::Column along;
    for (const Vector& mirror : mirrors) {
        along.fill(0);
        add_combination(along, mirror, scratch_, count, simd_);
        for (std::size_t i = 0; i < points_.size(); ++i) {
            numerics::add_scaled(scratch_[i], -2 * mirror[i], along, count, simd_);
        }
    }
    for (std::size_t i = 0; i < points_.size(); ++i) {
        const double centre = mean[i];
        const double factor = scale[i];
        for (std::size_t n = 0; n < count; ++n) {
            points_[i][draws[n]] = centre + factor * scratch_[i][n];
        }
    }
}

void MixtureDraws::weigh(std::size_t count) {
    square_all(points_, scratch_);
    weights_.fill(0);
    for (const LogRatio& log_ratio : mixture_.log_ratios_) {
        log_ratio.at(points_, scratch_, count, exp_.argument(), simd_);
        numerics::add_scaled(weights_, 1, exp_.compute(count), count, simd_);
    }
    for (std::size_t draw = 0; draw < count; ++draw) {
        weights_[draw] = 1 / weights_[draw];
    }
}

const numerics::Column& MixtureDraws::weights_at(const numerics::Batch& points, std::size_t count) {
    points_ = points;
    weigh(count);
    return weights_;
}

const numerics::Column& MixtureDraws::next(std::size_t count) {
    for (std::size_t i = 0; i < points_.size(); ++i) {
        sobol_[i + 1].fill(bits_, count);
        random::to_normal(bits_, points_[i], count, simd_);
    }
    choose_components(count);
    for (std::size_t component = 0; component < draws_of_.size(); ++component) {
        if (!draws_of_[component].empty()) {
            shape(component);
        }
    }
    weigh(count);
    return weights_;
}

}  // namespace flawcast::estimate
