#include "numerics/term_list.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <memory_resource>
#include <string_view>
#include <unordered_map>

#include "base/stop.hpp"
#include "numerics/spline_grid.hpp"

namespace flawcast::numerics {
namespace {

using Signature = std::pmr::vector<std::uint64_t>;

struct SignatureHash {
    std::size_t operator()(const Signature& words) const {
        return std::hash<std::string_view>{}(
            {reinterpret_cast<const char*>(words.data()), std::span(words).size_bytes()});
    }
};

class TermLister {
public:
    TermLister(std::span<const Expr> formulas, std::span<const std::size_t> changing) : changing_(changing) {
        const std::vector<const Node*> nodes = nodes_in_order(formulas, RareBranches::passed_by);
        places_.reserve(nodes.size());
        numbers_.reserve(nodes.size());
        terms.reserve(nodes.size());
        for (const Node* node : nodes) {
            heed_stop();
            places_[node] = node->operation == Operation::input ? Place{Place::Kind::input, node->index}
                                                                : add(step_of(*node));
        }
        for (const Expr& formula : formulas) {
            const Place place = place_of(formula);
            outputs.push_back(place.kind == Place::Kind::input ? add({Operation::copy, {place}}) : place);
            if (is_term(outputs.back())) {
                ++terms[outputs.back().index].uses;
            }
        }
    }

    std::vector<Term> terms;
    std::vector<Place> outputs;

private:
    Place place_of(const Expr& formula) const {
        return formula.is_constant() ? Place{Place::Kind::constant, 0, formula.value()}
                                     : places_.at(formula.node().get());
    }

    Step step_of(const Node& node) const {
        Step step{node.operation, {}, {}, &node};
        if (node.operation == Operation::rare) {
            step.operands.push_back(place_of(node.operands[0]));
            for (const std::size_t slot : slots_of(node.operands[1])) {
                step.operands.push_back({Place::Kind::input, slot});
            }
            step.branch.emplace(std::span(node.operands).last(1));
            return step;
        }
        step.operands.reserve(node.operands.size());
        for (const Expr& operand : node.operands) {
            step.operands.push_back(place_of(operand));
        }
        return step;
    }

    /// Equal for steps that compute the same.
    Signature signature(const Step& step) {
        Signature words(&memory_);
        words.reserve(3 * step.operands.size() + 4);
        words.push_back(static_cast<std::uint64_t>(step.operation));
        for (const Place& place : step.operands) {
            words.insert(words.end(), {static_cast<std::uint64_t>(place.kind), place.index,
                                       std::bit_cast<std::uint64_t>(place.constant)});
        }
        if (step.node != nullptr) {
            if (step.branch) {
                words.push_back(reinterpret_cast<std::uintptr_t>(step.node->operands[1].node().get()));
            }
            words.insert(words.end(), {step.node->index, grid_number(step.node->grid.get()),
                                       reinterpret_cast<std::uintptr_t>(step.node->function.get())});
            for (const double coefficient : step.node->coefficients) {
                words.push_back(std::bit_cast<std::uint64_t>(coefficient));
            }
        }
        return words;
    }

    std::size_t grid_number(const SplineGrid* grid) {
        if (grid == nullptr) {
            return 0;
        }
        for (std::size_t known = 0; known < grids_.size(); ++known) {
            if (grids_[known]->is_same_as(*grid)) {
                return known + 1;
            }
        }
        grids_.push_back(grid);
        return grids_.size();
    }

    Place add(Step step) {
        const auto [entry, is_new] = numbers_.try_emplace(signature(step), terms.size());
        if (is_new) {
            Term term{std::move(step)};
            for (const Place& place : term.step.operands) {
                if (is_term(place)) {
                    ++terms[place.index].uses;
                    term.changing = term.changing || terms[place.index].changing;
                } else if (place.kind == Place::Kind::input) {
                    term.changing =
                        term.changing || std::count(changing_.begin(), changing_.end(), place.index) > 0;
                }
            }
            terms.push_back(std::move(term));
        }
        return {Place::Kind::column, entry->second};
    }

    std::span<const std::size_t> changing_;
    /// A register compiles each row's formulas, so the many small entries below are not freed one by one.
    std::pmr::monotonic_buffer_resource memory_;
    std::pmr::unordered_map<const Node*, Place> places_{&memory_};
    std::pmr::unordered_map<Signature, std::size_t, SignatureHash> numbers_{&memory_};
    std::vector<const SplineGrid*> grids_;
};

}  // namespace

TermList list_terms(std::span<const Expr> formulas, std::span<const std::size_t> changing) {
    TermLister lister(formulas, changing);
    return {std::move(lister.terms), std::move(lister.outputs)};
}

}  // namespace flawcast::numerics
