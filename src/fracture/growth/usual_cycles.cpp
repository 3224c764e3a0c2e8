#include "fracture/growth/usual_cycles.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>

#include "fracture/growth/table_shelf.hpp"
#include "numerics/batch_function.hpp"
#include "numerics/program.hpp"
#include "numerics/spline_table.hpp"

namespace flawcast::fracture {
namespace {

/// Formulas that are run within another take this path, whose bits are the same on every processor.
constexpr numerics::Simd inner_simd = numerics::Simd::portable;

/// The general formula, for the draws that need it. Its program is made when the first of them comes.
class GeneralRate {
public:
    GeneralRate(const CyclesAtPoint& cycles, const GrowthLaw& law)
        : block_(cycles.block()),
          falls_(cycles.falls()),
          law_(law),
          variables_(slots_of(law.per_cycle({1, 2}) + law.threshold + law.steepest_slope +
                              block_.weibull_shape.value_or(0) + block_.largest)) {}

    /// The arguments are the condition, the swing, the base, and then these variables of the study.
    const std::vector<std::size_t>& variables() const { return variables_; }

    void compute(std::span<const double> arguments, std::span<double> rates) const {
        std::ranges::fill(rates, 0);
        std::vector<std::size_t> draws;
        for (std::size_t draw = 0; draw < rates.size(); ++draw) {
            if (arguments[draw] != 0) {
                draws.push_back(draw);
            }
        }
        if (draws.empty()) {
            return;
        }
        numerics::Batch inputs(2 + variables_.size());
        for (std::size_t slot = 0; slot < inputs.size(); ++slot) {
            for (std::size_t row = 0; row < draws.size(); ++row) {
                inputs[slot][row] = arguments[(slot + 1) * rates.size() + draws[row]];
            }
        }
        numerics::Machine machine(program(), inner_simd);
        machine.run(inputs, draws.size());
        for (std::size_t row = 0; row < draws.size(); ++row) {
            rates[draws[row]] = machine.output(0)[row];
        }
    }

private:
    numerics::Program program() const {
        const std::scoped_lock lock(mutex_);
        if (!program_) {
            const std::size_t free = variables_.empty() ? 0 : variables_.back() + 1;
            const Expr rate =
                CyclesAtPoint(block_, falls_, Expr::input(free), Expr::input(free + 1)).general_rate(law_);
            std::vector<Expr> inputs(free);
            for (std::size_t i = 0; i < variables_.size(); ++i) {
                inputs[variables_[i]] = Expr::input(2 + i);
            }
            inputs.insert(inputs.end(), {Expr::input(0), Expr::input(1)});
            program_.emplace(numerics::substitute(std::span(&rate, 1), inputs));
        }
        return *program_;
    }

    CycleBlock block_;
    bool falls_;
    GrowthLaw law_;
    std::vector<std::size_t> variables_;
    mutable std::mutex mutex_;
    mutable std::optional<numerics::Program> program_;
};

Expr quick_or_general(const Expr& is_usual, const Expr& quick, const CyclesAtPoint& cycles,
                      const GrowthLaw& law) {
    const auto general = std::make_shared<const GeneralRate>(cycles, law);
    std::vector<Expr> arguments{!is_usual, cycles.swing(), cycles.base()};
    std::ranges::transform(general->variables(), std::back_inserter(arguments), Expr::input);
    return select(
        is_usual, quick,
        numerics::apply_to_batches([general](auto values, auto rates) { general->compute(values, rates); },
                                   std::move(arguments)));
}

/// Cycles that fall from one peak share the law's factor of it, and what is left is a straight line.
Expr mean_from_one_peak(const CyclesAtPoint& cycles, const GrowthLaw& law) {
    const SeparatedLaw& parts = law.separated.value();
    const CycleBlock& block = cycles.block();
    const auto of_line_above = [&](const Expr& least_range) {
        const GrowthLaw line{.per_cycle = [&](const Cycle& cycle) { return parts.of_range.of(cycle); },
                             .threshold = least_range,
                             .lines = {parts.of_range}};
        return CyclesAtPoint(block, false, abs(cycles.swing()), 0).general_rate(line);
    };
    Expr mean = of_line_above(law.threshold);
    if (block.weibull_shape && law.has_instability) {
        const Expr cap = block.largest * abs(cycles.swing());
        const Expr capped = exp(-pow(block.largest, *block.weibull_shape)) * parts.of_range(cap);
        mean = select(cap <= law.threshold, 0, max(mean - of_line_above(cap), 0) + capped);
    }
    return select(min(mean, cycles.base()) <= 0, 0, mean * parts.of_peak(cycles.base()));
}

/// The mean rate of a law with no random constants, against the swing and the base.
class FixedMean {
public:
    /// All that the table depends on.
    using Key = std::vector<double>;

    FixedMean(Key key, const CyclesAtPoint& cycles, const GrowthLaw& law)
        : key_(std::move(key)),
          has_base_(!cycles.base().is(0) && law.points.empty()),
          unit_(unit_of(cycles.block())),
          lowest_peak_(lowest_peak_of(cycles.block())),
          spline_(tabulate(cycles, law)) {}

    bool is_for(const Key& key, const CyclesAtPoint& /*cycles*/, const GrowthLaw& /*law*/) const {
        return key == key_;
    }

    /// The peak of a record, as a factor, under which lies a thousandth of its damage.
    static double lowest_peak_of(const CycleBlock& block) {
        std::vector<CycleLevel> levels = block.levels;
        std::ranges::stable_sort(levels, {}, &CycleLevel::peak);
        double total = 0;
        for (CycleLevel& level : levels) {
            level.share = total += level.share * std::pow(level.factor, 3);
        }
        return std::ranges::lower_bound(levels, 1e-3 * total, {}, &CycleLevel::share)->peak;
    }

    /// The condition that the table holds these cycles, and their mean rate if so.
    std::pair<Expr, Expr> operator()(const CyclesAtPoint& cycles) const {
        const Expr range = unit_ * cycles.swing();
        const Expr above_shut = cycles.base() + lowest_peak_ * cycles.swing();
        const Expr is_open = cycles.falls() || cycles.block().record ? above_shut > 0 : above_shut >= 0;
        const Expr x = bounded_log(range);
        const Expr y = has_base_ ? log(max(above_shut / range, 0) + base_offset) : 0;
        const Expr is_within = both(both(x >= ranges.first, x <= ranges.last), y <= bases.last);
        return {both(is_open, is_within), exp(spline_({x, y}).front())};
    }

private:
    // The logarithms of the largest range, from 0.001 to 400 MPa*m^0.5, and of the lowest peak over that
    // range.
    static constexpr numerics::SplineTable::Axis ranges{-7, 6};
    static constexpr numerics::SplineTable::Axis bases{-1, 6};
    /// It is added to that ratio, so that the table starts where the crack just opens.
    static constexpr double base_offset = 0.36787944117144233;

    static double unit_of(const CycleBlock& block) {
        return std::ranges::max(block.levels, {}, &CycleLevel::factor).factor;
    }

    numerics::SplineTable tabulate(const CyclesAtPoint& cycles, const GrowthLaw& law) const {
        // These hold the error under 0.1 %. A spectrum has rounded off the law's corners, but levels keep
        // them.
        const double spacing = cycles.block().weibull_shape ? 0.14 : has_base_ ? 0.07 : 0.01;
        const auto spaced = [&](numerics::SplineTable::Axis axis) {
            axis.nodes = 1 + static_cast<std::size_t>(std::ceil((axis.last - axis.first) / spacing));
            return axis;
        };
        const numerics::SplineTable::Axis along = spaced(ranges);
        const numerics::SplineTable::Axis across = has_base_ ? spaced(bases) : bases;
        const std::size_t columns = has_base_ ? across.nodes : 1;

        const Expr swing = exp(Expr::input(0)) / unit_;
        const Expr over_range = max(exp(Expr::input(1)) - base_offset, 1e-9);
        // A law of the range alone takes any base that keeps the crack open.
        const Expr base = has_base_            ? (over_range * unit_ - lowest_peak_) * swing
                          : law.points.empty() ? 0
                                               : swing;
        const Expr rate = CyclesAtPoint(cycles.block(), cycles.falls(), swing, base).general_rate(law);
        numerics::Machine machine(numerics::Program(std::array{log(clamp(rate, 1e-290, 1e290))}), inner_simd);

        const auto place = [](const numerics::SplineTable::Axis& axis, std::size_t node) {
            return std::lerp(axis.first, axis.last,
                             static_cast<double>(node) / static_cast<double>(axis.nodes - 1));
        };
        std::vector<double> values;
        numerics::Batch points(2);
        for (const std::size_t total = along.nodes * columns; values.size() < total;) {
            const std::size_t count = std::min(numerics::batch_size, total - values.size());
            for (std::size_t i = 0; i < count; ++i) {
                points[0][i] = place(along, (values.size() + i) / columns);
                points[1][i] = place(across, (values.size() + i) % columns);
            }
            machine.run(points, count);
            values.insert(values.end(), machine.output(0).begin(), machine.output(0).begin() + count);
        }
        // The table asks for its nodes in that same order.
        std::size_t node = 0;
        return {{along, across}, 1, [&](auto /*point*/, auto channels) {
                    channels[0] = values[node++ / (across.nodes / columns)];
                }};
    }

    Key key_;
    bool has_base_;
    double unit_;
    double lowest_peak_;
    numerics::SplineTable spline_;
};

/// Nothing unless the law is one fixed function of the range and the peak, and the block gains by a table.
std::optional<FixedMean::Key> fixed_key(const CyclesAtPoint& cycles, const GrowthLaw& law) {
    const CycleBlock& block = cycles.block();
    const bool gains = block.weibull_shape ? block.weibull_shape->is_constant() && law.points.empty()
                                           : block.levels.size() > 3 && (block.record || !law.points.empty());
    if (!gains || !law.lines.empty() || law.separated || !law.threshold.is(0) ||
        !law.per_cycle({1, 2}).is_constant() || (block.record && FixedMean::lowest_peak_of(block) <= 0)) {
        return std::nullopt;
    }
    FixedMean::Key key{block.weibull_shape.value_or(0).value(), cycles.falls() ? 1.0 : 0.0,
                       block.record ? 1.0 : 0.0, cycles.base().is(0) ? 1.0 : 0.0};
    for (const CycleLevel& level : block.levels) {
        key.insert(key.end(), {level.factor, level.share, level.peak});
    }
    for (const RatePoint& point : law.points) {
        key.insert(key.end(), {point.range, point.rate});
    }
    // The hydrogen law's one constant shows between its knees, wherever those are.
    for (double range = 1; range < 1000; range *= 1.2) {
        key.push_back(law.per_cycle({range, 2 * range}).value());
    }
    return key;
}

}  // namespace

std::optional<Expr> quick_mean_rate(const CyclesAtPoint& cycles, const GrowthLaw& law) {
    const CycleBlock& block = cycles.block();
    // Bending through the wall often closes a point of the front.
    if (block.transient || cycles.swing().is_constant() || !block.range.bending_stress.is(0)) {
        return std::nullopt;
    }
    if (law.separated && cycles.falls() && !block.record &&
        (block.weibull_shape || block.levels.size() > 3)) {
        const Expr& exponent = law.separated->of_range.exponent;
        if (exponent.is_constant() && exponent.value() > 0) {
            return quick_or_general(cycles.swing() >= 0, mean_from_one_peak(cycles, law), cycles, law);
        }
    }
    if (const auto key = fixed_key(cycles, law)) {
        const auto [is_usual, rate] = (*shelved<FixedMean>(*key, cycles, law))(cycles);
        return quick_or_general(is_usual, rate, cycles, law);
    }
    return std::nullopt;
}

}  // namespace flawcast::fracture
