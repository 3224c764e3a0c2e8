#include <algorithm>
#include <stdexcept>

#include "base/stop.hpp"
#include "numerics/code.hpp"
#include "numerics/kernels.hpp"
#include "numerics/program.hpp"
#include "numerics/spline_grid.hpp"

namespace flawcast::numerics {
namespace {

/// A step with its addresses worked out.
struct BoundStep {
    ElementwiseKernel kernel = nullptr;
    Operands operands{};
    const Step* step = nullptr;
    std::vector<double*> channels;
    std::unique_ptr<Machine> branch;
};

SplineLookup lookup_of(const BoundStep& bound) {
    const SplineGrid& grid = *bound.step->grid;
    SplineLookup lookup{grid.axes.size(), grid.groups(), grid.storage.front().c};
    for (std::size_t axis = 0; axis < grid.axes.size(); ++axis) {
        lookup.first[axis] = grid.axes[axis].first;
        lookup.cells[axis] = static_cast<double>(grid.axes[axis].nodes - 1);
        lookup.cells_per_unit[axis] = lookup.cells[axis] / (grid.axes[axis].last - grid.axes[axis].first);
        lookup.stride[axis] = grid.stride(axis);
        lookup.coordinate[axis] = bound.operands.in[axis];
    }
    lookup.channels = bound.channels.data();
    return lookup;
}

/// A function or a rare branch may have any number of operands, which are gathered when it is run.
std::size_t bound_operand_count(const Step& step) {
    return step.operation == Operation::apply || step.branch ? 0 : step.operands.size();
}

}  // namespace

struct Machine::State {
    State(std::shared_ptr<const Program::Code> program_code, Simd simd)
        : code(std::move(program_code)), kernels(kernels_for(simd)), columns(code->column_count) {
        for (const Place& output : code->outputs) {
            output_columns.push_back(output.kind == Place::Kind::constant ? columns.size() : output.index);
            if (output.kind == Place::Kind::constant) {
                columns.emplace_back().fill(output.constant);
            }
        }
        for (const Step& step : code->steps) {
            steps.push_back(bind(step));
            if (step.branch) {
                steps.back().branch = std::make_unique<Machine>(*step.branch, simd);
                gathered.resize(code->slot_count);
            }
        }
    }

    BoundStep bind(const Step& step) {
        BoundStep bound{nullptr, {columns[step.results[0]].data()}, &step};
        std::size_t variant = 0;
        for (std::size_t i = 0; i < bound_operand_count(step); ++i) {
            const Place& place = step.operands[i];
            if (place.kind == Place::Kind::constant) {
                bound.operands.in[i] = &place.constant;
                variant |= std::size_t{1} << i;
            } else if (place.kind == Place::Kind::column) {
                bound.operands.in[i] = columns[place.index].data();
            }
        }
        if (step.operation < Operation::input) {
            bound.kernel = kernels.elementwise[static_cast<std::size_t>(step.operation)][variant];
        } else if (step.operation == Operation::lookup) {
            for (const std::size_t column : step.results) {
                bound.channels.push_back(columns[column].data());
            }
        }
        return bound;
    }

    void bind_inputs(const Batch& inputs) {
        if (inputs.size() < code->slot_count) {
            throw std::logic_error("a batch has fewer columns than its program reads");
        }
        if (inputs.data() == bound_inputs) {
            return;
        }
        bound_inputs = inputs.data();
        for (BoundStep& bound : steps) {
            for (std::size_t i = 0; i < bound_operand_count(*bound.step); ++i) {
                if (const Place& place = bound.step->operands[i]; place.kind == Place::Kind::input) {
                    bound.operands.in[i] = inputs[place.index].data();
                }
            }
        }
    }

    void run(const Batch& inputs, std::size_t first_step, std::size_t count) {
        heed_stop();
        bind_inputs(inputs);
        for (const BoundStep& bound : std::span(steps).subspan(first_step)) {
            const Operands& operands = bound.operands;
            if (bound.kernel != nullptr) {
                bound.kernel(operands, count);
            } else if (const Node& node = *bound.step->node; node.operation == Operation::polynomial) {
                kernels.polynomial(operands.out, operands.in[0], node.coefficients.data(),
                                   node.coefficients.size(), count);
            } else if (node.operation == Operation::lookup) {
                kernels.spline(lookup_of(bound), count);
            } else if (bound.branch) {
                run_branch(bound, inputs, count);
            } else {
                call_function(*bound.step, inputs, {operands.out, count});
            }
        }
    }

    void run_branch(const BoundStep& bound, const Batch& inputs, std::size_t count) {
        const std::span<const Place> operands = bound.step->operands;
        const Column& condition =
            (operands[0].kind == Place::Kind::input ? inputs : columns)[operands[0].index];
        ColumnOf<std::uint32_t> draws;
        const std::size_t found = kernels.find_nonzero(condition.data(), draws.data(), count);
        std::fill_n(bound.operands.out, batch_size, 0.0);
        if (found == 0) {
            return;
        }
        for (const Place& input : operands.subspan(1)) {
            for (std::size_t i = 0; i < found; ++i) {
                gathered[input.index][i] = inputs[input.index][draws[i]];
            }
        }
        bound.branch->run(gathered, found);
        const Column& values = bound.branch->output(0);
        for (std::size_t i = 0; i < found; ++i) {
            bound.operands.out[draws[i]] = values[i];
        }
    }

    void call_function(const Step& step, const Batch& inputs, std::span<double> results) {
        arguments.clear();
        for (const Place& place : step.operands) {
            if (place.kind == Place::Kind::constant) {
                arguments.insert(arguments.end(), results.size(), place.constant);
            } else {
                const double* first =
                    (place.kind == Place::Kind::input ? inputs : columns)[place.index].data();
                arguments.insert(arguments.end(), first, first + results.size());
            }
        }
        if (!results.empty()) {
            (*step.node->function)(arguments, results);
        }
    }

    std::shared_ptr<const Program::Code> code;
    const Kernels& kernels;
    Batch columns;
    std::vector<std::size_t> output_columns;
    std::vector<BoundStep> steps;
    std::vector<double> arguments;
    /// The inputs of the draws that take a rare branch.
    Batch gathered;
    const Column* bound_inputs = nullptr;
};

Machine::Machine(const Program& program, Simd simd) : state_(std::make_unique<State>(program.code_, simd)) {}
Machine::Machine(Machine&&) noexcept = default;
Machine& Machine::operator=(Machine&&) noexcept = default;
Machine::~Machine() = default;

void Machine::run(const Batch& inputs, std::size_t count) { state_->run(inputs, 0, count); }

void Machine::rerun(const Batch& inputs, std::size_t count) {
    state_->run(inputs, state_->code->first_changing_step, count);
}

const Column& Machine::output(std::size_t index) const {
    return state_->columns[state_->output_columns[index]];
}

}  // namespace flawcast::numerics
