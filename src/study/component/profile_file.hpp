// A measured residual stress profile, from a data file of depths and stresses.
#pragma once

#include <string_view>
#include <vector>

#include "fracture/loading/residual_stress.hpp"
#include "text/tables/data_table.hpp"

namespace flawcast::study {

/// The depth is a length, or a share of the wall if it is in % or its column has no unit and another name.
/// `wall` is in mm. Throws InputError.
std::vector<fracture::ProfilePoint> profile_in(const text::DataTable& file, double wall,
                                               std::string_view stress_unit);

}  // namespace flawcast::study
