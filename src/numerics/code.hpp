// A compiled Program. Private to this layer.
#pragma once

#include <optional>
#include <vector>

#include "numerics/node.hpp"
#include "numerics/program.hpp"

namespace flawcast::numerics {

/// Where a step finds an operand.
struct Place {
    enum class Kind { constant, input, column };

    Kind kind = Kind::constant;
    /// An input's slot, or one of the machine's own columns.
    std::size_t index = 0;
    double constant = 0;
};

struct Step {
    Operation operation = Operation::copy;
    std::vector<Place> operands;
    /// One column; for a lookup, one for each channel.
    std::vector<std::size_t> results;
    /// What the operation carries besides its operands.
    const Node* node = nullptr;
    /// Of a lookup: the channels that are read.
    std::shared_ptr<const SplineGrid> grid;
    /// Of a rare branch: its formula. The operands are the condition, and the inputs that the formula reads.
    std::optional<Program> branch;
};

struct Program::Code {
    /// These keep the steps' nodes alive.
    std::vector<Expr> formulas;
    /// Those that depend on the changing slots come last.
    std::vector<Step> steps;
    std::size_t first_changing_step = 0;
    std::size_t column_count = 0;
    std::size_t slot_count = 0;
    /// A constant or a column.
    std::vector<Place> outputs;
};

/// The arguments are those of a Program.
Program::Code compile_steps(std::span<const Expr> outputs, std::span<const std::size_t> changing);

}  // namespace flawcast::numerics
