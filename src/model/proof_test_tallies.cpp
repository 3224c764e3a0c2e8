#include "model/proof_test_tallies.hpp"

#include <utility>

#include <fmt/format.h>

#include "results/names/events.hpp"

namespace flawcast::model {
namespace {

/// A test that this share of the components fail is more likely a slip in the study than a real test.
constexpr double severe_share = 0.9;

Warning severe_test_warning(const fracture::ProofTest& test, double failure) {
    return {
        codes::severe_test,
        fmt::format(
            "Hardly any component could pass {}: {:.4g} % fail it, so {}. Check its loads and their units.",
            test.load_case.name, 100 * failure,
            test.passed ? "all of pf rests on the few that do not" : "pf is low only because few are left")};
}

}  // namespace

ProofTestTallies::ProofTestTallies(std::vector<fracture::ProofTest> tests,
                                   std::span<const TestedShare> shares, Layout& layout)
    : failed(layout.add_tallies(tests.size())),
      tested(layout.add_tallies(tests.size())),
      tests_(std::move(tests)),
      first_quantity_(layout.quantities.size()) {
    FLAWCAST_EXPECT(shares.size() == tests_.size());
    const TallyRange population = layout.quantities.at(0).among;
    for (std::size_t test = 0; test < tests_.size(); ++test) {
        const TallyRange among = shares[test] == TestedShare::of_all      ? TallyRange{}
                                 : shares[test] == TestedShare::of_tested ? tested.only(test)
                                                                          : population;
        layout.add({.name = fmt::format("{}/{}", std::string_view(paths::proof_tests::failure), test),
                    .events = failed.only(test),
                    .among = among,
                    .of_population = among.empty()});
    }
}

void ProofTestTallies::write(std::span<const Estimate> estimates, results::Tree& tree) const {
    const std::span<const Estimate> failures = estimates.subspan(first_quantity_, tests_.size());
    std::vector<std::string> names;
    std::vector<double> times;
    std::vector<std::string> results;
    for (const fracture::ProofTest& test : tests_) {
        if (const Estimate& failure = failures[names.size()]; failure.value > severe_share) {
            tree.warn(severe_test_warning(test, failure.value));
        }
        names.push_back(test.load_case.name);
        times.push_back(test.time);
        results.emplace_back(test.passed ? "passed" : "planned");
    }
    tree.set(paths::proof_tests::name, {names, "1", "name"});
    tree.set(paths::proof_tests::time, {times, "year", "name"});
    tree.set(paths::proof_tests::result, {results, "1", "name"});
    tree.set_estimates(paths::proof_tests::failure, failures, "name");
}

}  // namespace flawcast::model
