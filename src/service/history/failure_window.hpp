// Integrating one input, the pivot, out of a life in which cracks grow slowly.
//
// The components that are sound at the known time and fail later then lie in a sheet too thin for any
// sampling density to find. Given all its other inputs, a sample's place in that sheet is a window of the
// pivot, whose ends are the values at which it just fails at the known time and at the end of the life. The
// pivot's range is cut there into three strata, each of known probability, and the life is followed with one
// value from each. So the window gets its exact weight however narrow it is. The strata cover the whole
// range, so the estimate has no bias even where the window misses a failure, such as one at a passing peak of
// K.
//
// The pivot is the toughness if that bears on failure, and otherwise the input that bears on it most.
#pragma once

#include <memory>

#include "estimate/problem.hpp"
#include "numerics/batch_roots.hpp"
#include "service/history/history_programs.hpp"

namespace flawcast::service {

struct Pivot {
    std::size_t variable = 0;
    random::Distribution distribution;
    /// True if its low values fail, as those of a toughness do.
    bool is_resistance = true;
};

/// What the threads share.
struct WindowPrograms {
    WindowPrograms(const HistoryPrograms& histories, Pivot chosen);

    Pivot pivot;
    /// The known time, and the end of the life.
    std::array<double, 2> times;
    GrowthPrograms growth;
    numerics::Program start;
    /// At each of the two times, of the crack in the slots: ln(capacity / demand).
    std::array<numerics::Program, 2> margins;
    bool pivot_drives_growth = false;
};

/// Null unless the sheet is thin where the failures are likeliest. The problem gives the life's margins, and
/// has the default options, so that the choice is the same for every seed.
std::unique_ptr<const WindowPrograms> find_thin_sheet(const fracture::Component& component,
                                                      const HistoryPrograms& histories,
                                                      const estimate::Problem& problem);

struct Stratum {
    numerics::Column probability;
    /// A value of the pivot drawn from within it.
    numerics::Column value;
};

/// One thread's working memory.
class FailureWindow {
public:
    FailureWindow(const WindowPrograms& programs, numerics::Simd simd);

    /// Failed by the known time, failing later, and lasting. Valid until the next call.
    const std::array<Stratum, 3>& strata(const numerics::Batch& inputs, std::size_t count);

private:
    /// By time.
    using Columns = std::array<numerics::Column, 2>;
    using Draws = std::span<const std::uint32_t>;

    void load(const numerics::Column& scores, Draws draws);
    void grow(Draws draws, bool to_end);
    void find_margins(const numerics::Column& scores, Draws draws, bool to_end);
    numerics::BracketEnd bracket_end(std::size_t time, const numerics::Column& scores, Draws draws);
    numerics::Column find_end(std::size_t time, const numerics::BracketEnd& weaker,
                              const numerics::BracketEnd& stronger, std::size_t count);
    Columns find_ends(std::size_t count);

    const WindowPrograms& programs_;
    Grower grower_;
    numerics::Machine start_;
    std::array<numerics::Machine, 2> margin_machines_;
    const numerics::Batch* inputs_ = nullptr;
    /// The draws that are being worked on, side by side.
    numerics::Batch slots_;
    // These are by draw. A crack that went far beyond failure has the size NaN.
    Columns sizes_{};
    Columns half_lengths_{};
    Columns margins_{};
    std::array<Stratum, 3> strata_{};
};

}  // namespace flawcast::service
