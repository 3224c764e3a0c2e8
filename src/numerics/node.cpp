#include "numerics/node.hpp"

#include <algorithm>
#include <cmath>
#include <memory_resource>
#include <stdexcept>
#include <unordered_map>
#include <unordered_set>

#include "base/stop.hpp"
#include "numerics/rare_branch.hpp"
#include "numerics/spline_grid.hpp"

namespace flawcast::numerics {
namespace {

double peak_between(double first, double middle, double last) {
    const double half_rise = 0.5 * (last - first);
    const double bulge = (middle - first) + (middle - last);
    const double x = std::clamp(half_rise / std::max(bulge, least_bulge), -1.0, 1.0);
    return std::max(middle + x * (half_rise - 0.5 * bulge * x), first);
}

double compute_scalar(Operation operation, double a, double b, double c) {
    const auto truth = [](bool condition) { return condition ? 1.0 : 0.0; };
    // clang-format off
    switch (operation) {
        case Operation::add: return a + b;
        case Operation::subtract: return a - b;
        case Operation::multiply: return a * b;
        case Operation::divide: return a / b;
        case Operation::min: return std::isnan(b) ? b : std::min(a, b);
        case Operation::max: return std::isnan(b) ? b : std::max(a, b);
        case Operation::less: return truth(a < b);
        case Operation::less_equal: return truth(a <= b);
        case Operation::equal: return truth(a == b);
        case Operation::unequal: return truth(a != b);
        case Operation::both: return truth(a != 0 && b != 0);
        case Operation::either: return truth(a != 0 || b != 0);
        case Operation::select: return a != 0 ? b : c;
        case Operation::abs: return std::abs(a);
        case Operation::floor: return std::floor(a);
        case Operation::sqrt: return std::sqrt(a);
        case Operation::exp: return std::exp(a);
        case Operation::log: return std::log(a);
        case Operation::sin: return std::sin(a);
        case Operation::cos: return std::cos(a);
        case Operation::parabola_peak: return peak_between(a, b, c);
        default: throw std::logic_error("not an operation of a formula");
    }
    // clang-format on
}

/// A formula with the same nodes as `node`, on other operands.
Expr rebuild(const Node& node, const std::vector<Expr>& operands) {
    if (node.operation == Operation::polynomial) {
        return polynomial(operands[0], std::vector<Expr>(node.coefficients.begin(), node.coefficients.end()));
    }
    if (node.operation == Operation::rare) {
        return only_where(operands[0], operands[1]);
    }
    if (node.operation == Operation::apply) {
        if (!std::ranges::all_of(operands, &Expr::is_constant)) {
            return record({Operation::apply, operands, 0, {}, {}, node.function});
        }
        std::vector<double> values(operands.size());
        std::ranges::transform(operands, values.begin(), &Expr::value);
        double result = 0;
        (*node.function)(values, {&result, 1});
        return result;
    }
    return combine(node.operation, operands[0], operands.size() > 1 ? operands[1] : 0,
                   operands.size() > 2 ? operands[2] : 0);
}

}  // namespace

Expr record(Node node) {
    heed_stop();
    return Expr(std::make_shared<const Node>(std::move(node)));
}

Expr combine(Operation operation, const Expr& a, const Expr& b, const Expr& c) {
    if (a.is_constant() && b.is_constant() && c.is_constant()) {
        return compute_scalar(operation, a.value(), b.value(), c.value());
    }
    if (operation == Operation::select) {
        if (a.is_constant()) {
            return a.is(0) ? c : b;
        }
        return record({operation, {a, b, c}});
    }
    if (operation == Operation::parabola_peak) {
        return record({operation, {a, b, c}});
    }
    return operation < Operation::select ? record({operation, {a, b}}) : record({operation, {a}});
}

std::vector<const Node*> nodes_in_order(std::span<const Expr> formulas, RareBranches rare) {
    struct Visit {
        const Node* node;
        std::size_t next_operand;
    };
    std::vector<const Node*> order;
    std::pmr::monotonic_buffer_resource memory;
    std::pmr::unordered_set<const Node*> seen(&memory);
    std::vector<Visit> path;
    const auto enter = [&](const Expr& formula) {
        if (!formula.is_constant() && seen.insert(formula.node().get()).second) {
            path.push_back({formula.node().get(), 0});
        }
    };
    for (const Expr& formula : formulas) {
        enter(formula);
        while (!path.empty()) {
            Visit& visit = path.back();
            const bool stops_short =
                visit.node->operation == Operation::rare && rare == RareBranches::passed_by;
            if (visit.next_operand < (stops_short ? 1 : visit.node->operands.size())) {
                enter(visit.node->operands[visit.next_operand++]);
            } else {
                order.push_back(visit.node);
                path.pop_back();
            }
        }
    }
    return order;
}

std::vector<std::size_t> slots_of(const Expr& formula) {
    std::vector<std::size_t> slots;
    for (const Node* node : nodes_in_order({&formula, 1})) {
        if (node->operation == Operation::input) {
            slots.push_back(node->index);
        }
    }
    std::sort(slots.begin(), slots.end());
    slots.erase(std::unique(slots.begin(), slots.end()), slots.end());
    return slots;
}

std::vector<Expr> substitute(std::span<const Expr> formulas, std::span<const Expr> inputs) {
    // A lookup gives many values; any other node gives one. A node that does not change has no entry, and is
    // not copied: each stage of a step holds those before it, and copies would double with every stage.
    std::unordered_map<const Node*, std::vector<Expr>> replaced;
    const auto changes = [&](const Expr& original) { return replaced.contains(original.node().get()); };
    const auto replace_all = [&](std::span<const Expr> originals) {
        std::vector<Expr> results;
        results.reserve(originals.size());
        for (const Expr& original : originals) {
            const auto entry = replaced.find(original.node().get());
            results.push_back(entry == replaced.end() ? original : entry->second.front());
        }
        return results;
    };
    for (const Node* node : nodes_in_order(formulas)) {
        if (node->operation == Operation::input) {
            if (node->index >= inputs.size()) {
                throw std::logic_error("a formula reads a slot that has no value");
            }
            const Node* const input = inputs[node->index].node().get();
            if (input == nullptr || input->operation != Operation::input || input->index != node->index) {
                replaced[node] = {inputs[node->index]};
            }
        } else if (std::ranges::none_of(node->operands, changes) &&
                   !std::ranges::all_of(node->operands, &Expr::is_constant)) {
            // Only a function can have none but constant operands, and it is then still to be called.
            continue;
        } else if (node->operation == Operation::lookup) {
            replaced[node] = look_up(node->grid, replace_all(node->operands));
        } else if (node->operation == Operation::channel) {
            replaced[node] = {replaced.at(node->operands[0].node().get())[node->index]};
        } else {
            replaced[node] = {rebuild(*node, replace_all(node->operands))};
        }
    }
    return replace_all(formulas);
}

double value_at(const Expr& formula, std::span<const double> inputs) {
    return substitute({&formula, 1}, std::vector<Expr>(inputs.begin(), inputs.end())).front().value();
}

}  // namespace flawcast::numerics
