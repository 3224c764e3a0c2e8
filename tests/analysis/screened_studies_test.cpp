// Whole studies with and without the screen. Expected values are those of the same draws in double precision.
#include <fstream>
#include <sstream>

#include "analysis/analyse.hpp"
#include "support/study_text.hpp"
#include "support/unscreened.hpp"

namespace flawcast::analysis {
namespace {

estimate::Problem example_problem(const std::string& name, const std::vector<study::Override>& changes = {}) {
    std::ostringstream text;
    text << std::ifstream("configs/" + name).rdbuf();
    return problem_of(testing::study_from(text.str(), changes), numerics::best_simd());
}

const study::Override random_wall{"geometry.thickness",
                                  R"({ distribution = "normal", mean = "19.1 mm", cov = 0.03 })"};

TEST_CASE("the examples are screened, and keep their counts") {
    using testing::screens_alike;
    CHECK(screens_alike(example_problem("tie-plate.toml")));
    CHECK(screens_alike(example_problem("girth-weld.toml")));
    CHECK(screens_alike(example_problem("girth-weld.toml", {random_wall})));
    CHECK(screens_alike(example_problem("girth-weld.toml", {{"loads.force", "\"5000 kN\""}})));
    // Some cracks here have no size, and some a negative K.
    CHECK(screens_alike(example_problem("tie-plate.toml", {{"crack.size.distribution", "normal"},
                                                           {"residual_stress.membrane.sd", "\"90 MPa\""}})));
}

TEST_CASE("screening keeps the counts of a passed proof test and of leaks") {
    const std::string pipe = R"(
        geometry = { type = "pipe-axial-surface", outer_diameter = "610 mm", thickness = "9 mm", side = "outer" }
        crack = { size = { distribution = "lognormal", mean = "2.5 mm", cov = 0.35 }, length = "60 mm" }
        loads.pressure = { distribution = "normal", mean = "7 MPa", cov = 0.1 }
        material.toughness = { distribution = "lognormal", mean = "70 MPa*m^0.5", cov = 0.2 }
    )";
    for (const char* more : {"[[proof_tests]]\npressure = \"7.5 MPa\"\nresult = \"passed\"", "[leak]"}) {
        CHECK(testing::screens_alike(problem_of(testing::study_from(pipe + more), numerics::best_simd())));
    }
}

TEST_CASE("a life on tabulated paths is screened, and keeps its counts") {
    CHECK(testing::screens_alike(example_problem("tie-plate-life.toml")));
    CHECK(testing::screens_alike(example_problem("tie-plate-life.toml", {{"growth.exponent", "2.9"}})));
}

TEST_CASE("a K whose spread is too small for single precision is not screened") {
    CHECK_FALSE(testing::screens_alike(
        example_problem("tie-plate.toml", {{"crack.size.cov", "1e-5"},
                                           {"loads.force", "\"200 kN\""},
                                           {"loads.moment", "\"3 kN*m\""},
                                           {"residual_stress.membrane", "\"60 MPa\""}})));
}

TEST_CASE("a screened run has the same bits on any number of threads") {
    estimate::Problem problem = example_problem("girth-weld.toml", {random_wall});
    problem.options.samples = testing::screened_samples;
    const auto k_on = [&](std::size_t threads) {
        return sample(problem, plain_sampling(problem, "main"), "main",
                      *execution::make_thread_executor(threads))
            .k.value_or(estimate::KDistribution());
    };
    const estimate::KDistribution one = k_on(1);
    const estimate::KDistribution three = k_on(3);
    CHECK(one.mean.value == three.mean.value);
    CHECK(one.sd.value == three.sd.value);
    CHECK(one.counts == three.counts);
}

}  // namespace
}  // namespace flawcast::analysis
