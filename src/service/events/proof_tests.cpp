// Proof tests over a life. A test judges the crack as it is then, under the test's own load case. What fails
// a test that was passed is no part of the population; what fails a planned one leaves service, and is no
// part of pf. Warm prestress, and any tearing during the test, are neglected.
#include <algorithm>

#include "model/proof_test_tallies.hpp"
#include "service/events/event.hpp"

namespace flawcast::service {
namespace {

class ProofTestHandler final : public EventHandler {
public:
    ProofTestHandler(const std::vector<numerics::Program>& outcomes, const model::ProofTestTallies& tallies,
                     numerics::Simd simd)
        : tallies_(tallies) {
        for (const numerics::Program& outcome : outcomes) {
            outcomes_.emplace_back(outcome, simd);
        }
    }

    void apply(const Event& event, Cohort& cohort) override {
        numerics::Machine& machine = outcomes_[event.index];
        CrackBatch& cracks = cohort.cracks();
        machine.run(is_before_service(event.phase) ? cracks.at_start() : cracks.at(event.watch),
                    cohort.size());
        cohort.count(tallies_.tested[event.index]);
        for (std::size_t i = 0; i < cohort.size(); ++i) {
            if (!cohort.is_exposed(i, event.time)) {
                continue;
            }
            if (const model::OutcomeCode outcome(machine.output(0)[i]); outcome.fails()) {
                cohort.withdraw(i, tallies_.failed[event.index], outcome);
            }
        }
    }

private:
    const model::ProofTestTallies& tallies_;
    /// By test.
    std::vector<numerics::Machine> outcomes_;
};

/// A component that is known to be standing has passed every test before then, whatever the study calls it.
bool is_past(const Life& life, const fracture::ProofTest& test) {
    return test.passed || (life.survived && (test.time < *life.survived || test.time == 0));
}

std::vector<model::TestedShare> shares_of(const Life& life, std::span<const fracture::ProofTest> tests) {
    std::vector<model::TestedShare> shares;
    for (const fracture::ProofTest& test : tests) {
        const bool follows_finding = std::ranges::any_of(life.inspections, [&](const Inspection& inspection) {
            return life.action_of(inspection) == Action::finding && inspection.time < test.time;
        });
        shares.push_back(!is_past(life, test) ? model::TestedShare::of_population
                         : follows_finding    ? model::TestedShare::of_tested
                                              : model::TestedShare::of_all);
    }
    return shares;
}

class ProofTests final : public EventSeries {
public:
    explicit ProofTests(const EventContext& context)
        : tests_(context.flaws.front().formulas.component().proof_tests),
          tallies_(tests_, shares_of(context.life, tests_), context.layout) {
        for (const FlawPrograms& flaw : context.flaws) {
            std::vector<numerics::Program>& programs = outcomes_.emplace_back();
            const CrackFormulas& formulas = flaw.formulas;
            for (std::size_t test = 0; test < tests_.size() && !formulas.is_leak(); ++test) {
                const fracture::Verdict verdict =
                    judge(formulas.component(), formulas.slot_crack(), tests_[test].load_case);
                read_.push_back(formulas.code(verdict, GrowthLimit::failure));
                programs.emplace_back(std::array{read_.back()});
            }
        }
    }

    std::vector<Event> events() const override {
        std::vector<Event> events;
        for (const fracture::ProofTest& test : tests_) {
            const Phase first = test.passed ? Phase::passed_first_test : Phase::planned_first_test;
            const Phase later = test.passed ? Phase::passed_test : Phase::planned_test;
            events.push_back({test.time, test.time == 0 ? first : later, events.size()});
        }
        return events;
    }

    std::unique_ptr<EventHandler> handler(std::size_t flaw, Weighting /*weighting*/,
                                          numerics::Simd simd) const override {
        if (outcomes_[flaw].empty()) {
            return std::make_unique<LeakStopper>(false);
        }
        return std::make_unique<ProofTestHandler>(outcomes_[flaw], tallies_, simd);
    }

    std::vector<Expr> reads(Weighting /*weighting*/) const override { return read_; }

    void write(std::span<const Estimate> estimates, results::Tree& tree) const override {
        tallies_.write(estimates, tree);
    }

private:
    std::vector<fracture::ProofTest> tests_;
    model::ProofTestTallies tallies_;
    /// By flaw and test. A leak has none, since it cannot hold a test's load.
    std::vector<std::vector<numerics::Program>> outcomes_;
    std::vector<Expr> read_;
};

}  // namespace

std::unique_ptr<EventSeries> proof_tests(const EventContext& context) {
    return context.flaws.front().formulas.component().proof_tests.empty()
               ? nullptr
               : std::make_unique<ProofTests>(context);
}

}  // namespace flawcast::service
