#include "fracture/geometries/embedded.hpp"

#include "fracture/solutions/buried_ellipse.hpp"
#include "fracture/solutions/newman_raju.hpp"
#include "fracture/solutions/reference_stress.hpp"

namespace flawcast::fracture {

EmbeddedFlaw::EmbeddedFlaw(const GeometrySpec& spec, const Expr& half_room, std::string_view surface_type)
    : centre_(spec.centre_depth.value_or(spec.thickness / 2)),
      far_side_(spec.centre_depth ? spec.thickness - centre_ : centre_) {
    facts_.residual = ResidualForm::any;
    facts_.elliptical = true;
    facts_.ellipse_quarters = 4;
    facts_.thickness = spec.thickness;
    // A draw may put the flaw nearer to the other face, which is then the one that counts.
    facts_.severing_size = spec.centre_depth ? max(min(centre_, far_side_), tiny) : centre_;
    facts_.largest_size = deepest_share_of_wall * facts_.severing_size;
    facts_.severing_half_length = half_room;
    facts_.source = "Newman and Raju (1984)";
    if (!spec.centre_depth) {
        facts_.range = "2a/t up to 0.8, a/c up to 2";
        facts_.assumptions = {"The crack lies at mid-thickness."};
        return;
    }
    facts_.centre_depth = facts_.severing_size;
    facts_.next = next_geometry(surface_type, spec);
    facts_.range = "a/c up to 2";
    facts_.assumptions = {
        "K is that of a flaw in the middle of a plate 2 (a + ligament) thick, and the centre stays put as it "
        "grows.",
        std::string("From a/(a + ligament) = 0.8 on it is a surface crack of depth 2a + ligament and the "
                    "same length, with K from the ") +
            (spec.handbook ? "handbook" : "tables") +
            ". That rule comes from one open implementation of BS 7910."};
}

Front EmbeddedFlaw::front(const Crack& crack, const ResidualStress& residual) const {
    constexpr double longest = 0.2;
    const Expr& ratio = crack.aspect_ratio;
    const Expr& wall = facts_.thickness;
    const Expr depth = crack.size / facts_.severing_size;
    const Expr span = has_width_ ? crack.half_length / facts_.severing_half_length : 0;
    const Expr scale = (has_width_ ? secant_width_factor(span, depth) : 1) * root_pi_a(crack.size);
    const auto point = [&](const Expr& factor, const BuriedPoint& place, double from_centre) {
        const Expr at = place.effective_depth(centre_, crack.size);
        FrontPoint made{scale, factor * membrane_at(at), factor * (1 - 2 * at / wall) * bending_per_load_,
                        factor * place.equivalent_stress(residual, centre_ / wall, crack.size / wall)};
        made.depth = centre_ + from_centre * crack.size;
        made.buried = {place, centre_ / wall, crack.size / wall, factor};
        return made;
    };

    Expr near = newman_raju_embedded(ratio, depth).deepest.g0;
    Expr far = near;
    if (facts_.centre_depth) {
        const Expr mean =
            (near + newman_raju_embedded(ratio, crack.size / max(centre_, far_side_)).deepest.g0) / 2;
        far = select(centre_ <= far_side_, mean, near);
        near = select(centre_ <= far_side_, near, mean);
    }
    // The ends of a go over to the tunnel crack. Those of c are unchecked for a longer flaw, and their K only
    // falls.
    const Expr side = newman_raju_embedded(max(ratio, longest), depth).surface.g0;
    Front front = Front::of_ellipse(point(near, BuriedPoint::near_end(ratio), -1),
                                    point(side, BuriedPoint::side(ratio), 0),
                                    {{"a/c", ratio, -infinity, deepest_ratio}});
    front.points.push_back(point(far, BuriedPoint::far_end(ratio), 1).named("far_face"));
    if (has_width_) {
        front.ratios.push_back({"2c/W", span, -infinity, widest_share});
    }
    return front;
}

std::optional<Expr> EmbeddedFlaw::reference_stress(const Crack& crack, const Loads& loads) const {
    const Expr& wall = facts_.thickness;
    const Expr height = crack.size / (wall / 2);
    const Expr lost = weakened_share(height, crack.half_length, wall, facts_.severing_half_length);
    const Expr ligament = facts_.centre_depth ? (*facts_.centre_depth - crack.size) / wall : (1 - height) / 2;
    // The formula is for bending that opens the nearer face. The other sense is taken to be as bad.
    return embedded_crack_reference(abs(effect_of(loads, facts_.membrane_per_load)),
                                    abs(effect_of(loads, bending_per_load_)), lost, ligament);
}

}  // namespace flawcast::fracture
