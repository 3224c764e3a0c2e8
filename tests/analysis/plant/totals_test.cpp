#include "analysis/plant/totals.hpp"

#include <cmath>
#include <random>

#include "support/catch.hpp"

namespace {

using flawcast::Estimate;
using flawcast::undefined;
using flawcast::analysis::CaseResult;
using flawcast::analysis::Flaws;
using flawcast::analysis::Repair;
using flawcast::analysis::total_of;

Estimate within_2_percent(double value) {
    return {value, 0.01 * value, 0.98 * value, std::min(1.02 * value, 1.0)};
}

/// From F at 0, `years`, twice that, and so on.
CaseResult row_with(const std::vector<double>& cumulative, double years) {
    CaseResult row{.pf = within_2_percent(cumulative.back()), .stopped = "target"};
    for (std::size_t i = 0; i < cumulative.size(); ++i) {
        row.curve.time.push_back(years * static_cast<double>(i));
        row.curve.cumulative.push_back(within_2_percent(cumulative[i]));
        row.curve.annual.push_back(i == 0 ? Estimate{}
                                          : within_2_percent((cumulative[i] - cumulative[i - 1]) / years));
    }
    return row;
}

/// The definition, term by term.
double plain_cumulative(const std::vector<Flaws>& rows, std::size_t step) {
    double standing = 1;
    for (const Flaws& row : rows) {
        const std::size_t last = row.repair_step == 0 ? step : std::min(step, row.repair_step - 1);
        standing *=
            row.repair_step == 1 ? 1 : std::pow(1 - row.result->curve.cumulative[last].value, row.count);
    }
    return 1 - standing;
}

double plain_annual(const std::vector<Flaws>& rows, std::size_t step, double years) {
    return (plain_cumulative(rows, step) - plain_cumulative(rows, step - 1)) / years +
           (step == 1 ? plain_cumulative(rows, 0) : 0);
}

/// The rule as it is stated: every row is tried, and the one whose repair helps most is taken.
void plan_plainly(std::vector<Flaws>& rows, std::size_t steps, double years, double target) {
    for (std::size_t step = 1; step <= steps; ++step) {
        while (plain_annual(rows, step, years) > target) {
            Flaws* best = nullptr;
            double least = flawcast::infinity;
            for (Flaws& row : rows) {
                if (row.repair_step == 0) {
                    row.repair_step = step;
                    if (const double left = plain_annual(rows, step, years); left < least) {
                        least = left;
                        best = &row;
                    }
                    row.repair_step = 0;
                }
            }
            REQUIRE(best != nullptr);
            best->repair_step = step;
        }
    }
}

}  // namespace

TEST_CASE("totals and repairs follow their definitions") {
    constexpr std::size_t steps = 6;
    constexpr double target = 2e-3;
    const double years = GENERATE(0.5, 1.0, 2.0);
    std::mt19937_64 stream(GENERATE(range(1U, 21U)));
    std::uniform_real_distribution<double> uniform;
    std::vector<CaseResult> results;
    for (int row = 0; row < 12; ++row) {
        std::vector<double> cumulative{std::pow(10, -2.5 - 4 * uniform(stream))};
        while (cumulative.size() <= steps) {
            cumulative.push_back(cumulative.back() * (1 + uniform(stream)));
        }
        results.push_back(row_with(cumulative, years));
    }
    std::vector<Flaws> rows;
    rows.reserve(results.size());
    for (const CaseResult& result : results) {
        rows.push_back({&result, 0.2 + 3 * uniform(stream)});
    }

    std::vector<Flaws> expected = rows;
    plan_plainly(expected, steps, years, target);
    for (const Repair& repair : repairs_to_hold(rows, target)) {
        rows[repair.row].repair_step = repair.step;
    }
    for (std::size_t row = 0; row < rows.size(); ++row) {
        CHECK(rows[row].repair_step == expected[row].repair_step);
    }
    const CaseResult total = total_of(rows, {undefined, target});
    const std::vector<Estimate> annual = total.curve.annual_from_start();
    CHECK_THAT(total.pf.value, WithinRel(plain_cumulative(rows, steps), 1e-9));
    for (std::size_t step = 1; step <= steps; ++step) {
        CHECK_THAT(annual[step - 1].value, WithinRel(plain_annual(rows, step, years), 1e-7));
    }
    CHECK(total.likelihood.value <= target);
    // The rows' errors all go one way.
    CHECK_THAT(total.pf.se, WithinRel(0.01 * total.pf.value, 0.02));
    CHECK_THAT(total.pf.upper, WithinRel(1.02 * total.pf.value, 1e-3));
}

TEST_CASE("a flaw that fails at once is repaired at once, and does not hide the others") {
    const CaseResult broken = row_with({1, 1, 1}, 1);
    const CaseResult growing = row_with({0, 1e-6, 1e-2}, 1);
    const std::vector<Flaws> rows{{&growing}, {&broken}};
    CHECK(total_of(rows, {}).likelihood.value == 1);
    const std::vector<Repair> repairs = repairs_to_hold(rows, 1e-3);
    REQUIRE(repairs.size() == 2);
    CHECK((repairs[0].row == 1 && repairs[0].step == 1 && repairs[1].row == 0 && repairs[1].step == 2));
}

TEST_CASE("a row with no result leaves a total undefined, unless the others already exceed the target") {
    using flawcast::results::Standing;
    const CaseResult known = row_with({0, 1e-4, 2e-4}, 1);
    const CaseResult unknown{.curve = {known.curve.time, std::vector<Estimate>(3), std::vector<Estimate>(3)}};
    const std::vector<Flaws> rows{{&known}, {&unknown}};
    CHECK(std::isnan(total_of(rows, {}).pf.value));
    CHECK(total_of(rows, {undefined, 1e-3}).standing() == Standing::unsettled);
    CHECK(total_of(rows, {undefined, 1e-5}).standing() == Standing::exceeded);
}

TEST_CASE("a curve is carried to other times without losing a failure") {
    const auto curve = row_with({0.01, 0.02, 0.05, 0.11}, 1).curve.at_times({0, 1.5, 2, 4, 6});
    const std::vector<double> cumulative{0.01, 0.035, 0.05, 0.11, 0.11};
    for (std::size_t i = 1; i < cumulative.size(); ++i) {
        CHECK_THAT(curve.cumulative[i].value, WithinAbs(cumulative[i], 1e-12));
        CHECK_THAT(curve.annual[i].value * (curve.time[i] - curve.time[i - 1]),
                   WithinAbs(cumulative[i] - cumulative[i - 1], 1e-12));
    }
}
