#include "estimate/tallies/ratio_tally.hpp"

#include <array>
#include <cmath>

#include "support/catch.hpp"

namespace flawcast::estimate {
namespace {

const model::Quantity all_failures{"pf", {0, 2}};
const model::Quantity first_mode{"modes/first", {0, 1}};
const model::Quantity second_mode{"modes/second", {1, 2}};

/// Block b has 100 draws, of which b fail in the first mode and b * b in the second.
void add_blocks(int first, int last, RatioTally& tally) {
    for (int block = first; block < last; ++block) {
        tally.add_block(std::array<double, 2>{1.0 * block, 1.0 * block * block}, 100);
    }
}

}  // namespace

TEST_CASE("stored quantities are found by name, and a new one rests on the blocks that tallied it") {
    const std::array earlier{all_failures, model::Quantity{"modes/dropped", {0, 2}}, first_mode};
    const std::array later{all_failures, second_mode, first_mode};
    RatioTally stored(earlier);
    add_blocks(0, 5, stored);
    RatioTally resumed(later);
    resumed.merge(stored);
    CHECK(std::isnan(resumed.estimate(1, {}).value));

    add_blocks(5, 8, resumed);
    // It is saved and read once more, as at the next checkpoint.
    RatioTally tally(later);
    tally.merge(resumed);
    CHECK(tally.draws() == 800);
    CHECK_THAT(tally.estimate(2, {}).value, WithinRel(28.0 / 800, 1e-12));

    // The three new blocks give 0.25, 0.36 and 0.49. Their mean has a standard error of 0.069362, and
    // Student's factor for two degrees of freedom is 4.3027, from which Wilson's interval follows.
    const Estimate added = tally.estimate(1, {});
    CHECK_THAT(added.value, WithinRel(110.0 / 300, 1e-12));
    CHECK_THAT(added.se, WithinRel(0.069362, 1e-4));
    const double trials = added.value * (1 - added.value) / (added.se * added.se);
    CHECK_THAT((added.upper - added.value) / std::sqrt(added.upper * (1 - added.upper) / trials),
               WithinRel(4.3027, 1e-4));
    // As counts, they are 110 in 300.
    CHECK_THAT(tally.estimate(1, {.counts = true, .independent = true}).se,
               WithinRel(std::sqrt(110.0 * 190 / 300) / 300, 1e-12));
}

}  // namespace flawcast::estimate
