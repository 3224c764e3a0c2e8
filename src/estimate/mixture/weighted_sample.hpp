// Weighted points, kept in batches so that sums over them run on the vector path.
#pragma once

#include "numerics/batch.hpp"

namespace flawcast::estimate {

/// One column for each batch of a sample.
using Weights = std::vector<numerics::Column>;

/// The last batch is padded with points of no weight.
struct WeightedSample {
    std::size_t dimension = 0;
    /// How many independent points each one is worth: less than 1 for the states of a Markov chain.
    double independence = 1;
    std::size_t size = 0;
    std::vector<numerics::Batch> batches;
    Weights weights;

    template <class Coordinate>
    void add(double weight, const Coordinate& coordinate) {
        const std::size_t place = size++ % numerics::batch_size;
        if (place == 0) {
            batches.emplace_back(dimension);
            weights.emplace_back();
        }
        weights.back()[place] = weight;
        for (std::size_t i = 0; i < dimension; ++i) {
            batches.back()[i][place] = coordinate(i);
        }
    }

    double& weight(std::size_t point) {
        return weights[point / numerics::batch_size][point % numerics::batch_size];
    }
};

}  // namespace flawcast::estimate
