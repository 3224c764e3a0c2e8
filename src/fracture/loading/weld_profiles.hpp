// Named profiles of residual stress at welds, as multiples of the weld's yield strength.
//
// They are upper bounds, not mean values, and do not balance over the wall. The coefficients are those of
// API 579-1 Annex 9D and BS 7910 as open implementations give them; the standards themselves were not read.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "fracture/loading/residual_stress.hpp"

namespace flawcast::fracture {

struct WeldProfile {
    std::string_view name;
    /// In z, with z = 0 on the face opposite the last pass.
    std::array<double, 5> coefficients;

    bool is_uniform() const { return coefficients[1] == 0; }
    /// With z = 0 on the face of the last pass, if `mirrored`.
    Quartic polynomial(bool mirrored) const;
};

std::span<const WeldProfile> weld_profiles();

/// In the main plate of a T-joint of this thickness in mm, with z = 0 at the weld's toe unless `mirrored`.
std::vector<ProfilePoint> t_joint_profile(double thickness, bool mirrored);

}  // namespace flawcast::fracture
