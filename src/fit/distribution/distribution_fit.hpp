#pragma once

#include "flawcast/fit.hpp"
#include "results/tree.hpp"
#include "text/tables/data_table.hpp"

namespace flawcast::fit {

/// Every family by maximum likelihood, ranked by the Bayesian information criterion; or, if the options name
/// a column of temperatures, a Master Curve.
results::Tree fit_distribution(const text::DataTable& file, const DistributionFitOptions& options);

}  // namespace flawcast::fit
