#include "estimate/mixture/mixture_fit.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "estimate/mixture/mixture.hpp"
#include "numerics/column_ops.hpp"

namespace flawcast::estimate {
namespace {

using numerics::batch_size;
using numerics::Column;

constexpr std::size_t most_components_by_splitting = 20;
constexpr int steps_per_split = 3;
constexpr double fewest_points = 15;

double points_for_a_fit(const WeightedSample& sample) {
    return fewest_points + static_cast<double>(sample.dimension);
}

/// It takes the log ratios of two halves and of the whole. It gives the first half's share of a point, and
/// the gain in log likelihood there.
const numerics::Program& split_program() {
    static const numerics::Program program = [] {
        const auto first = numerics::Expr::input(0);
        const auto second = numerics::Expr::input(1);
        const auto odds = exp(-abs(first - second));
        return numerics::Program(std::array{select(first < second, odds, 1) / (1 + odds),
                                            max(first, second) + log(1 + odds) - numerics::Expr::input(2)});
    }();
    return program;
}

/// Returns a vector that is as long as the standard deviation along it.
Vector widest_direction(const Gaussian& shape) {
    const auto largest = std::max_element(shape.scale.begin(), shape.scale.end());
    Vector widest = times(
        *largest, axis_vector(shape.scale.size(), static_cast<std::size_t>(largest - shape.scale.begin())));
    for (auto [direction, sd] : shape.stretches) {
        for (std::size_t i = 0; i < direction.size(); ++i) {
            direction[i] *= sd * shape.scale[i];
        }
        widest = length(direction) > length(widest) ? direction : widest;
    }
    return widest;
}

/// Its product with a point's offset from the mean is the offset across the density's narrowest direction,
/// in standard deviations.
Vector across_narrowest(const Gaussian& shape) {
    const auto smallest = std::ranges::min_element(shape.scale);
    Vector across =
        times(1 / *smallest,
              axis_vector(shape.scale.size(), static_cast<std::size_t>(smallest - shape.scale.begin())));
    for (auto [direction, sd] : shape.stretches) {
        for (std::size_t i = 0; i < direction.size(); ++i) {
            direction[i] /= sd * shape.scale[i];
        }
        across = length(direction) > length(across) ? direction : across;
    }
    return across;
}

class MixtureFitter {
public:
    MixtureFitter(const WeightedSample& sample, numerics::Simd simd, Splitting splitting)
        : sample_(sample),
          simd_(simd),
          splitting_(splitting),
          total_(mass_of(sample.weights, simd).total),
          squares_(sample.batches.size()) {
        for (std::size_t batch = 0; batch < squares_.size(); ++batch) {
            square_all(sample.batches[batch], squares_[batch]);
        }
    }

    std::vector<MixtureComponent> refit(const std::vector<MixtureComponent>& components) {
        std::vector<Weights> weights = share_out(components);
        std::vector<MixtureComponent> fitted;
        std::vector<Claim> claims;
        for (std::size_t k = 0; k < components.size(); ++k) {
            const Mass mass = mass_of(weights[k], simd_);
            const double share = mass.total / total_;
            if (mass.effective_count * sample_.independence >=
                fewest_points + static_cast<double>(sample_.dimension) / 10) {
                claims.push_back({{share, fit_gaussian(sample_, weights[k], components[k].shape.mean, simd_)},
                                  std::move(weights[k])});
            } else {
                fitted.push_back({std::max(share, 0.2 * components[k].share), components[k].shape});
            }
        }
        // Halves join the end of the queue, so that the coarse splits come before the fine ones.
        for (std::size_t next = 0, count = claims.size(); next < claims.size(); ++next) {
            if (auto halves = count < most_components_by_splitting ? split(claims[next]) : std::nullopt) {
                std::move(halves->begin(), halves->end(), std::back_inserter(claims));
                ++count;
            } else {
                fitted.push_back(claims[next].component);
            }
        }
        return fitted;
    }

private:
    /// A component, with its share of each point's weight.
    struct Claim {
        MixtureComponent component;
        Weights weights;
    };

    void log_ratio(const LogRatio& ratio, std::size_t batch, Column& result) const {
        ratio.at(sample_.batches[batch], squares_[batch], batch_size, result, simd_);
    }

    std::vector<Weights> share_out(const std::vector<MixtureComponent>& components) const {
        std::vector<Weights> shares(components.size(), sample_.weights);
        const std::vector<LogRatio> ratios(components.begin(), components.end());
        numerics::Batch terms(components.size());
        ColumnExp exp(simd_);
        for (std::size_t batch = 0; components.size() > 1 && batch < squares_.size(); ++batch) {
            Column largest;
            largest.fill(-infinity);
            for (std::size_t k = 0; k < components.size(); ++k) {
                log_ratio(ratios[k], batch, terms[k]);
                std::transform(largest.begin(), largest.end(), terms[k].begin(), largest.begin(),
                               [](double a, double b) { return std::max(a, b); });
            }
            Column sum{};
            for (Column& term : terms) {
                std::transform(term.begin(), term.end(), largest.begin(), exp.argument().begin(),
                               [](double a, double b) { return std::max(a - b, -200.0); });
                term = exp.compute(batch_size);
                numerics::add_scaled(sum, 1, term, batch_size, simd_);
            }
            std::transform(sample_.weights[batch].begin(), sample_.weights[batch].end(), sum.begin(),
                           sum.begin(), std::divides{});
            for (std::size_t k = 0; k < components.size(); ++k) {
                set_product(shares[k][batch], terms[k], sum);
            }
        }
        return shares;
    }

    /// Gives the first half these fractions of the whole's weights, and the second half the rest.
    void divide(const Claim& whole, std::size_t batch, const Column& fractions,
                std::array<Claim, 2>& halves) const {
        Column rest;
        numerics::set_linear(rest, -1, fractions, 1, batch_size, simd_);
        set_product(halves[0].weights[batch], whole.weights[batch], fractions);
        set_product(halves[1].weights[batch], whole.weights[batch], rest);
    }

    std::array<Claim, 2> cut_across(const Claim& whole, const Vector& direction) const {
        std::array halves{whole, whole};
        for (std::size_t batch = 0; batch < squares_.size(); ++batch) {
            Column side;
            side.fill(-inner(direction, whole.component.shape.mean));
            add_combination(side, direction, sample_.batches[batch], batch_size, simd_);
            std::transform(side.begin(), side.end(), side.begin(),
                           [](double x) { return x > 0 ? 1.0 : 0.0; });
            divide(whole, batch, side, halves);
        }
        return halves;
    }

    /// Shares the whole's points out afresh, and returns the weighted sum of the gain in log likelihood.
    double redivide(const Claim& whole, std::array<Claim, 2>& halves) const {
        const std::array ratios{LogRatio(halves[0].component), LogRatio(halves[1].component),
                                LogRatio(whole.component)};
        numerics::Machine machine(split_program(), simd_);
        numerics::Batch logs(ratios.size());
        double gain = 0;
        for (std::size_t batch = 0; batch < squares_.size(); ++batch) {
            for (std::size_t k = 0; k < ratios.size(); ++k) {
                log_ratio(ratios[k], batch, logs[k]);
            }
            machine.run(logs, batch_size);
            divide(whole, batch, machine.output(0), halves);
            gain += numerics::dot(whole.weights[batch], machine.output(1), batch_size, simd_);
        }
        return gain;
    }

    /// The direction along which the sheet of points bends most: the leading eigenvector of their second
    /// moments, each weighted by the point's offset across the sheet.
    Vector most_curved_direction(const Claim& whole) const {
        const Gaussian& shape = whole.component.shape;
        const Vector across = across_narrowest(shape);
        Matrix moments(sample_.dimension, Vector(sample_.dimension));
        numerics::Batch centred(sample_.dimension);
        for (std::size_t batch = 0; batch < squares_.size(); ++batch) {
            for (std::size_t i = 0; i < sample_.dimension; ++i) {
                numerics::set_linear(centred[i], 1, sample_.batches[batch][i], -shape.mean[i], batch_size,
                                     simd_);
            }
            Column offsets{};
            add_combination(offsets, across, centred, batch_size, simd_);
            Column weights;
            set_product(weights, whole.weights[batch], offsets);
            for (std::size_t i = 0; i < sample_.dimension; ++i) {
                set_product(offsets, weights, centred[i]);
                for (std::size_t j = 0; j <= i; ++j) {
                    moments[i][j] += numerics::dot(offsets, centred[j], batch_size, simd_);
                }
            }
        }
        const std::vector<Eigenpair> pairs = eigenpairs(moments);
        return (-pairs.front().value > pairs.back().value ? pairs.front() : pairs.back()).vector;
    }

    std::optional<std::array<Claim, 2>> split(const Claim& whole) const {
        const Mass whole_mass = mass_of(whole.weights, simd_);
        const double count = whole_mass.effective_count * sample_.independence;
        const auto dimension = static_cast<double>(sample_.dimension);
        // Within a convex region the population is nowhere wider than 1, but for noise, and one component
        // serves.
        const Vector widest = widest_direction(whole.component.shape);
        auto halves = length(widest) < 1.1 + 1.5 * std::sqrt(dimension / count)
                          ? std::nullopt
                          : split_across(whole, whole_mass, widest);
        if (!halves && splitting_ == Splitting::curved_too && count > 2 * (fewest_points + 3 * dimension)) {
            halves = split_across(whole, whole_mass, most_curved_direction(whole));
        }
        return halves;
    }

    std::optional<std::array<Claim, 2>> split_across(const Claim& whole, const Mass& whole_mass,
                                                     const Vector& direction) const {
        const double count = whole_mass.effective_count * sample_.independence;
        const auto dimension = static_cast<double>(sample_.dimension);
        std::array<Claim, 2> halves = cut_across(whole, direction);
        double gain = 0;
        for (int step = 0; step < steps_per_split; ++step) {
            for (Claim& half : halves) {
                const Mass mass = mass_of(half.weights, simd_);
                if (mass.effective_count * sample_.independence < fewest_points + 3 * dimension) {
                    return std::nullopt;
                }
                half.component = {mass.total / total_,
                                  fit_gaussian(sample_, half.weights, whole.component.shape.mean, simd_)};
            }
            gain = redivide(whole, halves);
        }
        // More parameters always fit better; Akaike's criterion says by how much.
        const double by_chance = 2 * (dimension + 2) / count;
        if (gain / whole_mass.total > by_chance + 0.05) {
            return halves;
        }
        return std::nullopt;
    }

    const WeightedSample& sample_;
    numerics::Simd simd_;
    Splitting splitting_;
    double total_;
    std::vector<numerics::Batch> squares_;
};

}  // namespace

std::vector<MixtureComponent> refit(const std::vector<MixtureComponent>& components,
                                    const WeightedSample& sample, numerics::Simd simd, Splitting splitting) {
    return MixtureFitter(sample, simd, splitting).refit(components);
}

void temper_weights(WeightedSample& sample, numerics::Simd simd) {
    const double wanted =
        std::min({2 * points_for_a_fit(sample), 250.0, 0.7 * static_cast<double>(sample.size)});
    // Roots keep the order of the weights, and bring even the most unequal together in a few steps.
    for (int step = 0; step < 30 && mass_of(sample.weights, simd).effective_count < wanted; ++step) {
        for (std::size_t point = 0; point < sample.size; ++point) {
            sample.weight(point) = std::pow(sample.weight(point), 0.75);
        }
    }
    // A point lies about the root of the dimension from the mean, so a heavier one would pass for a
    // direction.
    const double heaviest = mass_of(sample.weights, simd).total / (2 * static_cast<double>(sample.dimension));
    for (std::size_t point = 0; point < sample.size; ++point) {
        sample.weight(point) = std::min(sample.weight(point), heaviest);
    }
}

}  // namespace flawcast::estimate
