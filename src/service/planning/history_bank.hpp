// A bounded set of weighted, uninspected histories. With the POD of each technique at each step stored beside
// the step of failure, any schedule can be priced on it without growing a crack again.
#pragma once

#include <cstdint>
#include <vector>

#include "estimate/problem.hpp"
#include "execution/executor.hpp"
#include "service/planning/schedule.hpp"

namespace flawcast::service {

/// One crack for each row of a block: the component's own, or one that a repair leaves. Its age is in steps.
struct BankedCracks {
    /// By technique and age, one POD for each row; 0 once the crack has failed. Empty if never used.
    std::vector<std::vector<std::vector<float>>> pods;

    struct Failure {
        std::uint32_t row = 0;
        /// 1, unless renewed loads are smoothed.
        float mass = 1;
    };
    /// By age.
    std::vector<std::vector<Failure>> failures;
};

struct BankBlock {
    /// One for each row. Those of all blocks give probabilities with no further divisor.
    std::vector<float> weights;
    /// The component's own come first.
    std::vector<BankedCracks> cracks;
};

struct HistoryBank {
    std::vector<BankBlock> blocks;
    /// By technique: the cracks that its repairs take in turn. A repair at any step takes a stored history
    /// from its beginning, so a fourth repair repeats the size of the first.
    std::vector<std::vector<std::size_t>> repairs;

    std::uint64_t draws = 0;
    /// True if memory allowed no more draws.
    bool is_full = false;
    std::uint64_t evaluations = 0;
    /// What its pilot learnt, if that was sound.
    std::shared_ptr<const estimate::PilotStart> pilot_start;
};

/// Draws from a density adapted to the failures that remain under `guess`. The problem gives the inputs of
/// `life`, which has a plan, the options, and any start for the pilot. `draws` is a power of two.
HistoryBank bank_histories(const fracture::Component& component, const Life& life,
                           const estimate::Problem& problem, const Schedule& guess, std::uint64_t draws,
                           execution::Executor& executor);

/// The study's own inspections that are yet to come, each at the step at or before it.
Schedule fixed_visits(const Life& life);

}  // namespace flawcast::service
