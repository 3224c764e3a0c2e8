#include "estimate/mixture/gaussian.hpp"

#include "numerics/column_ops.hpp"

namespace flawcast::estimate {

void square_all(const numerics::Batch& points, numerics::Batch& squares) {
    squares.resize(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        set_product(squares[i], points[i], points[i]);
    }
}

void add_combination(numerics::Column& column, const Vector& factors, const numerics::Batch& columns,
                     std::size_t count, numerics::Simd simd) {
    for (std::size_t i = 0; i < factors.size(); ++i) {
        if (factors[i] != 0) {
            numerics::add_scaled(column, factors[i], columns[i], count, simd);
        }
    }
}

LogRatio::LogRatio(const MixtureComponent& component) : constant_(std::log(component.share)) {
    const auto& [mean, scale, stretches] = component.shape;
    for (std::size_t i = 0; i < mean.size(); ++i) {
        const double precision = 1 / (scale[i] * scale[i]);
        constant_ -= std::log(scale[i]) + precision * mean[i] * mean[i] / 2;
        linear_.push_back(precision * mean[i]);
        quadratic_.push_back((1 - precision) / 2);
    }
    for (const auto& [direction, sd] : stretches) {
        Vector unscaled = direction;
        for (std::size_t i = 0; i < mean.size(); ++i) {
            unscaled[i] /= scale[i];
        }
        constant_ -= std::log(sd);
        squares_.push_back({unscaled, -inner(unscaled, mean), (1 - 1 / (sd * sd)) / 2});
    }
}

void LogRatio::at(const numerics::Batch& points, const numerics::Batch& squares, std::size_t count,
                  numerics::Column& result, numerics::Simd simd) const {
    result.fill(constant_);
    add_combination(result, linear_, points, count, simd);
    add_combination(result, quadratic_, squares, count, simd);
    numerics::Column along;
    numerics::Column squared;
    for (const Square& term : squares_) {
        along.fill(term.shift);
        add_combination(along, term.direction, points, count, simd);
        set_product(squared, along, along);
        numerics::add_scaled(result, term.factor, squared, count, simd);
    }
}

double LogRatio::at(const Vector& point) const {
    double result = constant_;
    for (std::size_t i = 0; i < point.size(); ++i) {
        result += (linear_[i] + quadratic_[i] * point[i]) * point[i];
    }
    for (const Square& term : squares_) {
        const double along = inner(term.direction, point) + term.shift;
        result += term.factor * along * along;
    }
    return result;
}

}  // namespace flawcast::estimate
