#include "random/quantile_tables.hpp"

#include <algorithm>
#include <cmath>

#include "base/estimate.hpp"
#include "base/stop.hpp"
#include "numerics/column_ops.hpp"
#include "random/family.hpp"

namespace flawcast::random {
namespace {

using numerics::Cubic;

constexpr Cubic no_cubic{{undefined, undefined, undefined, undefined}};

class CubicFitter {
public:
    explicit CubicFitter(const Family& family) : discrete_(family.is_discrete()) {
        if (family.from_score(-9) < 0 && family.from_score(9) > 0) {
            least_scale_ = (family.from_score(1) - family.from_score(-1)) / 2;
        }
    }

    /// The cubic through a function at the Chebyshev-Lobatto points of [from, to], if it passes its check.
    template <class Function>
    Cubic operator()(const Function& function, double from, double to) const {
        const double step = (to - from) / 4;
        const std::array nodes{from, from + step, to - step, to};
        std::array<double, 4> values{};
        std::transform(nodes.begin(), nodes.end(), values.begin(), function);
        if (discrete_) {
            return values[0] == values[3] ? Cubic{{values[0]}} : no_cubic;
        }
        const Cubic cubic = cubic_through(nodes, values);
        // A smooth function's error peaks at these two points; the second also catches a kink in the middle.
        return agrees(cubic, function, from + 2 * step) && agrees(cubic, function, from + 0.375 * step)
                   ? cubic
                   : no_cubic;
    }

private:
    template <class Function>
    bool agrees(const Cubic& cubic, const Function& function, double t) const {
        constexpr double tolerance = 5e-10;
        const double exact = function(t);
        const double fitted = cubic.c[0] + t * (cubic.c[1] + t * (cubic.c[2] + t * cubic.c[3]));
        return std::abs(fitted - exact) <= tolerance * std::max(std::abs(exact), least_scale_);
    }

    bool discrete_;
    double least_scale_ = 0;
};

std::vector<Cubic> pieces_over_probability(const Family& family) {
    constexpr int per_octave = 1 << numerics::piece_bits;
    constexpr double width = 1.0 / per_octave;
    const CubicFitter fit(family);
    std::vector<Cubic> pieces;
    for (int octave = 0; octave < numerics::tail_octaves; ++octave) {
        const double unit = std::ldexp(0.25, -octave);
        for (int piece = per_octave - 1; piece >= 0; --piece) {
            const double start = (1 + piece * width) * unit;
            for (const auto tails_of : {Tails::from_below, Tails::from_above}) {
                pieces.push_back(
                    fit([&](double p) { return family.quantile(tails_of(p)); }, start, start + width * unit));
            }
        }
    }
    pieces.insert(pieces.end(), 2, no_cubic);
    return pieces;
}

std::vector<Cubic> pieces_over_score(const Family& family) {
    const CubicFitter fit(family);
    std::vector<Cubic> pieces{no_cubic};
    for (int piece = 1 - numerics::score_pieces_per_side; piece < numerics::score_pieces_per_side; ++piece) {
        pieces.push_back(
            fit([&](double t) { return family.from_score((piece + t) / numerics::score_pieces_per_unit); },
                -0.5, 0.5));
    }
    pieces.push_back(no_cubic);
    return pieces;
}

}  // namespace

Cubic cubic_through(const std::array<double, 4>& nodes, const std::array<double, 4>& values) {
    std::array differences = values;
    // Newton's divided differences, then multiplied out.
    for (std::size_t order = 1; order < 4; ++order) {
        for (std::size_t i = 3; i >= order; --i) {
            differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - order]);
        }
    }
    Cubic cubic{};
    for (std::size_t i = 4; i-- > 0;) {
        for (std::size_t power = 3; power > 0; --power) {
            cubic.c[power] = cubic.c[power - 1] - nodes[i] * cubic.c[power];
        }
        cubic.c[0] = differences[i] - nodes[i] * cubic.c[0];
    }
    return cubic;
}

numerics::CubicTable table_over_probability(const Distribution& distribution) {
    if (distribution.family().is_normal()) {
        // One table for all of them stays in the cache.
        static const std::vector<Cubic> standard = pieces_over_probability(normal(0, 1).family());
        return {standard.data(), distribution.sd(), distribution.mean()};
    }
    QuantileTables::Table& table = distribution.tables().over_probability;
    std::call_once(table.made, [&] { table.pieces = pieces_over_probability(distribution.family()); });
    return {table.pieces.data(), 1, 0};
}

double value_from_word(const Distribution& distribution, std::uint64_t word) {
    return word >> 63U == 0 ? distribution.quantile(probability_of(word))
                            : distribution.upper_quantile(probability_of(~word));
}

void values_from_bits(const Distribution& distribution, const Bits& bits, numerics::Column& values,
                      std::size_t count, numerics::Simd simd) {
    heed_stop();
    if (kernels_for(simd).cubic_of_bits(table_over_probability(distribution), bits.data(), values.data(),
                                        count)) {
        for (std::size_t i = 0; i < count; ++i) {
            if (std::isnan(values[i])) {
                values[i] = value_from_word(distribution, bits[i]);
            }
        }
    }
}

void values_from_scores(const Distribution& distribution, const numerics::Column& scores,
                        numerics::Column& values, std::size_t count, numerics::Simd simd) {
    if (distribution.family().is_normal()) {
        numerics::set_linear(values, distribution.sd(), scores, distribution.mean(), count, simd);
        return;
    }
    heed_stop();
    QuantileTables::Table& table = distribution.tables().over_score;
    std::call_once(table.made, [&] { table.pieces = pieces_over_score(distribution.family()); });
    if (kernels_for(simd).cubic_of_score({table.pieces.data(), 1, 0}, scores.data(), values.data(), count)) {
        for (std::size_t i = 0; i < count; ++i) {
            if (std::isnan(values[i])) {
                values[i] = distribution.from_score(scores[i]);
            }
        }
    }
}

}  // namespace flawcast::random
