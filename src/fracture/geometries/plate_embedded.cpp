// An embedded flaw in a plate, under tension and bending out of its plane. embedded.hpp has the solution.
#include "fracture/geometries/embedded.hpp"
#include "fracture/geometries/plate.hpp"

namespace flawcast::fracture {
namespace {

class PlateEmbedded final : public EmbeddedFlaw {
public:
    explicit PlateEmbedded(const GeometrySpec& spec) : EmbeddedFlaw(spec, spec.width / 2, "plate-surface") {
        bending_per_load_ = describe_plate(spec, facts_).bending;
        has_width_ = true;
        facts_.range += ", 2c/W up to 0.5";
    }

private:
    Loads membrane_at(const Expr& /*depth*/) const override { return facts_.membrane_per_load; }
};

}  // namespace

GeometryType plate_embedded_type() {
    return {.name = "plate-embedded",
            .sketch = "plate-embedded",
            .shared_keys = {"width", "thickness", "ligament"},
            .solutions = Solutions::handbook,
            .make = make_geometry<PlateEmbedded>};
}

}  // namespace flawcast::fracture
