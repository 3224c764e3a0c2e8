#include "service/history/crack_formulas.hpp"

#include <utility>

#include "model/component_validity.hpp"

namespace flawcast::service {

using fracture::Component;
using fracture::Crack;
using fracture::Mode;

namespace {

fracture::Verdict judge_at_peak(const Component& component, const fracture::Growth& growth,
                                const Crack& crack, const fracture::Front& front) {
    return judge(component, crack, front, peak_loads(component, growth.cycles, front));
}

/// The modes that do not depend on the loads come first.
std::size_t modes_checked(LoadCheck check) {
    return check == LoadCheck::always ? fracture::mode_count
                                      : static_cast<std::size_t>(Mode::out_of_range) + 1;
}

}  // namespace

VerdictCode VerdictCode::failing_by(Mode mode) const {
    return VerdictCode((concerns() << mode_bits) + static_cast<unsigned>(mode) + 1);
}

CrackFormulas::CrackFormulas(Component component, const Life& life, const random::InputSpace& space)
    : component_(std::move(component)),
      growth_(life.growth),
      initiation_(life.initiation),
      variable_count_(space.size()) {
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
    for (std::size_t next = 0; next < state_slots; ++next) {
        medians_in_.push_back(slot(next));
        renewed_in_.push_back(slot(next));
    }
    if (!life.renewal) {
        medians_in_.clear();
    }
}

Expr CrackFormulas::with_renewed_loads(const Expr& formula) const {
    return numerics::substitute(std::span(&formula, 1), renewed_in_).front();
}

Crack CrackFormulas::slot_crack() const {
    return is_elliptical() ? Crack::with_half_length(slot(crack_size_slot), slot(crack_half_length_slot))
                           : component_.crack_of_size(slot(crack_size_slot));
}

GrowthEquations CrackFormulas::equations_of(Component component, LoadCheck check) const {
    if (check == LoadCheck::at_period_ends) {
        component.material.toughness.reset();
        component.criterion = fracture::Criterion::lefm;
    }
    const auto motion = [component, growth = growth_, medians = medians_in_](const Crack& crack) {
        const fracture::Front front = front_of(component, crack);
        const fracture::Loads peak = peak_loads(component, growth.cycles, front);
        std::vector<Expr> rates;
        rates.reserve(front.points.size());
        for (const fracture::FrontPoint& point : front.points) {
            rates.push_back(growth_rate(growth, point, peak));
        }
        rates = medians.empty() ? rates : numerics::substitute(rates, medians);
        return CrackMotion{rates.front(), rates.back(), 1 - judge(component, crack, front, peak).usage};
    };
    return {variable_count(), is_elliptical(), component.geometry->facts().largest_size, motion};
}

GrowthEquations CrackFormulas::equations(LoadCheck check) const {
    Component growing = component_;
    growing.size_can_vanish = false;
    return equations_of(growing, check);
}

std::vector<Expr> CrackFormulas::start_of(const Component& component, LoadCheck check,
                                          const Expr& time) const {
    const Crack& crack = component.crack;
    const fracture::Verdict first = judge_at_peak(component, growth_, crack, front_of(component, crack));
    std::vector<Expr> outputs = start_formulas(equations_of(component, check), crack, time);
    // The verdict has the last word, on what is nonphysical and on a crack that starts right at a limit.
    Expr fails = 0;
    for (std::size_t mode = 0; mode < modes_checked(check); ++mode) {
        fails = either(fails, first.fails[mode]);
    }
    Expr& margin = outputs[at_margin];
    margin = select(first.fails_by(Mode::nonphysical), -1, select(fails, min(margin, 0), margin));
    outputs.insert(outputs.end(), {code(first, check), first.reported_k});
    return outputs;
}

std::vector<Expr> CrackFormulas::start(LoadCheck check) const {
    return start_of(component_, check, initiation_);
}

std::vector<Expr> CrackFormulas::restart(LoadCheck check, const Expr& time) const {
    Component repaired = component_;
    repaired.crack = component_.crack_of_size(slot(crack_size_slot));
    repaired.size_can_vanish = true;
    return start_of(repaired, check, time);
}

fracture::Verdict CrackFormulas::verdict(const Crack& crack) const {
    return judge_at_peak(component_, growth_, crack, front_of(component_, crack));
}

Expr CrackFormulas::code(const fracture::Verdict& verdict, LoadCheck check) const {
    Expr packed = 0;
    for (std::size_t mode = modes_checked(check); mode > 0; --mode) {
        packed = select(verdict.fails[mode - 1], static_cast<double>(mode), packed);
    }
    std::array<Expr, model::concern_count> concerns = model::concerns_of(verdict);
    Expr& nonphysical = concerns[static_cast<std::size_t>(model::Concern::nonphysical)];
    nonphysical = either(nonphysical, growth_.nonphysical);
    for (std::size_t concern = 0; concern < concerns.size(); ++concern) {
        packed += (1U << (VerdictCode::mode_bits + concern)) * concerns[concern];
    }
    return packed;
}

}  // namespace flawcast::service
