#include "results/verdict.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>

#include "results/life_curve.hpp"
#include "results/names/answer.hpp"
#include "results/names/cases.hpp"
#include "results/names/life.hpp"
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
        if (estimates[i].value > limit) {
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

std::optional<TargetCheck> check_target(const Tree& tree, bool is_annual) {
    const Name common = is_annual ? paths::plan::target : paths::failure::target;
    const std::string own =
        register_column(is_annual ? paths::cases::annual_target : paths::cases::pf_target);
    if (!tree.contains(common) && !tree.contains(own)) {
        return std::nullopt;
    }
    const auto hold = [&](const std::vector<Estimate>& estimates) {
        return tree.contains(own) ? hold_against(estimates, undefined, tree.numbers(own))
                                  : hold_against(estimates, tree.number(common), {});
    };
    const bool has_rows = tree.contains(paths::plant_register::group);
    if (!is_annual) {
        return hold(has_rows ? tree.estimates(register_column(paths::cases::pf))
                             : std::vector{tree.estimate(paths::pf)});
    }

    std::vector<Estimate> after_start(1);
    std::vector<Estimate> from_start(1);
    if (has_rows) {
        after_start = tree.estimates(register_column(paths::cases::max_annual));
        from_start = ranks_without_time_zero(tree)
                         ? bounds_with_time_zero(tree, after_start)
                         : tree.estimates(register_column(paths::cases::likelihood));
    } else if (const std::optional<LifeCurve> curve = LifeCurve::in(tree)) {
        from_start = curve->annual_from_start();
        after_start.assign(curve->annual.begin() + 1, curve->annual.end());
    }
    TargetCheck check = hold(from_start);
    const TargetCheck milder = hold(after_start);
    check.is_annual = true;
    // A method that gives no curve cannot tell when its failures come.
    if (milder.missing == check.missing) {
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
