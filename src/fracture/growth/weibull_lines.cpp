#include "fracture/growth/weibull_lines.hpp"

#include <algorithm>
#include <cmath>

#include <boost/math/special_functions/gamma.hpp>

#include "fracture/growth/table_shelf.hpp"
#include "numerics/spline_table.hpp"

namespace flawcast::fracture {
namespace {

/// The logarithms of four sums over the cycles, against ln z. Each is level where z is small, so the table
/// may end there.
class LineMoments {
public:
    enum Channel : std::size_t {
        /// Of the steep line beyond z, over its rate at the scale.
        steep_beyond,
        /// Of the steep line up to z, over its rate at the scale and over z^(1 + order).
        steep_below,
        /// Of both lines, with their knee at z, over the flat one's rate at the scale.
        both_lines,
        /// Of the steep line less the flat one beyond a knee at z, over the steep one's rate at the scale.
        excess_beyond,
        channel_count,
    };

    LineMoments(double steep, double flat)
        : steep_(steep), flat_(flat), spline_({axis}, channel_count, [&](auto point, auto channels) {
              fill(std::exp(point[0]), channels);
          }) {}

    bool is_for(double steep, double flat) const { return steep == steep_ && flat == flat_; }
    std::vector<Expr> at(const Expr& log_z) const { return spline_({log_z}); }

private:
    /// Under 1e-97 of the cycles lie beyond its end.
    static constexpr numerics::SplineTable::Axis axis{-14, 5.4, 260};

    void fill(double z, std::span<double> channels) const {
        using Policy = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
        const double steep_upper = boost::math::tgamma(1 + steep_, z, Policy{});
        const double flat_upper = boost::math::tgamma(1 + flat_, z, Policy{});
        // The lower function over z^(1 + order) is a plain series, which cannot underflow.
        double series = 0;
        double term = 1 / (1 + steep_);
        for (int n = 2; term > 1e-17 * series; ++n) {
            series += term;
            term *= z / (n + steep_);
        }
        channels[steep_beyond] = std::log(steep_upper);
        channels[steep_below] = std::log(series) - z;
        channels[both_lines] =
            std::log(flat_upper + std::exp(channels[steep_below]) * std::pow(z, 1 + flat_));
        channels[excess_beyond] =
            std::log(std::max(steep_upper - std::pow(z, steep_ - flat_) * flat_upper, 1e-300));
    }

    double steep_;
    double flat_;
    numerics::SplineTable spline_;
};

}  // namespace

Expr mean_of_lines(const GrowthLaw& law, const WeibullSpectrum& spectrum) {
    const auto [flat, steep] = std::minmax_element(
        law.lines.begin(), law.lines.end(),
        [](const PowerLaw& a, const PowerLaw& b) { return a.exponent.value() < b.exponent.value(); });
    const double shape = spectrum.shape.value();
    const double steep_order = steep->exponent.value() / shape;
    const double flat_order = flat->exponent.value() / shape;
    const auto moments = shelved<LineMoments>(steep_order, flat_order);

    const auto log_power = [&](const Expr& range) { return shape * bounded_log(range); };
    const Expr of_scale = log_power(spectrum.scale);
    const bool counts_all = spectrum.least_range.is(0);
    const Expr first = counts_all ? Expr(-infinity) : log_power(spectrum.least_range) - of_scale;
    const std::vector<Expr> at_first = moments->at(first);
    const Expr flat_power = flat_order * of_scale;
    if (!law.knee || steep_order == flat_order) {
        const Expr mean =
            min((*flat)(1), (*steep)(1)) * exp(flat_power + at_first[LineMoments::steep_beyond]);
        return select(spectrum.scale <= 0, 0, mean);
    }

    // A knee under the threshold is moved up to it, and the steep line with it.
    const Expr knee = log_power(max(*law.knee, spectrum.least_range)) - of_scale;
    const std::vector<Expr> at_knee = moments->at(knee);
    const Expr steep_power = flat_power - (steep_order - flat_order) * knee;
    // The sum is a difference in two ways. Each is taken where its first term is the much larger.
    const Expr is_rare = knee > std::log(1 + (steep_order + flat_order) / 2);
    const Expr whole = exp(select(is_rare, steep_power + at_first[LineMoments::steep_beyond],
                                  flat_power + at_knee[LineMoments::both_lines]));
    const Expr too_much =
        exp(steep_power + select(is_rare, at_knee[LineMoments::excess_beyond],
                                 (1 + steep_order) * first + at_first[LineMoments::steep_below]));
    return select(spectrum.scale <= 0, 0, (*flat)(1) * max(whole - too_much, 0));
}

}  // namespace flawcast::fracture
