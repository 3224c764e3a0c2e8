// A batch of components whose cracks, all of one flaw, go through the events of a life together; and all that
// an event can do to them: let them go on, end them with an outcome, or restart them with another crack.
//
// Each member has a weight: the probability, given its inputs, that it has come this way and is still in
// service. An event takes a share of that weight, which is 0 or 1 where the event is drawn.
#pragma once

#include <bit>
#include <optional>

#include "base/hash.hpp"
#include "model/score_list.hpp"
#include "service/history/crack_batch.hpp"
#include "service/history/handover.hpp"
#include "service/history/life_tallies.hpp"

namespace flawcast::service {

/// What an event's random numbers are for. Each renewed load has its own, from `loads` on.
enum class Purpose : std::uint32_t { detection, loads, new_flaw = 1U << 16U, handover };

/// Random bits as a function of a uniform variate, such as a sample's value of Life::event_variate.
inline std::uint64_t event_bits(double variate, Purpose purpose, std::uint64_t number) {
    FLAWCAST_EXPECT(number >> 32U == 0);
    return hash(std::bit_cast<std::uint64_t>(variate), static_cast<std::uint64_t>(purpose) << 32U | number);
}

/// What the cohorts of one batch of samples add to. Its columns are by sample.
struct Ledger {
    model::ScoreList scores;
    /// By replacement: the weight with which each component gets a new crack there.
    numerics::Batch replaced;
    /// The validity flags of each component's first crack, which stay with it.
    std::array<std::uint32_t, numerics::batch_size> first_flags{};
    /// By recorded step: the crack in service, and its K.
    numerics::Batch sizes;
    numerics::Batch k;
};

/// How a share of one member fails.
struct Failure {
    double time = 0;
    double share = 1;
    model::OutcomeCode outcome;
    /// Of the through-wall crack, where the load that broke the ligament has been tried on that too.
    model::OutcomeCode through_wall;
};

/// One thread's working memory. Its columns are by member.
class Cohort {
public:
    Cohort(const FlawPrograms& flaw, const Life& life, const LifeTallies& tallies,
           std::span<const double> watch, Ledger& ledger, numerics::Simd simd);

    // Each of these three takes in the members and grows their cracks.
    /// Every sample joins, with its own crack.
    void begin(const numerics::Batch& inputs, std::size_t count, numerics::Machine& start);
    /// The samples join whose cracks the event before `next_event` replaced, each with its size in `sizes`.
    void begin_replaced(const numerics::Batch& inputs, std::size_t count, numerics::Machine& start,
                        std::size_t replacement, std::size_t next_event, double time,
                        const numerics::Column& sizes);
    /// The members of another cohort join that it has handed over.
    void begin_handed_over(const Cohort& from, const Handover& handover, numerics::Machine& start);

    /// The place of the first event that any member meets.
    std::size_t first_event() const { return first_event_; }
    /// Comes before the event at this place. Members join whose turn has come, and those end whose cracks
    /// have grown to failure by `time`; before service, only an embedded flaw's surfacing is such an end.
    void advance(std::size_t event, double time, bool is_before_service = false);
    /// At the end of the life, after this many events.
    void finish(std::size_t events);

    const Handover& surfaced() const { return surfaced_; }
    const Handover& broken_through() const { return broken_through_; }

    // What an event can know.
    std::size_t size() const { return size_; }
    CrackBatch& cracks() { return cracks_; }
    /// True if member i is in service, and has its crack, at this time.
    bool is_exposed(std::size_t i, double time) const {
        return (weights_[i] > 0 || uninspected_weights_[i] > 0) && cracks_.start_time(i) <= time &&
               time <= cracks_.stop_time(i);
    }
    /// Uniform from 0 to 1, and new for each crack.
    const numerics::Column& detection_variates() const { return detection_variates_; }

    // What an event can do.
    /// Adds the weight of every member to a tally.
    void count(std::uint32_t tally);
    /// Keeps only this share, as when a finding has this likelihood.
    void condition_on(const numerics::Column& likelihood);
    /// The known history ends here. What is left is the population, and its failures count from now on.
    void end_known_history();
    /// An inspection finds this share, which adds to `tally`. It leaves service, or gets a new crack if
    /// there is a `replacement`.
    void repair(const numerics::Column& share, std::uint32_t tally, std::optional<std::size_t> replacement);
    /// An inspection could not have found this share, given what was seen later.
    void rule_out_finds(const numerics::Column& share);
    /// Takes member i out of service without a failure, as a test does, and adds it to `tally`.
    void withdraw(std::size_t i, std::uint32_t tally, model::OutcomeCode outcome);
    /// Stops every leak. One that an inspection stops would have gone on without it.
    void stop_leaks(bool by_inspection);
    /// Scores a failure of the crack that `cracks().at` gave last, or hands it over. The weight stays as it
    /// is.
    void fail(std::size_t i, const Failure& failure);
    /// Gives the outcomes of the through-wall cracks that the members will become as they grow to failure.
    void try_through_wall(const numerics::Column& codes) { through_wall_codes_ = codes; }
    /// Takes this share off member i, which has failed.
    void retire(std::size_t i, double share);
    /// Notes the size and K of the cracks in service in the ledger.
    void record(std::size_t step, const numerics::Column& sizes, const numerics::Column& k);

private:
    /// A member that joins later.
    struct Latecomer {
        std::uint32_t member = 0;
        Handover::Entry entry;
    };

    void take_inputs(const numerics::Batch& inputs, std::size_t from, std::size_t member);
    void grow(numerics::Machine& start);
    void end_member(std::size_t i, const Failure& failure, Handover::Entry crack);
    void score_event(std::size_t i, std::size_t step, double share, model::OutcomeCode outcome);
    void score_rupture(std::size_t i, std::size_t step, double share, model::OutcomeCode outcome,
                       bool without_leak);
    void score_flags(std::size_t i, model::TallyRange tallies, std::uint32_t flags, double weight);
    std::size_t step_of(double time) const { return std::max(life_.timeline.step_of(time), first_step_); }

    const FlawPrograms& flaw_;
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
    numerics::Column through_wall_codes_{};
    std::array<std::uint32_t, numerics::batch_size> flags_{};
    /// The members in service that will grow to failure.
    std::vector<std::uint32_t> failing_;
    std::vector<Latecomer> latecomers_;
    Handover surfaced_;
    Handover broken_through_;

    std::size_t first_event_ = 0;
    /// The place of the event that comes next, or is happening.
    std::size_t event_ = 0;
    bool counts_failures_ = false;
    /// A new crack that fails at once does so after the inspection that left it, and so in the next step.
    std::size_t first_step_ = 0;
};

}  // namespace flawcast::service
