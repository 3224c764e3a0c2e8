// The tallies that every life has. An event brings its own.
#pragma once

#include <optional>

#include "model/leak_tallies.hpp"
#include "model/outcome_table.hpp"
#include "service/history/life_curves.hpp"

namespace flawcast::service {

struct LifeTallies {
    /// Fills an empty layout.
    LifeTallies(const fracture::Component& component, const Life& life, model::Layout& layout);

    LifeCurves curves;
    model::OutcomeTable outcomes;
    std::optional<model::LeakTallies> leak;

    /// Writes `leak/`, if there is any.
    void write_leak(const Life& life, std::span<const Estimate> estimates, results::Tree& tree) const;

private:
    /// Where the leak's curves begin among the quantities.
    std::size_t first_leak_curve_ = 0;
};

}  // namespace flawcast::service
