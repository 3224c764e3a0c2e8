// Paris and Erdogan (1963): da/dN = C dK^m above the threshold, with the whole range whatever R is.
#include "fracture/growth/law.hpp"

namespace flawcast::fracture {

GrowthLaw paris_law(LawInputs& inputs) {
    const PowerLaw power = PowerLaw::read(inputs);
    return {.per_cycle = [power](const Cycle& cycle) { return power.of(cycle); },
            .threshold = read_threshold(inputs),
            .lines = {power}};
}

}  // namespace flawcast::fracture
