// Takes cracks along their tabulated paths, and finds where each first fails.
//
// The margin is worked out in full, but at the few places that LookRule calls for, and a failure is closed in
// on by secants. A crack that the table does not cover, whose speed changes, or whose margin jumps, is left
// to the integrator.
#pragma once

#include <cstdint>
#include <span>

#include "service/integrator/growth_record.hpp"
#include "service/paths/path_programs.hpp"

namespace flawcast::service {

/// One thread's working memory.
class PathFollower {
public:
    PathFollower(const PathPrograms& programs, numerics::Simd simd);

    /// `start` has just run `start_formulas` on `inputs`, and `speeds` are those of its cracks. Returns the
    /// draws that are left to the integrator, whose entries in the record mean nothing yet.
    std::span<const std::uint32_t> follow(const numerics::Batch& inputs, const numerics::Machine& start,
                                          const numerics::Column& speeds, std::size_t count,
                                          const GrowthRequest& request, GrowthRecord& record);

private:
    /// What a look at a place showed.
    struct Look {
        double place = 0;
        /// Nearly ln(capacity / demand).
        double g = 0;
        double log_size = 0;
        double log_ratio = 0;
    };

    struct Search {
        int looks_left = 0;
        double trusted_place = 0;
        double last_place = 0;
        /// The rise of ln a on the whole path.
        double room = 0;
        /// A g within this of 0 is a failure's.
        double tolerance = 0;
        /// The crack is sound up to here.
        Look sound;
        /// It has failed by here.
        double failed_place = infinity;
        Look latest;
        /// That of the next look; at the end, that of the failure.
        double next_place = 0;
    };

    enum class Finding { goes_on, survives, fails, unknown };

    void set_out(std::size_t count, const GrowthRequest& request);
    void watch(std::size_t count, const GrowthRequest& request, GrowthRecord& record);

    void begin_search(std::uint32_t draw, bool to_failure);
    Finding take_in(Search& search, const Look& look) const;
    /// Takes in the last look, and moves the draws whose searches go on to the front. Returns how many there
    /// are. The first look has a row for every draw, and a later one only for these.
    std::size_t settle(std::span<std::uint32_t> draws, bool is_first);
    void load(std::span<const std::uint32_t> draws, std::span<const std::size_t> slots);

    void time_failures(const GrowthRequest& request, GrowthRecord& record);
    void follow_margins(const GrowthRequest& request, GrowthRecord& record);

    numerics::Column& slot(PathSlot index) { return all_[programs_.variable_count + index]; }
    const numerics::Column& slot(PathSlot index) const { return all_[programs_.variable_count + index]; }

    const PathPrograms& programs_;
    numerics::Simd simd_;
    numerics::Machine set_out_;
    numerics::Machine look_;
    numerics::Machine watch_;
    numerics::Machine arrival_;
    /// The slots that an arrival reads, but for the place.
    std::vector<std::size_t> arrival_slots_;

    /// The first is by draw, and the second by search.
    numerics::Batch all_;
    numerics::Batch open_;
    /// By draw.
    std::array<Search, numerics::batch_size> searches_;
    std::vector<std::uint32_t> failed_;
    std::vector<std::uint32_t> left_;
};

}  // namespace flawcast::service
