// The price of any schedule, from a bank of histories.
#pragma once

#include <vector>

#include "service/planning/history_bank.hpp"

namespace flawcast::service {

/// The study's own inspections are added to every schedule. Asking in turn for schedules that begin
/// alike is cheapest. The life and the bank must outlive the pricer.
class Pricer {
public:
    /// With several `parts`, the rows are dealt among them at random, and prices are those of one part alone.
    /// The mean over the parts is the whole bank's price, and their scatter gives its error.
    Pricer(const Life& life, const HistoryBank& bank, std::size_t part = 0, std::size_t parts = 1);

    Price operator()(const Schedule& schedule);

private:
    /// The cracks that began at one step, with the weight of each row that is still in service.
    struct Cohort {
        std::size_t start = 0;
        std::size_t cracks = 0;
        /// By block.
        std::vector<std::vector<float>> weights;
    };

    struct State {
        Schedule visits;
        std::vector<Cohort> cohorts;
        /// Its failures are summed up to the last visit.
        Price price;
        std::size_t next_step = 0;
    };

    void visit(State& state, const Visit& visit) const;
    void sum_failures(State& state, std::size_t last_step) const;

    const Life& life_;
    const HistoryBank& bank_;
    Schedule fixed_;
    State first_;
    State shared_;
    State scratch_;
};

}  // namespace flawcast::service
