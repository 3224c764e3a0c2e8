// Paris constants and their scatter, from crack size against cycles.
//
// Each specimen gets its own ln C and m, and the population is their joint normal distribution. Cycles are
// fitted against size directly: rates taken from differences are noisy, and regressing them shortens the
// life.
#pragma once

#include "flawcast/fit.hpp"
#include "results/tree.hpp"
#include "study/reader/source.hpp"
#include "text/tables/data_table.hpp"

namespace flawcast::fit {

results::Tree fit_growth(const text::DataTable& file, const study::Source& source,
                         const GrowthFitOptions& options);

}  // namespace flawcast::fit
