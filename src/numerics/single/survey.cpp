#include "numerics/single/survey.hpp"

#include <cmath>

namespace flawcast::numerics {
namespace {

double resting_value(const Step& step) {
    const bool is_bound = step.operation == Operation::min || step.operation == Operation::max;
    return is_bound ? step.operands[step.operands[0].kind == Place::Kind::constant ? 0 : 1].constant : 0;
}

/// Until the survey ends, the share is a count.
void sight(const Column& values, std::span<const std::size_t> draws, double rest, Sighting& total) {
    Sighting seen = total;
    std::size_t at_rest = 0;
    for (const std::size_t draw : draws) {
        seen.low = std::min(seen.low, values[draw]);
        seen.high = std::max(seen.high, values[draw]);
        at_rest += values[draw] == rest ? 1 : 0;
    }
    total = {seen.low, seen.high, seen.share_at_rest + static_cast<double>(at_rest)};
}

}  // namespace

Survey::Survey(const TermList& list, const SingleFormulas& formulas, std::span<const Batch> trial, Simd simd)
    : inputs(trial.front().size()), terms(list.terms.size()) {
    std::vector<Expr> watched;
    for (const Term& term : list.terms) {
        // The formulas keep the nodes alive. A lookup has no value of its own.
        const std::shared_ptr<const Node> node(std::shared_ptr<void>(), term.step.node);
        watched.push_back(term.step.operation == Operation::lookup ? 0 : Expr(node));
    }
    watched.insert(watched.end(), {formulas.is_unusual, formulas.value});
    Machine machine(Program(watched), simd);
    std::vector<std::size_t> ordinary;
    for (const Batch& batch : trial) {
        machine.run(batch, batch_size);
        ordinary.clear();
        for (std::size_t draw = 0; draw < batch_size; ++draw) {
            if (machine.output(terms.size())[draw] == 0 &&
                std::isfinite(machine.output(terms.size() + 1)[draw])) {
                ordinary.push_back(draw);
            }
        }
        ordinary_draws += ordinary.size();
        for (std::size_t slot = 0; slot < inputs.size(); ++slot) {
            sight(batch[slot], ordinary, 0, inputs[slot]);
        }
        for (std::size_t term = 0; term < terms.size(); ++term) {
            sight(machine.output(term), ordinary, resting_value(list.terms[term].step), terms[term]);
        }
    }
    for (std::vector<Sighting>* sightings : {&inputs, &terms}) {
        for (Sighting& seen : *sightings) {
            seen.share_at_rest /= static_cast<double>(std::max<std::size_t>(ordinary_draws, 1));
        }
    }
}

}  // namespace flawcast::numerics
