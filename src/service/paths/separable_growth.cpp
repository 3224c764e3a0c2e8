#include "service/paths/separable_growth.hpp"

#include <algorithm>
#include <cmath>

namespace flawcast::service {
namespace {

// A crack that starts outside the tables goes to the integrator, so these bear only on speed.
/// The tables span these normal scores of the inputs. Rare failures come from large cracks.
constexpr double usual_score = 4;
constexpr double large_crack_score = 7;
/// They go no further under the median size than this share of it, nor nearer to the end of the paths.
constexpr double least_share_of_median = 0.01;
constexpr double most_share_of_end = 0.9;
constexpr Interval tabulated_aspect_ratios{0.02, 2};
/// In a body with no limit, the paths end at this multiple of the median size.
constexpr double longest_growth = 1000;

/// The exponent that all the laws share, if each is one straight line.
std::optional<double> common_exponent(const fracture::Growth& growth) {
    std::optional<double> common;
    for (const fracture::GrowthLaw& law : growth.laws) {
        if (law.lines.size() != 1 || !law.lines[0].exponent.is_constant() ||
            (common && !law.lines[0].exponent.is(*common))) {
            return std::nullopt;
        }
        common = law.lines[0].exponent.value();
    }
    return common;
}

/// The cycles at their medians, under a power law with no threshold.
fracture::Growth reference_growth(const fracture::Growth& growth, double exponent,
                                  std::span<const double> medians) {
    const fracture::PowerLaw power{1, exponent};
    fracture::Growth reference{
        .laws = {{.per_cycle = [power](const fracture::Cycle& cycle) { return power(cycle.range); },
                  .lines = {power}}}};
    for (const fracture::CycleBlock& block : growth.cycles) {
        fracture::CycleBlock plain{.rate = 0, .range = block.range};
        for (const fracture::LoadKind& load : fracture::load_kinds) {
            plain.range.*load.member = value_at(block.range.*load.member, medians);
        }
        for (const fracture::CycleLevel& level : block.levels) {
            plain.rate += value_at(block.rate, medians) * level.share * std::pow(level.factor, exponent);
        }
        if (block.weibull_shape) {
            plain.rate *= std::tgamma(1 + exponent / value_at(*block.weibull_shape, medians));
        }
        reference.cycles.push_back(plain);
    }
    return reference;
}

/// The inputs with each coordinate that the formula reads at plus and minus this score in turn.
std::vector<std::vector<double>> probes_of(const Expr& formula, const random::InputSpace& space,
                                           double score) {
    std::vector<std::vector<double>> probes{space.medians()};
    for (const std::size_t slot : slots_of(formula)) {
        for (const double sign : {-1, 1}) {
            const double value = space.variables()[slot].distribution.from_score(sign * score);
            probes.emplace_back(probes.front())[slot] = value;
        }
    }
    return probes;
}

Interval span_of(const Expr& formula, const random::InputSpace& space, double score) {
    Interval span{infinity, -infinity};
    for (const std::vector<double>& probe : probes_of(formula, space, score)) {
        const double value = value_at(formula, probe);
        span = {std::min(span.lowest, value), std::max(span.highest, value)};
    }
    return span;
}

bool is_smooth(const fracture::Component& component) {
    const fracture::ResidualStress& residual = component.service.secondary;
    const bool is_linear =
        residual.tabulated.empty() && std::ranges::all_of(std::span(residual.polynomial).subspan(2),
                                                          [](const Expr& term) { return term.is(0); });
    return is_linear && !component.service.transient && component.names.geometry != "table";
}

void choose_extent(const fracture::Component& component, const random::InputSpace& space,
                   SeparableGrowth& separable) {
    const fracture::Crack& crack = component.crack;
    const double median = value_at(crack.size, space.medians());
    separable.end_size = longest_growth * median;
    for (const Expr& limit : {component.geometry->facts().largest_size, component.limit("critical_size")}) {
        if (limit.is_constant()) {
            separable.end_size = std::min(separable.end_size, limit.value());
        }
    }
    separable.sizes = {least_share_of_median * median, most_share_of_end * separable.end_size};
    // A straight front has a single path, so all of it comes at no further cost.
    if (separable.elliptical) {
        separable.sizes = {
            std::max(separable.sizes.lowest, 0.9 * span_of(crack.size, space, usual_score).lowest),
            std::min(separable.sizes.highest, 1.1 * span_of(crack.size, space, large_crack_score).highest)};
        const Interval ratios = span_of(crack.aspect_ratio, space, usual_score);
        separable.aspect_ratios = {std::max(ratios.lowest, tabulated_aspect_ratios.lowest),
                                   std::min(ratios.highest, tabulated_aspect_ratios.highest)};
    }
}

}  // namespace

Expr same_speed(const Expr& first, const Expr& second) { return abs(second / first - 1) <= 2e-4; }

Expr SeparableGrowth::speed(const fracture::Crack& crack, const fracture::GrowthRates& rates) const {
    const fracture::GrowthRates unit = reference(crack);
    const Expr of_size = rates.size / unit.size;
    return elliptical ? select(same_speed(of_size * unit.half_length, rates.half_length), of_size, undefined)
                      : of_size;
}

std::optional<SeparableGrowth> separate_growth(
    const fracture::Component& component, const fracture::Growth& growth, const random::InputSpace& space,
    const std::function<fracture::GrowthRates(const fracture::Crack&)>& rates) {
    const std::optional<double> exponent = common_exponent(growth);
    if (!exponent ||
        std::ranges::any_of(growth.cycles, [](const auto& block) { return !!block.transient; })) {
        return std::nullopt;
    }
    SeparableGrowth separable{.elliptical = component.geometry->facts().elliptical,
                              .is_smooth = is_smooth(component)};
    choose_extent(component, space, separable);
    const Interval sizes = separable.sizes;
    const Interval ratios = separable.aspect_ratios;
    if (!(0 < sizes.lowest && sizes.lowest < sizes.highest && ratios.lowest <= ratios.highest)) {
        return std::nullopt;
    }

    fracture::Flaw flaw = component;
    flaw.model_factor = 1;
    const fracture::Growth plain = reference_growth(growth, *exponent, space.medians());
    const auto crack_of = [&](double size) {
        return fracture::Crack::with_aspect_ratio(size, std::sqrt(ratios.lowest * ratios.highest));
    };
    const fracture::Crack first = crack_of(value_at(component.crack.size, space.medians()));
    const Expr first_rate = growth_rates(plain, front_of(flaw, first, {}), {}).size;
    if (!first_rate.is_constant() || !std::isnormal(first_rate.value())) {
        return std::nullopt;
    }
    // The median crack takes about one unit of time to double.
    separable.reference = [flaw, plain, unit = first.size / first_rate](const fracture::Crack& crack) {
        const fracture::GrowthRates raw = growth_rates(plain, front_of(flaw, crack, {}), {});
        return fracture::GrowthRates{unit * raw.size, unit * raw.half_length};
    };

    // A crack that does not grow at all costs the integrator nothing.
    const fracture::Crack later = crack_of(std::sqrt(first.size.value() * separable.end_size));
    const fracture::GrowthRates first_rates = rates(first);
    const Expr separates = either(first_rates.size <= 0, same_speed(separable.speed(first, first_rates),
                                                                    separable.speed(later, rates(later))));
    const auto holds = [&](const std::vector<double>& probe) { return value_at(separates, probe) != 0; };
    return std::ranges::all_of(probes_of(separates, space, 1), holds) ? std::optional(separable)
                                                                      : std::nullopt;
}

}  // namespace flawcast::service
