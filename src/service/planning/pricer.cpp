#include "service/planning/pricer.hpp"

#include <algorithm>
#include <iterator>

#include <Eigen/Core>

#include "base/hash.hpp"
#include "base/stop.hpp"

namespace flawcast::service {
namespace {

/// Smaller weights cannot matter, and would slow the arithmetic as subnormal numbers.
constexpr float least_weight = 1e-25F;

/// Moves the share of each weight that is found to `found`. Both are done in one pass, since a schedule of
/// replacements makes one for each pair of its visits.
void take_finds(const std::vector<float>& pods, std::vector<float>& weights, std::vector<float>& found) {
    using Rows = Eigen::Array<float, 16, 1>;
    constexpr std::size_t width = Rows::SizeAtCompileTime;
    std::size_t row = 0;
    for (; row + width <= pods.size(); row += width) {
        Eigen::Map<Rows> weight(&weights[row]);
        const Rows taken = weight * Eigen::Map<const Rows>(&pods[row]);
        Eigen::Map<Rows>(&found[row]) += taken;
        weight = (weight - taken).max(least_weight);
    }
    for (; row < pods.size(); ++row) {
        const float taken = weights[row] * pods[row];
        found[row] += taken;
        weights[row] = std::max(weights[row] - taken, least_weight);
    }
}

}  // namespace

Pricer::Pricer(const Life& life, const HistoryBank& bank, std::size_t part, std::size_t parts)
    : life_(life), bank_(bank), fixed_(fixed_visits(life)) {
    Cohort& originals = first_.cohorts.emplace_back();
    std::uint64_t row = 0;
    for (const BankBlock& block : bank.blocks) {
        for (float& weight : originals.weights.emplace_back(block.weights)) {
            weight *= mix_bits(++row) % parts == part ? static_cast<float>(parts) : 0;
        }
    }
    first_.price.failures.resize(life.timeline.times().size());
    first_.price.repairs.resize(life.timeline.times().size());
    shared_ = first_;
}

Price Pricer::operator()(const Schedule& schedule) {
    heed_stop(1);
    Schedule visits;
    std::merge(fixed_.begin(), fixed_.end(), schedule.begin(), schedule.end(), std::back_inserter(visits),
               [](const Visit& a, const Visit& b) { return a.step < b.step; });
    // The next schedule will probably begin as this one and the last both do.
    const auto last = std::ranges::mismatch(visits, scratch_.visits).in1;

    if (std::mismatch(shared_.visits.begin(), shared_.visits.end(), visits.begin(), last).first !=
        shared_.visits.end()) {
        shared_ = first_;
    }
    std::for_each(visits.begin() + std::ssize(shared_.visits), last,
                  [&](const Visit& next) { visit(shared_, next); });
    scratch_ = shared_;
    std::for_each(last, visits.end(), [&](const Visit& next) { visit(scratch_, next); });
    sum_failures(scratch_, life_.timeline.steps());
    return scratch_.price;
}

void Pricer::visit(State& state, const Visit& visit) const {
    heed_stop();
    sum_failures(state, visit.step);
    const PlanGoal& goal = life_.plan.value();
    const Technique& technique = life_.techniques[visit.technique];
    const bool is_planned = std::count(goal.techniques.begin(), goal.techniques.end(), visit.technique) > 0;
    const double repair_cost = is_planned ? technique.repair_cost : goal.repair_cost;
    const bool replaces = technique.action == Action::replace;

    Cohort repaired{.start = visit.step};
    double found = 0;
    for (std::size_t block = 0; block < bank_.blocks.size(); ++block) {
        std::vector<float> finds(bank_.blocks[block].weights.size());
        for (Cohort& cohort : state.cohorts) {
            take_finds(
                bank_.blocks[block].cracks[cohort.cracks].pods[visit.technique][visit.step - cohort.start],
                cohort.weights[block], finds);
        }
        found += repair_cost > 0 ? Eigen::Map<Eigen::ArrayXf>(finds.data(), std::ssize(finds)).sum() : 0;
        if (replaces) {
            repaired.weights.push_back(std::move(finds));
        }
    }
    state.price.repairs[visit.step] +=
        found * repair_cost * discount_at(goal, life_.timeline.times()[visit.step]);
    if (replaces) {
        const std::vector<std::size_t>& stored = bank_.repairs[visit.technique];
        const auto earlier = std::count_if(state.visits.begin(), state.visits.end(), [&](const Visit& other) {
            return bank_.repairs[other.technique] == stored;
        });
        repaired.cracks = stored[earlier % stored.size()];
        state.cohorts.push_back(std::move(repaired));
    }
    state.visits.push_back(visit);
}

void Pricer::sum_failures(State& state, std::size_t last_step) const {
    for (const Cohort& cohort : state.cohorts) {
        for (std::size_t block = 0; block < bank_.blocks.size(); ++block) {
            const BankedCracks& cracks = bank_.blocks[block].cracks[cohort.cracks];
            const std::vector<float>& weights = cohort.weights[block];
            for (std::size_t step = state.next_step; step <= last_step; ++step) {
                float sum = 0;
                for (const BankedCracks::Failure& failure : cracks.failures[step - cohort.start]) {
                    sum += weights[failure.row] * failure.mass;
                }
                state.price.failures[step] += sum;
            }
        }
    }
    state.next_step = last_step + 1;
}

}  // namespace flawcast::service
