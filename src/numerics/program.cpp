// Formulas to steps: merge equal sub-formulas, fuse pairs of operations, and reuse columns to stay in the
// cache.
#include "numerics/program.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <map>
#include <unordered_map>

#include "base/stop.hpp"
#include "numerics/code.hpp"
#include "numerics/spline_grid.hpp"

namespace flawcast::numerics {
namespace {

/// A distinct sub-formula. Until columns are allotted, a Place of kind `column` holds the number of a term.
struct Term {
    Step step;
    bool changing = false;
    std::size_t uses = 0;
};

bool is_term(const Place& place) { return place.kind == Place::Kind::column; }

class TermList {
public:
    TermList(std::span<const Expr> formulas, std::span<const std::size_t> changing) : changing_(changing) {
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

/// outer(inner(a, b), c), with the inner result as operand `side`, is fused(a, b, c).
struct Fusion {
    Operation outer;
    std::size_t side;
    Operation inner;
    Operation fused;
};

constexpr Fusion fusions[] = {
    {Operation::add, 0, Operation::multiply, Operation::multiply_add},
    {Operation::add, 1, Operation::multiply, Operation::multiply_add},
    {Operation::subtract, 0, Operation::multiply, Operation::multiply_subtract},
    {Operation::subtract, 1, Operation::multiply, Operation::subtract_product},
    {Operation::multiply, 0, Operation::multiply, Operation::multiply_three},
    {Operation::multiply, 1, Operation::multiply, Operation::multiply_three},
    {Operation::divide, 0, Operation::multiply, Operation::product_over},
    {Operation::divide, 1, Operation::multiply, Operation::over_product},
    {Operation::max, 0, Operation::multiply, Operation::max_product},
    {Operation::max, 1, Operation::multiply, Operation::max_product},
    {Operation::min, 0, Operation::max, Operation::clamp},
    {Operation::either, 1, Operation::less, Operation::less_or},
    {Operation::either, 0, Operation::less, Operation::less_or},
    {Operation::either, 1, Operation::less_equal, Operation::less_equal_or},
    {Operation::either, 0, Operation::less_equal, Operation::less_equal_or},
};

/// An inner term that is fused is left with no uses. Sums go first, since a fused sum gains the most.
void fuse(std::vector<Term>& terms) {
    for (const Fusion& fusion : fusions) {
        for (Term& term : terms) {
            Step& step = term.step;
            if (term.uses == 0 || step.operation != fusion.outer || !is_term(step.operands[fusion.side])) {
                continue;
            }
            Term& inner = terms[step.operands[fusion.side].index];
            if (inner.step.operation == fusion.inner && inner.uses == 1) {
                step.operands = {inner.step.operands[0], inner.step.operands[1],
                                 step.operands[1 - fusion.side]};
                step.operation = fusion.fused;
                inner.uses = 0;
            }
        }
    }
}

/// Gives each term a column, and takes it back after the term's last use.
class ColumnAllotter {
public:
    ColumnAllotter(std::vector<Term> terms, Program::Code& code)
        : terms_(std::move(terms)), columns_(terms_.size()), code_(code) {
        for (std::size_t number = 0; number < terms_.size(); ++number) {
            if (terms_[number].step.operation == Operation::channel) {
                channels_.emplace(terms_[number].step.operands[0].index, number);
            }
        }
    }

    void emit_steps(bool changing) {
        for (std::size_t number = 0; number < terms_.size(); ++number) {
            const Term& term = terms_[number];
            if (term.changing == changing && term.uses > 0 && term.step.operation != Operation::channel) {
                emit(number);
            }
        }
    }

    Place final_place(Place place) const {
        if (is_term(place)) {
            place.index = columns_[place.index];
        }
        return place;
    }

private:
    std::size_t take_column() {
        if (free_.empty()) {
            return code_.column_count++;
        }
        const std::size_t column = free_.back();
        free_.pop_back();
        return column;
    }

    /// Every kernel reads a draw's operands before it writes its result, so the two may share a column.
    void emit(std::size_t number) {
        Step step = terms_[number].step;
        for (Place& place : step.operands) {
            if (place.kind == Place::Kind::input) {
                code_.slot_count = std::max(code_.slot_count, place.index + 1);
            }
            // What a rerun reads but does not compute keeps its column for good.
            if (is_term(place) && terms_[place.index].changing == terms_[number].changing &&
                --terms_[place.index].uses == 0) {
                free_.push_back(columns_[place.index]);
            }
            place = final_place(place);
        }
        columns_[number] = take_column();
        if (step.operation == Operation::lookup) {
            allot_channels(number, step);
        } else {
            step.results.push_back(columns_[number]);
        }
        code_.steps.push_back(std::move(step));
    }

    /// Only the channels that are read are summed. The lookup's own column takes those that fill up a group.
    void allot_channels(std::size_t lookup, Step& step) {
        std::vector<std::size_t> read;
        const auto [first, last] = channels_.equal_range(lookup);
        for (auto channel = first; channel != last; ++channel) {
            read.push_back(terms_[channel->second].step.node->index);
            step.results.push_back(columns_[channel->second] = take_column());
        }
        step.grid = std::make_shared<const SplineGrid>(step.node->grid->with_channels(read));
        step.results.resize(4 * step.grid->groups(), columns_[lookup]);
        free_.push_back(columns_[lookup]);
    }

    std::vector<Term> terms_;
    std::vector<std::size_t> columns_;
    std::multimap<std::size_t, std::size_t> channels_;
    std::vector<std::size_t> free_;
    Program::Code& code_;
};

}  // namespace

Program::Program(std::span<const Expr> outputs, std::span<const std::size_t> changing) {
    TermList list(outputs, changing);
    fuse(list.terms);

    Code code{{outputs.begin(), outputs.end()}};
    ColumnAllotter allotter(std::move(list.terms), code);
    allotter.emit_steps(false);
    code.first_changing_step = code.steps.size();
    allotter.emit_steps(true);
    for (const Place& output : list.outputs) {
        code.outputs.push_back(allotter.final_place(output));
    }
    code_ = std::make_shared<const Code>(std::move(code));
}

std::size_t Program::step_count() const { return code_->steps.size(); }

bool Program::is_vectorised() const {
    return std::none_of(code_->steps.begin(), code_->steps.end(), [](const Step& step) {
        return step.operation == Operation::apply || (step.branch && !step.branch->is_vectorised());
    });
}

}  // namespace flawcast::numerics
