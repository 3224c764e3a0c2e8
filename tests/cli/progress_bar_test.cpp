#include "cli/progress_bar.hpp"

#include <limits>

#include "support/catch.hpp"

namespace flawcast::cli {

TEST_CASE("the progress line gives the share done, the estimate, the time left and the rate") {
    const Progress progress{"study/main", "samples", 250'000'000, 1'000'000'000, 25e6, 1.5e-3, 3e-5};
    CHECK(progress_line(progress, 79) ==
          "[##......]  25%  pf 1.500e-03 cov 2%  30 s left  25M/s  250M samples");
    for (std::size_t width = 0; width < 200; ++width) {
        CHECK(progress_line(progress, width).size() <= width);
    }
}

TEST_CASE("the progress line leaves out what is not known") {
    constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
    CHECK(progress_line({"register", "cases", 12, 0, 3, unknown, unknown}, 79) == "3/s  12 cases  register");
}

}  // namespace flawcast::cli
