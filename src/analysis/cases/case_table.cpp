#include "analysis/cases/case_table.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "base/contract.hpp"
#include "results/life_curve.hpp"
#include "results/names/answer.hpp"
#include "results/names/cases.hpp"
#include "results/names/estimator.hpp"
#include "results/names/transient.hpp"
#include "study/cases/case_warnings.hpp"
#include "text/strings.hpp"

namespace flawcast::analysis {
namespace {

/// A case is far from mattering below these shares of its target, or without one, of the greatest risk.
constexpr double far_under_target = 1e-2;
constexpr double far_down_the_rank = 1e-3;

/// These qualify an estimate, but cannot hide such factors. Any other warning may mean that the estimate is
/// far too low, so it is given for every case.
constexpr std::array<std::string_view, 5> minor_codes{
    codes::nonphysical, codes::out_of_range, codes::fails_at_start, codes::no_failures, codes::few_failures};

std::ptrdiff_t gravity_of(std::string_view stopped) {
    constexpr std::array<std::string_view, 5> rising{"", stops::samples, stops::target, stops::budget,
                                                     stops::signal};
    return std::ranges::find(rising, stopped) - rising.begin();
}

std::string codes_of(const CaseResult& result) {
    std::set<std::string_view> codes;
    for (const Warning& warning : result.warnings) {
        codes.insert(warning.code);
    }
    return text::join({codes.begin(), codes.end()}, " ");
}

/// False for an undefined estimate, of which nothing can be said.
bool lies_below(const Estimate& estimate, double limit) {
    return std::fmax(estimate.upper, estimate.value) < limit;
}

}  // namespace

std::string state_of(const CaseResult& result) {
    const std::optional<results::Standing> standing = result.standing();
    return std::string(standing ? name_of(*standing) : "");
}

bool share_target(const std::vector<CaseResult>& cases, double results::Targets::*kind) {
    FLAWCAST_EXPECT(!cases.empty());
    const double first = cases.front().targets.*kind;
    return std::ranges::all_of(cases, [&](const CaseResult& each) {
        return std::isnan(first) ? std::isnan(each.targets.*kind) : each.targets.*kind == first;
    });
}

void describe_cases(const std::vector<CaseResult>& cases, const std::string& group, const std::string& axis,
                    bool has_life, results::Tree& tree) {
    const auto path = [&](Name name) { return results::join(group, name); };
    const auto set = [&](Name name, auto read, const char* units = "1") {
        tree.set(path(name), {column_of(cases, read), units, axis});
    };
    tree.set_estimates(path(paths::cases::pf), column_of(cases, &CaseResult::pf), axis);
    tree.set_estimates(path(paths::cases::beta), column_of(cases, &CaseResult::beta), axis);
    if (std::ranges::any_of(cases,
                            [](const CaseResult& each) { return each.pf_without_prestress.has_value(); })) {
        const auto plain = [](const CaseResult& each) { return each.pf_without_prestress.value_or(each.pf); };
        tree.set_estimates(path(paths::cases::pf_without_prestress), column_of(cases, plain), axis);
    }
    if (has_life) {
        tree.set_estimates(path(paths::cases::max_annual), column_of(cases, &CaseResult::max_annual), axis,
                           "1/year");
    }
    tree.set_estimates(path(paths::cases::likelihood), column_of(cases, &CaseResult::likelihood), axis,
                       has_life ? "1/year" : "1");
    if (!share_target(cases, &results::Targets::pf)) {
        set(paths::cases::pf_target, [](const CaseResult& each) { return each.targets.pf; });
    }
    if (!share_target(cases, &results::Targets::annual)) {
        set(
            paths::cases::annual_target, [](const CaseResult& each) { return each.targets.annual; },
            "1/year");
    }
    if (std::ranges::any_of(cases, [](const CaseResult& each) { return each.standing().has_value(); })) {
        set(paths::cases::state, state_of);
    }
    set(paths::cases::samples, &CaseResult::samples);
    set(paths::cases::evaluations, &CaseResult::evaluations);
    set(paths::cases::stopped, &CaseResult::stopped);
    set(paths::cases::warnings, codes_of);

    for (const CaseResult& each : cases) {
        if (gravity_of(each.stopped) > gravity_of(tree.text(paths::stopped))) {
            tree.set(paths::stopped, {each.stopped});
        }
    }
}

void warn_of_cases(const std::vector<CaseResult>& cases, const std::vector<std::string>& labels,
                   const std::string& noun, const RowWeights& weights, results::Tree& tree) {
    const std::vector<Estimate>& risks = weights.risks;
    FLAWCAST_EXPECT(labels.size() == cases.size() && (risks.empty() || risks.size() == cases.size()));
    const double greatest_risk = results::largest_of(risks).value;
    const auto is_far_from_mattering = [&](std::size_t i) {
        const std::vector<CaseResult::Held> held = cases[i].held();
        const double count = weights.counts.empty() ? 1 : std::max(weights.counts.at(i), 1.0);
        if (held.empty()) {
            return !risks.empty() && lies_below(risks[i], far_down_the_rank * greatest_risk / count);
        }
        return std::ranges::all_of(held, [&](const auto& each) {
            return lies_below(each.estimate, far_under_target * each.target / count);
        });
    };
    study::CaseWarnings gathering(noun);
    for (std::size_t i = 0; i < cases.size(); ++i) {
        CaseResult kept;
        for (std::size_t each = 0; each < cases[i].warnings.size(); ++each) {
            const Warning& warning = cases[i].warnings[each];
            if (std::ranges::count(minor_codes, warning.code) == 0 || !is_far_from_mattering(i)) {
                kept.warn(warning, cases[i].stakes.at(each));
            }
        }
        gathering.add(labels[i], kept.warnings, kept.stakes);
    }
    for (const Warning& warning : gathering.gathered()) {
        tree.warn(warning);
    }
}

}  // namespace flawcast::analysis
