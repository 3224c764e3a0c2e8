// The `run/` group: how results came about, as opposed to what they are.
#pragma once

#include <ctime>
#include <functional>
#include <string>
#include <vector>

#include "base/bytes.hpp"
#include "execution/clock.hpp"
#include "numerics/simd.hpp"
#include "results/tree.hpp"

namespace flawcast::runs {

/// Sees the results before they are saved, and may refuse them by throwing.
using Review = std::function<void(const results::Tree&)>;

/// Made when the run begins.
struct RunRecord {
    std::size_t threads = 1;
    std::size_t ranks = 1;
    numerics::Simd simd = numerics::Simd::portable;
    bool resumed = false;
    std::vector<std::string> notes;

    std::time_t date = std::time(nullptr);
    double start = execution::now();
    std::clock_t cpu_start = std::clock();
};

void describe_run(const RunRecord& record, Bytes state, results::Tree& tree);

}  // namespace flawcast::runs
