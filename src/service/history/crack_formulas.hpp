// What happens to a component's crack, as formulas: how it grows, and the verdict on it at any size.
#pragma once

#include <cstdint>

#include "fracture/failure/verdict.hpp"
#include "service/integrator/growth_step.hpp"
#include "service/life.hpp"

namespace flawcast::service {

/// When the peak loads can break the component. The limits on the crack's size hold at all times.
enum class LoadCheck { always, at_period_ends };

/// A verdict packed in a small whole number, so that it takes one column.
class VerdictCode {
public:
    VerdictCode() = default;
    explicit VerdictCode(double packed) : bits_(static_cast<std::uint8_t>(packed)) {}

    bool fails() const { return (bits_ & mode_mask) != 0; }
    fracture::Mode mode() const { return static_cast<fracture::Mode>((bits_ & mode_mask) - 1); }
    /// Bit i stands for model::Concern i.
    unsigned concerns() const { return bits_ >> mode_bits; }
    VerdictCode failing_by(fracture::Mode mode) const;

    static constexpr unsigned mode_bits = 3;

private:
    static constexpr unsigned mode_mask = (1U << mode_bits) - 1;
    std::uint8_t bits_ = 0;
};

/// The slots that follow the variables in these formulas. The renewed loads of a period come last.
enum CrackSlot : std::size_t { crack_size_slot, crack_half_length_slot, renewed_slots };

/// The outputs of `start` that follow those of `start_formulas`.
enum CrackStartOutput : std::size_t { start_code = start_outputs, start_k };

class CrackFormulas {
public:
    CrackFormulas(fracture::Component component, const Life& life, const random::InputSpace& space);

    bool is_elliptical() const { return component_.geometry->facts().elliptical; }
    std::size_t variable_count() const { return variable_count_; }
    Expr slot(std::size_t crack_slot) const { return Expr::input(variable_count() + crack_slot); }
    const fracture::Crack& first_crack() const { return component_.crack; }
    /// The crack whose size and half-length are in the slots.
    fracture::Crack slot_crack() const;

    GrowthEquations equations(LoadCheck check) const;
    /// The component's own crack, from its initiation.
    std::vector<Expr> start(LoadCheck check) const;
    /// A crack that restarts at time `time` with the size in its slot.
    std::vector<Expr> restart(LoadCheck check, const Expr& time) const;

    /// Under the peak loads.
    fracture::Verdict verdict(const fracture::Crack& crack) const;
    Expr code(const fracture::Verdict& verdict, LoadCheck check) const;
    /// The formula with each renewed variable read from its slot.
    Expr with_renewed_loads(const Expr& formula) const;

private:
    GrowthEquations equations_of(fracture::Component component, LoadCheck check) const;
    std::vector<Expr> start_of(const fracture::Component& component, LoadCheck check, const Expr& time) const;

    fracture::Component component_;
    fracture::Growth growth_;
    Expr initiation_;
    std::size_t variable_count_;
    // Every slot as itself, but for the renewed variables. Growth takes those at their medians; that
    // list is empty where there are none.
    std::vector<Expr> medians_in_;
    std::vector<Expr> renewed_in_;
};

/// A failure's mode is read with the crack larger by the first of these factors at which some mode holds.
inline constexpr std::array<double, 2> beyond_failure{1.0001, 1.003};

}  // namespace flawcast::service
