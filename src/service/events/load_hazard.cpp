#include "service/events/load_hazard.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "service/history/crack_formulas.hpp"

namespace flawcast::service {
namespace {

/// Loads further out than this many standard deviations, a probability of 2e-33, are left out.
constexpr double farthest_load = 12;
/// A critical load is near enough once demand is within this share of capacity.
constexpr double usage_tolerance = 1e-7;

}  // namespace

LoadHazard::LoadHazard(const numerics::Program& usage, std::size_t slot, random::Distribution load,
                       numerics::Simd simd)
    : usage_(usage, simd),
      slot_(slot),
      load_(std::move(load)),
      median_(load_.median()),
      extremes_{load_.from_score(-farthest_load), load_.from_score(farthest_load)} {}

void LoadHazard::read_margins(numerics::Column& margins, std::size_t count) const {
    const numerics::Column& usage = usage_.output(0);
    for (std::size_t i = 0; i < count; ++i) {
        margins[i] = 1 - std::min(usage[i], far_beyond_failure);
    }
}

numerics::BracketEnd LoadHazard::margins_under(double load, numerics::Batch& slots, std::size_t count) {
    slots[slot_].fill(load);
    usage_.rerun(slots, count);
    numerics::BracketEnd end{slots[slot_]};
    read_margins(end.value, count);
    return end;
}

const numerics::Column& LoadHazard::of(numerics::Batch& slots, std::size_t count) {
    const auto margins = [&](const numerics::Column& loads, std::span<const std::uint32_t> /*open*/,
                             numerics::Column& values) {
        slots[slot_] = loads;
        usage_.rerun(slots, count);
        read_margins(values, count);
        for (double& value : std::span(values).first(count)) {
            value = std::abs(value) <= usage_tolerance ? 0 : value;
        }
    };
    slots[slot_].fill(median_);
    usage_.run(slots, count);
    numerics::BracketEnd middle{slots[slot_]};
    read_margins(middle.value, count);
    least_margins_ = middle.value;
    hazard_.fill(0);
    for (std::size_t side = 0; side < extremes_.size(); ++side) {
        const auto tail_beyond = [&](double load) {
            return side == 0 ? load_.cdf(load) : load_.survival(load);
        };
        // A load with repeated values need not have half of them on each side.
        const double whole_side = tail_beyond(median_);
        const numerics::BracketEnd extreme = margins_under(extremes_[side], slots, count);
        const numerics::Column critical = find_roots(margins, middle, extreme, count);
        for (std::size_t i = 0; i < count; ++i) {
            const double split = std::isnan(critical[i]) ? 0 : tail_beyond(critical[i]);
            spans_[side][i] = middle.value[i] > 0 ? Span{0, split} : Span{split, whole_side};
            hazard_[i] += spans_[side][i].probability();
            least_margins_[i] = std::min(least_margins_[i], extreme.value[i]);
        }
    }
    return hazard_;
}

double LoadHazard::breaking_load(std::size_t i, double quantile) const {
    const double from_below = quantile * hazard_[i];
    const Span& lower = spans_[0][i];
    return from_below < lower.probability()
               ? load_.quantile(lower.from + from_below)
               : load_.upper_quantile(spans_[1][i].from + (1 - quantile) * hazard_[i]);
}

}  // namespace flawcast::service
