// The tallies that a life's draws add to, the probabilities that follow from them, and their names.
#pragma once

#include <cstdint>
#include <span>

#include "model/model.hpp"
#include "service/life.hpp"

namespace flawcast::service {

/// Each member is the first of a run of tallies.
struct LifeTallies {
    explicit LifeTallies(const Life& life);

    /// Failure up to each time of the timeline and after the one before.
    std::uint32_t failure = 0;
    /// The same with no crack ever repaired; these are `failure` itself if none is.
    std::uint32_t uninspected_failure = 0;
    /// One tally each: survival to the known time, weighted by the likelihood of the findings.
    std::uint32_t evidence = 0;
    std::uint32_t uninspected_evidence = 0;
    /// By fracture::Mode.
    std::uint32_t mode = 0;
    /// By inspection.
    std::uint32_t detection = 0;
    /// By model::Concern.
    std::uint32_t concern_in_samples = 0;
    std::uint32_t concern_in_failures = 0;
    std::uint32_t count = 0;
};

class LifeQuantities {
public:
    /// See life_model for `plan_multiple`.
    LifeQuantities(const Life& life, double plan_multiple);

    const std::vector<model::Quantity>& list() const { return list_; }

    void describe(const fracture::Component& component, const Life& life, std::span<const Estimate> estimates,
                  results::Tree& tree) const;

private:
    /// Where a curve's quantities begin: `cumulative` at time 0, the others at the first step.
    struct Curve {
        std::size_t cumulative = 0;
        std::size_t annual = 0;
        std::size_t hazard = 0;
    };

    Curve add_curve(const Life& life, std::uint32_t failure, std::uint32_t evidence, bool is_main);
    std::size_t add_each(std::uint32_t first, std::size_t count, model::Quantity quantity);

    std::vector<model::Quantity> list_;
    Curve curve_;
    Curve uninspected_;
    std::size_t evidence_ = 0;
    std::size_t modes_ = 0;
    std::size_t detections_ = 0;
    std::size_t concern_in_samples_ = 0;
    std::size_t concern_in_failures_ = 0;
};

}  // namespace flawcast::service
