// Importance sampling for one of many like cases of a fracture model, with about a tenth of the evaluations
// of the method `auto`: the rows of a listing, or the points of the epistemic inputs.
//
// The pilot scouts for design points with few draws, and has no subset simulation. A case whose design points
// lie far under `negligible_pf` is sampled about them as they are, until its upper limit shows that. Any
// other has its density fitted to small trials. The density is the usual defensive mixture, so the estimate
// has no bias and its interval means the same. What is given up is the thoroughness of the search for a
// second region of failure that no design point leads to, which a user's own limit state may well have.
#pragma once

#include "estimate/problem.hpp"
#include "estimate/result.hpp"
#include "execution/executor.hpp"

namespace flawcast::estimate {

/// A case that shows any sign of trouble goes to sample_adaptively, as does one with a fixed sample count.
Result sample_leanly(const Problem& problem, execution::Executor& executor);

}  // namespace flawcast::estimate
