#include "fracture/transient/checked_table.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/program.hpp"

namespace flawcast::fracture {
namespace {

constexpr std::size_t checked_nodes = numerics::batch_size;

/// Each formula at the nodes, or half a cell past them.
numerics::Batch run_along(numerics::Machine& machine, std::size_t outputs, const CheckedTable::Spec& spec,
                          double offset) {
    numerics::Batch inputs(spec.slot + 1);
    for (std::size_t node = 0; node < checked_nodes; ++node) {
        const double share = (static_cast<double>(node) + offset) / (checked_nodes - 1);
        const double coordinate = std::lerp(spec.first, spec.last, share);
        inputs[spec.slot][node] = spec.is_squared ? coordinate * coordinate : coordinate;
    }
    machine.run(inputs, checked_nodes);
    numerics::Batch values(outputs);
    for (std::size_t output = 0; output < outputs; ++output) {
        values[output] = machine.output(output);
    }
    return values;
}

numerics::SplineTable spline_through(const numerics::Batch& at_nodes, const CheckedTable::Spec& spec) {
    // A wild value would ring through the whole spline. As 0 it spoils only the cells near it.
    constexpr double wild = 1e5;
    return {{{spec.first, spec.last, checked_nodes}},
            at_nodes.size(),
            [&](std::span<const double> point, std::span<double> channels) {
                const double share = (point[0] - spec.first) / (spec.last - spec.first);
                const auto node = static_cast<std::size_t>(std::lround(share * (checked_nodes - 1)));
                for (std::size_t channel = 0; channel < channels.size(); ++channel) {
                    const double value = at_nodes[channel].at(node);
                    channels[channel] = std::abs(value) < wild ? value : 0;
                }
            }};
}

numerics::SplineTable checked_spline(const Series& formulas, const CheckedTable::Spec& spec) {
    // The portable kernels make the same table on every processor.
    numerics::Machine exact(numerics::Program(formulas), numerics::Simd::portable);
    numerics::Batch at_nodes = run_along(exact, formulas.size(), spec, 0);
    const numerics::Batch wanted = run_along(exact, formulas.size(), spec, 0.5);

    numerics::Machine fitted(numerics::Program(spline_through(at_nodes, spec)({Expr::input(0)})),
                             numerics::Simd::portable);
    const numerics::Batch found =
        run_along(fitted, formulas.size(), {.first = spec.first, .last = spec.last}, 0.5);

    numerics::Column& rough = at_nodes.emplace_back();
    rough.fill(0);
    rough.front() = rough.back() = 1;
    for (std::size_t cell = 0; cell + 1 < checked_nodes; ++cell) {
        for (std::size_t i = 0; i < formulas.size(); ++i) {
            const double allowed =
                spec.absolute_tolerance + spec.relative_tolerance * std::abs(wanted[i][cell]);
            if (!(std::abs(found[i][cell] - wanted[i][cell]) < allowed)) {
                std::fill(rough.begin() + std::max(cell, std::size_t{1}) - 1,
                          rough.begin() + std::min(cell + 3, checked_nodes), 1);
            }
        }
    }
    return spline_through(at_nodes, spec);
}

}  // namespace

CheckedTable::CheckedTable(const Series& formulas, const Spec& spec)
    : table_(checked_spline(formulas, spec)) {}

CheckedTable::Reading CheckedTable::at(const Expr& coordinate) const {
    Reading reading{table_({coordinate})};
    // A coordinate that is NaN counts as rough.
    reading.is_rough = !(reading.values.back() < 0.5);
    reading.values.pop_back();
    return reading;
}

}  // namespace flawcast::fracture
