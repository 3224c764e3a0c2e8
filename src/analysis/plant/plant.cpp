#include "analysis/plant/plant.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <tuple>

#include "base/contract.hpp"

namespace flawcast::analysis {
namespace {

std::vector<std::size_t> rows_by_id(const study::Register& listing) {
    std::vector<std::size_t> rows(listing.rows.size());
    std::iota(rows.begin(), rows.end(), 0);
    std::ranges::sort(rows, {}, [&](std::size_t row) -> const std::string& { return listing.rows[row].id; });
    return rows;
}

/// Of the longest life, and of equally long ones the finest.
std::vector<double> common_times(const std::vector<CaseResult>& cases) {
    const auto extent = [](const CaseResult& each) {
        return std::pair(each.curve.time.empty() ? 0 : each.curve.time.back(), each.curve.time.size());
    };
    return std::ranges::max_element(cases, {}, extent)->curve.time;
}

}  // namespace

std::vector<Pool> pools_of(const study::Register& listing, Pooling pooling) {
    std::map<std::pair<std::int64_t, std::string>, Pool> pools;
    for (const std::size_t row : rows_by_id(listing)) {
        const study::Register::Row& each = listing.rows[row];
        const std::int64_t number = pooling == Pooling::by_length ? listing.segment_of(each)
                                    : pooling == Pooling::by_row  ? static_cast<std::int64_t>(row)
                                                                  : 0;
        const std::string name = pooling == Pooling::by_group ? each.group : "";
        Pool& pool = pools[{number, name}];
        pool.name = name;
        pool.start =
            pooling == Pooling::by_length ? static_cast<double>(number) * listing.segment_length : undefined;
        pool.rows.push_back(row);
    }
    std::vector<Pool> ordered;
    ordered.reserve(pools.size());
    for (auto& [key, pool] : pools) {
        ordered.push_back(std::move(pool));
    }
    return ordered;
}

Pooling pooling_of_target(const study::Register& listing) {
    if (!std::isnan(listing.target_per_km)) {
        return Pooling::by_length;
    }
    return listing.has_groups ? Pooling::by_group : Pooling::by_row;
}

Plant::Plant(const study::Register& listing, std::vector<CaseResult> cases)
    : listing_(listing), cases_(std::move(cases)), repair_steps_(cases_.size()) {
    FLAWCAST_EXPECT(!cases_.empty() && cases_.size() == listing.rows.size());
    const std::vector<double> common = common_times(cases_);
    const std::vector<Estimate> unknown(common.size());
    for (CaseResult& each : cases_) {
        results::LifeCurve& curve = each.curve;
        if (curve.time.empty()) {
            curve = {common, unknown, unknown};
        } else {
            curve = curve.time == common ? curve.tightened() : curve.tightened().at_times(common);
        }
    }
}

std::vector<Flaws> Plant::flaws_of(const Pool& pool, bool with_repairs) const {
    std::vector<Flaws> flaws;
    flaws.reserve(pool.rows.size());
    for (const std::size_t row : pool.rows) {
        flaws.push_back({&cases_.at(row), listing_.rows[row].count, with_repairs ? repair_steps_[row] : 0});
    }
    return flaws;
}

results::Targets Plant::strictest_targets(const Pool& pool) const {
    results::Targets targets;
    for (const std::size_t row : pool.rows) {
        targets = {std::fmin(targets.pf, cases_[row].targets.pf),
                   std::fmin(targets.annual, cases_[row].targets.annual)};
    }
    return targets;
}

CaseResult Plant::total(const Pool& pool, bool with_repairs) const {
    return total_of(flaws_of(pool, with_repairs), strictest_targets(pool));
}

Pool Plant::whole() const { return {.rows = rows_by_id(listing_)}; }

void Plant::plan_repairs() {
    is_planned_ = true;
    for (const Pool& pool : pools_of(listing_, pooling_of_target(listing_))) {
        for (Repair repair : repairs_to_hold(flaws_of(pool, false), strictest_targets(pool).annual)) {
            repair.row = pool.rows[repair.row];
            repair_steps_[repair.row] = repair.step;
            repairs_.push_back(repair);
        }
    }
    std::ranges::sort(repairs_, {}, [&](const Repair& each) {
        return std::tuple<std::size_t, double, const std::string&>(each.step, -each.likelihood,
                                                                   listing_.rows[each.row].id);
    });
}

}  // namespace flawcast::analysis
