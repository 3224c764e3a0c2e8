// A through-wall crack of length 2a along a pipe, with lambda = a/sqrt(Rm t) up to 5. K is the mean over the
// wall.
//
// Handbook: the fit of ASME Code Case N-513 (1997), within -0.7 to +8.4 % of finite elements.
#include "fracture/geometries/pipe.hpp"
#include "fracture/solutions/reference_stress.hpp"
#include "fracture/solutions/tables.hpp"

namespace flawcast::fracture {
namespace {

class PipeAxialThrough final : public Geometry {
public:
    explicit PipeAxialThrough(const GeometrySpec& spec)
        : pipe_(spec), shell_length_(sqrt(pipe_.mean_radius * pipe_.thickness)), handbook_(spec.handbook) {
        pipe_.describe(facts_, false);
        facts_.loads = {"pressure", "membrane_stress"};
        facts_.stress_per_load = {.pressure = pipe_.inner_radius / pipe_.thickness + pipe_.face_pressure,
                                  .membrane_stress = 1};
        facts_.residual = ResidualForm::membrane;
        facts_.largest_size = 5 * shell_length_;
        facts_.straight_front = 2 * spec.thickness;
        facts_.source = handbook_ ? "ASME Code Case N-513 (1997)" : tables_source;
        facts_.range = "a/sqrt(Rm t) up to 5, Rm/t from 5 to 50";
        facts_.assumptions.emplace_back("K is the mean over the wall.");
    }

    Front front(const Crack& crack, const ResidualStress& residual) const override {
        const Ratio thinness = pipe_.rm_over_t(50);
        const Expr lambda = crack.size / shell_length_;
        const Expr factor = handbook_
                                ? polynomial(lambda, {1, 0.072449, 0.64856, -0.2327, 0.038154, -0.0023487})
                                : through_axial_table(thinness.value, lambda);
        return {{{factor * root_pi_a(crack.size), facts_.stress_per_load, {}, residual.membrane}},
                {thinness}};
    }

    std::optional<Expr> reference_stress(const Crack& crack, const Loads& loads) const override {
        const Expr hoop = loads.pressure * (pipe_.mean_radius / pipe_.thickness) + loads.membrane_stress;
        return folias_factor(crack.size, pipe_.inner_radius, pipe_.thickness) * abs(hoop);
    }

private:
    Pipe pipe_;
    Expr shell_length_;
    bool handbook_;
};

}  // namespace

GeometryType pipe_axial_through_type() {
    return {.name = "pipe-axial-through",
            .sketch = "pipe-axial-through",
            .shared_keys = {"outer_diameter", "thickness", "face_pressure"},
            .solutions = Solutions::tables_and_handbook,
            .make = make_geometry<PipeAxialThrough>};
}

}  // namespace flawcast::fracture
