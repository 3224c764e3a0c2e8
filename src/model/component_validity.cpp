#include "model/component_validity.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "model/component_margin.hpp"
#include "text/strings.hpp"

namespace flawcast::model {
namespace {

/// A flag on this share of the failures can move pf by as much as the sampling error of a default run.
constexpr double notable_share_of_failures = 0.01;

/// Flagged draws that hold are no part of pf, but might fail under a sounder model. They are worth a warning
/// from this share of all draws. A ratio held at the end of its range misstates K only a little, so it needs
/// the larger share.
double notable_share_of_samples(Concern concern, const Estimate& of_failures) {
    constexpr double without_failures = 1e-6;
    if (std::isnan(of_failures.value)) {
        return without_failures;
    }
    return concern == Concern::out_of_range ? 0.01 : 0.001;
}

std::string share_in_words(double share) {
    return share < 1e-4 ? "under 0.01 %" : fmt::format("{:.{}g} %", 100 * share, share < 0.1 ? 2 : 3);
}

std::string shares_in_words(const Estimate& of_samples, const Estimate& of_failures) {
    std::string samples = share_in_words(of_samples.value) + " of the draws";
    if (std::isnan(of_failures.value)) {
        return samples;
    }
    const std::string failures =
        (of_failures.value > 0 ? share_in_words(of_failures.value) : "none") + " of the failures";
    return of_failures.value < notable_share_of_failures ? samples + " (" + failures + ")" : failures;
}

/// A limit that a draw may pass: it has, where the margin is below 0.
struct Cause {
    std::string words;
    numerics::Expr margin;
    double distance = 0;
};

/// The draws are not tallied by cause, so those are named that lie within their reach, the nearest first. If
/// none does, the nearest alone is named.
std::string likely_causes(std::vector<Cause> causes, const random::InputSpace* space) {
    constexpr double reach = 6;
    if (space != nullptr) {
        const std::vector<double> medians = space->medians();
        for (Cause& cause : causes) {
            const double at_medians = value_at(cause.margin, medians);
            cause.distance = at_medians > 0 ? distance_to_failure(cause.margin, at_medians, *space) : 0;
        }
    }
    std::stable_sort(causes.begin(), causes.end(),
                     [](const Cause& a, const Cause& b) { return a.distance < b.distance; });
    std::vector<std::string_view> named;
    for (const Cause& cause : causes) {
        if (cause.distance <= std::max(reach, causes.front().distance)) {
            named.emplace_back(cause.words);
        }
    }
    return text::join(named, " or ");
}

std::string nonphysical_message(const std::string& shares, const fracture::Component& component,
                                const random::InputSpace* space, std::span<const std::string> clamped_keys) {
    std::vector<Cause> causes;
    if (component.size_can_vanish) {
        causes.push_back({"crack.size", component.crack.size});
    }
    if (component.material.toughness && component.material.toughness->can_vanish) {
        causes.push_back({"material.toughness", component.material.toughness->value});
    }
    for (const fracture::PositiveQuantity& quantity : component.positive) {
        causes.push_back({quantity.name, quantity.value});
    }
    if (causes.empty() && clamped_keys.empty()) {
        return fmt::format("K is not a number in {}. Those draws count as failures.", shares);
    }
    std::string finding;
    if (!causes.empty()) {
        finding = fmt::format("{} is 0 or less, which counts as a failure{}",
                              likely_causes(std::move(causes), space),
                              component.size_can_vanish ? " unless it is the crack's size" : "");
    }
    if (!clamped_keys.empty()) {
        finding += fmt::format("{}{} is below 0, and is taken as 0", finding.empty() ? "" : "; or ",
                               text::join({clamped_keys.begin(), clamped_keys.end()}, " or "));
    }
    return fmt::format("In {}, {}. Truncate the distribution with `lower`, or use a lognormal.", shares,
                       finding);
}

std::vector<Cause> range_limits(const fracture::Component& component) {
    const fracture::Verdict verdict = judge(component);
    std::vector<Cause> causes;
    if (!verdict.fails_by(fracture::Mode::out_of_range).is(0)) {
        causes.push_back(
            {"crack.size is too large", component.geometry->facts().largest_size - component.crack.size});
    }
    for (const fracture::Ratio& ratio : verdict.ratios) {
        if (ratio.is_outside().is(0)) {
            continue;
        }
        if (std::isfinite(ratio.lowest)) {
            causes.push_back(
                {fmt::format("{} is below {:.4g}", ratio.name, ratio.lowest), ratio.value - ratio.lowest});
        }
        if (std::isfinite(ratio.highest)) {
            causes.push_back(
                {fmt::format("{} is above {:.4g}", ratio.name, ratio.highest), ratio.highest - ratio.value});
        }
    }
    return causes;
}

std::string out_of_range_message(const std::string& shares, const fracture::Component& component,
                                 const random::InputSpace* space) {
    const bool diagram = component.criterion != fracture::Criterion::lefm;
    const std::string limits = space == nullptr
                                   ? component.geometry->facts().range + (diagram ? ", Ks Lr/Kp up to 4" : "")
                                   : likely_causes(range_limits(component), space);
    return fmt::format(
        "In {}, the crack is outside the range of the K solution: {}. One too deep counts as failed, and "
        "another ratio takes the nearest solution; check the sizes, or give failure.critical_size.",
        shares, limits);
}

std::string lefm_message(const std::string& shares) {
    return fmt::format(
        "In {}, the plastic zone is too large for K alone, so pf may be too low. Use failure.criterion = "
        "\"fad-option-1\".",
        shares);
}

}  // namespace

std::array<numerics::Expr, concern_count> concerns_of(const fracture::Verdict& verdict) {
    return {either(verdict.fails_by(fracture::Mode::nonphysical), verdict.no_crack),
            either(verdict.fails_by(fracture::Mode::out_of_range), verdict.ratio_out_of_range),
            verdict.large_plastic_zone};
}

void describe_concern(Concern concern, const Estimate& share_of_samples, const Estimate& share_of_failures,
                      const fracture::Component& component, results::Tree& tree,
                      const random::InputSpace* space, std::span<const std::string> clamped_keys) {
    const bool checks_yielding =
        component.criterion == fracture::Criterion::lefm && component.material.yield_strength;
    if (concern == Concern::lefm_validity && !checks_yielding) {
        return;
    }
    const std::string code(concern_codes[static_cast<std::size_t>(concern)]);
    const std::string group = results::join(paths::validity::group, code);
    tree.set_estimate(results::join(group, paths::validity::share_of_samples), share_of_samples);
    tree.set_estimate(results::join(group, paths::validity::share_of_failures), share_of_failures);
    if (share_of_failures.value >= notable_share_of_failures ||
        share_of_samples.value >= notable_share_of_samples(concern, share_of_failures)) {
        const std::string shares = shares_in_words(share_of_samples, share_of_failures);
        tree.warn({code, concern == Concern::nonphysical
                             ? nonphysical_message(shares, component, space, clamped_keys)
                         : concern == Concern::out_of_range ? out_of_range_message(shares, component, space)
                                                            : lefm_message(shares)});
    }
}

}  // namespace flawcast::model
