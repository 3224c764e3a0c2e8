#include "numerics/single/single_program.hpp"

#include <algorithm>
#include <cmath>

#include "base/contract.hpp"
#include "numerics/code.hpp"
#include "numerics/single/guarded_formulas.hpp"
#include "numerics/single/single_spline.hpp"

namespace flawcast::numerics {

void narrow(const Column& values, double low, double high, SingleColumn& out, Marks& marks, Simd simd) {
    const SingleKernels& kernels = *kernels_for(simd).single;
    kernels.narrow(values.data(), out.data());
    kernels.mark_outside(out.data(), static_cast<float>(low), static_cast<float>(high), marks.data());
}

Enclosure enclose_narrowed(double low, double high) {
    // A value just outside may be rounded to an end.
    const auto slack = [](double end) { return 2 * single_rounding * std::abs(end) + 2 * single_underflow; };
    return {low - slack(low), high + slack(high), single_underflow, single_rounding};
}

std::vector<Expr> SingleFormulas::all() const {
    std::vector<Expr> formulas{is_unusual, value};
    formulas.insert(formulas.end(), conditions.begin(), conditions.end());
    return formulas;
}

struct SingleProgram::Code {
    /// What a step carries, in single precision.
    struct Data {
        std::array<float, 3> constants{};
        std::vector<float> coefficients;
        std::optional<SingleSpline> spline;
    };

    /// Its outputs are those of SingleFormulas::all.
    Program::Code steps;
    std::vector<Data> data;
    Enclosure value;
    std::vector<bool> is_read;
};

std::optional<SingleProgram> SingleProgram::compile(const SingleFormulas& formulas,
                                                    std::span<const Enclosure> inputs,
                                                    std::span<const Batch> trial, Simd simd) {
    const std::optional<GuardedFormulas> guarded = guard_formulas(formulas, inputs, trial, simd);
    if (!guarded) {
        return std::nullopt;
    }
    Code code{compile_steps(guarded->formulas.all(), {}),
              {},
              guarded->value_enclosure,
              std::vector<bool>(inputs.size())};
    for (const Step& step : code.steps.steps) {
        Code::Data& data = code.data.emplace_back();
        for (std::size_t i = 0; i < step.operands.size(); ++i) {
            data.constants.at(i) = static_cast<float>(step.operands[i].constant);
            if (step.operands[i].kind == Place::Kind::input) {
                code.is_read.at(step.operands[i].index) = true;
            }
        }
        if (step.operation == Operation::polynomial) {
            data.coefficients.assign(step.node->coefficients.begin(), step.node->coefficients.end());
        } else if (step.operation == Operation::lookup) {
            data.spline.emplace(*step.grid);
        }
    }
    SingleProgram program;
    program.code_ = std::make_shared<const Code>(std::move(code));
    return program;
}

const Enclosure& SingleProgram::value_enclosure() const { return code_->value; }

bool SingleProgram::reads(std::size_t slot) const { return code_->is_read[slot]; }

struct SingleMachine::State {
    /// A step with its addresses worked out.
    struct Call {
        SingleKernel kernel = nullptr;
        OperandsOf<float> operands{};
        const SingleProgram::Code::Data* data = nullptr;
        std::vector<float*> channels;
    };

    State(std::shared_ptr<const SingleProgram::Code> program_code, Simd simd)
        : code(std::move(program_code)),
          kernels(*kernels_for(simd).single),
          inputs(code->is_read.size()),
          columns(code->steps.column_count + code->steps.outputs.size()) {
        for (std::size_t i = 0; i < code->steps.outputs.size(); ++i) {
            const Place& output = code->steps.outputs[i];
            const bool is_constant = output.kind == Place::Kind::constant;
            outputs.push_back(&columns[is_constant ? code->steps.column_count + i : output.index]);
            outputs[i]->fill(static_cast<float>(output.constant));
        }
        for (std::size_t i = 0; i < code->data.size(); ++i) {
            calls.push_back(bind(code->steps.steps[i], code->data[i]));
        }
    }

    Call bind(const Step& step, const SingleProgram::Code::Data& data) {
        Call call{nullptr, {columns[step.results[0]].data()}, &data};
        std::size_t variant = 0;
        for (std::size_t i = 0; i < step.operands.size(); ++i) {
            const Place& place = step.operands[i];
            if (place.kind == Place::Kind::constant) {
                call.operands.in[i] = &data.constants[i];
                variant |= std::size_t{1} << i;
            } else {
                call.operands.in[i] =
                    (place.kind == Place::Kind::input ? inputs : columns)[place.index].data();
            }
        }
        if (step.operation < Operation::input) {
            call.kernel = kernels.elementwise[static_cast<std::size_t>(step.operation)][variant];
            FLAWCAST_EXPECT(call.kernel != nullptr);
        }
        for (const std::size_t column : step.results) {
            call.channels.push_back(columns[column].data());
        }
        return call;
    }

    std::shared_ptr<const SingleProgram::Code> code;
    const SingleKernels& kernels;
    std::vector<SingleColumn*> outputs;
    std::vector<SingleColumn> inputs;
    std::vector<SingleColumn> columns;
    std::vector<Call> calls;
};

SingleMachine::SingleMachine(const SingleProgram& program, Simd simd)
    : state_(std::make_unique<State>(program.code_, simd)) {}
SingleMachine::SingleMachine(SingleMachine&&) noexcept = default;
SingleMachine& SingleMachine::operator=(SingleMachine&&) noexcept = default;
SingleMachine::~SingleMachine() = default;

SingleColumn& SingleMachine::input(std::size_t slot) { return state_->inputs[slot]; }

void SingleMachine::run(Marks& marks) {
    const SingleKernels& kernels = state_->kernels;
    for (const auto& [kernel, operands, data, channels] : state_->calls) {
        if (kernel != nullptr) {
            kernel(operands, batch_size);
        } else if (data->spline) {
            kernels.spline(data->spline->lookup(operands.in, channels.data()));
        } else {
            kernels.polynomial(operands.out, operands.in[0], data->coefficients.data(),
                               data->coefficients.size(), batch_size);
        }
    }
    kernels.mark_outside(state_->outputs[0]->data(), 0, 0, marks.data());
}

const SingleColumn& SingleMachine::value() const { return *state_->outputs[1]; }

Marks SingleMachine::meeting(std::size_t condition, const Marks& marks) const {
    Marks met{};
    state_->kernels.mark_outside(state_->outputs.at(2 + condition)->data(), 0, 0, met.data());
    std::ranges::transform(met, marks, met.begin(), [](std::uint64_t a, std::uint64_t b) { return a & ~b; });
    return met;
}

}  // namespace flawcast::numerics
