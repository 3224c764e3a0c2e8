#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "model/model.hpp"

namespace flawcast::estimate {

/// Sums over ranges of tallies, from a binary tree: differences of running totals would lose the small ones.
class RangeSums {
public:
    explicit RangeSums(std::span<const double> tallies) : size_(tallies.size()), tree_(2 * size_) {
        assign(tallies);
    }

    void assign(std::span<const double> tallies) {
        FLAWCAST_EXPECT(tallies.size() == size_);
        std::copy_backward(tallies.begin(), tallies.end(), tree_.end());
        for (std::size_t node = size_; node-- > 1;) {
            tree_[node] = tree_[2 * node] + tree_[2 * node + 1];
        }
    }

    double operator()(model::TallyRange range) const {
        FLAWCAST_EXPECT(range.first <= range.last && range.last <= size_);
        double sum = 0;
        for (std::size_t low = size_ + range.first, high = size_ + range.last; low < high;
             low /= 2, high /= 2) {
            sum += low % 2 == 1 ? tree_[low++] : 0;
            sum += high % 2 == 1 ? tree_[--high] : 0;
        }
        return sum;
    }

    /// `all` stands in for an empty `among`.
    double denominator(const model::Quantity& quantity, double all) const {
        return (quantity.among.empty() ? all : (*this)(quantity.among)) - (*this)(quantity.excluding);
    }

private:
    std::size_t size_;
    std::vector<double> tree_;
};

}  // namespace flawcast::estimate
