// Small dense vectors and matrices. Eigen does the decompositions, behind this header.
#pragma once

#include <cmath>
#include <numeric>
#include <vector>

#include "base/contract.hpp"

namespace flawcast::estimate {

using Vector = std::vector<double>;
/// A matrix is a list of its rows.
using Matrix = std::vector<Vector>;

inline double inner(const Vector& a, const Vector& b) {
    FLAWCAST_EXPECT(a.size() <= b.size());
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

inline double length(const Vector& a) { return std::sqrt(inner(a, a)); }

inline Vector times(double factor, Vector a) {
    for (double& entry : a) {
        entry *= factor;
    }
    return a;
}

/// a + factor b.
inline Vector moved(Vector a, double factor, const Vector& b) {
    FLAWCAST_EXPECT(a.size() <= b.size());
    for (std::size_t i = 0; i < a.size(); ++i) {
        a[i] += factor * b[i];
    }
    return a;
}

/// The zero vector stays as it is.
inline Vector unit(const Vector& a) {
    const double size = length(a);
    return size > 0 ? times(1 / size, a) : a;
}

inline Vector axis_vector(std::size_t dimension, std::size_t axis) {
    Vector a(dimension);
    a[axis] = 1;
    return a;
}

/// `a` reflected in the plane through the origin that is at right angles to the unit vector `mirror`.
inline Vector reflected(const Vector& a, const Vector& mirror) {
    return moved(a, -2 * inner(a, mirror), mirror);
}

/// Householder's mirror: it turns the given axis into the unit vector `target`, or into its opposite.
inline Vector mirror_onto(std::size_t axis, Vector target) {
    target[axis] += target[axis] < 0 ? -1 : 1;
    return unit(target);
}

struct Eigenpair {
    double value = 0;
    Vector vector;
};

/// The matrix is symmetric, and only its lower triangle is read. The pairs come in rising order of value.
std::vector<Eigenpair> eigenpairs(const Matrix& symmetric);

Matrix inverse(const Matrix& matrix);

}  // namespace flawcast::estimate
