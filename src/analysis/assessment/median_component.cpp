#include "analysis/assessment/median_component.hpp"

#include <algorithm>
#include <cmath>

#include "fracture/successor.hpp"
#include "fracture/transient/course.hpp"
#include "fracture/transient/transient.hpp"

namespace flawcast::analysis {
namespace {

using fracture::Mode;
using numerics::Expr;

/// The other modes say that the model cannot answer, not that the component has met a limit.
bool is_a_limit(Mode mode) { return mode != Mode::nonphysical && mode != Mode::out_of_range; }

Expr k_at_end(const fracture::Component& component, const fracture::Crack& crack, fracture::SemiAxis axis,
              const fracture::LoadCase& load_case) {
    const fracture::Front front = front_of(component, crack);
    const auto point = std::ranges::find(front.points, axis, &fracture::FrontPoint::drives);
    if (point == front.points.end()) {
        return undefined;
    }
    const auto index = static_cast<std::size_t>(point - front.points.begin());
    return load_case.transient ? fracture::peak_of(courses_of(component, crack, front, load_case)[index].k)
                               : point->total(load_case.primary);
}

/// Formulas of the size in slot 0 and the load factor in slot 1: three values of K, then the modes.
std::vector<Expr> trial_formulas(const fracture::Component& component, const std::vector<double>& medians) {
    const Expr size = Expr::input(medians.size());
    const Expr load_factor = Expr::input(medians.size() + 1);
    const auto crack =
        fracture::Crack::with_aspect_ratio(size, value_at(component.crack.aspect_ratio, medians));
    const fracture::LoadCase peak = service_peak(component, front_of(component, component.crack));
    const fracture::LoadCase loads = with_load_factor(peak, load_factor);
    const fracture::Verdict verdict = judge(component, crack, loads);

    std::vector<Expr> formulas{verdict.k};
    const auto next = surface_successor(component);
    for (const fracture::SemiAxis axis : {fracture::SemiAxis::half_length, fracture::SemiAxis::size}) {
        const Expr k = k_at_end(component, crack, axis, loads);
        formulas.push_back(next ? select(has_surfaced(component, crack),
                                         k_at_end(next->component, next->crack(crack), axis, loads), k)
                                : k);
    }
    formulas.insert(formulas.end(), verdict.fails.begin(), verdict.fails.end());
    std::vector<Expr> inputs(medians.begin(), medians.end());
    inputs.insert(inputs.end(), {Expr::input(0), Expr::input(1)});
    return substitute(formulas, inputs);
}

}  // namespace

std::string mode_name(std::optional<Mode> mode) {
    return std::string(mode ? fracture::mode_names.at(static_cast<std::size_t>(*mode)) : "none");
}

std::optional<Mode> first_mode(const fracture::Verdict& verdict, const std::vector<double>& values) {
    for (std::size_t mode = 0; mode < fracture::mode_count; ++mode) {
        if (value_at(verdict.fails[mode], values) != 0) {
            return static_cast<Mode>(mode);
        }
    }
    return std::nullopt;
}

fracture::Component as_assessed(const fracture::Component& component, const std::vector<double>& values) {
    const auto next = surface_successor(component);
    return next && value_at(has_surfaced(component, component.crack), values) != 0 ? next->component
                                                                                   : component;
}

MedianComponent::MedianComponent(const fracture::Component& component, std::vector<double> medians)
    : component_(component),
      medians_(std::move(medians)),
      nominal_{value_at(component_.crack.size, medians_)},
      program_(trial_formulas(component_, medians_)) {}

std::vector<MedianComponent::Response> MedianComponent::respond(const std::vector<Trial>& trials) const {
    numerics::Batch inputs(2);
    for (std::size_t i = 0; i < trials.size(); ++i) {
        inputs[0].at(i) = trials[i].size;
        inputs[1].at(i) = trials[i].load_factor;
    }
    // The portable kernels give every processor the same digits.
    numerics::Machine machine(program_, numerics::Simd::portable);
    machine.run(inputs, trials.size());

    std::vector<Response> responses;
    for (std::size_t i = 0; i < trials.size(); ++i) {
        Response response{machine.output(0)[i], machine.output(1)[i], machine.output(2)[i]};
        for (std::size_t mode = fracture::mode_count; mode-- > 0;) {
            if (machine.output(3 + mode)[i] != 0 && is_a_limit(static_cast<Mode>(mode))) {
                response.mode = static_cast<Mode>(mode);
            }
        }
        responses.push_back(response);
    }
    return responses;
}

// K need not rise with the size, so the whole interval is scanned, and then the first step that fails.
MedianComponent::Limit MedianComponent::first_failure(double Trial::*varied, double from, double to) const {
    constexpr int rounds = 6;
    Limit limit;
    for (int round = 0; round < rounds; ++round) {
        std::vector<Trial> trials(numerics::batch_size, nominal_);
        for (std::size_t i = 0; i < trials.size(); ++i) {
            trials[i].*varied =
                from * std::pow(to / from, static_cast<double>(i) / (numerics::batch_size - 1));
        }
        trials.back().*varied = to;
        const std::vector<Response> responses = respond(trials);
        const auto failed = std::find_if(responses.begin(), responses.end(),
                                         [](const auto& each) { return each.mode.has_value(); });
        if (failed == responses.end()) {
            return limit;
        }
        if (failed == responses.begin()) {
            return round == 0 ? Limit{0, failed->mode} : limit;
        }
        const auto index = static_cast<std::size_t>(failed - responses.begin());
        from = trials[index - 1].*varied;
        to = trials[index].*varied;
        limit = {to, failed->mode};
    }
    return limit;
}

MedianComponent::Limit MedianComponent::critical_size() const {
    constexpr double smallest = 1e-9;
    constexpr double unbounded = 1e9;
    const double largest = std::min((*this)(largest_size(component_)), unbounded);
    const double size = std::max(nominal_.size, smallest);
    if (size > largest || respond({{size}}).front().mode) {
        return first_failure(&Trial::size, smallest, std::min(size, largest));
    }
    return first_failure(&Trial::size, size, largest);
}

MedianComponent::Limit MedianComponent::critical_load_factor() const {
    constexpr double span = 1e9;
    const std::optional<Mode> mode = respond({nominal_}).front().mode;
    const fracture::LoadCase peak = service_peak(component_, front_of(component_, component_.crack));
    const bool has_primary = !is_unloaded(peak.primary) || (peak.transient && peak.transient->has_loads());
    if (!has_primary || (mode && !fracture::failure_modes.at(static_cast<std::size_t>(*mode)).needs_loads)) {
        return {};
    }
    const Limit limit =
        mode ? first_failure(&Trial::load_factor, 1 / span, 1) : first_failure(&Trial::load_factor, 1, span);
    return limit.mode ? limit : Limit{infinity};
}

}  // namespace flawcast::analysis
