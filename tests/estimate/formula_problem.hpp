// Problems given by a formula, for tests of the estimators.
#pragma once

#include <cmath>
#include <string>

#include "estimate/estimator.hpp"
#include "model/expression_model.hpp"
#include "random/normal.hpp"

namespace flawcast::estimate {

inline numerics::Expr x(std::size_t slot) { return numerics::Expr::input(slot); }

/// x(first) + ... + x(last - 1), over the root of their number: standard normal if they are.
inline numerics::Expr normal_sum(std::size_t first, std::size_t last) {
    numerics::Expr sum;
    for (std::size_t slot = first; slot < last; ++slot) {
        sum += x(slot);
    }
    return sum / std::sqrt(static_cast<double>(last - first));
}

/// Named x0, x1, ...
inline std::vector<random::Variable> alike(std::size_t count,
                                           const random::Distribution& distribution = random::normal(0, 1)) {
    std::vector<random::Variable> variables;
    variables.reserve(count);
    for (std::size_t i = 0; i < count; ++i) {
        variables.push_back({"x" + std::to_string(i), "1", distribution});
    }
    return variables;
}

inline Problem formula_problem(const numerics::Expr& limit_state,
                               const std::vector<random::Variable>& variables,
                               Method method = Method::automatic,
                               const std::vector<random::Correlation>& correlations = {}) {
    return {model::make_expression_model(limit_state, variables.size()),
            random::InputSpace(variables, correlations),
            {.method = method}};
}

inline Result solved(const Problem& problem, Detail detail = Detail::probabilities, std::size_t threads = 1) {
    return solve(problem, detail, *execution::make_thread_executor(threads));
}

inline double tail(double beta) { return random::normal_cdf(-beta); }

inline double errors_off(const Estimate& estimate, double truth) {
    return std::abs(estimate.value - truth) / estimate.se;
}

inline bool warns(const Result& result, const std::string& code) {
    for (const Warning& warning : result.details.warnings()) {
        if (warning.code == code) {
            return true;
        }
    }
    return false;
}

}  // namespace flawcast::estimate
