#include "model/component_scores.hpp"

#include <algorithm>

#include "numerics/column_ops.hpp"
#include "results/names/answer.hpp"
#include "results/names/life.hpp"

namespace flawcast::model {

using fracture::Mode;

ComponentTallies::ComponentTallies(const fracture::Component& component, const ComponentChecks& checks,
                                   Layout& layout)
    : outcomes(layout) {
    const bool is_conditional = !checks.tests.empty() && component.proof_tests[checks.tests.front()].passed;
    evidence = layout.add_tallies(is_conditional ? 1 : 0);
    layout.add({.name = paths::pf,
                .events = outcomes.modes,
                .among = is_conditional ? evidence : TallyRange{},
                .cov_multiple = 1});
    outcomes.add_quantities(layout);
    if (is_conditional) {
        layout.add(
            {.name = paths::findings::likelihood, .events = evidence, .cov_multiple = evidence_cov_multiple});
    }
    if (!checks.tests.empty()) {
        std::vector<TestedShare> shares;
        shares.reserve(component.proof_tests.size());
        for (const fracture::ProofTest& test : component.proof_tests) {
            shares.push_back(test.passed ? TestedShare::of_all : TestedShare::of_population);
        }
        tests.emplace(component.proof_tests, shares, layout);
    }
    if (component.leak) {
        leak.emplace(*component.leak, 1, layout);
    }
}

inline double CheckColumns::p_failure(std::size_t draw) const {
    return OutcomeCode((*codes)[draw]).fails() ? 1 : std::max((*p_fracture)[draw], (*p_no_toughness)[draw]);
}

inline void ComponentScores::score_flags(std::uint32_t draw, std::uint32_t flags, double p_sample,
                                         double p_failure) {
    for_each_flag(flags, [&](std::size_t flag) {
        scores_.add(draw, tallies_.outcomes.flagged_samples[flag], p_sample);
        scores_.add(draw, tallies_.outcomes.flagged_failures[flag], p_failure);
    });
}

std::span<const Score> ComponentScores::counted(const numerics::Column& codes, std::size_t count,
                                                numerics::Simd simd) {
    const std::size_t found = numerics::find_nonzero(codes, count, unusual_, simd);
    scores_.clear();
    scores_.make_room(found * (1 + 2 * flag_count));
    for (const std::uint32_t draw : std::span(unusual_).first(found)) {
        const OutcomeCode code(codes[draw]);
        if (code.fails()) {
            scores_.add(draw, tallies_.outcomes.tally_of(code.mode()), 1);
        }
        score_flags(draw, code.flags(), 1, code.fails() ? 1 : 0);
    }
    return scores_.as_added();
}

inline ComponentScores::Tested ComponentScores::score_tests(std::uint32_t draw,
                                                            std::span<const CheckColumns> columns) {
    Tested tested;
    for (std::size_t place = 0; place < checks_.tests.size(); ++place) {
        const std::size_t test = checks_.tests[place];
        const CheckColumns& check = columns[checks_.first_test() + place];
        const double p_failure = check.p_failure(draw);
        scores_.add(draw, tallies_.tests->failed[test], p_failure - tested.removed);
        tested.removed = std::max(tested.removed, p_failure);
        tested.evidence = component_.proof_tests[test].passed ? 1 - tested.removed : tested.evidence;
        tested.flags |= OutcomeCode((*check.codes)[draw]).flags();
    }
    if (!tallies_.evidence.empty()) {
        scores_.add(draw, tallies_.evidence[0], tested.evidence);
    }
    return tested;
}

inline void ComponentScores::score_service(std::uint32_t draw, std::span<const CheckColumns> columns,
                                           const Tested& tested) {
    const CheckColumns* deciding = &columns.front();
    double p_failure = deciding->p_failure(draw);
    std::uint32_t flags = tested.flags | OutcomeCode((*deciding->codes)[draw]).flags();
    if (tallies_.leak) {
        const CheckColumns& through = columns[checks_.rupture];
        const double p_rupture = std::min(p_failure, through.p_failure(draw));
        scores_.add(draw, tallies_.leak->leaks[0], p_failure - std::max(p_rupture, tested.removed));
        scores_.add(draw, tallies_.leak->ruptures[0], p_rupture - tested.removed);
        scores_.add(draw, tallies_.leak->without_leak[0], p_rupture - tested.removed);
        if (component_.leak->rupture_is_failure) {
            deciding = &through;
            p_failure = p_rupture;
        }
    }

    const OutcomeCode code((*deciding->codes)[draw]);
    const Mode mode = code.fails() ? code.mode() : Mode::fracture;
    const double p_nonphysical = mode == Mode::nonphysical ? p_failure : (*deciding->p_no_toughness)[draw];
    const double nonphysical = p_nonphysical - tested.removed;
    scores_.add(draw, tallies_.outcomes.tally_of(Mode::nonphysical), nonphysical);
    if ((flags & OutcomeCode::bit_of(nonphysical_flag)) == 0) {
        score_flags(draw, OutcomeCode::bit_of(nonphysical_flag), nonphysical, nonphysical);
    }
    scores_.add(draw, tallies_.outcomes.tally_of(mode), p_failure - std::max(p_nonphysical, tested.removed));
    score_flags(draw, flags, tested.evidence, p_failure - tested.removed);
    // A through-wall crack exists only in the samples that fail, so its own flags count only there.
    score_flags(draw, code.flags() & ~flags, p_failure - tested.removed, p_failure - tested.removed);
}

std::span<const Score> ComponentScores::weighted(std::span<const CheckColumns> columns, std::size_t count) {
    // Beside its tests, a sample adds to the evidence, three tallies of leaks, two modes and the flags.
    scores_.clear();
    scores_.make_room(count * (checks_.tests.size() + 6 + 2 * (flag_count + 1)));
    for (std::uint32_t draw = 0; draw < count; ++draw) {
        score_service(draw, columns, score_tests(draw, columns));
    }
    return scores_.as_added();
}

}  // namespace flawcast::model
