#include "fracture/component.hpp"

namespace flawcast::fracture {

LoadCase service_peak(const Component& component, const Front& front) {
    // A transient starts from [loads], and its verdict takes the ends of the cycles apart.
    if (component.service.transient) {
        return component.service;
    }
    std::vector<Loads> candidates = component.cycle_ends;
    if (component.has_loads || candidates.empty()) {
        candidates.insert(candidates.begin(), component.service.primary);
    }
    Loads peak = candidates.front();
    Expr largest_k = front.largest_k(peak);
    for (std::size_t i = 1; i < candidates.size(); ++i) {
        const Expr k = front.largest_k(candidates[i]);
        for (const LoadKind& load : load_kinds) {
            peak.*load.member = select(k > largest_k, candidates[i].*load.member, peak.*load.member);
        }
        largest_k = max(largest_k, k);
    }
    return component.service.with_primary(peak);
}

}  // namespace flawcast::fracture
