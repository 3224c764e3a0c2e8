#include "service/history/life_tallies.hpp"

#include "results/names/events.hpp"

namespace flawcast::service {

LifeTallies::LifeTallies(const fracture::Component& component, const Life& life, model::Layout& layout)
    : curves(life, layout), outcomes(layout) {
    outcomes.add_quantities(layout);
    if (!component.leak) {
        return;
    }
    const std::size_t times = life.timeline.times().size();
    leak.emplace(*component.leak, times, layout);
    first_leak_curve_ = layout.quantities.size();
    const model::TallyRange all = layout.quantities.front().among;
    for (std::size_t step = 0; step < times; ++step) {
        layout.add({name_at_step(paths::leak::leak_cumulative, step), leak->leaks.before(step + 1), all});
    }
    for (std::size_t step = 0; step < times; ++step) {
        layout.add(
            {name_at_step(paths::leak::rupture_cumulative, step), leak->ruptures.before(step + 1), all});
    }
    for (std::size_t step = 1; step < times; ++step) {
        layout.add({name_at_step(paths::leak::rupture_annual, step), leak->ruptures.only(step), all});
    }
}

void LifeTallies::write_leak(const Life& life, std::span<const Estimate> estimates,
                             results::Tree& tree) const {
    if (!leak) {
        return;
    }
    leak->write(estimates, tree);
    const auto curve = [&](std::size_t place) {
        return estimates.subspan(first_leak_curve_ + place * life.timeline.times().size());
    };
    tree.set(paths::leak::time, {life.timeline.times(), "year", "time"});
    tree.set_estimates(paths::leak::leak_cumulative, cumulative_curve(life, curve(0)), "time");
    tree.set_estimates(paths::leak::rupture_cumulative, cumulative_curve(life, curve(1)), "time");
    tree.set_estimates(paths::leak::rupture_annual, yearly_curve(life, curve(2)), "time", "1/year");
}

}  // namespace flawcast::service
