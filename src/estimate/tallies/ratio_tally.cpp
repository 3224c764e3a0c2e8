#include "estimate/tallies/ratio_tally.hpp"

#include <algorithm>
#include <cmath>

#include "estimate/tallies/intervals.hpp"
#include "estimate/tallies/range_sums.hpp"

namespace flawcast::estimate {

RatioTally::RatioTally(std::span<const model::Quantity> quantities)
    : quantities_(quantities), sums_(quantities.size()) {}

void RatioTally::add_block(std::span<const double> tallies, double draws) {
    draws_.add(draws);
    squared_draws_.add(draws * draws);
    const RangeSums sum_over(tallies);
    for (std::size_t i = 0; i < sums_.size(); ++i) {
        const model::Quantity& quantity = quantities_[i];
        const double n = sum_over(quantity.events);
        const double d =
            (quantity.among.empty() ? draws : sum_over(quantity.among)) - sum_over(quantity.excluding);
        sums_[i].n.add(n);
        sums_[i].d.add(d);
        sums_[i].nn.add(n * n);
        sums_[i].nd.add(n * d);
        sums_[i].dd.add(d * d);
    }
}

template <class Self, class Visit>
void RatioTally::visit_sums(Self& self, const Visit& visit) {
    visit(self.draws_);
    visit(self.squared_draws_);
    for (auto& sums : self.sums_) {
        for (auto* sum : {&sums.n, &sums.d, &sums.nn, &sums.nd, &sums.dd}) {
            visit(*sum);
        }
    }
}

void RatioTally::save(ByteWriter& out) const {
    visit_sums(*this, [&out](const numerics::ExactSum& sum) { sum.save(out); });
}

void RatioTally::merge(ByteReader& in) {
    visit_sums(*this, [&in](numerics::ExactSum& sum) { sum.merge(numerics::ExactSum::load(in)); });
}

void RatioTally::merge(const RatioTally& other) {
    ByteWriter out;
    other.save(out);
    const Bytes bytes = out.take();
    ByteReader in(bytes);
    merge(in);
}

/// Satterthwaite's count, for blocks whose variance goes with their size.
double RatioTally::effective_blocks() const { return draws() * draws() / squared_draws_.value(); }

Estimate RatioTally::rough_estimate(std::size_t quantity, const DrawKind& kind) const {
    const Sums& sums = sums_[quantity];
    const double d = sums.d.value();
    if (!(d > 0)) {
        return {};
    }
    const double ratio = sums.n.value() / d;
    const double binomial_se = std::sqrt(std::max(ratio * (1 - ratio), 0.0) / d);
    const double blocks = effective_blocks();
    if ((kind.counts && kind.independent) || blocks < 2) {
        // With a single block, this bounds the error of any scores up to the largest weight.
        return {ratio, binomial_se * std::sqrt(kind.largest_weight)};
    }
    const double squares = sums.nn.value() - 2 * ratio * sums.nd.value() + ratio * ratio * sums.dd.value();
    const double se = std::sqrt(std::max(squares, 0.0) * blocks / (blocks - 1)) / d;
    if (ratio == 0 || ratio == 1) {
        return {ratio, 0};
    }
    // Well-stratified blocks can all count alike and still miss a few events between them; and no estimate is
    // better than the rounding of the squares above.
    const double least_se = kind.counts ? std::min(1.5 / d, binomial_se) : 1e-8 * ratio;
    return {ratio, std::max(se, least_se)};
}

Estimate RatioTally::estimate(std::size_t quantity, const DrawKind& kind) const {
    const Estimate rough = rough_estimate(quantity, kind);
    if (std::isnan(rough.value)) {
        return rough;
    }
    const double d = sums_[quantity].d.value();
    if (kind.counts && kind.independent) {
        return binomial_estimate(sums_[quantity].n.value(), d);
    }
    if (rough.value == 0 || rough.value == 1) {
        // No draw went the other way: the binomial bound for that, widened by the largest weight.
        const double bound = -std::expm1(std::log(0.025) * kind.largest_weight / d);
        return rough.value == 0 ? Estimate{0, 0, 0, bound} : Estimate{1, 0, 1 - bound, 1};
    }
    const double blocks = effective_blocks();
    return probability_estimate(rough.value, rough.se, blocks < 2 ? infinity : blocks - 1);
}

}  // namespace flawcast::estimate
