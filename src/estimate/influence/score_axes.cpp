#include "estimate/influence/score_axes.hpp"

#include <algorithm>

namespace flawcast::estimate {

ScoreAxes::ScoreAxes(const random::InputSpace& inputs) : size_(inputs.size()) {
    for (std::size_t i = 0; i < size_; ++i) {
        if (inputs.is_correlated(i)) {
            correlated_.push_back(i);
        }
    }
    Matrix transposed;
    factor_.resize(correlated_.size());
    for (const std::size_t coordinate : correlated_) {
        transposed.push_back(part_of(inputs.scores_at(axis_vector(size_, coordinate)), correlated_));
        for (std::size_t row = 0; row < factor_.size(); ++row) {
            factor_[row].push_back(transposed.back()[row]);
        }
    }
    inverse_transposed_ = inverse(transposed);
}

Vector ScoreAxes::widened(const Matrix& rows, std::size_t variable) const {
    const auto place = std::find(correlated_.begin(), correlated_.end(), variable);
    if (place == correlated_.end()) {
        return axis_vector(size_, variable);
    }
    Vector whole(size_);
    for (std::size_t i = 0; i < correlated_.size(); ++i) {
        whole[correlated_[i]] = rows[static_cast<std::size_t>(place - correlated_.begin())][i];
    }
    return whole;
}

}  // namespace flawcast::estimate
