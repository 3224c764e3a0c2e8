#include "fracture/growth/law.hpp"

#include <array>

namespace flawcast::fracture {

std::span<const LawKind> growth_laws() {
    static constexpr std::array<LawKind, 7> laws{{
        {"paris", paris_law},
        {"walker", walker_law},
        {"forman", forman_law},
        {"two-stage", two_stage_law},
        {"hydrogen", hydrogen_law},
        {"table", tabulated_law},
        {"stress-corrosion", stress_corrosion_law},
    }};
    return laws;
}

PowerLaw PowerLaw::read(LawInputs& inputs) {
    return {inputs.positive("coefficient", text::Dimension::none),
            inputs.positive("exponent", text::Dimension::none),
            inputs.units(text::Dimension::length_per_cycle)};
}

Expr PowerLaw::operator()(const Expr& k) const {
    return units.rate * coefficient * pow(k / units.k, exponent);
}

Expr read_required_non_negative(LawInputs& inputs, std::string_view key) {
    return inputs.has(key) ? inputs.non_negative(key, text::Dimension::none, 0)
                           : inputs.positive(key, text::Dimension::none);
}

Expr read_threshold(LawInputs& inputs, double otherwise) {
    return inputs.non_negative("threshold", text::Dimension::stress_intensity, otherwise);
}

}  // namespace flawcast::fracture
