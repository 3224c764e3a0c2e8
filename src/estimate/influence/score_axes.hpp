// Where each variable's own normal score lies among the independent coordinates. Without correlations, both
// directions are the variable's axis.
#pragma once

#include "estimate/search/normal_space.hpp"

namespace flawcast::estimate {

class ScoreAxes {
public:
    explicit ScoreAxes(const random::InputSpace& inputs);

    /// The variable's score is the inner product of a point with this unit vector.
    Vector along(std::size_t variable) const { return widened(factor_, variable); }
    /// The move that raises the variable's score by 1 and leaves all other scores as they are.
    Vector alone(std::size_t variable) const { return widened(inverse_transposed_, variable); }

private:
    Vector widened(const Matrix& rows, std::size_t variable) const;

    std::size_t size_;
    /// The matrices cover these variables only.
    Coordinates correlated_;
    Matrix factor_;
    Matrix inverse_transposed_;
};

}  // namespace flawcast::estimate
