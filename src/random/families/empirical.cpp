// Each of the given values with equal probability.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "flawcast/error.hpp"
#include "random/family.hpp"

namespace flawcast::random {
namespace {

class Empirical : public Family {
public:
    explicit Empirical(std::vector<double> sorted) : values_(std::move(sorted)) {}

    double pdf(double /*x*/) const override { return 0; }
    bool is_discrete() const override { return true; }

    Tails tails(double x) const override {
        const auto below =
            static_cast<double>(std::upper_bound(values_.begin(), values_.end(), x) - values_.begin());
        return {below / count(), (count() - below) / count()};
    }

    double quantile(Tails tails) const override {
        const double rank = std::ceil(tails.below * count());
        return values_[rank >= 1 ? static_cast<std::size_t>(std::min(rank, count())) - 1 : 0];
    }

    double mean() const override { return std::accumulate(values_.begin(), values_.end(), 0.0) / count(); }

    double sd() const override {
        const double centre = mean();
        double squares = 0;
        for (const double value : values_) {
            squares += (value - centre) * (value - centre);
        }
        return std::sqrt(squares / count());
    }

    std::optional<Distribution> truncated(double lower, double upper) const override {
        std::vector<double> kept = values_;
        std::erase_if(kept, [&](double value) { return value < lower || value > upper; });
        if (kept.empty()) {
            throw InputError("none of the values lies between lower and upper; widen them");
        }
        return empirical(std::move(kept));
    }

private:
    double count() const { return static_cast<double>(values_.size()); }

    std::vector<double> values_;
};

}  // namespace

Distribution empirical(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    return make_distribution<Empirical>(std::move(values));
}

}  // namespace flawcast::random
