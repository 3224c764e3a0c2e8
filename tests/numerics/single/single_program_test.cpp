// Expected values are those of the same formulas in double precision, which program_test.cpp holds to the C
// library.
#include "numerics/single/single_program.hpp"

#include <cmath>

#include "base/hash.hpp"
#include "numerics/parabola.hpp"
#include "numerics/program.hpp"
#include "numerics/rare_branch.hpp"
#include "numerics/spline_table.hpp"
#include "support/catch.hpp"
#include "support/simd.hpp"

namespace flawcast::numerics {
namespace {

using InputRanges = std::vector<std::array<double, 2>>;

/// Uniform over the middle `share` of each range.
Batch draws_within(const InputRanges& ranges, double share, std::uint64_t key) {
    Batch batch(ranges.size());
    for (std::size_t slot = 0; slot < ranges.size(); ++slot) {
        for (std::size_t i = 0; i < batch_size; ++i) {
            const double u = static_cast<double>(hash(hash(key, slot), i) >> 11U) * 0x1p-53;
            batch[slot][i] = std::lerp(ranges[slot][0], ranges[slot][1], 0.5 + share * (u - 0.5));
        }
    }
    return batch;
}

struct Vouching {
    /// The share of the draws that were not marked; 0 if there was no program.
    double share = 0;
    /// The largest error of a value, as a share of its bound, and of the value.
    double of_bound = 0;
    double of_value = 0;
};

/// Fails the test if a draw that is not marked breaks the promise. The trial sees only `trial_share` of each
/// range.
Vouching vouching(const Expr& condition, const Expr& value, const InputRanges& ranges, double trial_share = 1,
                  Simd simd = best_simd(), const Expr& side_condition = 1) {
    std::vector<Enclosure> inputs;
    for (const auto& [low, high] : ranges) {
        inputs.push_back(enclose_narrowed(low, high));
    }
    const std::array trial{draws_within(ranges, trial_share, 100), draws_within(ranges, trial_share, 101)};
    const SingleFormulas formulas{condition, value, {side_condition}};
    const auto program = SingleProgram::compile(formulas, inputs, trial, simd);
    if (!program) {
        return {};
    }
    const Enclosure& bounds = program->value_enclosure();
    SingleMachine single(*program, simd);
    Machine exact(Program(formulas.all()), simd);
    Vouching found;
    constexpr std::size_t batches = 4;
    for (std::size_t batch = 0; batch < batches; ++batch) {
        const Batch draws = draws_within(ranges, 1, batch);
        Marks marks{};
        for (std::size_t slot = 0; slot < ranges.size(); ++slot) {
            narrow(draws[slot], ranges[slot][0], ranges[slot][1], single.input(slot), marks, simd);
        }
        single.run(marks);
        exact.run(draws, batch_size);
        const Marks met = single.meeting(0, marks);
        std::ranges::transform(marks, marks.begin(), std::bit_not());
        for_each_marked(marks, [&](std::size_t draw) {
            const double wanted = exact.output(1)[draw];
            const double error = std::abs(single.value()[draw] - wanted);
            const double bound = bounds.error_at(std::abs(wanted));
            if (!(exact.output(0)[draw] == 0 && bounds.low <= wanted && wanted <= bounds.high &&
                  error <= bound)) {
                FAIL("condition " << exact.output(0)[draw] << ", value " << wanted << " in " << bounds.low
                                  << " to " << bounds.high << ", error " << error << " for a bound of "
                                  << bound);
            }
            if (((met[draw / 64] >> draw % 64 & 1U) != 0) != (exact.output(2)[draw] != 0)) {
                FAIL("a condition differs");
            }
            found.share += 1.0 / (batches * batch_size);
            found.of_bound = std::max(found.of_bound, error / bound);
            found.of_value = std::max(found.of_value, error / std::abs(wanted));
        });
    }
    return found;
}

const Expr first_input = Expr::input(0);
const Expr second_input = Expr::input(1);

SplineTable wavy_table(std::size_t dimensions, std::size_t channels) {
    const std::vector<SplineTable::Axis> axes{{-3, 3, 9}, {-1, 4, 5}, {0, 2, 12}};
    return {{axes.begin(), axes.begin() + static_cast<std::ptrdiff_t>(dimensions)},
            channels,
            [](std::span<const double> point, std::span<double> values) {
                for (std::size_t i = 0; i < values.size(); ++i) {
                    const auto n = static_cast<double>(i);
                    values[i] = 3 + std::sin(point.front() + n) *
                                        std::cos(point.back() - point[point.size() / 2] * n / 9);
                }
            }};
}

/// A formula of three inputs, with every operation in it at one key or another.
Expr random_formula(std::uint64_t key, int depth) {
    static const SplineTable table = wavy_table(2, 2);
    constexpr std::array constants{0.0, 1.0, -1.0, 0.1, 2.5, 1e-3, 40.0, 1e-42};
    if (depth == 0) {
        return hash(key, 0) % 4 == 0 ? constants[hash(key, 1) % constants.size()]
                                     : Expr::input(hash(key, 1) % 5 % 3);
    }
    const auto part = [&](std::uint64_t i) { return random_formula(hash(key, i), depth - 1); };
    const Expr a = part(2);
    // clang-format off
    switch (hash(key, 1) % 23) {
        case 0: return a + part(3);
        case 1: case 2: return a - part(3);
        case 3: case 4: return a * part(3);
        case 5: return a / part(3);
        case 6: return min(a, part(3));
        case 7: return max(a, part(3));
        case 8: return select(a < part(3), part(4), part(5));
        case 9: return either(a <= part(3), both(equal(part(4), 0), a > 1)) + part(5);
        case 10: return sqrt(a);
        case 11: return exp(a);
        case 12: return log(a);
        case 13: return sin(a) + cos(part(3));
        case 14: return pow(max(a, 0), hash(key, 3) % 2 == 0 ? 0.714 : 3.1);
        case 15: return polynomial(a, {0.3, -2, 0.7, 1e-2, -1e-9});
        case 16: return table({a, part(3)})[hash(key, 4) % 2];
        case 17: return parabola_peak(a, part(3), part(4));
        case 18: return a + only_where(a > 1.9, part(3));
        case 19: return select(is_nan(a), 1, abs(a));
        case 20: return square(a);
        case 21: return part(3) * pow(2 * abs(a), 2.3) / select(a > 1e-3, pow(a, 2.3), 0);
        default: return (a + 100) - 100;
    }
    // clang-format on
}

TEST_CASE("whatever the formula, a draw that is not marked keeps the promise") {
    const std::vector<InputRanges> boxes{{{0.5, 2}, {1, 3}, {0.1, 1}},
                                         {{-2, 2}, {0, 1}, {-0.1, 5}},
                                         {{1, 1.00001}, {1, 1.00002}, {-1e-6, 1e-6}},
                                         {{1e-25, 1e-22}, {1e12, 1e15}, {-30, 90}}};
    const std::vector<Simd> simds = supported_simds();
    std::size_t useful = 0;
    double of_bound = 0;
    constexpr std::uint64_t formulas = 2000;
    for (std::uint64_t key = 0; key < formulas; ++key) {
        INFO("key " << key);
        const Expr condition =
            key % 3 == 0 ? random_formula(hash(key, 7), 2) < random_formula(hash(key, 8), 1) : 0;
        Expr value = random_formula(hash(key, 9), 1 + static_cast<int>(hash(key, 10) % 4));
        if (hash(key, 13) % 3 == 0) {
            value = substitute({&value, 1},
                               std::array{first_input, 0.3 * first_input + 1, 2 - 0.1 * first_input})[0];
        }
        const Expr side_condition = key % 7 == 0 ? random_formula(hash(key, 12), 2) < 1 : 1;
        const Vouching found = vouching(condition, value, boxes[key % 4], key % 5 < 2 ? 0.3 : 1,
                                        simds[hash(key, 11) % simds.size()], side_condition);
        useful += found.share > 0.25 ? 1 : 0;
        of_bound = std::max(of_bound, found.of_bound);
    }
    // The promise is not kept by marking everything, nor by bounds that say nothing.
    CHECK(useful > formulas / 2);
    CHECK(of_bound > 0.3);
}

TEST_CASE("exp and log in single precision are as accurate as their bounds assume") {
    for (const Simd simd : supported_simds()) {
        for (const double reach : {1e-3, 1.0, 60.0}) {
            CHECK(vouching(0, exp(first_input), {{-reach, reach}}, 1, simd).of_value <
                  (reach + 2) * single_rounding);
            CHECK(vouching(0, log(first_input), {{1 + reach, 1 + 3 * reach}}, 1, simd).share == 1);
        }
        CHECK(vouching(0, log(first_input), {{1e-20, 1e-19}}, 1, simd).of_value < single_rounding);
    }
}

TEST_CASE("a spline in single precision is that in double, for every shape of table") {
    const std::size_t dimensions = GENERATE(1U, 2U, 3U);
    const std::size_t channels = GENERATE(1U, 7U, 12U, 17U);
    const InputRanges ranges =
        GENERATE(InputRanges{{-4, 4}, {-2, 5}, {-1, 3}}, InputRanges{{0.1, 0.2}, {0, 3}, {1, 2}});
    std::vector<Expr> point{first_input, second_input, Expr::input(2)};
    point.resize(dimensions);
    Expr sum = 0;
    for (const Expr& channel : wavy_table(dimensions, channels)(point)) {
        sum = 0.9 * sum + channel;
    }
    for (const Simd simd : supported_simds()) {
        const Vouching found = vouching(0, sum, ranges, 1, simd);
        CHECK(found.share == 1);
        CHECK(found.of_value < 1e-6);
    }
}

TEST_CASE("a chain of steps on one input keeps its bound as a polynomial") {
    const Expr angle = 0.3 * first_input + 0.1;
    const Expr chain =
        sqrt(2 + sin(angle)) / cos(angle) + log(3 + angle) * exp(-angle) + 1 / (4 - first_input);
    for (const double width : {1e-4, 0.1, 1.0, 2.5}) {
        const Vouching found = vouching(0, chain, {{0.5, 0.5 + width}});
        CHECK(found.share > 0.99);
        CHECK(found.of_value < 1e-6);
    }
    // A spike that lies between all the points of the trial must not be smoothed away.
    const Expr spike = 1 + exp(-square((first_input - 0.9) * 100));
    CHECK(vouching(0, spike, {{0, 1}}, 0.5).of_value < 1e-4);
}

TEST_CASE("factors that cancel in a quotient bring no error") {
    // In single precision this difference is good to only about 1e-3.
    const Expr rough = (first_input + 1000) - 999;
    const Expr quotient = 3 * second_input * pow(2 * rough, 3.1) / pow(rough, 3.1);
    const Vouching found =
        vouching(abs(quotient / second_input - 3 * std::pow(2, 3.1)) > 1e-5, quotient, {{0, 1}, {1, 2}});
    CHECK(found.share == 1);
    CHECK(found.of_value < 3e-7);
}

TEST_CASE("a spline of a wide range keeps its error as a share of its value") {
    const SplineTable table({{0, 8, 200}}, 1,
                            [](auto point, auto values) { values[0] = std::exp(point[0]); });
    // The difference is good to about 1e-4, and the quotient has a bound only if the divisor is good to a
    // share.
    const Vouching found = vouching(0, 1 / table({(first_input + 100) - 100})[0], {{0, 8}});
    CHECK(found.share == 1);
    CHECK(found.of_bound > 0.005);
}

TEST_CASE("a near tie is marked, and a clear case is not") {
    const Expr fails = first_input >= second_input;
    CHECK_THAT(vouching(fails, first_input, {{1, 2}, {1, 2}}).share, WithinAbs(0.5, 0.06));
    // Single precision has only a few values here, so it can tell no draw's order.
    CHECK(vouching(fails, first_input, {{1, 1 + 3e-7}, {1, 1 + 3e-7}}).share == 0);
    CHECK(vouching(0, select(fails, 1, 2), {{1, 1 + 3e-7}, {1, 1 + 3e-7}}).share == 0);
    CHECK(vouching(0, select(fails, 1, 2), {{1, 2}, {1, 2}}).share > 0.99);
}

TEST_CASE("a draw that takes a branch which the trial never saw is marked") {
    const Expr root = sqrt(first_input);
    CHECK_THAT(vouching(is_nan(root), root, {{-1, 9}}, 0.5).share, WithinAbs(0.8, 0.1));
    CHECK_THAT(vouching(0, select(first_input > 0.9, 1e300, first_input), {{0, 1}}, 0.5).share,
               WithinAbs(0.9, 0.04));
}

TEST_CASE("there is no program where single precision cannot be bounded") {
    const InputRanges ranges{{1, 2}};
    CHECK(vouching(0, first_input * 1e40, ranges).share == 0);
    CHECK(vouching(0, exp(100 * first_input), ranges).share == 0);
    CHECK(vouching(0, floor(10 * first_input), ranges).share == 0);
    CHECK(vouching(first_input * 1e-50 < 1.1e-50, 0, ranges).share == 0);
    CHECK(vouching((first_input + 1e9) - 1e9 < 1.1, 0, ranges).share == 0);
    std::size_t calls = 0;
    const auto counted = [&](double value) { return value + static_cast<double>(++calls); };
    CHECK(vouching(0, apply(counted, first_input), ranges).share == 0);
    CHECK(calls == 0);
}

}  // namespace
}  // namespace flawcast::numerics
