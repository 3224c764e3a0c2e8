// The Master Curve's reference temperature T0, by maximum likelihood over toughness values at any
// temperatures. The shape and the threshold of the distribution are fixed by the model, in
// fracture/failure/toughness.hpp.
#pragma once

#include "flawcast/fit.hpp"
#include "results/tree.hpp"
#include "text/tables/data_table.hpp"

namespace flawcast::fit {

results::Tree fit_master_curve(const text::DataTable& file, std::size_t column,
                               std::size_t temperature_column, const DistributionFitOptions& options);

}  // namespace flawcast::fit
