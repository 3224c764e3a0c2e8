// A life's distance from failure, to guide the searches. It is at most 0 if any crack that the component may
// get would fail within the life, were it never found.
//
// Two measures vanish together at the boundary: ln(time to failure / life), and the least margin over the
// life. The first falls off a cliff where the crack hardly grows, and the second where it runs away. Their
// harmonic sum follows whichever is the gentler.
#pragma once

#include <optional>

#include "service/history/history_programs.hpp"
#include "service/integrator/grower.hpp"

namespace flawcast::service {

/// Renewed loads are taken as fixed at the study's own draw.
struct MarginPrograms {
    explicit MarginPrograms(const HistoryPrograms& histories);

    GrowthPrograms growth;
    numerics::Program start;
    std::optional<numerics::Program> restart;
};

/// One thread's working memory.
class LifeMargin {
public:
    LifeMargin(const HistoryPrograms& histories, const MarginPrograms& programs, numerics::Simd simd);

    numerics::Column& of(const numerics::Batch& inputs, std::size_t count);

private:
    void lower_by(numerics::Machine& start, std::size_t count, double from);

    const HistoryPrograms& histories_;
    Grower grower_;
    numerics::Machine start_;
    std::optional<numerics::Machine> restart_;
    numerics::Machine repair_sizes_;
    numerics::Batch slots_;
    numerics::Column margins_{};
};

}  // namespace flawcast::service
