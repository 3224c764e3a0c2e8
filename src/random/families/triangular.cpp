// The density rises in a straight line from min to the mode, and falls in one to max.
#include <cmath>

#include "random/family.hpp"

namespace flawcast::random {
namespace {

class Triangular : public Family {
public:
    Triangular(double min, double mode, double max)
        : min_(min), max_(max), rise_(mode - min), fall_(max - mode) {}

    double pdf(double x) const override {
        if (x <= min_ || x >= max_) {
            return 0;
        }
        return 2 / width() * (x - min_ < rise_ ? (x - min_) / rise_ : (max_ - x) / fall_);
    }

    Tails tails(double x) const override {
        if (x <= min_ || x >= max_) {
            return Tails::from_below(x <= min_ ? 0 : 1);
        }
        return {share_within(x - min_, rise_, fall_), share_within(max_ - x, fall_, rise_)};
    }

    double quantile(Tails tails) const override {
        return tails.is_lower() ? min_ + distance_holding(tails.below, rise_, fall_)
                                : max_ - distance_holding(tails.above, fall_, rise_);
    }

    double mean() const override { return min_ + (rise_ + width()) / 3; }
    double sd() const override { return std::sqrt((rise_ * rise_ + rise_ * fall_ + fall_ * fall_) / 18); }

private:
    double width() const { return max_ - min_; }

    // Both work inwards from one end, over its near slope and then the far one, with no cancellation.
    double share_within(double distance, double near, double far) const {
        if (distance <= near || far == 0) {
            return distance * distance / (near * width());
        }
        const double past = distance - near;
        return (near + past * (2 - past / far)) / width();
    }

    double distance_holding(double share, double near, double far) const {
        const double excess = share * width() - near;
        if (excess <= 0) {
            return std::sqrt(share * near * width());
        }
        return near + excess / (1 + std::sqrt(1 - excess / far));
    }

    double min_;
    double max_;
    double rise_;
    double fall_;
};

}  // namespace

Distribution triangular(double min, double mode, double max) {
    return make_distribution<Triangular>(min, mode, max);
}

}  // namespace flawcast::random
