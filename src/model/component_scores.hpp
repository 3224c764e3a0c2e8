// From the outcomes of a batch of samples at one instant to their scores.
//
// Where the toughness is integrated out, a sample fails a check with a probability: that its toughness lies
// in the lowest so much of the distribution. One quantile holds for all checks, so those that fail a milder
// check are among those that fail a harder one, and every outcome is a difference of two such probabilities.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/component_checks.hpp"
#include "model/leak_tallies.hpp"
#include "model/outcome_table.hpp"
#include "model/proof_test_tallies.hpp"
#include "model/score_list.hpp"

namespace flawcast::model {

/// The tallies of a component at one instant.
struct ComponentTallies {
    /// Fills an empty layout.
    ComponentTallies(const fracture::Component& component, const ComponentChecks& checks, Layout& layout);

    OutcomeTable outcomes;
    /// One tally if a test was passed: the components that pass all such tests.
    TallyRange evidence;
    std::optional<ProofTestTallies> tests;
    std::optional<LeakTallies> leak;
};

/// What one of ComponentChecks::verdicts came to, for each sample.
struct CheckColumns {
    /// An OutcomeCode. It leaves the toughness out where that is integrated.
    const numerics::Column* codes = nullptr;
    /// The probabilities that the toughness is no more than the sample needs, and that it is 0 or less. They
    /// are 0 where it is drawn.
    const numerics::Column* p_fracture = nullptr;
    const numerics::Column* p_no_toughness = nullptr;

    double p_failure(std::size_t draw) const;
};

/// One thread's working memory. The scores are valid until its next call.
class ComponentScores {
public:
    ComponentScores(const fracture::Component& component, const ComponentChecks& checks,
                    const ComponentTallies& tallies)
        : component_(component), checks_(checks), tallies_(tallies) {}

    /// The quick way for one check and a drawn toughness, which looks only at the unusual samples.
    std::span<const Score> counted(const numerics::Column& codes, std::size_t count, numerics::Simd simd);

    std::span<const Score> weighted(std::span<const CheckColumns> columns, std::size_t count);

private:
    /// What the proof tests leave of a sample.
    struct Tested {
        /// The probability that it failed one.
        double removed = 0;
        /// The probability that it passed those that are known to have been passed.
        double evidence = 1;
        std::uint32_t flags = 0;
    };

    Tested score_tests(std::uint32_t draw, std::span<const CheckColumns> columns);
    void score_service(std::uint32_t draw, std::span<const CheckColumns> columns, const Tested& tested);
    void score_flags(std::uint32_t draw, std::uint32_t flags, double p_sample, double p_failure);

    const fracture::Component& component_;
    const ComponentChecks& checks_;
    const ComponentTallies& tallies_;
    numerics::ColumnOf<std::uint32_t> unusual_{};
    ScoreList scores_;
};

}  // namespace flawcast::model
