#include "model/leak_tallies.hpp"

#include "results/names/events.hpp"

namespace flawcast::model {

LeakTallies::LeakTallies(const fracture::Leak& leak, std::size_t times, Layout& layout)
    : leaks(layout.add_tallies(times)),
      ruptures(layout.add_tallies(times)),
      without_leak(layout.add_tallies(1)),
      rupture_is_failure_(leak.rupture_is_failure),
      first_quantity_(layout.quantities.size()) {
    // A rupture decides most, so it is resolved as finely as pf is, whichever event that is about.
    constexpr double leak_cov_multiple = 5;
    constexpr double negligible_leaks = 1e-3;
    const TallyRange all = layout.quantities.at(0).among;
    layout.add({.name = paths::leak::leak,
                .events = leaks,
                .among = all,
                .cov_multiple = leak_cov_multiple,
                .negligible_share = negligible_leaks});
    layout.add({.name = paths::leak::rupture,
                .events = ruptures,
                .among = all,
                .cov_multiple = rupture_is_failure_ ? 0.0 : 1.0,
                .negligible_share = least_rupture_share});
    layout.add({.name = paths::leak::rupture_without_leak, .events = without_leak, .among = all});
}

void LeakTallies::write(std::span<const Estimate> estimates, results::Tree& tree) const {
    tree.set(paths::leak::event, {std::string(rupture_is_failure_ ? "rupture" : "breakthrough")});
    tree.set_estimate(paths::leak::leak, estimates[first_quantity_]);
    tree.set_estimate(paths::leak::rupture, estimates[first_quantity_ + 1]);
    tree.set_estimate(paths::leak::rupture_without_leak, estimates[first_quantity_ + 2]);
}

}  // namespace flawcast::model
