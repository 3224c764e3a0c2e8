#include "numerics/term_list.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <map>
#include <unordered_map>

#include "base/stop.hpp"
#include "numerics/spline_grid.hpp"

namespace flawcast::numerics {
namespace {

class TermLister {
public:
    TermLister(std::span<const Expr> formulas, std::span<const std::size_t> changing) : changing_(changing) {
        for (const Node* node : nodes_in_order(formulas, RareBranches::passed_by)) {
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
        for (const Expr& operand : node.operands) {
            step.operands.push_back(place_of(operand));
        }
        return step;
    }

    /// Equal for steps that compute the same.
    std::vector<std::uint64_t> signature(const Step& step) {
        std::vector<std::uint64_t> words{static_cast<std::uint64_t>(step.operation)};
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

    Place add(const Step& step) {
        const auto [entry, is_new] = numbers_.try_emplace(signature(step), terms.size());
        if (is_new) {
            Term term{step};
            for (const Place& place : step.operands) {
                if (is_term(place)) {
                    ++terms[place.index].uses;
                    term.changing = term.changing || terms[place.index].changing;
                } else if (place.kind == Place::Kind::input) {
                    term.changing =
                        term.changing || std::count(changing_.begin(), changing_.end(), place.index) > 0;
                }
            }
            terms.push_back(term);
        }
        return {Place::Kind::column, entry->second};
    }

    std::span<const std::size_t> changing_;
    std::unordered_map<const Node*, Place> places_;
    std::map<std::vector<std::uint64_t>, std::size_t> numbers_;
    std::vector<const SplineGrid*> grids_;
};

}  // namespace

TermList list_terms(std::span<const Expr> formulas, std::span<const std::size_t> changing) {
    TermLister lister(formulas, changing);
    return {std::move(lister.terms), std::move(lister.outputs)};
}

}  // namespace flawcast::numerics
