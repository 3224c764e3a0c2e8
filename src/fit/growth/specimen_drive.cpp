#include "fit/growth/specimen_drive.hpp"

#include <array>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "service/life.hpp"
#include "study/specimen.hpp"

namespace flawcast::fit {
namespace {

using numerics::Expr;

enum DriveSlot : std::uint8_t { size_slot, half_length_slot, exponent_slot, drive_slot_count };

}  // namespace

SpecimenDrive::SpecimenDrive(const study::Source& source) : inputs_(drive_slot_count) {
    const study::Study study = study::read_specimen(source);
    if (!study.component || !study.life) {
        throw InputError(source.name + ": the study needs a [geometry] to fit crack growth");
    }
    const fracture::Component& component = *study.component;

    // The study's variables become their medians, and the three slots after them become the drive's own.
    const std::vector<double> medians = study.space.medians();
    std::vector<Expr> slots(medians.begin(), medians.end());
    for (std::size_t slot = 0; slot < drive_slot_count; ++slot) {
        slots.push_back(Expr::input(slot));
    }
    const Expr size = Expr::input(medians.size() + size_slot);
    const Expr exponent = Expr::input(medians.size() + exponent_slot);
    const bool elliptical = component.geometry->facts().elliptical;
    const fracture::Front front = fracture::front_of(
        component,
        elliptical ? fracture::Crack::with_half_length(size, Expr::input(medians.size() + half_length_slot))
                   : component.crack_of_size(size));

    fracture::Growth growth = study.life->growth;
    growth.laws = {{.per_cycle = [&](const fracture::Cycle& cycle) { return pow(cycle.range, exponent); }}};
    Expr cycles_per_year = 0;
    for (const fracture::CycleBlock& block : growth.cycles) {
        cycles_per_year += block.rate;
    }
    const fracture::GrowthRates rates = growth_rates(growth, front, service_peak(component, front).primary);
    Expr outside = 0;
    for (const fracture::Ratio& ratio : front.ratios) {
        outside = either(outside, ratio.is_outside());
    }
    const std::array<Expr, 5> formulas = {
        rates.size / cycles_per_year, elliptical ? rates.half_length / cycles_per_year : 0, outside,
        component.crack_of_size(size).half_length, component.geometry->facts().largest_size};
    const std::vector<Expr> at_medians = numerics::substitute(formulas, slots);
    machine_ = std::make_unique<numerics::Machine>(numerics::Program(std::span(at_medians).first(3)),
                                                   numerics::best_simd());
    half_length_ = at_medians[3];
    largest_size_ = at_medians[4].value();
}

double SpecimenDrive::half_length_at(double size) const {
    return numerics::value_at(half_length_, {&size, 1});
}

GrowthRates SpecimenDrive::rates(double size, double half_length, double exponent) {
    inputs_[size_slot][0] = size;
    inputs_[half_length_slot][0] = half_length;
    inputs_[exponent_slot][0] = exponent;
    machine_->run(inputs_, 1);
    const GrowthRates rates{machine_->output(0)[0], machine_->output(1)[0], machine_->output(2)[0] == 0};
    if (!(rates.size > 0)) {
        throw InputError(
            fmt::format("the study's cycles do not open a crack of {:.4g} mm, but the data show it "
                        "growing; check the loads and the residual stress",
                        size));
    }
    return rates;
}

}  // namespace flawcast::fit
