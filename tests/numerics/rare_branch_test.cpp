#include "numerics/rare_branch.hpp"

#include <cmath>

#include "base/hash.hpp"
#include "numerics/parabola.hpp"
#include "numerics/program.hpp"
#include "support/catch.hpp"
#include "support/simd.hpp"

namespace flawcast::numerics {
namespace {

Batch three_uniform_columns() {
    Batch batch(3);
    for (std::size_t slot = 0; slot < batch.size(); ++slot) {
        for (std::size_t i = 0; i < batch_size; ++i) {
            batch[slot][i] = static_cast<double>(hash(slot, i) >> 11U) * 0x1p-53;
        }
    }
    return batch;
}

}  // namespace

TEST_CASE("a rare branch is computed for the draws that take it, and for no others") {
    const double share = GENERATE(0.0, 0.03, 0.5, 1.0);
    const std::size_t count = GENERATE(std::size_t{37}, batch_size);
    const Expr condition = Expr::input(0) < share;
    std::size_t calls = 0;
    const auto counted = [&](double value) {
        ++calls;
        return value + 1;
    };
    const Expr inner = only_where(Expr::input(1) < 0.5, Expr::input(2));
    const std::vector<Expr> formulas{only_where(condition, apply(counted, Expr::input(2))),
                                     only_where(condition, 2 + inner)};
    for (const Simd simd : supported_simds()) {
        Batch batch = three_uniform_columns();
        Machine machine(Program(formulas, std::array{std::size_t{2}}), simd);
        machine.run(batch, count);
        batch[2] = batch[1];
        calls = 0;
        machine.rerun(batch, count);
        std::size_t takers = 0;
        for (std::size_t i = 0; i < count; ++i) {
            const bool takes = batch[0][i] < share;
            takers += takes ? 1 : 0;
            REQUIRE(machine.output(0)[i] == (takes ? batch[2][i] + 1 : 0));
            REQUIRE(machine.output(1)[i] == (takes ? 2 + (batch[1][i] < 0.5 ? batch[2][i] : 0) : 0));
        }
        CHECK(calls == takers);
    }
    CHECK(slots_of(formulas[1]) == std::vector<std::size_t>{0, 1, 2});
    CHECK(value_at(formulas[1], std::array{0.4, 0.1, 7.0}) == (0.4 < share ? 9 : 0));
}

TEST_CASE("the peak of a parabola is the largest of its values on a fine grid") {
    Batch batch = three_uniform_columns();
    // A level one, a straight one, one that sags between equal ends, and one with a NaN.
    const double special[4][3] = {{1, 1, 1}, {3, 2, 1}, {2, 1, 2}, {1, 2, std::nan("")}};
    for (std::size_t i = 0; i < 12; ++i) {
        batch[i % 3][i / 3] = special[i / 3][i % 3];
    }
    const Expr formula = parabola_peak(Expr::input(0), Expr::input(1), Expr::input(2));
    for (const Simd simd : supported_simds()) {
        Machine machine(Program({&formula, 1}), simd);
        machine.run(batch, batch_size);
        CHECK(std::isnan(machine.output(0)[3]));
        for (std::size_t i = 0; i < batch_size; i += i == 2 ? 2 : 1) {
            const auto [a, b, c] = std::array{batch[0][i], batch[1][i], batch[2][i]};
            double largest = a;
            for (int step = -1000; step <= 1000; ++step) {
                const double t = step / 1000.0;
                largest = std::max(largest, a * t * (t - 1) / 2 + b * (1 - t * t) + c * t * (t + 1) / 2);
            }
            CAPTURE(a, b, c);
            REQUIRE(std::abs(machine.output(0)[i] - largest) < 1e-6);
            REQUIRE(std::abs(parabola_peak(a, b, c).value() - largest) < 1e-6);
        }
    }
}

}  // namespace flawcast::numerics
