#include "random/families/tabulated.hpp"

#include <algorithm>
#include <cmath>

#include "base/contract.hpp"
#include "random/family.hpp"
#include "random/normal.hpp"

namespace flawcast::random {
namespace {

class Tabulated : public Family {
public:
    Tabulated(std::vector<double> scores, std::vector<double> values)
        : z_(std::move(scores)), x_(std::move(values)) {
        FLAWCAST_EXPECT(z_.size() == x_.size() && z_.size() >= 2);
        for (std::size_t point = 0; point < z_.size(); ++point) {
            slopes_.push_back(slope_at(point));
            is_discrete_ = is_discrete_ && (point == 0 || !rises(point - 1));
        }
    }

    double from_score(double z) const override {
        if (!(z > z_.front() && z < z_.back())) {
            return z < z_.back() ? x_.front() : x_.back();
        }
        const std::size_t piece = piece_holding(z_, z);
        return value(piece, (z - z_[piece]) / width(piece));
    }

    double quantile(Tails tails) const override { return from_score(tails.score()); }
    bool is_discrete() const override { return is_discrete_; }

    Tails tails(double x) const override {
        if (!(x >= x_.front() && x < x_.back())) {
            return Tails::from_below(x < x_.front() ? 0 : 1);
        }
        const std::size_t piece = piece_holding(x_, x);
        return Tails::at_score(z_[piece] + share_at(piece, x) * width(piece));
    }

    double pdf(double x) const override {
        if (!(x >= x_.front() && x < x_.back())) {
            return 0;
        }
        const std::size_t piece = piece_holding(x_, x);
        const double t = share_at(piece, x);
        const double rate = rate_of_value(piece, t);
        return rate > 0 ? normal_pdf(z_[piece] + t * width(piece)) * width(piece) / rate : 0;
    }

    double mean() const override {
        return expectation([](double x) { return x; });
    }

    double sd() const override {
        return std::sqrt(expectation([centre = mean()](double x) { return (x - centre) * (x - centre); }));
    }

private:
    /// For a value from the first of the list up to, but not at, the last.
    static std::size_t piece_holding(const std::vector<double>& list, double value) {
        return static_cast<std::size_t>(std::upper_bound(list.begin(), list.end(), value) - list.begin()) - 1;
    }

    double width(std::size_t piece) const { return z_[piece + 1] - z_[piece]; }
    double rise(std::size_t piece) const { return x_[piece + 1] - x_[piece]; }
    bool rises(std::size_t piece) const { return width(piece) > 0 && rise(piece) > 0; }

    double slope_at(std::size_t point) const {
        // The neighbours stop at a gap or a step, across which nothing is smooth.
        std::size_t first = point;
        std::size_t last = point;
        for (int turn = 0; turn < 4 && last - first < 4; ++turn) {
            first -= first > 0 && rises(first - 1) ? 1 : 0;
            last += last - first < 4 && last + 1 < z_.size() && rises(last) ? 1 : 0;
        }
        double slope = 0;
        for (std::size_t i = first; i <= last; ++i) {
            double term = i == point ? 0 : (x_[i] - x_[point]) / (z_[i] - z_[point]);
            for (std::size_t j = first; j <= last; ++j) {
                term *= j == i || j == point ? 1 : (z_[point] - z_[j]) / (z_[i] - z_[j]);
            }
            slope += term;
        }
        for (std::size_t piece = first < point ? point - 1 : point; piece < std::min(point + 1, last);
             ++piece) {
            slope = std::min(slope, 3 * rise(piece) / width(piece));
        }
        return slope > 0 ? slope : 0;
    }

    /// At the share t of a piece's width.
    double value(std::size_t piece, double t) const {
        const double bend = (1 - t) * slopes_[piece] - t * slopes_[piece + 1];
        const double risen = t * t * (3 - 2 * t) * rise(piece) + t * (1 - t) * width(piece) * bend;
        return std::clamp(x_[piece] + risen, x_[piece], x_[piece + 1]);
    }

    /// dx/dt.
    double rate_of_value(std::size_t piece, double t) const {
        const double bend = (1 - t) * (1 - 3 * t) * slopes_[piece] + t * (3 * t - 2) * slopes_[piece + 1];
        return 6 * t * (1 - t) * rise(piece) + width(piece) * bend;
    }

    /// The inverse of `value`: Newton's method, kept inside a bracket.
    double share_at(std::size_t piece, double x) const {
        double low = 0;
        double high = 1;
        double t = (x - x_[piece]) / rise(piece);
        for (int step = 0; step < 60; ++step) {
            const double excess = value(piece, t) - x;
            const double change = excess / rate_of_value(piece, t);
            if (excess == 0 || std::abs(change) < 1e-13) {
                break;
            }
            (excess > 0 ? high : low) = t;
            t = t - change > low && t - change < high ? t - change : (low + high) / 2;
        }
        return t;
    }

    /// Simpson's rule in each piece, so that steps and kinks cost no accuracy.
    template <class Function>
    double expectation(const Function& function) const {
        constexpr double steps_per_score = 64;
        double sum =
            normal_cdf(z_.front()) * function(x_.front()) + normal_cdf(-z_.back()) * function(x_.back());
        for (std::size_t piece = 0; piece + 1 < z_.size(); ++piece) {
            const int steps = 2 * static_cast<int>(std::ceil(width(piece) * steps_per_score));
            for (int step = 0; step <= steps && steps > 0; ++step) {
                const double t = static_cast<double>(step) / steps;
                const double weight = step == 0 || step == steps ? 1 : 2 + 2 * (step % 2);
                sum += weight * width(piece) / (3 * steps) * normal_pdf(z_[piece] + t * width(piece)) *
                       function(value(piece, t));
            }
        }
        return sum;
    }

    std::vector<double> z_;
    std::vector<double> x_;
    /// dx/dz at each point.
    std::vector<double> slopes_;
    bool is_discrete_ = true;
};

}  // namespace

Distribution tabulated(std::vector<double> scores, std::vector<double> values) {
    return make_distribution<Tabulated>(std::move(scores), std::move(values));
}

}  // namespace flawcast::random
