// Runs formulas over batches of draws: one short vector loop for each step.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "numerics/batch.hpp"
#include "numerics/expr.hpp"
#include "numerics/simd.hpp"

namespace flawcast::numerics {

/// Compiled formulas. Immutable and cheap to copy, so threads share one.
class Program {
public:
    /// `changing` names the slots that differ between a Machine's `run` and its `rerun`.
    explicit Program(std::span<const Expr> outputs, std::span<const std::size_t> changing = {});

    /// The number of vector loops in a run.
    std::size_t step_count() const;
    /// False if some step calls a function draw by draw.
    bool is_vectorised() const;

    struct Code;

private:
    friend class Machine;
    std::shared_ptr<const Code> code_;
};

/// One thread's working memory for a Program.
class Machine {
public:
    Machine(const Program& program, Simd simd);
    Machine(Machine&&) noexcept;
    Machine& operator=(Machine&&) noexcept;
    ~Machine();

    /// Computes every output for the first `count` draws; `inputs[i]` is slot i.
    void run(const Batch& inputs, std::size_t count);
    /// Repeats only the steps that depend on the changing slots. The other inputs must be as in the last run.
    void rerun(const Batch& inputs, std::size_t count);

    /// Valid until the next run or rerun.
    const Column& output(std::size_t index) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace flawcast::numerics
