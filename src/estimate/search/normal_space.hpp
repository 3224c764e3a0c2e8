// A model seen from standard normal space, along those coordinates that matter.
#pragma once

#include <functional>
#include <span>

#include "estimate/linear_algebra.hpp"
#include "estimate/problem.hpp"
#include "random/stream.hpp"

namespace flawcast::estimate {

using Coordinates = std::vector<std::size_t>;

/// The free coordinates, less those that reach only the `ignored` variables.
Coordinates coordinates_without(const random::InputSpace& inputs, const std::vector<std::size_t>& ignored);
/// The coordinates on which the model's scores depend.
Coordinates scored_coordinates(const Problem& problem);

/// The problem with its model's form for conditional Monte Carlo, if there is one.
Problem in_conditional_form(Problem problem);

/// The key of the random numbers for one purpose. It depends on the seed alone, never on the stage.
std::uint64_t key_for(const Problem& problem, std::string_view purpose);
random::Stream stream_for(const Problem& problem, std::uint64_t key);

/// One thread's view. Column i of a batch of points is coordinates()[i]; all other coordinates are 0.
class NormalSpace {
public:
    /// The problem must outlive this.
    NormalSpace(const Problem& problem, Coordinates coordinates);

    const Problem& problem() const { return problem_; }
    const Coordinates& coordinates() const { return coordinates_; }
    std::size_t dimension() const { return coordinates_.size(); }
    std::uint64_t evaluations() const { return evaluations_; }

    /// What these two return is valid until the next call.
    const numerics::Column& margins(const numerics::Batch& points, std::size_t count);
    std::span<const model::Score> scores(const numerics::Batch& points, std::size_t count);

    /// Gives the margins at any number of points, which are made one at a time.
    Vector margins(std::size_t count, const std::function<Vector(std::size_t)>& point_at);
    double margin(const Vector& point);
    /// Gives the margins a step above the point and a step below it, along each axis in turn.
    Vector margins_beside(const Vector& point, double step);

    /// The point with all the coordinates of the input space.
    Vector whole(const Vector& point) const;

private:
    const numerics::Batch& values_at(const numerics::Batch& points, std::size_t count);

    const Problem& problem_;
    Coordinates coordinates_;
    std::unique_ptr<model::Evaluator> evaluator_;
    numerics::Batch points_;
    numerics::Batch whole_points_;
    numerics::Batch values_;
    std::uint64_t evaluations_ = 0;
};

/// The entries of a whole point at these coordinates.
Vector part_of(const Vector& whole, const Coordinates& coordinates);
Vector point_in(const numerics::Batch& points, std::size_t draw);

}  // namespace flawcast::estimate
