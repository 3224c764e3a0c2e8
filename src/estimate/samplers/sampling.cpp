#include "estimate/samplers/sampling.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>

#include "base/stop.hpp"
#include "estimate/samplers/block_schedule.hpp"
#include "estimate/samplers/screening.hpp"
#include "estimate/samplers/stopping.hpp"
#include "estimate/tallies/sample_tally.hpp"

namespace flawcast::estimate {
namespace {

constexpr std::size_t batches_per_k_tally = 16;

bool gathers_k(const Problem& problem, const SamplingPlan& plan) {
    return problem.model->layout().has_k && !plan.weighted;
}

double k_at_medians(const Problem& problem) {
    numerics::Batch values;
    for (const double median : problem.inputs.medians()) {
        values.emplace_back().fill(median);
    }
    const auto evaluator = problem.model->evaluator(problem.simd);
    evaluator->scores(values, 1);
    return std::isfinite(evaluator->k()[0]) ? evaluator->k()[0] : 0;
}

/// A job's screening, prepared by the first worker that needs it.
class SharedScreening {
public:
    /// Null if this block is to be done in double precision throughout, as one with stored draws is.
    const Screening* of_block(std::uint64_t block, const Problem& problem, const SamplingPlan& plan) {
        if (block < first_screened_block || samples_before(block) < problem.options.stored_draws) {
            return nullptr;
        }
        const std::scoped_lock lock(mutex_);
        if (!is_prepared_) {
            screening_ = Screening::prepare(problem, plan);
            is_prepared_ = true;
        }
        return screening_ ? &*screening_ : nullptr;
    }

private:
    std::mutex mutex_;
    bool is_prepared_ = false;
    std::optional<Screening> screening_;
};

class SamplingWorker : public execution::BlockWorker {
public:
    SamplingWorker(const Problem& problem, const SamplingPlan& plan, SharedScreening& screening)
        : problem_(problem),
          plan_(plan),
          layout_(problem.model->layout()),
          screening_(screening),
          sampler_(plan.make_sampler()),
          evaluator_(problem.model->evaluator(problem.simd)),
          values_(problem.inputs.size()) {}

    void add_block(std::uint64_t block, execution::Tally& tally) override {
        add_draws(block, block_size(block), static_cast<SampleTally&>(tally));
    }

    /// Adds the first `draws` of a block.
    void add_draws(std::uint64_t block, std::size_t draws, SampleTally& tally) {
        FLAWCAST_EXPECT(draws <= block_size(block));
        sums_.assign(layout_.tally_count, 0);
        weights_ = {};
        if (const Screening* const screening = screening_.of_block(block, problem_, plan_)) {
            screen(*screening, block, draws, tally);
        } else {
            sampler_->start_block(block, block_size(block));
            for (std::size_t done = 0; done < draws; done += numerics::batch_size) {
                add_batch(samples_before(block) + done, std::min(numerics::batch_size, draws - done), tally);
            }
        }
        tally.add_block(block, sums_, static_cast<double>(draws), weights_);
    }

private:
    void add_batch(std::uint64_t first_draw, std::size_t count, SampleTally& tally) {
        heed_stop(count);
        const numerics::Column* const weights = sampler_->next(values_, count);
        score(
            values_, weights, count, [first_draw](std::size_t draw) { return first_draw + draw; }, tally);
        for (std::size_t draw = 0; !plan_.weighted && draw < count && tally.draws.wants(first_draw + draw);
             ++draw) {
            tally.draws.add(stored(values_, draw, first_draw + draw, 1));
        }
    }

    /// The marked draws are put by until they fill a batch, or the block ends.
    void screen(const Screening& screening, std::uint64_t block, std::size_t draws, SampleTally& tally) {
        if (!screener_) {
            screener_ = std::make_unique<Screener>(screening, plan_, problem_.simd);
            single_k_.resize(batches_per_k_tally * numerics::batch_size);
        }
        Screener& screener = *screener_;
        std::array<std::uint64_t, numerics::batch_size> indices{};
        std::size_t put_by = 0;
        std::size_t k_begin = 0;
        std::size_t k_end = 0;

        const auto settle = [&] {
            score(
                screener.values_put_by(put_by), nullptr, put_by,
                [&](std::size_t draw) { return indices[draw]; }, tally);
            put_by = 0;
        };
        screener.start_block(block);
        for (std::size_t done = 0; done < draws; done += numerics::batch_size) {
            const std::size_t count = std::min(numerics::batch_size, draws - done);
            heed_stop(count);
            numerics::Marks marks = screener.next();
            if (count < numerics::batch_size) {
                marks.fill(~std::uint64_t{0});
            }
            screener.score_unmarked(marks, sums_);
            std::copy_n(screener.k().begin(), count, &single_k_[k_end]);
            numerics::for_each_marked(marks, [&](std::size_t draw) {
                // The first value fills the gap, so that those of the unmarked draws stay together.
                single_k_[k_end + draw] = single_k_[k_begin++];
                if (draw < count) {
                    screener.put_by(draw, put_by);
                    indices[put_by++] = samples_before(block) + done + draw;
                }
                if (put_by == numerics::batch_size) {
                    settle();
                }
            });
            k_end += numerics::batch_size;
            if (k_end == single_k_.size() || done + count == draws) {
                if (layout_.has_k) {
                    tally.k.add(std::span(single_k_).first(k_end).subspan(k_begin), problem_.simd);
                }
                k_begin = k_end = 0;
            }
        }
        if (put_by > 0) {
            settle();
        }
    }

    /// `index_of` gives the place in the run of each draw of the batch, and rises.
    void score(const numerics::Batch& values, const numerics::Column* weights, std::size_t count,
               const auto& index_of, SampleTally& tally) {
        const std::span<const model::Score> scores = evaluator_->scores(values, count);
        const model::TallyRange failure_tallies = layout_.quantities[0].events;
        const bool stores_failures = tally.failures.wants(index_of(0));
        for (auto score = scores.begin(); score != scores.end();) {
            const std::uint32_t draw = score->draw;
            FLAWCAST_EXPECT(draw < count);
            const double weight = weights != nullptr ? (*weights)[draw] : 1;
            double failing = 0;
            for (; score != scores.end() && score->draw == draw; ++score) {
                FLAWCAST_EXPECT(score->tally < sums_.size());
                sums_[score->tally] += weight * score->value;
                failing += failure_tallies.contains(score->tally) ? weight * score->value : 0;
            }
            weights_.add(failing, index_of(draw));
            if (stores_failures && failing > 0) {
                tally.failures.add(stored(values, draw, index_of(draw), failing));
            }
        }
        if (gathers_k(problem_, plan_)) {
            tally.k.add(evaluator_->k(), count, problem_.simd);
        }
    }

    StoredDraw stored(const numerics::Batch& values, std::size_t draw, std::uint64_t index,
                      double weight) const {
        StoredDraw result{index, {}, layout_.has_k ? evaluator_->k()[draw] : undefined, weight};
        result.values.reserve(values.size());
        for (const numerics::Column& column : values) {
            result.values.push_back(column[draw]);
        }
        return result;
    }

    const Problem& problem_;
    const SamplingPlan& plan_;
    const model::Layout& layout_;
    SharedScreening& screening_;
    std::unique_ptr<Screener> screener_;
    std::vector<float> single_k_;
    std::unique_ptr<Sampler> sampler_;
    std::unique_ptr<model::Evaluator> evaluator_;
    numerics::Batch values_;
    // These two are of the block in hand.
    std::vector<double> sums_;
    WeightSums weights_;
};

/// The whole blocks of a run. Keeping an unfinished last block out of them lets a stored run be extended.
class SamplingJob : public execution::BlockJob {
public:
    SamplingJob(const Problem& problem, const SamplingPlan& plan)
        : problem_(problem),
          plan_(plan),
          kind_{problem.model->layout().counts && !plan.weighted, plan.independent, plan.largest_weight},
          typical_k_(gathers_k(problem, plan) ? k_at_medians(problem) : 0),
          most_samples_(problem.options.samples.value_or(problem.options.max_samples)) {}

    std::unique_ptr<execution::Tally> empty_tally() const override {
        return std::make_unique<SampleTally>(problem_, typical_k_);
    }

    std::unique_ptr<execution::BlockWorker> worker() const override {
        return std::make_unique<SamplingWorker>(problem_, plan_, screening_);
    }

    std::uint64_t next_stop(std::uint64_t done) const override {
        const std::uint64_t look = next_look(std::max(done, block_of(plan_.least_samples)));
        return has_fixed_length() ? block_of(most_samples_) : std::min(look, block_of(most_samples_));
    }

    bool is_finished(std::uint64_t done, const execution::Tally& tally) const override {
        return done >= block_of(most_samples_) || meets_target(static_cast<const SampleTally&>(tally));
    }

    bool has_fixed_length() const override { return problem_.options.samples.has_value(); }
    std::uint64_t cost_before(std::uint64_t blocks) const override { return samples_before(blocks); }

    execution::JobProgress progress(const execution::Tally& tally) const override {
        const RatioTally& quantities = static_cast<const SampleTally&>(tally).quantities();
        const double forecast =
            has_fixed_length() ? infinity
                               : quantities.draws() * std::max(std::pow(shortfall_of(quantities), 2), 1.0);
        return {static_cast<std::uint64_t>(quantities.draws()),
                forecast < static_cast<double>(most_samples_) ? static_cast<std::uint64_t>(forecast)
                                                              : most_samples_,
                quantities.estimate(0, kind_)};
    }

    Result conclude(execution::JobResult blocks, const std::string& stage,
                    execution::Executor& executor) const {
        auto& tally = static_cast<SampleTally&>(*blocks.tally);
        const std::uint64_t last_block = block_of(most_samples_);
        const std::uint64_t rest = most_samples_ - samples_before(last_block);
        if (blocks.ending == execution::Ending::finished && rest > 0 && !meets_target(tally)) {
            SampleTally last(problem_, typical_k_);
            if (executor.attempt({stage, "samples", rest}, [&] {
                    SamplingWorker(problem_, plan_, screening_).add_draws(last_block, rest, last);
                })) {
                execution::merge_saved(execution::saved(last), tally);
            } else {
                blocks.ending = executor.cut_short().value_or(execution::Ending::signal);
            }
        }
        Result result = tally.result(kind_);
        if (gathers_k(problem_, plan_)) {
            result.k = tally.k.distribution();
        }
        if (blocks.ending == execution::Ending::signal) {
            result.stopped = Stopped::signal;
        } else if (blocks.ending == execution::Ending::out_of_time) {
            result.stopped = Stopped::budget;
        } else if (!has_fixed_length()) {
            result.stopped = meets_target(tally) ? Stopped::target : Stopped::budget;
        }
        return result;
    }

private:
    double shortfall_of(const RatioTally& quantities) const {
        return shortfall(quantities, problem_.model->layout().quantities, kind_, problem_.options.target_cov);
    }

    bool meets_target(const SampleTally& tally) const {
        return !has_fixed_length() && (shortfall_of(tally.quantities()) <= 1 || is_negligible(tally));
    }

    /// Weighted draws show that only once enough of them have failed for their scatter to be known.
    bool is_negligible(const SampleTally& tally) const {
        constexpr double enough_failures = 20;
        const double limit = problem_.options.negligible_pf;
        return limit > 0 && (!plan_.weighted || tally.effective_failures() >= enough_failures) &&
               tally.quantities().estimate(0, kind_).upper < limit;
    }

    const Problem& problem_;
    const SamplingPlan& plan_;
    DrawKind kind_;
    double typical_k_;
    std::uint64_t most_samples_;
    mutable SharedScreening screening_;
};

}  // namespace

Result sample(const Problem& problem, const SamplingPlan& plan, const std::string& name,
              execution::Executor& executor) {
    const SamplingJob job(problem, plan);
    const std::string stage = problem.stage + "/" + name;
    return job.conclude(executor.run(stage, job), stage, executor);
}

}  // namespace flawcast::estimate
