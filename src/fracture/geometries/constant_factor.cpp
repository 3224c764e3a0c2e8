// K = Y sigma sqrt(pi a) with the user's own Y, where sigma is the sum of the stresses. There is no wall, so
// there is no limit on the size, and no reference stress.
#include "fracture/geometries/catalogue.hpp"
#include "fracture/solutions/influence.hpp"

namespace flawcast::fracture {
namespace {

class ConstantFactor final : public Geometry {
public:
    explicit ConstantFactor(const GeometrySpec& spec) : factor_(spec.number("factor")) {
        facts_.loads = {"membrane_stress", "bending_stress"};
        facts_.stress_per_load = SectionStress{}.at_face();
        facts_.residual = ResidualForm::linear;
        facts_.source = "The study's own factor Y, applied to the sum of the stresses";
        facts_.range = "any size";
    }

    Front front(const Crack& crack, const ResidualStress& residual) const override {
        return {{linear_point(factor_ * root_pi_a(crack.size), 1, 1, {}, residual)}};
    }

private:
    Expr factor_;
};

}  // namespace

GeometryType constant_factor_type() {
    return {.name = "constant-factor",
            .sketch = "any-body",
            .solutions = Solutions::own,
            .make = make_geometry<ConstantFactor>,
            .own_numbers = {{"factor", text::Dimension::none, true}}};
}

}  // namespace flawcast::fracture
