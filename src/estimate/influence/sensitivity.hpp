// How much each input matters. Both write under `sensitivity/`, unless their work is cut short or shared out.
#pragma once

#include "estimate/problem.hpp"
#include "estimate/samplers/proposal.hpp"
#include "execution/executor.hpp"

namespace flawcast::estimate {

/// First-order and total Sobol' indices of the margin (Saltelli and others 2010). For a correlated input, the
/// first includes what it tells of its partners, and the total leaves out what they tell of it.
void write_sobol_indices(const Problem& problem, execution::Executor& executor, results::Tree& tree);

/// d ln pf / d ln mean with the sd held, and the reverse, by central differences on common draws. That works
/// for bounded distributions too, where the likelihood ratio does not. The proposal is for the problem's own
/// model, in which no input is integrated out.
void write_elasticities(const Problem& problem, const Proposal& proposal, execution::Executor& executor,
                        results::Tree& tree);

}  // namespace flawcast::estimate
