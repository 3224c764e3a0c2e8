// Axial misalignment of a butt joint. A membrane stress across an offset e bends the wall by (km - 1) times
// itself:
//
//     km = 1 + 3 e / t                          plates, and a pipe's seam
//     km = 1 + (3 e / t) exp(-sqrt(t / D))      a girth weld
//
// Both are for walls of one thickness, as open implementations of DNV-RP-C203 give them; the second was found
// in one only. The bending is primary, and is taken to open the cracked face. Peaking, ovality and the
// straightening of the joint under load are neglected.
#include <fmt/format.h>

#include "fracture/modifiers/modifier.hpp"

namespace flawcast::fracture {
namespace {

class Misalignment final : public Modifier {
public:
    Misalignment(const Expr& km, const Geometry& geometry, std::string_view origin)
        : km_(km), bending_per_load_((km - 1) * geometry.facts().membrane_per_load), origin_(origin) {}

    void modify(FrontPoint& point, const Crack& /*crack*/) const override {
        point.bending = point.bending + point.bending.bending_stress * bending_per_load_;
    }

    Loads collapse_loads(const Loads& loads) const override {
        return loads + Loads{.bending_stress = effect_of(loads, bending_per_load_)};
    }

    bool spans_the_wall() const override { return true; }
    std::vector<Factor> factors(const Crack& /*crack*/) const override { return {{"km", km_}}; }
    std::string assumption() const override {
        return fmt::format(
            "Misalignment adds (km - 1) times the membrane stress as bending that opens the cracked face, "
            "with {}.",
            origin_);
    }

private:
    Expr km_;
    Loads bending_per_load_;
    std::string_view origin_;
};

}  // namespace

std::shared_ptr<const Modifier> read_misalignment(ModifierInputs& inputs, const Geometry& geometry) {
    const auto offset = inputs.number("misalignment", text::Dimension::length, 0);
    const auto km = inputs.number("stress_concentration", text::Dimension::none, 1);
    const std::optional<Expr>& per_offset = geometry.facts().bending_per_offset;
    if (!offset && !km) {
        return nullptr;
    }
    if (offset && km) {
        inputs.refuse("stress_concentration", "is km, which misalignment gives too; keep one of the two");
    } else if (!geometry.takes(load_kind(&Loads::bending_stress))) {
        inputs.refuse(km ? "stress_concentration" : "misalignment",
                      fmt::format("adds bending through the wall, which {} does not take; remove it",
                                  inputs.geometry_name()));
    } else if (km) {
        return std::make_shared<Misalignment>(max(*km, 1), geometry, "the study's own km");
    } else if (!per_offset) {
        inputs.refuse("misalignment", fmt::format("has no formula for {}; give km as stress_concentration",
                                                  inputs.geometry_name()));
    } else {
        // The sign of an offset says only which part stands proud.
        return std::make_shared<Misalignment>(1 + *per_offset * abs(*offset), geometry,
                                              "km from the offset between walls of one thickness (for a "
                                              "girth weld, a formula from one open source)");
    }
    return nullptr;
}

}  // namespace flawcast::fracture
