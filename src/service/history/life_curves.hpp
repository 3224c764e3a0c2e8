// The curves of a life: their tallies, the probabilities that follow from those, and their results.
#pragma once

#include <span>

#include "model/model.hpp"
#include "service/life.hpp"

namespace flawcast::service {

/// The failures of one population of components, step by step.
struct CurveTallies {
    /// Failure up to each time of the timeline, and after the one before.
    model::TallyRange failures;
    /// One tally: survival to the known time, weighted by the likelihood of the findings.
    model::TallyRange evidence;
};

/// The name of one point of a curve, among the quantities.
std::string name_at_step(std::string_view path, std::size_t step);
/// From the estimates at each time, from time 0 on. What lies in the known past is exactly 0.
std::vector<Estimate> cumulative_curve(const Life& life, std::span<const Estimate> estimates);
/// The same per year, from the estimates in each step. It is undefined at time 0.
std::vector<Estimate> yearly_curve(const Life& life, std::span<const Estimate> estimates);

class LifeCurves {
public:
    /// Adds pf and the curves to a layout that has no quantity yet.
    LifeCurves(const Life& life, model::Layout& layout);

    CurveTallies inspected;
    /// As if no crack were ever repaired. These are the same tallies as `inspected` if none is.
    CurveTallies uninspected;
    bool has_uninspected() const { return uninspected.failures.first != inspected.failures.first; }

    /// Asks that `annual` be resolved to this multiple of the target cov where it is near the plan's target.
    void add_plan_goals(const Life& life, double cov_multiple, model::Layout& layout) const;

    results::LifeCurve curve(const Life& life, std::span<const Estimate> estimates) const;
    void write(const Life& life, std::span<const Estimate> estimates, results::Tree& tree) const;

private:
    /// Where a curve's quantities begin: `cumulative` at time 0, the others at the first step.
    struct Places {
        std::size_t cumulative = 0;
        std::size_t annual = 0;
        std::size_t hazard = 0;
    };

    static Places add_curve(const Life& life, const CurveTallies& tallies, bool is_main,
                            model::Layout& layout);

    Places inspected_places_;
    Places uninspected_places_;
    std::size_t evidence_place_ = 0;
};

}  // namespace flawcast::service
