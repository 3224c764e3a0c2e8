// Terms to steps: fuse pairs of operations, and reuse columns to stay in the cache.
#include "numerics/program.hpp"

#include <algorithm>
#include <map>

#include "numerics/code.hpp"
#include "numerics/spline_grid.hpp"
#include "numerics/term_list.hpp"

namespace flawcast::numerics {
namespace {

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

Program::Code compile_steps(std::span<const Expr> outputs, std::span<const std::size_t> changing) {
    TermList list = list_terms(outputs, changing);
    fuse(list.terms);

    Program::Code code{{outputs.begin(), outputs.end()}};
    ColumnAllotter allotter(std::move(list.terms), code);
    allotter.emit_steps(false);
    code.first_changing_step = code.steps.size();
    allotter.emit_steps(true);
    for (const Place& output : list.outputs) {
        code.outputs.push_back(allotter.final_place(output));
    }
    return code;
}

Program::Program(std::span<const Expr> outputs, std::span<const std::size_t> changing)
    : code_(std::make_shared<const Code>(compile_steps(outputs, changing))) {}

std::size_t Program::step_count() const { return code_->steps.size(); }

bool Program::is_vectorised() const {
    return std::none_of(code_->steps.begin(), code_->steps.end(), [](const Step& step) {
        return step.operation == Operation::apply || (step.branch && !step.branch->is_vectorised());
    });
}

}  // namespace flawcast::numerics
