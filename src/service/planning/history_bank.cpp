#include "service/planning/history_bank.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <deque>
#include <numeric>
#include <set>

#include "base/stop.hpp"
#include "estimate/samplers/proposal.hpp"
#include "service/history/failure_window.hpp"
#include "service/history/histories.hpp"
#include "service/life_model.hpp"

namespace flawcast::service {
namespace {

constexpr std::size_t repairs_stored = 3;
constexpr std::size_t bank_bytes = std::size_t{160} << 20U;
constexpr std::size_t largest_bank_block = 4096;
/// Components that never fail matter only to the cost of repairs, so only these blocks keep them.
constexpr std::size_t blocks_with_survivors = 2;

bool is_yet_to_come(const Life& life, const Inspection& inspection) {
    return life.action_of(inspection) != Action::finding && inspection.time >= life.survived.value_or(0);
}

/// What every block of a bank is made from.
struct BankDesign {
    std::set<std::size_t> techniques;
    std::deque<HistoryPrograms> cracks;
    /// By technique, for the size in its slot.
    std::vector<numerics::Program> pods;
    /// With this, a sample has a row for each of its strata.
    const WindowPrograms* window = nullptr;
    estimate::SamplingPlan sampling;
    numerics::Simd simd = numerics::Simd::portable;
    std::size_t block_size = largest_bank_block;
    bool has_repair_costs = false;
};

/// Fills one block, a batch of draws at a time.
class BlockFiller {
public:
    BlockFiller(const BankDesign& design, std::size_t block)
        : design_(design),
          times_(design.cracks.front().life.timeline.times().size()),
          slots_(design.cracks.front().chain.formulas().variable_count() + renewed_slots),
          sampler_(design.sampling.make_sampler()),
          choices_(hash(block, "period of failure")) {
        const HistoryPrograms& own = design.cracks.front();
        for (const HistoryPrograms& programs : design.cracks) {
            histories_.push_back(std::make_unique<Histories>(programs, Weighting::conditional, design.simd));
            BankedCracks& cracks = block_.cracks.emplace_back();
            cracks.failures.resize(times_ + 1);
            cracks.pods.resize(own.life.techniques.size());
            for (const std::size_t technique : design.techniques) {
                cracks.pods[technique].resize(times_);
            }
        }
        if (design.window != nullptr) {
            window_ = std::make_unique<FailureWindow>(*design.window, design.simd);
        }
        sampler_->start_block(block, design.block_size);
    }

    /// `survivor_weight` scales the rows that never fail; 0 leaves them out. Returns the batch's evidence.
    double add_batch(double survivor_weight) {
        heed_stop(count);
        const numerics::Column* weights = sampler_->next(slots_, count);
        numerics::Column of_samples;
        of_samples.fill(1);
        of_samples = weights == nullptr ? of_samples : *weights;
        if (!window_) {
            return add_rows(of_samples, survivor_weight);
        }
        double evidence = 0;
        for (Stratum stratum : window_->strata(slots_, count)) {
            slots_[design_.window->pivot.variable] = stratum.value;
            for (std::size_t draw = 0; draw < count; ++draw) {
                stratum.probability[draw] *= of_samples[draw];
            }
            evidence += add_rows(stratum.probability, survivor_weight);
        }
        return evidence;
    }

    BankBlock take_block() {
        for (BankedCracks& cracks : block_.cracks) {
            for (const std::size_t technique : design_.techniques) {
                for (std::vector<float>& pods : cracks.pods[technique]) {
                    pods.shrink_to_fit();
                }
            }
        }
        return std::move(block_);
    }
    std::vector<double> take_weights() { return std::move(weights_); }

    static constexpr std::size_t count = numerics::batch_size;

private:
    struct Fate {
        double likelihood = 1;
        double mass = 0;
        std::size_t age = 0;
    };
    using Fates = std::array<Fate, count>;

    double add_rows(const numerics::Column& weights, double survivor_weight) {
        std::vector<Fates> fates;
        for (std::size_t crack = 0; crack < histories_.size(); ++crack) {
            fates.push_back(follow(crack));
        }
        double evidence = 0;
        std::vector<std::uint32_t> kept;
        for (std::uint32_t draw = 0; draw < count; ++draw) {
            const double likelihood = fates.front()[draw].likelihood;
            const double weight = weights[draw] * likelihood;
            const bool can_fail =
                std::any_of(fates.begin(), fates.end(), [&](const Fates& of) { return of[draw].mass > 0; });
            evidence += weight;
            if (weight * (can_fail ? 1 : survivor_weight) > 0) {
                add_failures(fates, draw);
                weights_.push_back(weight * (can_fail ? 1 : survivor_weight));
                kept.push_back(draw);
            }
        }
        for (std::size_t crack = 0; crack < histories_.size(); ++crack) {
            add_pods(crack, kept);
        }
        return evidence;
    }

    /// Renewed loads can score several steps. One stands for all, chosen in proportion to its score.
    Fates follow(std::size_t crack) {
        const HistoryPrograms& programs = design_.cracks[crack];
        const CurveTallies& tallies = programs.tallies.curves.inspected;
        Fates fates;
        fates.fill({.likelihood = programs.life.has_known_history() ? 0.0 : 1.0});
        for (const model::Score& score : histories_[crack]->run(slots_, count)) {
            Fate& fate = fates[score.draw];
            if (tallies.evidence.contains(score.tally)) {
                fate.likelihood += score.value;
            } else if (tallies.failures.contains(score.tally)) {
                fate.mass += score.value;
                if (static_cast<double>(mix_bits(++choices_)) * 0x1p-64 * fate.mass <= score.value) {
                    fate.age = score.tally - tallies.failures.first;
                }
            }
        }
        return fates;
    }

    void add_failures(const std::vector<Fates>& fates, std::size_t draw) {
        for (std::size_t crack = 0; crack < fates.size(); ++crack) {
            const Fate& fate = fates[crack][draw];
            if (fate.mass > 0) {
                // A new crack that fails at once does so after the inspection that left it.
                block_.cracks[crack]
                    .failures[crack == 0 ? fate.age : std::max<std::size_t>(fate.age, 1)]
                    .push_back({static_cast<std::uint32_t>(weights_.size()),
                                static_cast<float>(fate.mass / fate.likelihood)});
            }
        }
    }

    void add_pods(std::size_t crack, const std::vector<std::uint32_t>& kept) {
        numerics::Column& size = slots_[slots_.size() - renewed_slots + crack_size_slot];
        for (const std::size_t technique : design_.techniques) {
            numerics::Machine pod_of(design_.pods[technique], design_.simd);
            for (std::size_t age = 0; age < times_; ++age) {
                size = histories_[crack]->recorded_sizes(age);
                pod_of.run(slots_, count);
                const numerics::Column& pod = pod_of.output(0);
                std::vector<float>& pods = block_.cracks[crack].pods[technique][age];
                for (const std::uint32_t draw : kept) {
                    // A leak is infinitely large, and any inspection finds it.
                    const double found = size[draw] == infinity ? 1 : size[draw] > 0 ? pod[draw] : 0;
                    pods.push_back(static_cast<float>(found));
                }
            }
        }
    }

    const BankDesign& design_;
    std::size_t times_;
    numerics::Batch slots_;
    std::unique_ptr<estimate::Sampler> sampler_;
    std::unique_ptr<FailureWindow> window_;
    std::uint64_t choices_;
    std::vector<std::unique_ptr<Histories>> histories_;
    BankBlock block_;
    std::vector<double> weights_;
};

/// The guess, and then each technique at the very end, where it changes nothing but brings in its variables.
ScheduledLife pilot_life(const Life& life, const random::InputSpace& space, Schedule guess,
                         const std::set<std::size_t>& techniques) {
    for (const std::size_t technique : techniques) {
        const bool replaces = life.techniques[technique].action == Action::replace;
        guess.insert(guess.end(), replaces ? repairs_stored : 1, {life.timeline.steps(), technique});
    }
    return with_schedule(life, space, guess);
}

/// Techniques whose repairs leave the same size, as they do by default, share their stored cracks.
std::size_t first_with_same_repair(const Life& life, std::size_t technique) {
    const Technique& own = life.techniques[technique];
    const auto first = std::ranges::find_if(life.techniques, [&](const Technique& other) {
        const Expr& size = other.repair.size;
        return other.action == own.action && other.repair.variables == own.repair.variables &&
               (size.is_constant() ? own.repair.size.is(size.value())
                                   : size.node() == own.repair.size.node());
    });
    return static_cast<std::size_t>(first - life.techniques.begin());
}

void design_cracks(const fracture::Component& component, const ScheduledLife& pilot, BankDesign& design,
                   HistoryBank& bank) {
    const RecordedSteps all{0, pilot.life.timeline.times().size()};
    Life past = pilot.life;
    std::erase_if(past.inspections,
                  [&](const Inspection& inspection) { return is_yet_to_come(pilot.life, inspection); });
    design.cracks.emplace_back(component, past, pilot.space, all, design.simd);

    for (const Technique& technique : pilot.life.techniques) {
        design.pods.emplace_back(
            std::array{technique.response(design.cracks.front().chain.formulas().slot(crack_size_slot))});
    }

    Life anew = pilot.life;
    anew.inspections.clear();
    anew.survived.reset();
    anew.passed_first_test = false;
    anew.initiation = 0;
    bank.repairs.resize(anew.techniques.size());
    for (const Inspection& inspection : pilot.life.inspections) {
        const Technique& technique = anew.techniques[inspection.technique];
        std::vector<std::size_t>& stored = bank.repairs[first_with_same_repair(anew, inspection.technique)];
        if (technique.action == Action::replace && is_yet_to_come(pilot.life, inspection) &&
            stored.size() < (technique.repair.variables.empty() ? 1 : repairs_stored)) {
            fracture::Component repaired = component;
            repaired.crack = component.crack_of_size(inspection.repair_size);
            repaired.size_can_vanish = true;
            repaired.proof_tests.clear();
            stored.push_back(design.cracks.size());
            design.cracks.emplace_back(repaired, anew, pilot.space, all, design.simd);
        }
    }
    for (std::size_t technique = 0; technique < anew.techniques.size(); ++technique) {
        bank.repairs[technique] = bank.repairs[first_with_same_repair(anew, technique)];
    }
}

void fill_blocks(const BankDesign& design, std::size_t blocks, execution::Executor& executor,
                 HistoryBank& bank) {
    const double survivor_weight =
        static_cast<double>(blocks) / static_cast<double>(std::min(blocks, blocks_with_survivors));
    std::vector<std::vector<double>> weights(blocks);
    std::vector<double> evidence(blocks);
    bank.blocks.resize(blocks);
    executor.for_each(blocks, [&](std::size_t block) {
        BlockFiller filler(design, block);
        for (std::size_t done = 0; done < design.block_size; done += BlockFiller::count) {
            evidence[block] += filler.add_batch(
                design.has_repair_costs && block < blocks_with_survivors ? survivor_weight : 0);
        }
        bank.blocks[block] = filler.take_block();
        weights[block] = filler.take_weights();
    });
    bank.draws = blocks * design.block_size;
    const double total = design.cracks.front().life.has_known_history()
                             ? std::accumulate(evidence.begin(), evidence.end(), 0.0)
                             : static_cast<double>(bank.draws);
    for (std::size_t block = 0; block < blocks; ++block) {
        for (const double weight : weights[block]) {
            bank.blocks[block].weights.push_back(static_cast<float>(weight / total));
        }
    }
}

}  // namespace

Schedule fixed_visits(const Life& life) {
    Schedule visits;
    for (const Inspection& inspection : life.inspections) {
        if (is_yet_to_come(life, inspection)) {
            visits.push_back({life.timeline.step_after(inspection.time) - 1, inspection.technique});
        }
    }
    return visits;
}

HistoryBank bank_histories(const fracture::Component& component, const Life& life,
                           const estimate::Problem& problem, const Schedule& guess, std::uint64_t draws,
                           execution::Executor& executor) {
    const PlanGoal& goal = life.plan.value();
    BankDesign design{.techniques = {goal.techniques.begin(), goal.techniques.end()}, .simd = problem.simd};
    for (const Visit& visit : fixed_visits(life)) {
        design.techniques.insert(visit.technique);
    }
    design.has_repair_costs = goal.repair_cost > 0 ||
                              std::any_of(goal.techniques.begin(), goal.techniques.end(),
                                          [&](std::size_t i) { return life.techniques[i].repair_cost > 0; });

    const ScheduledLife pilot = pilot_life(life, problem.inputs, guess, design.techniques);
    estimate::Problem adapted = problem;
    adapted.inputs = pilot.space;
    const auto model =
        life_model(component, pilot.life, pilot.space, {problem.simd, guess.empty() ? 0.0 : 2.0});
    adapted.model = model->conditional_form();
    design.window = model->failure_window();
    const estimate::Proposal proposal = estimate::propose(adapted, {}, static_cast<double>(draws));
    design.sampling =
        estimate::importance_sampling(adapted, proposal, guess.empty() ? "first prices" : "prices");

    HistoryBank bank;
    design_cracks(component, pilot, design, bank);
    // A pricer's weights for every repair take as much again as one more technique.
    const std::size_t row_bytes =
        (design.window != nullptr ? 3 : 1) * sizeof(float) * life.timeline.times().size() *
        (design.cracks.size() * design.techniques.size() + (design.cracks.size() > 1 ? 2 : 0));
    const std::uint64_t most_draws = std::max<std::uint64_t>(bank_bytes / row_bytes, BlockFiller::count);
    design.block_size =
        std::clamp(std::bit_floor(std::min(most_draws / 8, draws)), BlockFiller::count, largest_bank_block);
    bank.is_full = draws >= most_draws;
    fill_blocks(design, std::min(draws, most_draws) / design.block_size, executor, bank);
    bank.evaluations = proposal.evaluations + bank.draws;
    bank.pilot_start = proposal.start;
    return bank;
}

}  // namespace flawcast::service
