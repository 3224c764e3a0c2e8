// Leak or rupture: the tallies of what becomes of the cracks that break through the wall, and their results.
#pragma once

#include <span>

#include "fracture/component.hpp"
#include "model/model.hpp"

namespace flawcast::model {

/// A rupture this much rarer than pf is still resolved.
inline constexpr double least_rupture_share = 1e-9;

class LeakTallies {
public:
    /// Each of the `times` has a tally of leaks and one of ruptures; one instant has one. pf must be the
    /// layout's first quantity.
    LeakTallies(const fracture::Leak& leak, std::size_t times, Layout& layout);

    /// A stable leak begins.
    TallyRange leaks;
    /// Any rupture.
    TallyRange ruptures;
    /// One tally: a rupture at breakthrough, with no leak to give warning.
    TallyRange without_leak;

    void write(std::span<const Estimate> estimates, results::Tree& tree) const;

private:
    bool rupture_is_failure_;
    std::size_t first_quantity_;
};

}  // namespace flawcast::model
