#include "estimate/estimator.hpp"

#include "estimate/sampling.hpp"

namespace flawcast::estimate {

Outcome solve(const Problem& problem, Detail /*detail*/, execution::Executor& executor) {
    switch (problem.options.method) {
        case Method::monte_carlo:
            return sample(problem, plain_sampling(problem, "main"), "main", executor);
        case Method::latin_hypercube:
            return sample(problem, latin_hypercube_sampling(problem, "main"), "main", executor);
        default:
            return sample(problem, sobol_sampling(problem, "main"), "main", executor);
    }
}

}  // namespace flawcast::estimate
