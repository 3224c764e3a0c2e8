// The points of a tabulated growth law, from a data file of ranges of K and rates.
#pragma once

#include <string>
#include <vector>

#include "fracture/growth/law.hpp"
#include "text/tables/data_table.hpp"

namespace flawcast::study {

/// The two units serve where the file gives none. Throws InputError.
std::vector<fracture::RatePoint> rates_in(const text::DataTable& file, const std::string& rate_unit,
                                          const std::string& k_unit);

}  // namespace flawcast::study
