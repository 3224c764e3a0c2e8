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

Mixture::Mixture(Coordinates coordinates, std::vector<Part> parts)
    : coordinates_(std::move(coordinates)), parts_(std::move(parts)) {
    std::erase_if(parts_, [](const Part& part) { return !(part.share > 0); });
    double total = 0;
    for (const Part& part : parts_) {
        total += part.share;
    }
    double before = 0;
    for (Part& part : parts_) {
        part.share /= total;
        before += part.share;
        cumulative_shares_.push_back(before);
        log_ratios_.emplace_back(part);
        mirrors_.push_back(mirrors_of(part.shape));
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
      draws_of_(mixture.parts_.size()),
      points_(mixture.coordinates().size()),
      scratch_(points_.size()),
      exp_(problem.simd) {}

void MixtureDraws::start(std::uint64_t key) {
    sobol_.clear();
    for (std::size_t dimension = 0; dimension <= points_.size(); ++dimension) {
        sobol_.emplace_back(dimension, hash(key, dimension), simd_, generator_);
    }
}

void MixtureDraws::choose_parts(std::size_t count) {
    numerics::Column chances;
    sobol_.front().fill(bits_, count);
    random::to_uniform(bits_, chances, count);
    for (auto& draws : draws_of_) {
        draws.clear();
    }
    const Vector& shares = mixture_.cumulative_shares_;
    for (std::uint32_t draw = 0; draw < count; ++draw) {
        const auto part = std::lower_bound(shares.begin(), shares.end(), chances[draw]) - shares.begin();
        draws_of_[static_cast<std::size_t>(part)].push_back(draw);
    }
}

/// Turns the standard normal points of the part's draws into points of the part.
void MixtureDraws::shape(std::size_t part) {
    const auto& draws = draws_of_[part];
    const auto& [mean, scale, stretches] = mixture_.parts_[part].shape;
    const auto& mirrors = mixture_.mirrors_[part];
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

const numerics::Column& MixtureDraws::next(std::size_t count) {
    for (std::size_t i = 0; i < points_.size(); ++i) {
        sobol_[i + 1].fill(bits_, count);
        random::to_normal(bits_, points_[i], count, simd_);
    }
    choose_parts(count);
    for (std::size_t part = 0; part < draws_of_.size(); ++part) {
        if (!draws_of_[part].empty()) {
            shape(part);
        }
    }
    weigh(count);
    return weights_;
}

}  // namespace flawcast::estimate
