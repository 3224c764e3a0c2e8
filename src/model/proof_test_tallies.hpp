// The share of components that fail each proof test: its tallies, its results and its warning.
#pragma once

#include <span>
#include <vector>

#include "fracture/component.hpp"
#include "model/model.hpp"

namespace flawcast::model {

/// The components over which a test's share of failures is taken.
enum class TestedShare {
    /// All the original ones, as for a test that was passed.
    of_all,
    /// Those that reach the test. A finding before it has weighted them, so that "all" has no meaning.
    of_tested,
    /// Those of pf, as for a test that is yet to come.
    of_population,
};

class ProofTestTallies {
public:
    /// There is one share for each test. pf must be the layout's first quantity.
    ProofTestTallies(std::vector<fracture::ProofTest> tests, std::span<const TestedShare> shares,
                     Layout& layout);

    /// By test.
    TallyRange failed;
    TallyRange tested;

    void write(std::span<const Estimate> estimates, results::Tree& tree) const;

private:
    std::vector<fracture::ProofTest> tests_;
    std::size_t first_quantity_;
};

}  // namespace flawcast::model
