#include "estimate/tallies/ratio_tally.hpp"

#include <algorithm>
#include <cmath>

#include "estimate/tallies/intervals.hpp"
#include "estimate/tallies/range_sums.hpp"

namespace flawcast::estimate {

RatioTally::RatioTally(std::span<const model::Quantity> quantities)
    : quantities_(quantities), sums_(quantities.size()) {}

void RatioTally::add_block(std::span<const double> tallies, double draws) {
    blocks_.draws.add(draws);
    blocks_.squares.add(draws * draws);
    const RangeSums sum_over(tallies);
    for (std::size_t i = 0; i < sums_.size(); ++i) {
        const model::Quantity& quantity = quantities_[i];
        const double n = sum_over(quantity.events);
        const double d = sum_over.denominator(quantity, draws);
        sums_[i].n.add(n);
        sums_[i].d.add(d);
        sums_[i].nn.add(n * n);
        sums_[i].nd.add(n * d);
        sums_[i].dd.add(d * d);
    }
}

void RatioTally::BlockSizes::merge(const BlockSizes& other) {
    draws.merge(other.draws);
    squares.merge(other.squares);
}

void RatioTally::BlockSizes::save(ByteWriter& out) const {
    draws.save(out);
    squares.save(out);
}

RatioTally::BlockSizes RatioTally::BlockSizes::load(ByteReader& in) {
    return {numerics::ExactSum::load(in), numerics::ExactSum::load(in)};
}

void RatioTally::Sums::save(ByteWriter& out) const {
    for (const auto* sum : {&n, &d, &nn, &nd, &dd}) {
        sum->save(out);
    }
}

void RatioTally::Sums::merge(ByteReader& in) {
    for (auto* sum : {&n, &d, &nn, &nd, &dd}) {
        sum->merge(numerics::ExactSum::load(in));
    }
}

std::size_t RatioTally::place_of(const std::string& name, std::size_t guess) const {
    if (guess < size() && quantities_[guess].name == name) {
        return guess;
    }
    return static_cast<std::size_t>(std::ranges::find(quantities_, name, &model::Quantity::name) -
                                    quantities_.begin());
}

void RatioTally::save(ByteWriter& out) const {
    blocks_.save(out);
    out.put<std::uint64_t>(size());
    for (std::size_t i = 0; i < size(); ++i) {
        out.put(quantities_[i].name);
        sums_[i].save(out);
        sums_[i].untallied.save(out);
    }
}

void RatioTally::save_unnamed(ByteWriter& out, std::span<const std::string> names) const {
    blocks_.save(out);
    std::size_t place = 0;
    for (const std::string& name : names) {
        place = place_of(name, place + 1);
        (place < size() ? sums_[place] : Sums{}).save(out);
    }
}

void RatioTally::merge(ByteReader& in) { merge_stored(in, true, {}); }

void RatioTally::merge_unnamed(ByteReader& in, std::span<const std::string> names) {
    merge_stored(in, false, names);
}

void RatioTally::merge_stored(ByteReader& in, bool is_named, std::span<const std::string> names) {
    const BlockSizes blocks = BlockSizes::load(in);
    blocks_.merge(blocks);
    // The last entry stands for all the quantities that this tally does not have.
    std::vector<bool> is_stored(size() + 1);
    Sums passed_over;
    const std::uint64_t count = is_named ? in.get<std::uint64_t>() : names.size();
    for (std::size_t i = 0, guess = 0; i < count; ++i) {
        const std::size_t place = place_of(is_named ? in.get_string() : names[i], guess);
        guess = place + 1;
        is_stored[place] = true;
        Sums& sums = place < size() ? sums_[place] : passed_over;
        sums.merge(in);
        if (is_named) {
            sums.untallied.merge(BlockSizes::load(in));
        }
    }
    for (std::size_t i = 0; i < size(); ++i) {
        if (!is_stored[i]) {
            sums_[i].untallied.merge(blocks);
        }
    }
}

void RatioTally::merge(const RatioTally& other) {
    ByteWriter out;
    other.save(out);
    const Bytes bytes = out.take();
    ByteReader in(bytes);
    merge(in);
}

/// This is Satterthwaite's count of degrees of freedom, for blocks whose variance goes with their size.
double RatioTally::effective_blocks(std::size_t quantity) const {
    const BlockSizes& untallied = sums_[quantity].untallied;
    const double tallied = draws() - untallied.draws.value();
    return tallied * tallied / (blocks_.squares.value() - untallied.squares.value());
}

Estimate RatioTally::rough_estimate(std::size_t quantity, const DrawKind& kind) const {
    FLAWCAST_EXPECT(quantity < size());
    const Sums& sums = sums_[quantity];
    const double d = sums.d.value();
    if (!(d > 0)) {
        return {};
    }
    const double ratio = sums.n.value() / d;
    const double binomial_se = std::sqrt(std::max(ratio * (1 - ratio), 0.0) / d);
    const double blocks = effective_blocks(quantity);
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
    const double blocks = effective_blocks(quantity);
    return probability_estimate(rough.value, rough.se, blocks < 2 ? infinity : blocks - 1);
}

}  // namespace flawcast::estimate
