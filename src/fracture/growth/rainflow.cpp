#include "fracture/growth/rainflow.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/contract.hpp"

namespace flawcast::fracture {

void RainflowCounter::add(double load) {
    std::size_t size = open_.size();
    if (size > 0 && load == open_.back()) {
        return;
    }
    if (size > 1 && (load > open_[size - 1]) == (open_[size - 1] > open_[size - 2])) {
        open_.back() = load;
    } else {
        open_.push_back(load);
    }
    // A last leg that is still running can only lengthen, so a cycle that it closes now stays closed.
    for (size = open_.size(); size >= 4; size -= 2) {
        const auto [low, high] = std::minmax(open_[size - 3], open_[size - 2]);
        if (low < std::min(open_[size - 4], load) || high > std::max(open_[size - 4], load)) {
            break;
        }
        sink_(high - low, high);
        open_[size - 3] = load;
        open_.resize(size - 2);
    }
}

void RainflowCounter::finish() {
    std::vector<double> residue = std::exchange(open_, {});
    if (residue.size() < 2) {
        return;
    }
    std::rotate(residue.begin(), std::max_element(residue.begin(), residue.end()), residue.end());
    for (const double load : residue) {
        add(load);
    }
    add(residue.front());
    // Only the highest peak, the lowest trough and the peak again are left.
    FLAWCAST_EXPECT(open_.size() == 3);
    sink_(open_[0] - open_[1], open_[0]);
    open_.clear();
}

}  // namespace flawcast::fracture
