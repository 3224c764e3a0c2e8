#include "results/verdict.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>

#include "results/life_curve.hpp"
#include "results/names/answer.hpp"
#include "results/names/cases.hpp"
#include "results/names/life.hpp"
#include "results/names/plant.hpp"
#include "results/names/run.hpp"

namespace flawcast::results {
namespace {

bool has_warning(const Tree& tree, std::string_view code) {
    return std::ranges::count(tree.warnings(), code, &Warning::code) > 0;
}

std::string register_column(Name name) { return join(paths::plant_register::group, name); }

Completeness completeness_of(const Tree& tree) {
    const std::string stopped = tree.contains(paths::stopped) ? tree.text(paths::stopped) : "";
    if (stopped == stops::signal || stopped == stops::budget) {
        return stopped == stops::signal ? Completeness::signal : Completeness::budget;
    }
    if (has_warning(tree, codes::shard)) {
        return Completeness::one_shard;
    }
    return has_warning(tree, codes::partial) ? Completeness::some_shards : Completeness::whole;
}

/// `own_targets` is empty unless each estimate has its own, which may be undefined.
TargetCheck hold_against(std::span<const Estimate> estimates, double target,
                         const std::vector<double>& own_targets) {
    TargetCheck check{.target = target};
    for (std::size_t i = 0; i < estimates.size(); ++i) {
        const double limit = own_targets.empty() ? target : own_targets.at(i);
        if (std::isnan(limit)) {
            continue;
        }
        check.standing = std::max(check.standing, standing_of(estimates[i], limit));
        ++(std::isnan(estimates[i].value) ? check.missing : check.estimated);
        if (std::fmax(estimates[i].value, estimates[i].lower) > limit) {
            check.over.push_back(i);
        }
    }
    return check;
}

/// Release 1.0 kept no F(0) for a row. It is at most pf, and the row's warnings say on which side of pf/2 it
/// lies.
std::vector<Estimate> bounds_with_time_zero(const Tree& tree, std::vector<Estimate> annual) {
    const std::vector<Estimate> pf = tree.estimates(register_column(paths::cases::pf));
    const std::vector<std::string>& warnings = tree.texts(register_column(paths::cases::warnings));
    for (std::size_t row = 0; row < annual.size(); ++row) {
        if (warnings.at(row).find(codes::fails_at_start) == std::string::npos) {
            annual[row].upper += pf.at(row).upper / 2;
            continue;
        }
        annual[row].value = std::fmax(annual[row].value, pf.at(row).value / 2);
        annual[row].lower = std::fmax(annual[row].lower, pf[row].lower / 2);
        annual[row].upper += pf[row].upper;
    }
    return annual;
}

/// What a target is held against.
struct Subject {
    std::string group;
    /// The path of the targets, if each entry has its own.
    std::string own_targets;
    std::vector<Estimate> estimates = std::vector<Estimate>(1);
    /// The annual probabilities again, without the failures at time 0.
    std::vector<Estimate> after_start = std::vector<Estimate>(1);
};

Subject subject_of_pf(const Tree& tree) {
    if (!tree.contains(paths::plant_register::group)) {
        return {.estimates = {tree.estimate(paths::pf)}};
    }
    const bool has_totals = tree.contains(paths::plant_register::total_pf);
    return {paths::plant_register::group, register_column(paths::cases::pf_target),
            tree.estimates(has_totals ? paths::plant_register::total_pf : register_column(paths::cases::pf))};
}

Subject subject_of_annual(const Tree& tree) {
    for (const Name group : {paths::segments::group, paths::groups::group}) {
        if (tree.contains(join(group, paths::pools::target))) {
            return {group, join(group, paths::pools::target),
                    tree.estimates(join(group, paths::pools::likelihood)),
                    tree.estimates(join(group, paths::pools::max_annual))};
        }
    }
    if (!tree.contains(paths::plant_register::group)) {
        const std::optional<LifeCurve> curve = LifeCurve::in(tree);
        return curve ? Subject{.estimates = curve->annual_from_start(),
                               .after_start = {curve->annual.begin() + 1, curve->annual.end()}}
                     : Subject{};
    }
    Subject rows{paths::plant_register::group, register_column(paths::cases::annual_target)};
    if (tree.contains(paths::plant_register::total_likelihood)) {
        rows.estimates = tree.estimates(paths::plant_register::total_likelihood);
        rows.after_start = tree.estimates(paths::plant_register::total_max_annual);
        return rows;
    }
    rows.after_start = tree.estimates(register_column(paths::cases::max_annual));
    rows.estimates = ranks_without_time_zero(tree)
                         ? bounds_with_time_zero(tree, rows.after_start)
                         : tree.estimates(register_column(paths::cases::likelihood));
    return rows;
}

std::optional<TargetCheck> check_target(const Tree& tree, bool is_annual) {
    const Name common = is_annual ? paths::plan::target : paths::failure::target;
    if (!tree.contains(common) &&
        !tree.contains(register_column(is_annual ? paths::cases::annual_target : paths::cases::pf_target))) {
        return std::nullopt;
    }
    const Subject subject = is_annual ? subject_of_annual(tree) : subject_of_pf(tree);
    const auto hold = [&](const std::vector<Estimate>& estimates) {
        return tree.contains(common) ? hold_against(estimates, tree.number(common), {})
                                     : hold_against(estimates, undefined, tree.numbers(subject.own_targets));
    };
    TargetCheck check = hold(subject.estimates);
    check.group = subject.group;
    check.is_annual = is_annual;
    if (!is_annual) {
        return check;
    }
    // A method that gives no curve cannot tell when its failures come.
    if (const TargetCheck milder = hold(subject.after_start); milder.missing == check.missing) {
        std::ranges::set_difference(check.over, milder.over, std::back_inserter(check.over_by_time_zero));
    }
    if (ranks_without_time_zero(tree) && check.standing == Standing::on_target) {
        // More samples would not narrow these bounds.
        check.standing = Standing::unsettled;
    }
    return check;
}

}  // namespace

std::string_view name_of(Standing standing) {
    constexpr std::array<std::string_view, 4> names{"met", "on_target", "unsettled", "exceeded"};
    return names.at(static_cast<std::size_t>(standing));
}

Standing standing_of(const Estimate& estimate, double target) {
    if (estimate.lower > target) {
        return Standing::exceeded;
    }
    if (std::isnan(estimate.value) || std::isnan(estimate.upper)) {
        return Standing::unsettled;
    }
    return estimate.upper > target ? Standing::on_target : Standing::met;
}

Verdict verdict_of(const Tree& tree) {
    Verdict verdict{completeness_of(tree)};
    for (const bool is_annual : {false, true}) {
        if (std::optional<TargetCheck> check = check_target(tree, is_annual)) {
            if (verdict.completeness != Completeness::whole) {
                check->standing = std::max(check->standing, Standing::unsettled);
            }
            verdict.standing = std::max(verdict.standing.value_or(Standing::met), check->standing);
            verdict.checks.push_back(*std::move(check));
        }
    }
    if (!verdict.standing || !tree.contains(paths::solve::value)) {
        return verdict;
    }
    if (has_warning(tree, codes::not_solved)) {
        verdict.standing = std::max(*verdict.standing, Standing::unsettled);
    } else if (verdict.completeness == Completeness::whole && !std::isnan(tree.number(paths::solve::value)) &&
               !has_warning(tree, codes::solve_not_confirmed) && verdict.standing != Standing::unsettled) {
        // Otherwise chance alone would turn one such verdict in ten to either side.
        verdict.is_solved = true;
        verdict.standing = Standing::on_target;
    }
    return verdict;
}

void store_verdict(Tree& tree) {
    if (const std::optional<Standing> standing = verdict_of(tree).standing) {
        tree.set(paths::verdict::state, {std::string(name_of(*standing))});
    }
}

bool ranks_without_time_zero(const Tree& tree) {
    return tree.contains(register_column(paths::cases::max_annual)) &&
           !tree.contains(register_column(paths::cases::likelihood));
}

}  // namespace flawcast::results
