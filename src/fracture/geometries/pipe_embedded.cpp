// Embedded flaws along a pipe and round it: the plate's solution of embedded.hpp, under the stresses of the
// pipe's wall at the flaw's depth. No pressure reaches the flaw's faces until it has broken into the bore.
#include "fracture/geometries/embedded.hpp"
#include "fracture/geometries/pipe.hpp"

namespace flawcast::fracture {
namespace {

Pipe sealed_pipe(GeometrySpec spec) {
    spec.face_pressure = false;
    return Pipe(spec);
}

Expr radius_at(const Pipe& pipe, const Expr& depth) {
    return pipe.face_radius + (pipe.outer ? -depth : depth);
}

class PipeAxialEmbedded final : public EmbeddedFlaw {
public:
    explicit PipeAxialEmbedded(const GeometrySpec& spec)
        : EmbeddedFlaw(spec, infinity, "pipe-axial-surface"), pipe_(sealed_pipe(spec)) {
        pipe_.describe(facts_, false);
        facts_.loads = {"pressure", "membrane_stress", "bending_stress"};
        facts_.stress_per_load = PipeAxialEmbedded::membrane_at(0) + bending_per_load_;
    }

private:
    /// This is Lame's hoop stress.
    Loads membrane_at(const Expr& depth) const override {
        return {.pressure = pipe_.thrust() * (1 + square(pipe_.outer_radius / radius_at(pipe_, depth))),
                .membrane_stress = 1};
    }

    Pipe pipe_;
};

class PipeCircumferentialEmbedded final : public EmbeddedFlaw {
public:
    explicit PipeCircumferentialEmbedded(const GeometrySpec& spec)
        : EmbeddedFlaw(spec, pi * Pipe(spec).mean_radius, "pipe-circumferential-surface"),
          pipe_(sealed_pipe(spec)) {
        pipe_.describe(facts_, true);
        facts_.loads = {"force", "pressure", "moment", "membrane_stress", "bending_stress"};
        facts_.stress_per_load = PipeCircumferentialEmbedded::membrane_at(0) + bending_per_load_;
    }

    /// Where force and moment cancel at the flaw, they add on the sound side of the pipe.
    std::optional<Expr> reference_stress(const Crack& crack, const Loads& loads) const override {
        const Expr opposite =
            effect_of(loads, pipe_.axial_stress()) - loads.moment * pipe_.thin_wall_bending_stress();
        return max(EmbeddedFlaw::reference_stress(crack, loads).value_or(undefined), abs(opposite));
    }

private:
    Loads membrane_at(const Expr& depth) const override {
        return pipe_.axial_stress() + Loads{.moment = pipe_.bending_stress_at(radius_at(pipe_, depth))};
    }

    Pipe pipe_;
};

}  // namespace

GeometryType pipe_axial_embedded_type() {
    return {.name = "pipe-axial-embedded",
            .sketch = "pipe-axial-embedded",
            .shared_keys = {"outer_diameter", "thickness", "side", "face_pressure", "ligament"},
            .solutions = Solutions::handbook,
            .make = make_geometry<PipeAxialEmbedded>};
}

GeometryType pipe_circumferential_embedded_type() {
    return {
        .name = "pipe-circumferential-embedded",
        .sketch = "pipe-circumferential-embedded",
        .shared_keys = {"outer_diameter", "thickness", "side", "face_pressure", "closed_ends", "ligament"},
        .solutions = Solutions::handbook,
        .make = make_geometry<PipeCircumferentialEmbedded>};
}

}  // namespace flawcast::fracture
