// A batch of components whose cracks go through the events of a life together, and all that an event can do
// to them: let them go on, end them with an outcome, or restart them with another crack.
//
// Each member has a weight: the probability, given its inputs, that it has come this way and is still in
// service. An event takes a share of that weight, which is 0 or 1 where the event is drawn.
#pragma once

#include <bit>
#include <optional>

#include "base/hash.hpp"
#include "model/score_list.hpp"
#include "service/history/crack_batch.hpp"
#include "service/history/life_curves.hpp"

namespace flawcast::service {

/// Random bits for a purpose and a number, as a function of a sample's value of Life::event_variate.
inline std::uint64_t event_bits(double variate, std::uint64_t purpose, std::uint64_t number) {
    FLAWCAST_EXPECT(purpose >> 32U == 0 && number >> 32U == 0);
    return hash(std::bit_cast<std::uint64_t>(variate), purpose << 32U | number);
}

/// The tallies that every life has. An event brings its own.
struct LifeTallies {
    LifeTallies(const Life& life, model::Layout& layout) : curves(life, layout), outcomes(layout) {
        outcomes.add_quantities(layout);
    }

    LifeCurves curves;
    model::OutcomeTable outcomes;
};

/// What the cohorts of one batch of samples add to. Its columns are by sample.
struct Ledger {
    model::ScoreList scores;
    /// By replacement: the weight with which each component gets a new crack there.
    numerics::Batch replaced;
    /// The validity flags of each component's first crack, which stay with it.
    std::array<std::uint32_t, numerics::batch_size> first_flags{};
    /// By recorded step.
    numerics::Batch sizes;
    numerics::Batch half_lengths;
};

/// One thread's working memory. Its columns are by member.
class Cohort {
public:
    Cohort(const FlawPrograms& flaw, const Life& life, const LifeTallies& tallies,
           std::span<const double> watch, Ledger& ledger, numerics::Simd simd);

    /// Every sample joins, with its own crack.
    void begin(const numerics::Batch& inputs, std::size_t count, numerics::Machine& start);
    /// Those samples join whose cracks were replaced at this time, each with a new one of its size in
    /// `sizes`.
    void begin_replaced(const numerics::Batch& inputs, std::size_t count, numerics::Machine& restart,
                        std::size_t replacement, double time, const numerics::Column& sizes);
    /// Ends the members whose cracks have grown to failure by this time.
    void grow_until(double time);
    /// At the end of the life.
    void finish();

    // What an event can know.
    std::size_t size() const { return size_; }
    CrackBatch& cracks() { return cracks_; }
    bool is_in_service(std::size_t i) const { return weights_[i] > 0 || uninspected_weights_[i] > 0; }
    /// Uniform from 0 to 1, and new for each crack.
    const numerics::Column& detection_variates() const { return detection_variates_; }

    // What an event can do.
    /// Keeps only this share, as when a finding has this likelihood.
    void condition_on(const numerics::Column& likelihood);
    /// The known history ends here. What is left is the population, and its failures count from now on.
    void end_known_history();
    /// An inspection finds this share, which adds to `tally`. It leaves service, or gets a new crack if
    /// there is a `replacement`.
    void repair(const numerics::Column& share, std::uint32_t tally, std::optional<std::size_t> replacement);
    /// An inspection could not have found this share, given what was seen later.
    void rule_out_finds(const numerics::Column& share);
    /// Scores a failure of this share of member i, and leaves its weight as it is.
    void score_failure(std::size_t i, double time, double share, model::OutcomeCode outcome);
    /// Takes this share of member i out of service after a failure.
    void retire(std::size_t i, double share, model::OutcomeCode outcome);
    /// Notes the cracks in service in the ledger.
    void record(std::size_t watch, std::size_t step);

private:
    void grow(numerics::Machine& start);
    void score_flags(std::size_t i, model::TallyRange tallies, std::uint32_t flags, double weight);

    const Life& life_;
    const LifeTallies& tallies_;
    Ledger& ledger_;
    CrackBatch cracks_;

    std::size_t size_ = 0;
    std::array<std::uint32_t, numerics::batch_size> draws_{};
    numerics::Column weights_{};
    /// The weights that they would have if no inspection repaired a crack.
    numerics::Column uninspected_weights_{};
    numerics::Column detection_variates_{};
    std::array<std::uint32_t, numerics::batch_size> flags_{};
    /// The members that will grow to failure, and have not yet.
    std::vector<std::uint32_t> failing_;

    bool counts_failures_ = false;
    /// A new crack that fails at once does so after the inspection that left it, and so in the next step.
    std::size_t first_step_ = 0;
};

}  // namespace flawcast::service
