// The rows of a register, ranked by risk.
#include <algorithm>
#include <cctype>
#include <cmath>
#include <tuple>

#include "analysis/cases/case_table.hpp"
#include "analysis/plant/describe_plant.hpp"
#include "base/contract.hpp"
#include "estimate/method.hpp"
#include "results/names/answer.hpp"
#include "results/names/cases.hpp"
#include "results/names/estimator.hpp"
#include "results/names/life.hpp"
#include "results/names/plant.hpp"

namespace flawcast::analysis {
namespace {

using Rows = std::vector<study::Register::Row>;

/// A class runs from 1 to 5, and is 0 for an undefined value. A value on a limit belongs to the class below
/// it.
std::int64_t class_of(double value, const study::ClassLimits& limits) {
    return std::isnan(value) ? 0
                             : 1 + (std::lower_bound(limits.begin(), limits.end(), value) - limits.begin());
}

double largest_consequence(const Rows& rows) {
    double largest = undefined;
    for (const study::Register::Row& row : rows) {
        largest = std::fmax(largest, row.consequence);
    }
    return largest;
}

/// The rank rests on these. What is unknown counts as the worst: a missing consequence as the largest in the
/// register, and the likelihood of a row whose run gave none as 1.
std::vector<Estimate> ranked_risks(const Rows& rows, const std::vector<CaseResult>& cases) {
    const double largest = largest_consequence(rows);
    std::vector<Estimate> risks;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const bool is_unknown = cases[row].was_run() && std::isnan(cases[row].likelihood.value);
        const double consequence = std::isnan(rows[row].consequence) ? largest : rows[row].consequence;
        risks.push_back(scaled(std::isnan(consequence) ? 1 : consequence,
                               is_unknown ? Estimate{1} : cases[row].likelihood));
    }
    return risks;
}

/// Rank 1 is the greatest risk, and a row that was not run has rank 0. The order of the rows does not decide
/// a tie.
std::vector<std::int64_t> ranks_of(const Rows& rows, const std::vector<CaseResult>& cases,
                                   const std::vector<Estimate>& risks) {
    FLAWCAST_EXPECT(cases.size() == rows.size() && risks.size() == rows.size());
    std::vector<std::size_t> order;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        if (cases[row].was_run()) {
            order.push_back(row);
        }
    }
    const auto precedence = [&](std::size_t row) {
        return std::tuple<double, double, double, const std::string&>(
            -risks[row].value, -std::fmax(risks[row].upper, risks[row].value),
            -std::fmin(cases[row].likelihood.value, infinity), rows[row].id);
    };
    std::sort(order.begin(), order.end(),
              [&](std::size_t a, std::size_t b) { return precedence(a) < precedence(b); });
    std::vector<std::int64_t> ranks(rows.size());
    for (std::size_t place = 0; place < order.size(); ++place) {
        ranks[order[place]] = static_cast<std::int64_t>(place) + 1;
    }
    return ranks;
}

void describe_risks(const study::Register& plant, const std::vector<CaseResult>& cases,
                    const std::string& units, results::Tree& tree) {
    const bool has_consequences = !std::isnan(largest_consequence(plant.rows));
    std::vector<Estimate> risks;
    std::vector<std::int64_t> likelihood_classes;
    std::vector<std::int64_t> consequence_classes;
    for (std::size_t row = 0; row < plant.rows.size(); ++row) {
        const double consequence = plant.rows[row].consequence;
        risks.push_back(scaled(has_consequences ? consequence : 1, cases[row].likelihood));
        likelihood_classes.push_back(class_of(cases[row].likelihood.value, plant.likelihood_limits));
        consequence_classes.push_back(class_of(consequence, plant.consequence_limits));
    }
    tree.set(paths::plant_register::consequence,
             {column_of(plant.rows, &study::Register::Row::consequence), "1", by_id});
    tree.set_estimates(paths::plant_register::risk, risks, by_id, units);
    tree.set(paths::plant_register::rank,
             {ranks_of(plant.rows, cases, ranked_risks(plant.rows, cases)), "1", by_id});
    tree.set(paths::plant_register::likelihood_class, {likelihood_classes, "1", by_id});
    tree.set(paths::plant_register::consequence_class, {consequence_classes, "1", by_id});

    const auto listed = [](const study::ClassLimits& limits) {
        return std::vector<double>(limits.begin(), limits.end());
    };
    tree.set(paths::risk_matrix::classes, {std::vector<std::int64_t>{1, 2, 3, 4}, "1", "class"});
    tree.set(paths::risk_matrix::likelihood_limits, {listed(plant.likelihood_limits), units, "class"});
    tree.set(paths::risk_matrix::consequence_limits, {listed(plant.consequence_limits), "1", "class"});
}

/// At the root, pf is that of the row with the highest, and the counts are totals.
void describe_highest(const study::Study& study, const std::vector<CaseResult>& cases,
                      execution::Ending ending, results::Tree& tree) {
    const Rows& rows = study.plant_register->rows;
    CaseResult whole;
    std::string highest;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const CaseResult& each = cases[row];
        whole.samples += each.samples;
        whole.evaluations += each.evaluations;
        const bool ties = each.pf.value == whole.pf.value && rows[row].id < highest;
        if (!std::isnan(each.pf.value) && (highest.empty() || each.pf.value > whole.pf.value || ties)) {
            whole.pf = each.pf;
            whole.beta = each.beta;
            highest = rows[row].id;
        }
    }
    whole.stopped = study.options.samples ? stops::samples : stops::target;
    if (ending == execution::Ending::signal || ending == execution::Ending::out_of_time) {
        whole.stopped = ending == execution::Ending::signal ? stops::signal : stops::budget;
    }
    tree.set(paths::stopped, {whole.stopped});
    tree.set_estimate(paths::pf, whole.pf);
    tree.set(paths::pf_cov, {whole.pf.value > 0 ? whole.pf.se / whole.pf.value : undefined});
    tree.set_estimate(paths::beta, whole.beta);
    tree.set(paths::samples, {whole.samples});
    tree.set(paths::evaluations, {whole.evaluations});
    tree.set(paths::estimator::approximation,
             {std::int64_t{estimate::is_approximation(study.options.method) ? 1 : 0}});
    tree.set(paths::plant_register::highest, {highest});
}

/// Where each flaw lies and how large it is, for a register that locates its flaws or counts them.
void describe_features(const study::Register& listing, results::Tree& tree) {
    using Row = study::Register::Row;
    const auto set_if_known = [&](Name path, double Row::*member, const char* units) {
        if (std::ranges::any_of(listing.rows, [&](const Row& row) { return !std::isnan(row.*member); })) {
            tree.set(path, {column_of(listing.rows, member), units, by_id});
        }
    };
    set_if_known(paths::plant_register::position, &Row::position, "km");
    if (listing.has_groups) {
        tree.set(paths::plant_register::group_name, {column_of(listing.rows, &Row::group), "1", by_id});
    }
    if (std::ranges::any_of(listing.rows, [](const Row& row) { return row.count != 1; })) {
        set_if_known(paths::plant_register::count, &Row::count, "1");
    }
    set_if_known(paths::plant_register::size, &Row::size, "mm");
    set_if_known(paths::plant_register::length, &Row::length, "mm");
    set_if_known(paths::plant_register::thickness, &Row::thickness, "mm");
}

/// A heading may hold anything, but a path must be one that every reader of HDF5 takes.
std::string path_of_note(const std::string& heading, const results::Tree& tree) {
    constexpr std::size_t longest = 60;
    std::string path = paths::plant_register::note_prefix;
    for (const char letter : heading.substr(0, longest)) {
        if (std::isalnum(static_cast<unsigned char>(letter)) != 0) {
            path += letter;
        } else if (!path.ends_with('_')) {
            path += '_';
        }
    }
    const std::string stem = path.ends_with('_') ? path.substr(0, path.size() - 1) : path;
    path = stem;
    for (int copy = 2; tree.contains(path); ++copy) {
        path = stem + "_" + std::to_string(copy);
    }
    return path;
}

void describe_notes(const study::Register& listing, results::Tree& tree) {
    std::vector<std::string> columns;
    for (std::size_t note = 0; note < listing.note_headings.size(); ++note) {
        const std::string path = path_of_note(listing.note_headings[note], tree);
        tree.set(path,
                 {column_of(listing.rows, [&](const auto& row) { return row.notes.at(note); }), "1", by_id});
        columns.emplace_back(results::name_of(path));
    }
    if (!columns.empty()) {
        const std::string axis(results::name_of(paths::notes::column));
        tree.set(paths::notes::column, {columns, "1", axis});
        tree.set(paths::notes::heading, {listing.note_headings, "1", axis});
    }
}

void describe_targets(const Plant& plant, results::Tree& tree) {
    const results::Targets& targets = plant.cases().front().targets;
    if (share_target(plant.cases(), &results::Targets::pf) && !std::isnan(targets.pf)) {
        tree.set(paths::failure::target, {targets.pf});
    }
    if (share_target(plant.cases(), &results::Targets::annual) && !std::isnan(targets.annual)) {
        tree.set(paths::plan::target, {targets.annual, "1/year"});
        if (!std::isnan(plant.listing().target_per_km)) {
            tree.set(paths::plan::target_per_km, {plant.listing().target_per_km, "1/km/year"});
        }
    }
}

}  // namespace

void describe_rows(const study::Study& study, const Plant& plant, execution::Ending ending,
                   results::Tree& tree) {
    const study::Register& listing = plant.listing();
    const std::vector<CaseResult>& cases = plant.cases();
    const std::vector<std::string> ids = column_of(listing.rows, &study::Register::Row::id);
    const bool has_life = study.life != nullptr;
    describe_highest(study, cases, ending, tree);
    tree.set(paths::plant_register::id, {ids, "1", by_id});
    describe_features(listing, tree);
    describe_risks(listing, cases, has_life ? "1/year" : "1", tree);
    tree.set(paths::plant_register::next_inspection,
             {column_of(cases, &CaseResult::next_inspection), "year", by_id});
    describe_cases(cases, paths::plant_register::group, by_id, has_life, tree);
    describe_notes(listing, tree);
    describe_targets(plant, tree);
    warn_of_cases(cases, ids, "component",
                  {ranked_risks(listing.rows, cases), column_of(listing.rows, &study::Register::Row::count)},
                  tree);
}

}  // namespace flawcast::analysis
