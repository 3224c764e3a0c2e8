#include "fracture/successor.hpp"

#include "base/contract.hpp"
#include "fracture/geometries/catalogue.hpp"

namespace flawcast::fracture {
namespace {

Successor continued_in(const NextGeometry& next, Component component,
                       std::function<Crack(const Crack&)> crack) {
    component.geometry = next.geometry;
    component.crack = crack(component.crack);
    component.size_can_vanish = false;
    component.names.geometry = next.type;
    component.names.sketch = geometry_type(next.type).sketch;
    return {std::move(component), std::move(crack)};
}

void average_over_wall(ResidualStress& stress) { stress = {.membrane = max(stress.mean_over_wall(), 0)}; }

}  // namespace

std::optional<Successor> surface_successor(const Component& component) {
    const Geometry::Facts& facts = component.geometry->facts();
    if (!facts.centre_depth || !facts.next) {
        return std::nullopt;
    }
    return continued_in(*facts.next, component, [centre = *facts.centre_depth](const Crack& buried) {
        // A flaw of no size may have a length of the same sign.
        return Crack::with_half_length(max(buried.size, 0) + centre, max(buried.half_length, tiny));
    });
}

Expr has_surfaced(const Flaw& flaw, const Crack& crack) {
    const Geometry::Facts& facts = flaw.geometry->facts();
    // A size meant to lie on the limit must not fall short of it by rounding.
    return facts.centre_depth ? crack.size >= facts.largest_size * (1 - 1e-12) : 0;
}

Expr largest_size(const Flaw& flaw) {
    const Geometry::Facts& facts = flaw.geometry->facts();
    return facts.centre_depth && facts.next
               ? max(facts.largest_size, facts.next->geometry->facts().largest_size - *facts.centre_depth)
               : facts.largest_size;
}

bool can_break_through(const Flaw& flaw) {
    return flaw.geometry->facts().breaks_a_face || flaw.geometry->facts().next.has_value();
}

std::optional<Successor> through_wall_successor(const Component& component) {
    FLAWCAST_EXPECT(can_break_through(component));
    const Geometry::Facts& facts = component.geometry->facts();
    const std::optional<NextGeometry>& next =
        facts.centre_depth && facts.next ? facts.next->geometry->facts().next : facts.next;
    if (!next) {
        return std::nullopt;
    }
    const Expr added_length = component.leak ? component.leak->added_length : facts.thickness;
    Successor successor = continued_in(*next, component, [added_length](const Crack& surface) {
        return Crack::with_aspect_ratio(surface.half_length + added_length / 2, 1);
    });
    Component& through = successor.component;
    average_over_wall(through.service.secondary);
    for (ProofTest& test : through.proof_tests) {
        average_over_wall(test.load_case.secondary);
    }
    std::erase_if(through.modifiers, [](const auto& modifier) { return !modifier->spans_the_wall(); });
    through.limits.clear();
    through.length_given = through.keep_shape = false;
    return successor;
}

}  // namespace flawcast::fracture
