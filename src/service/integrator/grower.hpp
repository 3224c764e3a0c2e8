// Grows a batch of cracks with error control. Each takes its own steps, whatever its neighbours do.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "service/integrator/crossing.hpp"
#include "service/integrator/growth_record.hpp"
#include "service/integrator/growth_step.hpp"

namespace flawcast::service {

/// One thread's working memory.
class Grower {
public:
    Grower(const GrowthPrograms& programs, numerics::Simd simd);

    /// `start` has just run `start_formulas` on `inputs`.
    void grow(const numerics::Batch& inputs, const numerics::Machine& start, std::size_t count,
              const GrowthRequest& request);
    /// Grows only these draws, and leaves the others' entries in the record as they are.
    void grow(const numerics::Batch& inputs, const numerics::Machine& start,
              std::span<const std::uint32_t> draws, const GrowthRequest& request);

    /// The draws whose cracks got too long for the programs. Their entries in the record mean nothing.
    std::span<const std::uint32_t> too_long() const { return too_long_; }

    GrowthRecord& record() { return record_; }
    const GrowthEnd& end(std::size_t draw) const { return record_.ends[draw]; }
    /// At a watched time: 0 before the crack starts, and unspecified once it has failed.
    const numerics::Column& sizes(std::size_t watch) const { return record_.sizes[watch]; }
    /// The sizes again, unless the crack is elliptical.
    const numerics::Column& half_lengths(std::size_t watch) const {
        return (programs_.elliptical ? record_.half_lengths : record_.sizes)[watch];
    }

private:
    /// A crack that still grows, at the start of its next step.
    struct Lane {
        std::uint32_t draw = 0;
        std::uint32_t steps = 0;
        std::uint32_t next_watch = 0;
        /// These are the state of growth_step.hpp, and the length in s of the next step.
        double s = 0;
        double d = 0;
        double dt_ds = 0;
        double dd_ds = 0;
        double margin = 0;
        double length = 0;

        /// The time at which it started, the time that it has grown since, and ln of its largest size.
        double start = 0;
        double age = 0;
        double ceiling = 0;
        /// A rejected step met failure or a rough spot short of this s, so the next steps do not pass it.
        double rejected_bound = infinity;
    };

    /// An accepted step within which some watched times lie.
    struct Passage {
        std::uint32_t column = 0;
        std::uint32_t draw = 0;
        std::uint32_t first_watch = 0;
        std::uint32_t end_watch = 0;
        double from = 0;
    };

    std::size_t begin(const numerics::Machine& start, std::span<const std::uint32_t> draws);
    void load(const numerics::Batch& inputs, std::size_t i);

    std::size_t settle_all(std::size_t count);
    double step_error(const Lane& lane, std::size_t i) const;
    bool gets_too_long(std::size_t i) const;
    bool ends_life(const Lane& lane, std::size_t i) const;

    // These take the results of a step from column i, and return true if the crack grows on.
    bool settle(Lane& lane, std::size_t i);
    bool advance(Lane& lane, std::size_t i, double error);
    bool approach_failure(Lane& lane, std::size_t i, double error);
    bool retry(Lane& lane, double rejected_share, double next_share) const;

    void fail(Lane& lane, std::size_t i, const Crossing& crossing);
    void follow_margin(const Lane& lane, std::size_t i);
    void choose_length(Lane& lane, double wanted) const;
    double shortest(const Lane& lane) const;

    void pass(Lane& lane, std::size_t i, double to);
    void pass_up_to(Lane& lane, std::size_t i, std::uint32_t end);
    void watch_passages();
    void hold(const Lane& lane, double size, double half_length);

    double output(std::size_t index, std::size_t i) const { return outputs_[index][i]; }
    std::array<double, 5> polynomial(std::size_t first, std::size_t i) const;
    std::array<double, 5> margins(const Lane& lane, std::size_t i) const;

    const GrowthPrograms& programs_;
    numerics::Machine step_;
    std::array<const double*, step_shape_polynomial + 5> outputs_{};
    GrowthRequest request_;
    double last_time_ = 0;

    /// The cracks that still grow are kept together at the front, here and in the columns.
    std::array<Lane, numerics::batch_size> lanes_;
    numerics::Batch work_;
    numerics::Column* state_;
    /// The draw whose variables stand at each place in the columns.
    std::array<std::uint32_t, numerics::batch_size> loaded_{};

    /// The watched times, and then infinity.
    std::vector<double> watch_;
    std::array<Passage, numerics::batch_size> passages_;
    std::size_t passage_count_ = 0;

    GrowthRecord record_;
    std::vector<std::uint32_t> too_long_;
};

}  // namespace flawcast::service
