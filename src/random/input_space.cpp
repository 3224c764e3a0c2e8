#include "random/input_space.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "base/contract.hpp"
#include "flawcast/error.hpp"
#include "numerics/column_ops.hpp"
#include "random/quantile_tables.hpp"

namespace flawcast::random {

InputSpace::InputSpace(std::vector<Variable> variables, std::vector<Correlation> correlations)
    : variables_(std::move(variables)), correlations_(std::move(correlations)) {
    std::erase_if(correlations_, [](const Correlation& correlation) { return correlation.value == 0; });
    for (std::size_t i = 0; i < size(); ++i) {
        scores_.push_back({0, {{i, 1}}});
    }
    factorise();
}

bool InputSpace::is_correlated(std::size_t variable) const {
    return std::any_of(correlations_.begin(), correlations_.end(),
                       [variable](const Correlation& correlation) {
                           return correlation.first == variable || correlation.second == variable;
                       });
}

/// Cholesky's method, a row at a time, so that a failure points at the variables that cause it.
void InputSpace::factorise() {
    std::vector<std::size_t> order;
    for (std::size_t i = 0; i < size(); ++i) {
        if (is_correlated(i)) {
            order.push_back(i);
        }
    }
    std::stable_partition(order.begin(), order.end(),
                          [this](std::size_t i) { return variables_[i].epistemic; });
    std::vector<std::size_t> rank(size());
    for (std::size_t row = 0; row < order.size(); ++row) {
        rank[order[row]] = row;
    }
    std::vector factor(order.size(), std::vector<double>(order.size()));
    for (const auto& [first, second, value] : correlations_) {
        factor[std::max(rank[first], rank[second])][std::min(rank[first], rank[second])] = value;
    }

    for (std::size_t row = 0; row < order.size(); ++row) {
        std::vector<Term>& terms = scores_[order[row]].terms;
        terms.clear();
        double unexplained = 1;
        for (std::size_t column = 0; column < row; ++column) {
            double& entry = factor[row][column];
            for (const Term& term : terms) {
                entry -= term.weight * factor[column][rank[term.coordinate]];
            }
            entry /= factor[column][column];
            if (entry != 0) {
                terms.push_back({order[column], entry});
                unexplained -= entry * entry;
            }
        }
        if (!(unexplained > 1e-12)) {
            refuse_correlations(std::span(order).first(row + 1));
        }
        factor[row][row] = std::sqrt(unexplained);
        terms.push_back({order[row], factor[row][row]});
    }
}

/// Names the correlations among `candidates` that are linked to the last of them.
void InputSpace::refuse_correlations(std::span<const std::size_t> candidates) const {
    std::vector<std::size_t> linked{candidates.back()};
    const auto has = [](const auto& list, std::size_t i) {
        return std::find(list.begin(), list.end(), i) != list.end();
    };
    std::string entries;
    for (std::size_t next = 0; next < linked.size(); ++next) {
        for (const auto& [first, second, value] : correlations_) {
            const std::size_t other = first == linked[next] ? second : first;
            const bool touches = first == linked[next] || second == linked[next];
            if (!touches || !has(candidates, other) || has(std::span(linked).first(next), other)) {
                continue;
            }
            entries += fmt::format("{}{} with {} ({:.4g})", entries.empty() ? "" : ", ",
                                   variables_[first].key, variables_[second].key, value);
            if (!has(linked, other)) {
                linked.push_back(other);
            }
        }
    }
    throw InputError(
        fmt::format("these correlations are impossible together (their matrix is not positive "
                    "definite): {}; weaken them, state the pairs left at 0, or use same_as for "
                    "inputs that move as one",
                    entries));
}

std::vector<double> InputSpace::medians() const { return values_at(std::vector<double>(size())); }

std::vector<double> InputSpace::scores_at(std::span<const double> point) const {
    FLAWCAST_EXPECT(point.size() >= size());
    std::vector<double> scores;
    for (const Score& score : scores_) {
        scores.push_back(score.shift);
        for (const Term& term : score.terms) {
            scores.back() += term.weight * point[term.coordinate];
        }
    }
    return scores;
}

std::vector<double> InputSpace::values_at(std::span<const double> point) const {
    std::vector<double> values = scores_at(point);
    for (std::size_t i = 0; i < size(); ++i) {
        values[i] = variables_[i].distribution.from_score(values[i]);
    }
    return values;
}

void InputSpace::values_at(const numerics::Batch& points, numerics::Batch& values, std::size_t count,
                           numerics::Simd simd) const {
    for (std::size_t i = 0; i < size(); ++i) {
        fill_variable(i, points, values[i], count, simd);
    }
}

bool InputSpace::is_independent(std::size_t variable) const {
    return is_free(variable) && !is_correlated(variable);
}

void InputSpace::fill_variable(std::size_t variable, const numerics::Batch& points, numerics::Column& values,
                               std::size_t count, numerics::Simd simd) const {
    FLAWCAST_EXPECT(variable < size() && points.size() >= size());
    const auto& [shift, terms] = scores_[variable];
    const Distribution& distribution = variables_[variable].distribution;
    const auto fill_from = [&](const numerics::Column& scores) {
        if (uses_tables_) {
            values_from_scores(distribution, scores, values, count, simd);
        } else {
            std::transform(scores.begin(), scores.begin() + count, values.begin(),
                           [&](double score) { return distribution.from_score(score); });
        }
    };
    if (terms.empty()) {
        values.fill(distribution.from_score(shift));
    } else if (terms.size() == 1 && terms[0].weight == 1 && shift == 0) {
        fill_from(points[terms[0].coordinate]);
    } else {
        numerics::Column score;
        numerics::set_linear(score, terms[0].weight, points[terms[0].coordinate], shift, count, simd);
        for (const Term& term : std::span(terms).subspan(1)) {
            numerics::add_scaled(score, term.weight, points[term.coordinate], count, simd);
        }
        fill_from(score);
    }
}

InputSpace InputSpace::given_epistemic(std::span<const double> point) const {
    InputSpace given = *this;
    const auto is_known = [this](const Term& term) { return variables_[term.coordinate].epistemic; };
    for (Score& score : given.scores_) {
        for (const Term& term : score.terms) {
            score.shift += is_known(term) ? term.weight * point[term.coordinate] : 0;
        }
        std::erase_if(score.terms, is_known);
    }
    return given;
}

InputSpace InputSpace::without_tables() const {
    InputSpace exact = *this;
    exact.uses_tables_ = false;
    return exact;
}

bool InputSpace::is_free(std::size_t coordinate) const { return !scores_[coordinate].terms.empty(); }

InputSpace InputSpace::subspace(std::span<const std::size_t> chosen) const {
    std::vector<Variable> variables;
    variables.reserve(chosen.size());
    for (const std::size_t variable : chosen) {
        variables.push_back(variables_.at(variable));
    }
    const auto place = [&](std::size_t variable) {
        return static_cast<std::size_t>(std::ranges::find(chosen, variable) - chosen.begin());
    };
    std::vector<Correlation> correlations;
    for (const Correlation& pair : correlations_) {
        if (place(pair.first) < chosen.size() && place(pair.second) < chosen.size()) {
            correlations.push_back({place(pair.first), place(pair.second), pair.value});
        }
    }
    return InputSpace(std::move(variables), std::move(correlations));
}

InputSpace InputSpace::with_distribution(std::size_t variable, const Distribution& distribution) const {
    InputSpace changed = *this;
    changed.variables_[variable].distribution = distribution;
    return changed;
}

}  // namespace flawcast::random
