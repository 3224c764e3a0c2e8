// Probability of detection from hits and misses: logit POD = ln 9 * ln(a/a50) / ln(a90/a50).
//
// The fit is by maximum likelihood. Intervals are those of the profile likelihood with the cut-off 3.841, and
// a90/95 is the upper end of a90's, which reproduces example 3 of MIL-HDBK-1823A.
#pragma once

#include "flawcast/fit.hpp"
#include "results/tree.hpp"
#include "text/tables/data_table.hpp"

namespace flawcast::fit {

results::Tree fit_pod(const text::DataTable& file, const PodFitOptions& options);

}  // namespace flawcast::fit
