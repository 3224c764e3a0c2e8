#include "fracture/failure/conversions.hpp"

namespace flawcast::fracture {

Expr toughness_from_j(const Expr& j, const Material& material) {
    const Expr plane_strain_modulus =
        material.youngs_modulus.value_or(undefined) / (1 - square(material.poissons_ratio));
    return sqrt(plane_strain_modulus / mm_per_m * max(j, 0));
}

Expr j_from_ctod(const Expr& ctod, const Material& material) {
    const Expr yield = material.yield_strength.value_or(undefined);
    const Expr ratio = yield / material.tensile_strength.value_or(undefined);
    return select(both(ratio > 0.3, ratio < 0.98), 1.517 * pow(ratio, -0.3188), 1.5) * yield * ctod;
}

Toughness lower_shelf_toughness(const Expr& charpy, const Expr& thickness) {
    return Toughness::capped((12 * sqrt(max(charpy, 0)) - 20) * pow(25 / thickness, 0.25) + 20,
                             0.54 * charpy + 55);
}

Tearing upper_shelf_resistance(const Expr& charpy) {
    const Expr energy = max(charpy, tiny);
    return {0.53 * pow(energy, 1.28), 0.133 * pow(energy, 0.256)};
}

}  // namespace flawcast::fracture
