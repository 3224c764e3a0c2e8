// What happens to one flaw of a component, as formulas: how its crack grows, and the verdict on it at any
// size.
#pragma once

#include "model/outcome_table.hpp"
#include "service/integrator/growth_step.hpp"
#include "service/life.hpp"
#include "service/paths/separable_growth.hpp"

namespace flawcast::service {

/// What ends the growth of a crack.
enum class GrowthLimit {
    /// Any mode of failure.
    failure,
    /// Only the limits on its size, since renewed loads are checked by events.
    size,
    /// Nothing short of `far_beyond_failure`, so that a margin can be followed through 0.
    none,
};

/// A demand over capacity beyond which nothing more is to be learnt of a crack.
inline constexpr double far_beyond_failure = 4;

/// The slots that follow the study's variables in these formulas. The renewed loads of a period come last.
enum CrackSlot : std::size_t { crack_size_slot, crack_half_length_slot, start_time_slot, renewed_slots };

/// The outputs of `start` that follow those of `start_formulas`.
enum CrackStartOutput : std::size_t {
    start_code = start_outputs,
    start_k,
    /// The time at which a leak is stopped; infinite for any other crack.
    stop_time,
    /// The speed of separable growth, or NaN.
    start_speed,
    crack_start_outputs
};

class CrackFormulas {
public:
    /// `is_leak` marks the through-wall crack that another has become.
    CrackFormulas(fracture::Component component, const Life& life, const random::InputSpace& space,
                  bool is_leak = false);

    const fracture::Component& component() const { return component_; }
    bool is_leak() const { return is_leak_; }

    bool is_elliptical() const { return component_.geometry->facts().elliptical; }
    std::size_t variable_count() const { return variable_count_; }
    Expr slot(std::size_t crack_slot) const { return Expr::input(variable_count() + crack_slot); }

    /// The crack whose size and half-length are in the slots.
    fracture::Crack slot_crack() const;

    GrowthEquations equations(GrowthLimit limit) const;
    /// If growth separates, `start` and `restart` give its speed from then on.
    void seek_separation(const random::InputSpace& space);
    const std::optional<SeparableGrowth>& separable() const { return separable_; }
    /// The component's own crack, from its initiation.
    std::vector<Expr> start(GrowthLimit limit) const;
    /// A new crack, with the size and from the time in the slots.
    std::vector<Expr> restart(GrowthLimit limit) const;
    /// This crack, which another flaw has become, from the time in its slot.
    std::vector<Expr> restart(GrowthLimit limit, const fracture::Crack& crack) const;

    /// True if the variable bears on a crack's size at any time.
    bool drives_growth(std::size_t variable) const;

    /// Of this very flaw, under the peak loads.
    fracture::Verdict verdict(const fracture::Crack& crack) const;
    /// A model::OutcomeCode, with those modes alone that end growth under this limit.
    Expr code(fracture::Verdict verdict, GrowthLimit limit) const;
    /// The formula with each renewed variable read from its slot.
    Expr with_renewed_loads(const Expr& formula) const;

private:
    GrowthEquations equations_of(const fracture::Component& component, GrowthLimit limit) const;
    std::vector<Expr> start_of(const fracture::Component& component, GrowthLimit limit,
                               const Expr& time) const;

    fracture::Component component_;
    fracture::Growth growth_;
    Expr initiation_;
    std::size_t variable_count_;
    bool is_leak_;
    model::RangeEnd range_end_;
    // Both list every slot as itself, but for the renewed variables. Growth takes those at their medians;
    // that list is empty where there are none.
    std::vector<Expr> medians_in_;
    std::vector<Expr> renewed_in_;
    std::optional<SeparableGrowth> separable_;
};

/// Growth ends on a limit to within rounding, where no mode need hold yet. So a failure's mode is read with
/// the crack larger by the first of these factors at which one does.
inline constexpr std::array<double, 2> beyond_failure{1.0001, 1.003};

}  // namespace flawcast::service
