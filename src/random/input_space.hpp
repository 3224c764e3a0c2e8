// The random variables of a study, and the map to them from independent standard normal coordinates.
//
// This is Nataf's model (Liu and Der Kiureghian 1986). Each variable is its own quantile function at a normal
// score, and the scores are the coordinates times the Cholesky factor of their correlations.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "numerics/batch.hpp"
#include "numerics/simd.hpp"
#include "random/distribution.hpp"

namespace flawcast::random {

struct Variable {
    std::string key;  ///< Unique. It also keys the variable's random stream.
    std::string unit;
    Distribution distribution;
    bool epistemic = false;
    /// Made by a model for its own use, such as a detection variate. It is not listed among the inputs.
    bool auxiliary = false;
};

/// A correlation between the normal scores of two variables.
struct Correlation {
    std::size_t first = 0;
    std::size_t second = 0;
    double value = 0;
};

/// Variable i is slot i of a model's formulas, and coordinate i of a point in standard normal space.
/// Epistemic variables are conditioned first, so their values depend on epistemic coordinates alone.
class InputSpace {
public:
    InputSpace() = default;
    /// Throws InputError, naming the variables, if the correlations are not positive definite.
    explicit InputSpace(std::vector<Variable> variables, std::vector<Correlation> correlations = {});

    std::size_t size() const { return variables_.size(); }
    const std::vector<Variable>& variables() const { return variables_; }
    const std::vector<Correlation>& correlations() const { return correlations_; }
    bool is_correlated(std::size_t variable) const;
    std::vector<double> medians() const;

    /// The variables' own normal scores at a point of independent coordinates.
    std::vector<double> scores_at(std::span<const double> point) const;
    /// The variables' values there, from the exact quantile functions.
    std::vector<double> values_at(std::span<const double> point) const;
    /// Gives the same for a batch, on the vector path. `values` has at least size() columns, and is not
    /// `points`.
    void values_at(const numerics::Batch& points, numerics::Batch& values, std::size_t count,
                   numerics::Simd simd) const;
    /// Gives one variable's column of that.
    void fill_variable(std::size_t variable, const numerics::Batch& points, numerics::Column& values,
                       std::size_t count, numerics::Simd simd) const;
    /// True for a variable that can be drawn straight from its own distribution.
    bool is_independent(std::size_t variable) const;

    /// These variables alone, in this order, with the correlations among them.
    InputSpace subspace(std::span<const std::size_t> chosen) const;
    /// The same copula, with one variable distributed otherwise.
    InputSpace with_distribution(std::size_t variable, const Distribution& distribution) const;
    /// The space left when the epistemic coordinates of `point` are known. It keeps the same slots, and
    /// ignores its own epistemic coordinates.
    InputSpace given_epistemic(std::span<const double> point) const;
    /// The same space, whose batches come from the exact quantile functions. That is quicker than making
    /// their tables for up to a few thousand points.
    InputSpace without_tables() const;
    /// False for a coordinate that given_epistemic has fixed.
    bool is_free(std::size_t coordinate) const;

private:
    struct Term {
        std::size_t coordinate = 0;
        double weight = 0;
    };
    /// A variable's normal score: one row of the Cholesky factor, and what known coordinates add to it.
    struct Score {
        double shift = 0;
        std::vector<Term> terms;
    };

    void factorise();
    [[noreturn]] void refuse_correlations(std::span<const std::size_t> candidates) const;

    std::vector<Variable> variables_;
    std::vector<Correlation> correlations_;
    std::vector<Score> scores_;
    bool uses_tables_ = true;
};

}  // namespace flawcast::random
