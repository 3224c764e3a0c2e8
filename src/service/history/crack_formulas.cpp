#include "service/history/crack_formulas.hpp"

#include <algorithm>
#include <utility>

#include "fracture/successor.hpp"
#include "service/paths/path_programs.hpp"

namespace flawcast::service {

using fracture::Component;
using fracture::Crack;
using fracture::Mode;

namespace {

fracture::Verdict judge_at_peak(const Component& component, const Crack& crack) {
    const fracture::Front front = front_of(component, crack);
    return judge(component, crack, front, service_peak(component, front));
}

/// `medians` replaces the renewed variables, unless it is empty.
fracture::GrowthRates rates_of(const fracture::Growth& growth, const fracture::Front& front,
                               const fracture::LoadCase& peak, const std::vector<Expr>& medians) {
    fracture::GrowthRates rates = growth_rates(growth, front, peak.primary);
    if (medians.empty()) {
        return rates;
    }
    const std::vector<Expr> steady = numerics::substitute(std::array{rates.size, rates.half_length}, medians);
    return {steady.front(), steady.back()};
}

Expr limiting_usage(const fracture::Verdict& verdict, GrowthLimit limit) {
    if (limit != GrowthLimit::size) {
        return verdict.usage;
    }
    Expr largest = 0;
    for (std::size_t mode = 0; mode < fracture::mode_count; ++mode) {
        for (const Expr& usage : verdict.checks[mode].usages) {
            largest = fracture::failure_modes[mode].needs_loads ? largest : max(largest, usage);
        }
    }
    return largest;
}

/// Clears the modes that do not end growth under this limit.
void keep_limiting_modes(fracture::Verdict& verdict, GrowthLimit limit) {
    for (std::size_t mode = 0; mode < fracture::mode_count; ++mode) {
        if (limit == GrowthLimit::none ||
            (limit == GrowthLimit::size && fracture::failure_modes[mode].needs_loads)) {
            verdict.fails[mode] = 0;
        }
    }
}

}  // namespace

CrackFormulas::CrackFormulas(Component component, const Life& life, const random::InputSpace& space,
                             bool is_leak)
    : component_(std::move(component)),
      growth_(life.growth),
      initiation_(life.initiation),
      variable_count_(space.size()),
      is_leak_(is_leak),
      range_end_(is_leak                                            ? model::RangeEnd::ruptures
                 : component_.leak || surface_successor(component_) ? model::RangeEnd::goes_on
                                                                    : model::RangeEnd::fails) {
    for (std::size_t variable = 0; variable < space.size(); ++variable) {
        medians_in_.push_back(Expr::input(variable));
    }
    renewed_in_ = medians_in_;
    if (life.renewal) {
        std::size_t next = renewed_slots;
        for (const std::size_t variable : life.renewal->variables) {
            medians_in_[variable] = space.variables()[variable].distribution.median();
            renewed_in_[variable] = slot(next++);
        }
    }
    for (std::size_t next = 0; next < std::max<std::size_t>(state_slots, path_slots); ++next) {
        medians_in_.push_back(slot(next));
        renewed_in_.push_back(slot(next));
    }
    if (!life.renewal) {
        medians_in_.clear();
    }
}

void CrackFormulas::seek_separation(const random::InputSpace& space) {
    separable_ = separate_growth(component_, growth_, space, [this](const Crack& crack) {
        const fracture::Front front = front_of(component_, crack);
        return rates_of(growth_, front, service_peak(component_, front), medians_in_);
    });
}

Expr CrackFormulas::with_renewed_loads(const Expr& formula) const {
    return numerics::substitute(std::span(&formula, 1), renewed_in_).front();
}

Crack CrackFormulas::slot_crack() const {
    return is_elliptical() ? Crack::with_half_length(slot(crack_size_slot), slot(crack_half_length_slot))
                           : component_.crack_of_size(slot(crack_size_slot));
}

GrowthEquations CrackFormulas::equations_of(const Component& component, GrowthLimit limit) const {
    const double capacity = limit == GrowthLimit::none ? far_beyond_failure : 1;
    const auto motion = [component, limit, capacity, growth = growth_,
                         medians = medians_in_](const Crack& crack) {
        const fracture::Front front = front_of(component, crack);
        const fracture::LoadCase peak = service_peak(component, front);
        const fracture::GrowthRates rates = rates_of(growth, front, peak, medians);
        return CrackMotion{rates.size, rates.half_length,
                           1 - limiting_usage(judge(component, crack, front, peak), limit) / capacity};
    };
    const Expr largest = limit == GrowthLimit::none ? infinity : component.geometry->facts().largest_size;
    return {variable_count(), is_elliptical(), largest, motion};
}

GrowthEquations CrackFormulas::equations(GrowthLimit limit) const {
    Component growing = component_;
    growing.size_can_vanish = false;
    return equations_of(growing, limit);
}

std::vector<Expr> CrackFormulas::start_of(const Component& component, GrowthLimit limit,
                                          const Expr& time) const {
    const Crack& crack = component.crack;
    fracture::Verdict first = judge_at_peak(component, crack);
    std::vector<Expr> outputs = start_formulas(equations_of(component, limit), crack, time);
    // The verdict has the last word, on what is nonphysical and on a crack that starts right at a limit.
    keep_limiting_modes(first, limit);
    Expr fails = 0;
    for (const Expr& mode : first.fails) {
        fails = either(fails, mode);
    }
    Expr& margin = outputs[at_margin];
    margin = select(first.fails_by(Mode::nonphysical), -1, select(fails, min(margin, 0), margin));
    const Expr stop = is_leak_ ? time + component.leak.value().detection_time : infinity;
    Expr speed = undefined;
    if (separable_) {
        const CrackMotion motion = equations_of(component, limit).motion(crack);
        speed = separable_->speed(crack, {motion.size_rate, motion.half_length_rate});
    }
    outputs.insert(outputs.end(), {code(first, limit), judge(component).reported_k, stop, speed});
    return outputs;
}

std::vector<Expr> CrackFormulas::start(GrowthLimit limit) const {
    return start_of(component_, limit, initiation_);
}

std::vector<Expr> CrackFormulas::restart(GrowthLimit limit) const {
    Component repaired = component_;
    repaired.crack = component_.crack_of_size(slot(crack_size_slot));
    repaired.size_can_vanish = true;
    return start_of(repaired, limit, slot(start_time_slot));
}

std::vector<Expr> CrackFormulas::restart(GrowthLimit limit, const Crack& crack) const {
    Component continued = component_;
    continued.crack = crack;
    return start_of(continued, limit, slot(start_time_slot));
}

bool CrackFormulas::drives_growth(std::size_t variable) const {
    const Crack& crack = component_.crack;
    const CrackMotion motion = equations(GrowthLimit::none).motion(crack);
    const Expr all =
        motion.size_rate + motion.half_length_rate + crack.size + crack.half_length + initiation_;
    return std::ranges::binary_search(slots_of(all), variable);
}

fracture::Verdict CrackFormulas::verdict(const Crack& crack) const {
    return judge_at_peak(component_, crack);
}

Expr CrackFormulas::code(fracture::Verdict verdict, GrowthLimit limit) const {
    keep_limiting_modes(verdict, limit);
    return model::OutcomeCode::formula(verdict, range_end_, growth_.nonphysical);
}

}  // namespace flawcast::service
