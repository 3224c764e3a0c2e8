// The totals of a register: the whole system, each length of line, each group and each row.
#include <algorithm>
#include <cmath>

#include "analysis/cases/case_table.hpp"
#include "analysis/plant/describe_plant.hpp"
#include "results/names/cases.hpp"
#include "results/names/plant.hpp"

namespace flawcast::analysis {
namespace {

std::vector<CaseResult> totals_of(const Plant& plant, const std::vector<Pool>& pools,
                                  bool with_repairs = true) {
    return column_of(pools, [&](const Pool& pool) { return plant.total(pool, with_repairs); });
}

void describe_system(const Plant& plant, bool has_life, results::Tree& tree) {
    const auto describe = [&](const CaseResult& total, Name pf, Name cumulative, Name annual) {
        tree.set_estimate(pf, total.pf);
        if (!plant.times().empty()) {
            tree.set(paths::system::time, {plant.times(), "year", "time"});
            tree.set_estimates(cumulative, total.curve.cumulative, "time");
            tree.set_estimates(annual, total.curve.annual, "time", "1/year");
        }
    };
    const Pool whole = plant.whole();
    const CaseResult total = plant.total(whole);
    describe(total, paths::system::pf, paths::system::cumulative, paths::system::annual);
    tree.set_estimate(paths::system::likelihood, total.likelihood, has_life ? "1/year" : "1");
    if (plant.is_planned()) {
        describe(plant.total(whole, false), paths::system::pf_unrepaired,
                 paths::system::cumulative_unrepaired, paths::system::annual_unrepaired);
    }
}

/// Every array has one dimension, so the pools' curves stand one under another.
void describe_pool_curves(const std::vector<CaseResult>& totals, const std::string& group,
                          results::Tree& tree) {
    std::vector<std::int64_t> places;
    results::LifeCurve lines;
    for (std::size_t place = 0; place < totals.size(); ++place) {
        const results::LifeCurve& curve = totals[place].curve;
        places.resize(places.size() + curve.time.size(), static_cast<std::int64_t>(place));
        lines.time.insert(lines.time.end(), curve.time.begin(), curve.time.end());
        lines.cumulative.insert(lines.cumulative.end(), curve.cumulative.begin(), curve.cumulative.end());
        lines.annual.insert(lines.annual.end(), curve.annual.begin(), curve.annual.end());
    }
    results::Tree curves;
    curves.set(paths::pool_curves::row, {places, "1", "line"});
    curves.set(paths::pool_curves::time, {lines.time, "year", "line"});
    curves.set_estimates(paths::pool_curves::cumulative, lines.cumulative, "line");
    curves.set_estimates(paths::pool_curves::annual, lines.annual, "line", "1/year");
    for (auto [name, entry] : curves.entries()) {
        entry.bulk = true;
        tree.set(results::join(group, name), std::move(entry));
    }
}

/// The rows of a pool stand or fall together, so each takes its pool's standing if that is graver than its
/// own.
void describe_standings(const std::vector<Pool>& pools, std::vector<CaseResult> totals,
                        const std::string& group, const std::string& axis,
                        std::vector<std::optional<results::Standing>>& of_rows, results::Tree& tree) {
    for (std::size_t place = 0; place < pools.size(); ++place) {
        // A target for pf holds for each row.
        totals[place].targets.pf = undefined;
        for (const std::size_t row : pools[place].rows) {
            of_rows[row] = std::max(of_rows[row], totals[place].standing());
        }
    }
    const auto target_of = [](const CaseResult& total) { return total.targets.annual; };
    tree.set(results::join(group, paths::pools::target), {column_of(totals, target_of), "1/year", axis});
    tree.set(results::join(group, paths::pools::state), {column_of(totals, state_of), "1", axis});
}

void describe_pools(const Plant& plant, Pooling pooling, const std::string& group, bool has_life,
                    std::vector<std::optional<results::Standing>>& standings, results::Tree& tree) {
    const std::vector<Pool> pools = pools_of(plant.listing(), pooling);
    const std::vector<CaseResult> totals = totals_of(plant, pools);
    const std::vector<CaseResult> unrepaired =
        plant.is_planned() ? totals_of(plant, pools, false) : std::vector<CaseResult>{};
    const std::string axis = pooling == Pooling::by_length ? paths::pools::start : paths::pools::name;
    const std::string units = has_life ? "1/year" : "1";
    const auto path = [&](const std::string& name) { return results::join(group, name); };

    if (pooling == Pooling::by_length) {
        const auto end_of = [&](const Pool& pool) { return pool.start + plant.listing().segment_length; };
        tree.set(path(axis), {column_of(pools, &Pool::start), "km", axis});
        tree.set(path(paths::pools::end), {column_of(pools, end_of), "km", axis});
    } else {
        tree.set(path(axis), {column_of(pools, &Pool::name), "1", axis});
    }
    const auto rows_of = [](const Pool& pool) { return static_cast<std::int64_t>(pool.rows.size()); };
    tree.set(path(paths::pools::rows), {column_of(pools, rows_of), "1", axis});
    tree.set_estimates(path(paths::pools::pf), column_of(totals, &CaseResult::pf), axis);
    tree.set_estimates(path(paths::pools::likelihood), column_of(totals, &CaseResult::likelihood), axis,
                       units);
    if (has_life) {
        tree.set_estimates(path(paths::pools::max_annual), column_of(totals, &CaseResult::max_annual), axis,
                           units);
        describe_pool_curves(totals, path(paths::pools::curves), tree);
    }
    if (plant.is_planned()) {
        tree.set_estimates(path(paths::pools::pf_unrepaired), column_of(unrepaired, &CaseResult::pf), axis);
        tree.set_estimates(path(paths::pools::likelihood_unrepaired),
                           column_of(unrepaired, &CaseResult::likelihood), axis, units);
    }
    const auto has_target = [](const CaseResult& total) { return !std::isnan(total.targets.annual); };
    if (pooling == pooling_of_target(plant.listing()) && std::ranges::any_of(totals, has_target)) {
        describe_standings(pools, totals, group, axis, standings, tree);
        tree.set(path(paths::pools::over_from),
                 {column_of(plant.is_planned() ? unrepaired : totals, &CaseResult::next_inspection), "year",
                  axis});
    }
    if (group == paths::segments::group) {
        std::vector<std::int64_t> places(plant.cases().size());
        for (std::size_t place = 0; place < pools.size(); ++place) {
            for (const std::size_t row : pools[place].rows) {
                places[row] = static_cast<std::int64_t>(place);
            }
        }
        tree.set(paths::plant_register::segment, {places, "1", by_id});
    }
}

/// A row is held against its targets as a whole: all the flaws that it stands for, with its repair. Returns
/// the standing of each.
std::vector<std::optional<results::Standing>> describe_row_totals(const Plant& plant, bool has_life,
                                                                  results::Tree& tree) {
    const auto is_one_flaw = [](const study::Register::Row& row) { return row.count == 1; };
    if (!plant.is_planned() && std::ranges::all_of(plant.listing().rows, is_one_flaw)) {
        return column_of(plant.cases(), &CaseResult::standing);
    }
    const std::vector<CaseResult> totals =
        column_of(pools_of(plant.listing(), Pooling::by_row), [&](const Pool& row) {
            CaseResult total = plant.total(row);
            total.curve = {};
            return total;
        });
    tree.set_estimates(paths::plant_register::total_pf, column_of(totals, &CaseResult::pf), by_id);
    if (has_life) {
        tree.set_estimates(paths::plant_register::total_max_annual,
                           column_of(totals, &CaseResult::max_annual), by_id, "1/year");
        tree.set_estimates(paths::plant_register::total_likelihood,
                           column_of(totals, &CaseResult::likelihood), by_id, "1/year");
    }
    if (has_life && !plant.is_planned()) {
        tree.set(paths::plant_register::next_inspection,
                 {column_of(totals, &CaseResult::next_inspection), "year", by_id});
    }
    return column_of(totals, &CaseResult::standing);
}

}  // namespace

void describe_totals(const study::Study& study, const Plant& plant, results::Tree& tree) {
    const study::Register& listing = plant.listing();
    const bool has_life = study.life != nullptr;
    const bool has_lengths = !std::isnan(listing.segment_length);
    std::vector<std::optional<results::Standing>> standings = describe_row_totals(plant, has_life, tree);
    describe_system(plant, has_life, tree);
    if (has_lengths) {
        describe_pools(plant, Pooling::by_length, paths::segments::group, has_life, standings, tree);
    }
    if (listing.has_groups) {
        describe_pools(plant, Pooling::by_group, has_lengths ? paths::groups::group : paths::segments::group,
                       has_life, standings, tree);
    }
    if (const std::string path = results::join(paths::plant_register::group, paths::cases::state);
        tree.contains(path)) {
        const auto named = [](const auto& standing) {
            return std::string(standing ? name_of(*standing) : "");
        };
        tree.set(path, {column_of(standings, named), "1", by_id});
    }
}

}  // namespace flawcast::analysis
