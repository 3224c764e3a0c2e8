// A normal density in standard normal space, in a form that stays cheap in many dimensions.
#pragma once

#include "estimate/linear_algebra.hpp"
#include "numerics/batch.hpp"
#include "numerics/simd.hpp"

namespace flawcast::estimate {

/// A point is mean + scale * y, coordinate by coordinate. y is standard normal but for a few stretched axes.
struct Gaussian {
    struct Stretch {
        /// The directions are unit vectors, at right angles to one another.
        Vector direction;
        double sd = 1;
    };

    Vector mean;
    Vector scale;
    /// The most important comes first.
    std::vector<Stretch> stretches;
};

inline Gaussian spherical_gaussian(const Vector& mean, double sd = 1) {
    return {mean, Vector(mean.size(), sd)};
}

struct MixtureComponent {
    double share = 0;
    Gaussian shape;
};

/// Multiplies draw by draw, into a column that is neither factor. The fixed length lets the compiler
/// vectorise it.
inline void set_product(numerics::Column& __restrict result, const numerics::Column& a,
                        const numerics::Column& b) {
    for (std::size_t i = 0; i < numerics::batch_size; ++i) {
        result[i] = a[i] * b[i];
    }
}

/// The squares of a batch's coordinates, which every LogRatio at those points shares.
void square_all(const numerics::Batch& points, numerics::Batch& squares);

/// ln(share * density / standard normal density) of a component, multiplied out so that a coordinate in which
/// the component is standard normal costs nothing.
class LogRatio {
public:
    explicit LogRatio(const MixtureComponent& component);

    void at(const numerics::Batch& points, const numerics::Batch& squares, std::size_t count,
            numerics::Column& result, numerics::Simd simd) const;
    double at(const Vector& point) const;

private:
    /// factor * (direction . point + shift)^2.
    struct Square {
        Vector direction;
        double shift = 0;
        double factor = 0;
    };

    double constant_;
    Vector linear_;
    Vector quadratic_;
    std::vector<Square> squares_;
};

/// column += the sum over i of factors[i] * columns[i].
void add_combination(numerics::Column& column, const Vector& factors, const numerics::Batch& columns,
                     std::size_t count, numerics::Simd simd);

}  // namespace flawcast::estimate
