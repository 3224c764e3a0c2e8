// [leak] and failure.event: what becomes of a crack that breaks through the wall.
#include <fmt/format.h>

#include "fracture/successor.hpp"
#include "study/component/component_parts.hpp"

namespace flawcast::study {

void read_leak(const Table& root, fracture::Component& component) {
    using text::Dimension;
    const Table table = root.table("leak");
    const Table failure = root.table("failure");
    const bool rupture_is_failure = failure.choice("event", {"breakthrough", "rupture"}) == "rupture";
    if (!table.exists()) {
        if (rupture_is_failure) {
            failure.error(
                "event",
                "rupture needs a [leak] table, which may be empty, to follow the crack through the wall");
        }
        return;
    }
    if (!component.geometry || !can_break_through(component)) {
        if (component.geometry) {
            table.error(
                "", fmt::format(
                        "needs a crack that can break through a wall, and that of {} cannot; use a surface "
                        "crack or an embedded flaw with crack.ligament, or remove [leak]",
                        component.names.geometry));
        }
        table.skip_rest();
        return;
    }

    fracture::Leak leak{.rupture_is_failure = rupture_is_failure};
    const auto added_length =
        table.input("added_length", Dimension::length, Need::optional, Sign::non_negative);
    leak.added_length = added_length ? max(*added_length, 0) : component.geometry->facts().thickness;
    if (!added_length) {
        table.explain("added_length", "the wall's thickness");
    }
    if (!root.has("service")) {
        table.unused("detection_time", "the study has no service life, so a leak does not grow");
    } else if (const auto time =
                   table.input("detection_time", Dimension::time, Need::optional, Sign::non_negative)) {
        leak.detection_time = max(*time, 0);
    } else {
        table.explain("detection_time", "none: a leak goes on until the next inspection");
    }
    component.leak = leak;
    const fracture::Material& material = component.material;
    if (!root.table("material").has("toughness") && !material.tearing &&
        component.criterion == fracture::Criterion::lefm && through_wall_successor(component)) {
        root.missing(
            "material.toughness",
            "the toughness by which a leak ruptures; failure.critical_size ends with the surface crack");
    }
    component.names.assumptions.emplace_back(
        through_wall_successor(component)
            ? "A crack that fails, or reaches 80 % of the wall, is at once a through-wall crack of its own "
              "length plus leak.added_length. Procedures differ on that length by up to two walls."
            : "A crack all round the pipe ruptures as it breaks through.");
}

}  // namespace flawcast::study
