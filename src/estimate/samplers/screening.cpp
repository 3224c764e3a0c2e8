#include "estimate/samplers/screening.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "estimate/tallies/k_tally.hpp"

namespace flawcast::estimate {
namespace {

/// So many batches choose the guards, and as many others test the result.
constexpr std::size_t screen_trial_batches = 16;
static_assert(screen_trial_batches * numerics::batch_size <= block_size(first_screened_block));

/// Screening costs about half as much as double precision, so it does not pay if it marks more than this.
constexpr double most_marked_share = 0.4;
/// The range of a variable without a table, in normal scores. The tables reach about as far.
constexpr double narrowed_reach = 4.1;

/// The proved bound on the error of any K, as a share of K's root mean square.
constexpr double largest_k_bound = 0x1p-8;
/// The root mean square of the errors in the test, as a share of K's spread.
constexpr double largest_k_scatter = 2e-5;

Screening::Input screened_input(const random::InputSpace& space, std::size_t variable) {
    const random::Distribution& distribution = space.variables()[variable].distribution;
    return {space.is_independent(variable) ? random::SingleQuantiles::of(distribution) : std::nullopt,
            distribution.from_score(-narrowed_reach), distribution.from_score(narrowed_reach)};
}

/// K in the two precisions, side by side.
class KComparison {
public:
    void add(double exact, double single) {
        origin_ = count_ == 0 ? exact : origin_;
        count_ += 1;
        sum_ += exact - origin_;
        squares_ += (exact - origin_) * (exact - origin_);
        errors_ += single - exact;
        squared_errors_ += (single - exact) * (single - exact);
        products_ += (single - exact) * (exact - origin_);
    }

    bool agrees(const numerics::Enclosure& bound) const {
        const double offset = sum_ / count_;
        const double sd = std::sqrt(squares_ / count_ - offset * offset);
        const double size = std::hypot(origin_ + offset, sd);
        const double shift_of_sd = (products_ - offset * errors_) / count_ / sd;
        // The tally squares K in single precision.
        const bool can_be_squared = sd > 0x1p-40 && bound.magnitude() < 0x1p50;
        return can_be_squared && bound.error_at(size) <= largest_k_bound * size &&
               std::sqrt(squared_errors_ / count_) <= largest_k_scatter * sd &&
               std::max(std::abs(errors_ / count_), std::abs(shift_of_sd)) <= largest_k_bias * sd;
    }

private:
    double origin_ = 0;
    double count_ = 0;
    double sum_ = 0;
    double squares_ = 0;
    double errors_ = 0;
    double squared_errors_ = 0;
    double products_ = 0;
};

/// Runs some draws in both precisions.
bool passes_test(const Screening& screening, const Problem& problem, const SamplingPlan& plan) {
    Screener screener(screening, plan, problem.simd);
    screener.start_block(first_screened_block + 1);
    const auto evaluator = problem.model->evaluator(problem.simd);
    const bool has_k = problem.model->layout().has_k;
    std::vector<double> differences(problem.model->layout().tally_count);
    KComparison comparison;
    double passed = 0;
    for (std::size_t batch = 0; batch < screen_trial_batches; ++batch) {
        numerics::Marks unmarked = screener.next();
        screener.score_unmarked(unmarked, differences);
        std::ranges::transform(unmarked, unmarked.begin(), std::bit_not());
        std::vector<float> k;
        numerics::for_each_marked(unmarked, [&](std::size_t draw) {
            screener.put_by(draw, k.size());
            k.push_back(screener.k()[draw]);
        });
        if (k.empty()) {
            return false;
        }
        for (const model::Score& score : evaluator->scores(screener.values_put_by(k.size()), k.size())) {
            differences[score.tally] -= score.value;
        }
        for (std::size_t i = 0; has_k && i < k.size(); ++i) {
            comparison.add(evaluator->k()[i], k[i]);
        }
        passed += static_cast<double>(k.size());
    }
    const bool scores_agree =
        std::ranges::all_of(differences, [](double difference) { return difference == 0; });
    FLAWCAST_EXPECT(scores_agree);
    return scores_agree && passed >= (1 - most_marked_share) * screen_trial_batches * numerics::batch_size &&
           (!has_k || comparison.agrees(screening.program.value_enclosure()));
}

}  // namespace

std::optional<Screening> Screening::prepare(const Problem& problem, const SamplingPlan& plan) {
    const std::optional<model::Screen> screen =
        plan.make_word_sampler ? problem.model->screen() : std::nullopt;
    if (!screen) {
        return std::nullopt;
    }
    std::vector<Input> inputs;
    std::vector<numerics::Enclosure> enclosures;
    for (std::size_t variable = 0; variable < problem.inputs.size(); ++variable) {
        const Input& input = inputs.emplace_back(screened_input(problem.inputs, variable));
        enclosures.push_back(input.table ? input.table->enclosure()
                                         : numerics::enclose_narrowed(input.low, input.high));
    }
    std::vector trial(screen_trial_batches, numerics::Batch(inputs.size()));
    const auto sampler = plan.make_sampler();
    sampler->start_block(first_screened_block, block_size(first_screened_block));
    for (numerics::Batch& batch : trial) {
        sampler->next(batch, numerics::batch_size);
    }
    numerics::SingleFormulas formulas{screen->is_unusual, screen->k};
    std::vector<std::uint32_t> tallies;
    for (const auto& [condition, tally] : screen->ordinary_tallies) {
        formulas.conditions.push_back(condition);
        tallies.push_back(tally);
    }
    const auto program = numerics::SingleProgram::compile(formulas, enclosures, trial, problem.simd);
    if (!program) {
        return std::nullopt;
    }
    Screening screening{std::move(inputs), *program, tallies};
    return passes_test(screening, problem, plan) ? std::optional(std::move(screening)) : std::nullopt;
}

Screener::Screener(const Screening& screening, const SamplingPlan& plan, numerics::Simd simd)
    : screening_(screening),
      sampler_(plan.make_word_sampler()),
      machine_(screening.program, simd),
      simd_(simd),
      words_(screening.inputs.size()),
      words_put_by_(words_.size()),
      values_(words_.size()),
      is_narrowed_(words_.size()),
      every_variable_(words_.size(), true) {
    for (std::size_t variable = 0; variable < words_.size(); ++variable) {
        const auto& table = screening.inputs[variable].table;
        const bool is_read = screening.program.reads(variable);
        tables_.push_back(is_read && table ? &*table : nullptr);
        if (is_read && !table) {
            is_narrowed_[variable] = true;
            narrowed_.push_back(variable);
        }
    }
}

numerics::Marks Screener::next() {
    numerics::Marks marks{};
    for (std::size_t variable = 0; variable < tables_.size(); ++variable) {
        sampler_->next_words(variable, words_[variable], numerics::batch_size);
        if (tables_[variable] != nullptr) {
            tables_[variable]->fill(words_[variable], machine_.input(variable), marks, simd_);
        }
    }
    if (!narrowed_.empty()) {
        sampler_->values_of(words_, is_narrowed_, values_, numerics::batch_size);
    }
    for (const std::size_t variable : narrowed_) {
        const Screening::Input& input = screening_.inputs[variable];
        numerics::narrow(values_[variable], input.low, input.high, machine_.input(variable), marks, simd_);
    }
    machine_.run(marks);
    return marks;
}

void Screener::score_unmarked(const numerics::Marks& marks, std::span<double> sums) const {
    for (std::size_t i = 0; i < screening_.ordinary_tallies.size(); ++i) {
        FLAWCAST_EXPECT(screening_.ordinary_tallies[i] < sums.size());
        for (const std::uint64_t draws : machine_.meeting(i, marks)) {
            sums[screening_.ordinary_tallies[i]] += std::popcount(draws);
        }
    }
}

void Screener::put_by(std::size_t draw, std::size_t place) {
    FLAWCAST_EXPECT(draw < numerics::batch_size && place < numerics::batch_size);
    for (std::size_t variable = 0; variable < words_.size(); ++variable) {
        words_put_by_[variable][place] = words_[variable][draw];
    }
}

const numerics::Batch& Screener::values_put_by(std::size_t count) {
    sampler_->values_of(words_put_by_, every_variable_, values_, count);
    return values_;
}

}  // namespace flawcast::estimate
