#include "report/content/scale.hpp"

#include <algorithm>
#include <cmath>

#include "base/hash.hpp"
#include "report/content/columns.hpp"
#include "support/catch.hpp"

namespace {

using flawcast::report::Scale;

std::string labels_of(const Scale& scale) {
    std::string labels;
    for (const Scale::Tick& tick : scale.ticks()) {
        labels += tick.label + " ";
    }
    return labels;
}

}  // namespace

TEST_CASE("axes end on round values") {
    CHECK(labels_of(Scale({}, {3, 97}, {}, 5)) == "0 20 40 60 80 100 ");
    CHECK(labels_of(Scale({}, {-0.25, 0.11}, {}, 5)) == "-0.3 -0.2 -0.1 0 0.1 0.2 ");
    const Scale log({"", true}, {0, 2e-6, flawcast::undefined, 3e-3}, {}, 6);
    CHECK(labels_of(log) == "1e-6 1e-5 1e-4 1e-3 1e-2 ");
    CHECK_THAT(log.position(1e-5), WithinAbs(0.25, 1e-12));
}

TEST_CASE("a log axis gives up negligible values, but never the target") {
    CHECK_FALSE(Scale({"", true}, {1e-40, 0.1}, {}, 6).shows(1e-40));
    CHECK(Scale({"", true}, {0.1}, {1e-14}, 6).shows(1e-14));
}

TEST_CASE("any two values fit on an axis with a few labels") {
    for (std::uint64_t trial = 0; trial < 500; ++trial) {
        const auto draw = [trial](std::uint64_t stream) {
            return static_cast<double>(flawcast::hash(trial, stream) % 1000) / 1000;
        };
        const bool log = trial % 2 == 0;
        const double first = std::pow(10.0, 60 * draw(0) - 30) * (log || draw(1) < 0.5 ? 1 : -1);
        const double second = trial % 5 == 0 ? first : first * (1 + std::pow(10.0, 20 * draw(2) - 12));
        const Scale scale({"", log}, {first, second}, {}, 6);
        CAPTURE(first, second, log);
        REQUIRE((scale.shows(first) && scale.shows(second)));
        REQUIRE((scale.ticks().size() >= 2 && scale.ticks().size() <= 9));
    }
}

TEST_CASE("thinning a long series keeps its ends and its peak") {
    flawcast::report::Series series{.x = std::vector<double>(10'000), .y = std::vector<double>(10'000, 1)};
    series.y[6'543] = 2;
    const auto kept = outline_of(series, 400);
    CHECK(kept.size() <= 402);
    for (const std::size_t place : {0, 6'543, 9'999}) {
        CHECK(std::binary_search(kept.begin(), kept.end(), place));
    }
}

TEST_CASE("a long table is shown at round steps, with its last row") {
    CHECK(flawcast::report::spaced_rows(31, 8) == std::vector<std::size_t>{0, 5, 10, 15, 20, 25, 30});
    CHECK(flawcast::report::spaced_rows(6, 3) == std::vector<std::size_t>{0, 2, 4, 5});
    CHECK(flawcast::report::spaced_rows(0, 3).empty());
}

TEST_CASE("an axis of dates is marked at round years or months") {
    // 2016-03-01 is day 16861, and 2020-01-01 comes 1401 days later.
    const auto dated = [](double life) {
        flawcast::report::Axis axis("", false, 0, life);
        axis.start_day = 16861;
        return Scale(axis, {}, {}, 8);
    };
    CHECK(labels_of(dated(30)) == "2020 2025 2030 2035 2040 2045 ");
    CHECK_THAT(dated(30).ticks().front().position, WithinAbs(1401 / 365.25 / 30, 1e-9));
    CHECK(labels_of(dated(3)) == "2016-07 2017-01 2017-07 2018-01 2018-07 2019-01 ");
    CHECK_THAT(labels_of(dated(0.05)), ContainsSubstring("2016-03-01 2016-03-04"));
}
