#include "model/validity_flags.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "fracture/successor.hpp"
#include "model/component_margin.hpp"
#include "results/names/answer.hpp"
#include "text/strings.hpp"

namespace flawcast::model {
namespace {

/// A flag on this share of the failures can move pf by as much as the sampling error of a default run.
constexpr double notable_share_of_failures = 0.01;

/// Where nothing fails, a flag on this share of all samples is worth a warning.
constexpr double notable_share_without_failures = 1e-6;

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
    /// False where passing it only takes the crack away.
    bool fails = true;
    double distance = 0;
};

/// The draws are not tallied by cause, so those are named that lie within their reach, the nearest first. If
/// none does, the nearest alone is named.
std::vector<Cause> likely_causes(std::vector<Cause> causes, const random::InputSpace* space) {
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
    const double farthest = causes.empty() ? 0 : std::max(reach, causes.front().distance);
    std::erase_if(causes, [&](const Cause& cause) { return cause.distance > farthest; });
    return causes;
}

std::string in_words(const std::vector<Cause>& causes) {
    std::vector<std::string_view> named;
    named.reserve(causes.size());
    for (const Cause& cause : causes) {
        named.emplace_back(cause.words);
    }
    return text::join(named, " or ");
}

std::string nonphysical_warning(const std::string& shares, const FlagContext& context) {
    const auto& [component, space, clamped_keys] = context;

    std::vector<Cause> causes;
    if (component.size_can_vanish) {
        causes.push_back({"crack.size", component.crack.size, false});
    }
    if (component.material.toughness && component.material.toughness->can_vanish) {
        causes.push_back({"material.toughness", component.material.toughness->value});
    }
    for (const fracture::PositiveQuantity& quantity : component.positive) {
        causes.push_back({quantity.name, quantity.value, quantity.fails});
    }
    if (causes.empty() && clamped_keys.empty()) {
        return fmt::format("K is not a number in {}. Those draws count as failures.", shares);
    }
    std::string finding;
    if (!causes.empty()) {
        causes = likely_causes(std::move(causes), space);
        finding = fmt::format("{} is 0 or less, {}", in_words(causes),
                              std::ranges::all_of(causes, &Cause::fails) ? "which counts as a failure"
                              : std::ranges::any_of(causes, &Cause::fails)
                                  ? "which counts as a failure unless it takes the crack away"
                                  : "which leaves no crack to speak of");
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
        causes.push_back({"crack.size is too large", largest_size(component) - component.crack.size});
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

std::string out_of_range_warning(const std::string& shares, const FlagContext& context) {
    const fracture::Component& component = context.component;
    if (component.leak) {
        return fmt::format(
            "In {}, the surface crack or the through-wall one is outside the range of its K solution. A leak "
            "too long counts as a rupture, and another ratio takes the nearest solution; check the sizes.",
            shares);
    }
    const bool diagram = component.criterion != fracture::Criterion::lefm;
    const std::string limits = context.space == nullptr
                                   ? fmt::format(" (which is {}{})", component.geometry->facts().range,
                                                 diagram ? ", Ks Lr/Kp up to 4" : "")
                                   : ": " + in_words(likely_causes(range_limits(component), context.space));
    return fmt::format(
        "In {}, the crack is outside the range of the K solution{}. One too deep counts as failed, and "
        "another ratio takes the nearest solution; check the sizes, or give failure.critical_size.",
        shares, limits);
}

std::string yielding_warning(const std::string& shares, const FlagContext& /*context*/) {
    return fmt::format(
        "In {}, the plastic zone is too large for K alone, so pf may be too low. Use failure.criterion = "
        "\"fad-option-1\".",
        shares);
}

numerics::Expr is_nonphysical(const fracture::Verdict& verdict) {
    return either(verdict.fails_by(fracture::Mode::nonphysical), verdict.no_crack);
}

numerics::Expr is_out_of_range(const fracture::Verdict& verdict) {
    // A crack past its critical size has failed whatever its K is.
    return both(either(verdict.fails_by(fracture::Mode::out_of_range), verdict.ratio_out_of_range),
                !verdict.fails_by(fracture::Mode::critical_size));
}

numerics::Expr has_yielded(const fracture::Verdict& verdict) { return verdict.large_plastic_zone; }

bool checks_yielding(const fracture::Component& component) {
    return component.criterion == fracture::Criterion::lefm && component.material.yield_strength;
}

}  // namespace

constexpr std::array<ValidityFlag, flag_count> validity_flags{{
    {codes::nonphysical, "an input or the rate of growth has no physical meaning", is_nonphysical,
     nonphysical_warning},
    // A ratio held at the end of its range misstates K only a little, so it takes more samples to matter.
    {codes::out_of_range, "the crack is outside the range of the solution for K", is_out_of_range,
     out_of_range_warning, 1e-2},
    {codes::lefm_validity, "small-scale yielding is not met", has_yielded, yielding_warning, 1e-3,
     checks_yielding},
}};
static_assert(validity_flags[nonphysical_flag].is_raised == is_nonphysical);

void write_flag(const ValidityFlag& flag, const Estimate& share_of_samples, const Estimate& share_of_failures,
                const FlagContext& context, results::Tree& tree) {
    if (flag.is_checked != nullptr && !flag.is_checked(context.component)) {
        return;
    }
    const std::string group = results::join(paths::validity::group, flag.code);
    tree.set_estimate(results::join(group, paths::validity::share_of_samples), share_of_samples);
    tree.set_estimate(results::join(group, paths::validity::share_of_failures), share_of_failures);
    const double notable_share =
        std::isnan(share_of_failures.value) ? notable_share_without_failures : flag.notable_share;
    if (share_of_failures.value >= notable_share_of_failures || share_of_samples.value >= notable_share) {
        tree.warn({std::string(flag.code),
                   flag.warning(shares_in_words(share_of_samples, share_of_failures), context)});
    }
}

}  // namespace flawcast::model
