#include "estimate/mixture/gaussian_fit.hpp"

#include <algorithm>

#include "numerics/column_ops.hpp"

namespace flawcast::estimate {
namespace {

/// Below this, LogRatio's multiplied-out form would lose too many digits.
constexpr double least_variance = 1e-10;
/// Above this, a whole covariance matrix costs more than it gains.
constexpr std::size_t most_dimensions_in_full = 128;

struct SampleMoments {
    Vector mean;
    Vector variance;
    /// The lower triangle; empty unless asked for.
    Matrix covariance;
};

SampleMoments moments_of(const WeightedSample& sample, const Weights& weights, double total, bool in_full,
                         numerics::Simd simd) {
    const std::size_t dimension = sample.dimension;
    const auto mean_product = [&](const numerics::Column& a, const numerics::Column& b) {
        return numerics::dot(a, b, numerics::batch_size, simd) / total;
    };
    SampleMoments moments{Vector(dimension), Vector(dimension),
                          Matrix(in_full ? dimension : 0, Vector(dimension))};
    for (std::size_t batch = 0; batch < weights.size(); ++batch) {
        for (std::size_t i = 0; i < dimension; ++i) {
            moments.mean[i] += mean_product(weights[batch], sample.batches[batch][i]);
        }
    }
    numerics::Batch centred(dimension);
    numerics::Column weighted;
    for (std::size_t batch = 0; batch < weights.size(); ++batch) {
        for (std::size_t i = 0; i < dimension; ++i) {
            numerics::set_linear(centred[i], 1, sample.batches[batch][i], -moments.mean[i],
                                 numerics::batch_size, simd);
            set_product(weighted, weights[batch], centred[i]);
            moments.variance[i] += mean_product(weighted, centred[i]);
            for (std::size_t j = 0; in_full && j < i; ++j) {
                moments.covariance[i][j] += mean_product(weighted, centred[j]);
            }
        }
    }
    for (double& variance : moments.variance) {
        variance = std::max(variance, least_variance);
    }
    return moments;
}

/// Keeps the values that stand out of their noise, and shrinks the others towards 0 as James and Stein do.
Vector denoised(Vector values, const Vector& errors) {
    // A value is significant at more standard errors than the largest that noise gives among this many
    // values.
    const double significant = std::sqrt(6 + 2 * std::log(static_cast<double>(values.size())));
    const auto is_faint = [&](std::size_t i) { return std::abs(values[i]) < significant * errors[i]; };
    double count = 0;
    double squares = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (is_faint(i)) {
            count += 1;
            squares += std::pow(values[i] / errors[i], 2);
        }
    }
    const double kept = squares > count + 2 * std::sqrt(2 * count) ? 1 - count / squares : 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
        values[i] *= is_faint(i) ? kept : 1;
    }
    return values;
}

/// In many dimensions the variances are shrunk towards their median, as all may have moved together.
Vector scales_from(const Vector& variances, double count) {
    Vector logs(variances.size());
    std::transform(variances.begin(), variances.end(), logs.begin(), [](double v) { return std::log(v); });
    double common = 0;
    if (logs.size() >= 10) {
        Vector sorted = logs;
        std::sort(sorted.begin(), sorted.end());
        const double median = sorted[sorted.size() / 2];
        const double noise = 2 / count + 5 / std::sqrt(count * static_cast<double>(logs.size()));
        common = std::abs(median) > noise ? median : 0;
    }
    const Vector ones(logs.size(), 1.0);
    Vector scales = denoised(moved(logs, -common, ones), times(std::sqrt(2 / count), ones));
    for (double& scale : scales) {
        scale = std::exp((scale + common) / 2);
    }
    return scales;
}

/// The eigenvectors whose values lie outside the Marchenko-Pastur range, which noise alone would fill.
std::vector<Gaussian::Stretch> stretches_from(SampleMoments moments, const Vector& scale, double count) {
    Matrix& matrix = moments.covariance;
    for (std::size_t i = 0; i < scale.size(); ++i) {
        matrix[i][i] = moments.variance[i];
        for (std::size_t j = 0; j <= i; ++j) {
            matrix[i][j] /= scale[i] * scale[j];
        }
    }
    const double noise = (std::sqrt(static_cast<double>(scale.size())) + 1) / std::sqrt(count);
    std::vector<Gaussian::Stretch> stretches;
    for (auto& [variance, direction] : eigenpairs(matrix)) {
        const double sd = std::sqrt(std::max(variance, least_variance));
        if (std::abs(sd - 1) > std::max(noise, 0.1)) {
            stretches.push_back({std::move(direction), sd});
        }
    }
    std::stable_sort(stretches.begin(), stretches.end(), [](const auto& a, const auto& b) {
        return std::abs(std::log(a.sd)) > std::abs(std::log(b.sd));
    });
    return stretches;
}

/// Without a covariance matrix, the one direction worth knowing is that of the mean.
std::vector<Gaussian::Stretch> stretch_along_mean(const WeightedSample& sample, const Weights& weights,
                                                  double total, const Vector& centre, const Gaussian& shape,
                                                  numerics::Simd simd) {
    if (length(shape.mean) < 1) {
        return {};
    }
    Vector direction = shape.mean;
    for (std::size_t i = 0; i < direction.size(); ++i) {
        direction[i] *= shape.scale[i];
    }
    const Vector across = times(1 / length(direction), shape.mean);
    double squares = 0;
    numerics::Column along;
    numerics::Column weighted;
    for (std::size_t batch = 0; batch < weights.size(); ++batch) {
        along.fill(-inner(across, centre));
        add_combination(along, across, sample.batches[batch], numerics::batch_size, simd);
        set_product(weighted, weights[batch], along);
        squares += numerics::dot(weighted, along, numerics::batch_size, simd);
    }
    return {{unit(direction), std::sqrt(std::max(squares / total, least_variance))}};
}

/// Along a narrow direction the mean is known well, and the density would miss the points altogether if it
/// were shrunk.
void restore_along_narrow_directions(const Vector& mean, Gaussian& shape) {
    Vector lost = moved(mean, -1, shape.mean);
    for (std::size_t i = 0; i < lost.size(); ++i) {
        lost[i] /= shape.scale[i];
    }
    for (const auto& [direction, sd] : shape.stretches) {
        const double along = sd < 1 ? inner(lost, direction) : 0;
        for (std::size_t i = 0; i < lost.size(); ++i) {
            shape.mean[i] += shape.scale[i] * along * direction[i];
        }
    }
}

}  // namespace

Mass mass_of(const Weights& weights, numerics::Simd simd) {
    numerics::Column ones;
    ones.fill(1);
    double total = 0;
    double squares = 0;
    for (const numerics::Column& column : weights) {
        total += numerics::dot(column, ones, numerics::batch_size, simd);
        squares += numerics::dot(column, column, numerics::batch_size, simd);
    }
    return {total, squares > 0 ? total * total / squares : 0};
}

Gaussian fit_gaussian(const WeightedSample& sample, const Weights& weights, const Vector& earlier_mean,
                      numerics::Simd simd) {
    const Mass mass = mass_of(weights, simd);
    const double count = mass.effective_count * sample.independence;
    const bool in_full =
        sample.dimension <= most_dimensions_in_full && count >= 3 * static_cast<double>(sample.dimension);
    SampleMoments moments = moments_of(sample, weights, mass.total, in_full, simd);

    Vector errors(sample.dimension);
    std::transform(moments.variance.begin(), moments.variance.end(), errors.begin(),
                   [&](double variance) { return std::sqrt(variance / count); });
    const Vector mean = moments.mean;
    const Vector on_line = times(inner(mean, unit(earlier_mean)), unit(earlier_mean));
    Gaussian shape{moved(on_line, 1, denoised(moved(mean, -1, on_line), errors)),
                   scales_from(moments.variance, count)};
    shape.stretches = in_full ? stretches_from(std::move(moments), shape.scale, count)
                              : stretch_along_mean(sample, weights, mass.total, mean, shape, simd);
    restore_along_narrow_directions(mean, shape);
    return shape;
}

}  // namespace flawcast::estimate
