#include "random/single_quantiles.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "base/estimate.hpp"
#include "random/quantile_tables.hpp"

namespace flawcast::random {
namespace {

using numerics::SingleCubic;

constexpr int singles_per_octave = 1 << numerics::single_piece_bits;
constexpr int doubles_per_octave = 1 << numerics::piece_bits;
constexpr int doubles_per_single = doubles_per_octave / singles_per_octave;

/// The error is stated as this share of the value, and whatever is left as an absolute one.
constexpr double single_relative_error = 0x1p-19;
/// A piece is dropped if its error is over this share of its value, or of a spread about 0. The 32 bits of a
/// word that are read give the least probability to 2^-17 of itself.
constexpr double largest_single_error = 0x1p-13;
/// No table is made if its dropped pieces hold more probability than this.
constexpr double most_dropped = 0.01;

constexpr std::array lobatto_points{0.0, 0.25, 0.75, 1.0};
/// A cubic is nowhere larger than this many times its largest value at those points.
constexpr double lebesgue_constant = 5.0 / 3;

/// Where the table in double precision has no cubic, the function may have a kink between those points. That
/// can add less to the error there than this factor allows.
constexpr double kink_allowance = 4;

struct SinglePiece {
    SingleCubic cubic{};
    numerics::Enclosure bounds;
};

/// One tail of the table in double precision. Its pieces are numbered upward from the least probability.
class TailOfTable {
public:
    TailOfTable(const Distribution& distribution, int side)
        : distribution_(distribution), table_(table_over_probability(distribution)), side_(side) {}

    /// The probability a share of the way through a piece.
    static double probability(int piece, double share) {
        return std::ldexp(1 + (piece % doubles_per_octave + share) / doubles_per_octave,
                          piece / doubles_per_octave - numerics::tail_octaves - 1);
    }

    double argument(int piece, double share) const {
        return (side_ == 0 ? 1 : -1) * probability(piece, share);
    }

    const numerics::Cubic& cubic(int piece) const {
        return table_.pieces[2 * (numerics::tail_octaves * doubles_per_octave - 1 - piece) + side_];
    }

    bool is_cubic(int piece) const { return !std::isnan(cubic(piece).c[0]); }

    /// As in double precision, a missing piece is left to the exact function.
    double value(int piece, double share) const {
        const auto& c = cubic(piece).c;
        const double p = probability(piece, share);
        if (!is_cubic(piece) && !distribution_.is_discrete()) {
            return side_ == 0 ? distribution_.quantile(p) : distribution_.upper_quantile(p);
        }
        return table_.shift + table_.scale * (c[0] + p * (c[1] + p * (c[2] + p * c[3])));
    }

    /// The cubic for this piece and the next few. Its error is not finite if it has a step.
    SinglePiece fit(int first) const {
        std::array<double, 4> nodes{};
        std::array<double, 4> values{};
        for (std::size_t i = 0; i < values.size(); ++i) {
            const double place = lobatto_points[i] * doubles_per_single;
            const int part = std::min(static_cast<int>(place), doubles_per_single - 1);
            nodes[i] = argument(first + part, place - part);
            values[i] = value(first + part, place - part);
        }
        SinglePiece piece;
        std::ranges::copy(cubic_through(nodes, values).c, piece.cubic.c);
        const auto& c = piece.cubic.c;
        const auto gap_at = [&](int part, double share) {
            const double t = argument(part, share);
            return std::abs(c[0] + t * (c[1] + t * (c[2] + t * c[3])) - value(part, share));
        };
        const double top = std::abs(nodes.back());
        const double width = top - std::abs(nodes.front());
        const double shift = 0x1p-32 + numerics::single_rounding / 2 * top;

        // A probability just under the piece may be rounded up into it.
        double misfit = gap_at(first - 1, 1 - shift / (probability(first, 0) - probability(first - 1, 0)));
        for (int part = first; part < first + doubles_per_single; ++part) {
            for (const double share : lobatto_points) {
                const double gap = gap_at(part, share) * (is_cubic(part) ? 1 : kink_allowance);
                misfit = std::isnan(gap) || gap > misfit ? gap : misfit;
            }
        }
        const double t = nodes.front();
        const double slope = std::abs(c[1] + t * (2.0 * c[2] + 3 * t * c[3])) +
                             width * (std::abs(2.0 * c[2] + 6 * t * c[3]) + 3 * width * std::abs(c[3]));
        // Term k of Horner's rule is rounded 2 k + 1 times at most.
        const double roundings =
            std::abs(c[0]) +
            top * (3.0 * std::abs(c[1]) + top * (5.0 * std::abs(c[2]) + top * 7 * std::abs(c[3])));
        const double error = lebesgue_constant * misfit + slope * shift + 4 * numerics::single_underflow +
                             numerics::single_rounding / 2 * roundings;
        // The quantile function is monotonic.
        const auto [low, high] = std::minmax(values.front(), values.back());
        piece.bounds = {low - error, high + error, error};
        return piece;
    }

private:
    const Distribution& distribution_;
    numerics::CubicTable table_;
    int side_;
};

}  // namespace

std::optional<SingleQuantiles> SingleQuantiles::of(const Distribution& distribution) {
    constexpr int piece_count = numerics::tail_octaves * singles_per_octave;
    const double spread = distribution.from_score(-9) < 0 && distribution.from_score(9) > 0
                              ? (distribution.from_score(1) - distribution.from_score(-1)) / 2
                              : 0;
    SingleQuantiles table;
    table.pieces_.assign(numerics::single_piece_mask + 1, {{std::numeric_limits<float>::quiet_NaN()}});
    numerics::Enclosure all{infinity, -infinity, 0, single_relative_error};
    double dropped = 0;
    for (const int side : {0, 1}) {
        const TailOfTable tail(distribution, side);
        // The first piece has none under it.
        for (int piece = 1; piece < piece_count; ++piece) {
            const int first = piece * doubles_per_single;
            const auto [cubic, bounds] = tail.fit(first);
            if (!bounds.is_sound() ||
                bounds.absolute > largest_single_error * std::max(bounds.clearance(), spread)) {
                dropped += TailOfTable::probability(first + doubles_per_single, 0) -
                           TailOfTable::probability(first, 0);
                continue;
            }
            const auto start = std::bit_cast<std::int32_t>(static_cast<float>(tail.argument(first, 0)));
            table.pieces_[(start >> numerics::single_piece_shift) & numerics::single_piece_mask] = cubic;
            all = enclose_choice(all,
                                 {bounds.low, bounds.high,
                                  std::max(bounds.absolute - single_relative_error * bounds.clearance(), 0.0),
                                  single_relative_error});
        }
    }
    table.enclosure_ = all;
    return dropped <= most_dropped ? std::optional(std::move(table)) : std::nullopt;
}

void SingleQuantiles::fill(const Bits& bits, numerics::SingleColumn& values, numerics::Marks& marks,
                           numerics::Simd simd) const {
    const numerics::SingleKernels& kernels = *kernels_for(simd).single;
    if (kernels.cubic_of_bits(pieces_.data(), bits.data(), values.data())) {
        constexpr float largest = std::numeric_limits<float>::max();
        kernels.mark_outside(values.data(), -largest, largest, marks.data());
    }
}

}  // namespace flawcast::random
