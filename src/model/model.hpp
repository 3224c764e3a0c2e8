// All that an estimator knows of a model: a pure function from a batch of inputs to margins and scores.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/contract.hpp"
#include "base/estimate.hpp"
#include "numerics/batch.hpp"
#include "numerics/expr.hpp"
#include "numerics/simd.hpp"
#include "results/life_curve.hpp"
#include "results/tree.hpp"

namespace flawcast::model {

/// What one draw adds to one of the model's tallies, such as "failed by collapse" or "failed in year 7".
struct Score {
    std::uint32_t draw = 0;
    std::uint32_t tally = 0;
    double value = 1;
};

/// The tallies first, ..., last - 1, added up.
struct TallyRange {
    std::uint32_t first = 0;
    std::uint32_t last = 0;

    bool empty() const { return first == last; }
    bool contains(std::uint32_t tally) const { return first <= tally && tally < last; }

    /// The tally at this place in the range.
    std::uint32_t operator[](std::size_t place) const {
        FLAWCAST_EXPECT(place < last - first);
        return first + static_cast<std::uint32_t>(place);
    }
    TallyRange only(std::size_t place) const { return {(*this)[place], (*this)[place] + 1}; }
    TallyRange before(std::size_t place) const { return {first, first + static_cast<std::uint32_t>(place)}; }
};

/// A probability to estimate: E[events] / (E[among] - E[excluding]). An empty `among` stands for 1.
struct Quantity {
    /// Unique in its model. Stored tallies are found by it, so it never changes once released.
    std::string name;
    TallyRange events;
    TallyRange among;
    TallyRange excluding;

    /// If above 0, sampling goes on until this quantity's cov is within this multiple of the target...
    double cov_multiple = 0;
    /// ...unless the quantity is below this share of pf...
    double negligible_share = 0;
    /// ...or its standard error is within that cov of this value.
    double reference = 0;

    /// It describes the whole population rather than the failures, so unweighted draws estimate it best.
    bool of_population = false;
};

/// What is known of a component is held to this multiple of the target cov. If one sample carried it all,
/// every ratio would be that sample's, and seem to have no error.
inline constexpr double evidence_cov_multiple = 5;

struct Layout {
    std::size_t tally_count = 0;
    /// The first is pf.
    std::vector<Quantity> quantities;
    /// Every quantity is a count of draws among draws, so plain sampling has exact binomial intervals.
    bool counts = true;
    bool has_k = true;
    /// Variables on which the scores do not depend, because they are unused or integrated out.
    std::vector<std::size_t> ignored_variables;
    /// One of those that must still vary from draw to draw, since it seeds the choice of a value that stands
    /// for each range over which it is integrated.
    std::optional<std::size_t> stratified_variable;
    /// The most unweighted draws that describe the population beside an adapted run.
    std::uint64_t population_samples = 262'144;

    TallyRange add_tallies(std::size_t count) {
        tally_count += count;
        return {static_cast<std::uint32_t>(tally_count - count), static_cast<std::uint32_t>(tally_count)};
    }
    /// Returns its place among the estimates.
    std::size_t add(Quantity quantity) {
        quantities.push_back(std::move(quantity));
        return quantities.size() - 1;
    }
};

/// Those of the first `variable_count` slots that none of the formulas reads.
std::vector<std::size_t> unread_variables(std::span<const numerics::Expr> formulas,
                                          std::size_t variable_count);

/// One thread's working memory. A draw's results do not depend on the other draws in its batch.
class Evaluator {
public:
    virtual ~Evaluator() = default;

    /// A dimensionless distance from failure: at most 0 wherever a draw can add to pf, never NaN, and as
    /// smooth as the model allows. It guides the searches, and reads variables that the scores integrate out.
    virtual const numerics::Column& margins(const numerics::Batch& inputs, std::size_t count) = 0;

    /// The non-zero scores, in order of draw. Valid until the next call.
    virtual std::span<const Score> scores(const numerics::Batch& inputs, std::size_t count) = 0;

    /// K at time 0 for the batch last scored; NaN for a draw left out of K's statistics. Needs `has_k`.
    virtual const numerics::Column& k() const = 0;
};

class Model;

/// A limit state over the same inputs as a model's own. Its failures may be too few to draw a search for pf,
/// but another of the model's quantities rests on them.
struct AuxiliaryLimitState {
    std::shared_ptr<const Model> model;
    /// Its failures do not matter if they are under this share of pf.
    double least_share = 1e-5;
};

/// Formulas that tell the ordinary draws, which need not be scored one by one. A long run works them out in
/// single precision with a bound on the error, and hands every other draw to the Evaluator.
struct Screen {
    /// An ordinary draw adds 1 to the tally where the condition is not 0.
    struct OrdinaryTally {
        numerics::Expr condition;
        std::uint32_t tally = 0;
    };

    /// Where this is 0, a draw has no scores but those of `ordinary_tallies`. It may err on the side of not
    /// being 0.
    numerics::Expr is_unusual;
    /// What Evaluator::k gives for an ordinary draw.
    numerics::Expr k;
    /// None of them counts toward the failures.
    std::vector<OrdinaryTally> ordinary_tallies;
};

/// Immutable, and shared between threads. Column i of a batch of inputs is variable i of the study.
class Model {
public:
    virtual ~Model() = default;

    virtual const Layout& layout() const = 0;
    virtual std::unique_ptr<Evaluator> evaluator(numerics::Simd simd) const = 0;

    /// The form for conditional Monte Carlo: the same quantities with less variance, from integrating some
    /// variables out. Null if there is no such form.
    virtual std::shared_ptr<const Model> conditional_form() const { return nullptr; }

    /// A far cheaper model with the same K, or null if this one is cheap enough.
    virtual std::shared_ptr<const Model> k_model() const { return nullptr; }

    /// Asked at most once in a run, and only in a long one.
    virtual std::optional<Screen> screen() const { return std::nullopt; }

    virtual std::vector<AuxiliaryLimitState> auxiliary_limit_states() const { return {}; }

    /// The curve that these estimates give, one for each quantity; nothing without a service life.
    virtual std::optional<results::LifeCurve> life_curve(std::span<const Estimate> /*estimates*/) const {
        return std::nullopt;
    }

    /// Writes the estimates, one for each quantity, under their names, with the warnings that they call for.
    /// The caller writes pf itself.
    virtual void write_results(std::span<const Estimate> estimates, results::Tree& tree) const = 0;
};

}  // namespace flawcast::model
