// The inner loop of nested sampling: the problem solved at one point of its epistemic inputs.
#pragma once

#include "estimate/search/normal_space.hpp"
#include "execution/executor.hpp"

namespace flawcast::estimate {

Coordinates epistemic_coordinates(const random::InputSpace& inputs);

/// Returns the places of pf and of the points of its curves.
std::vector<std::size_t> banded_quantities(const model::Layout& layout);

struct InnerSolution {
    double evaluations = 0;
    /// Of any findings, at this point.
    double likelihood = 0;
    /// Of the banded quantities.
    std::vector<Estimate> estimates;

    Bytes save() const;
    static InnerSolution load(const Bytes& bytes, std::size_t banded);
};

/// `scores` has one for each epistemic coordinate. Each `index` has random numbers of its own.
InnerSolution solve_given(const Problem& problem, const Vector& scores, std::size_t index,
                          execution::Executor& executor);

}  // namespace flawcast::estimate
