// How a formula is recorded. Private to this layer.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "numerics/batch_function.hpp"
#include "numerics/expr.hpp"
#include "numerics/operation.hpp"

namespace flawcast::numerics {

struct SplineGrid;

struct Node {
    Operation operation = Operation::input;
    std::vector<Expr> operands;
    /// The slot of an input, or the number of a channel.
    std::size_t index = 0;
    std::vector<double> coefficients;
    std::shared_ptr<const SplineGrid> grid;
    std::shared_ptr<const BatchFunction> function;
};

Expr record(Node node);

/// The result of an elementwise operation, simplified where its operands allow.
Expr combine(Operation operation, const Expr& a, const Expr& b = 0, const Expr& c = 0);

enum class RareBranches { entered, passed_by };

/// Every node of the formulas, once, each after its operands.
std::vector<const Node*> nodes_in_order(std::span<const Expr> formulas,
                                        RareBranches rare = RareBranches::entered);

}  // namespace flawcast::numerics
