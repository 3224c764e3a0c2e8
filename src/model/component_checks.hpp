// All that a component must withstand at one instant: its proof tests, its service loads and, once its crack
// has broken through, those same loads on a through-wall crack.
#pragma once

#include <optional>
#include <vector>

#include "fracture/failure/verdict.hpp"
#include "random/input_space.hpp"

namespace flawcast::model {

/// The tests that come before any service load, with those that were passed first, as places in the study's
/// list.
std::vector<std::size_t> first_tests(const fracture::Component& component);

struct ComponentChecks {
    explicit ComponentChecks(const fracture::Component& component);

    /// Service comes first, then any through-wall crack, and then the first tests.
    std::vector<fracture::Verdict> verdicts;
    /// The place of the verdict that decides a rupture. It is 0 where every breakthrough is one.
    std::size_t rupture = 0;
    /// The places in the study's list of the tests whose verdicts end `verdicts`.
    std::vector<std::size_t> tests;

    std::size_t first_test() const { return verdicts.size() - tests.size(); }

    /// At most 0 where the crack passes every test and fails in service, or with `to_rupture`, ruptures.
    numerics::Expr margin(bool to_rupture, const random::InputSpace& space) const;
};

}  // namespace flawcast::model
