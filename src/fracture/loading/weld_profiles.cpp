#include "fracture/loading/weld_profiles.hpp"

namespace flawcast::fracture {

Quartic WeldProfile::polynomial(bool mirrored) const {
    if (!mirrored) {
        return {coefficients[0], coefficients[1], coefficients[2], coefficients[3], coefficients[4]};
    }
    // Horner's rule in 1 - z.
    Quartic result;
    for (std::size_t n = coefficients.size(); n-- > 0;) {
        for (std::size_t k = result.size() - 1; k > 0; --k) {
            result[k] -= result[k - 1];
        }
        result[0] += coefficients[n];
    }
    return result;
}

std::span<const WeldProfile> weld_profiles() {
    static constexpr std::array<WeldProfile, 7> profiles{{
        {"as-welded", {1}},
        {"pwht-transverse", {0.2}},
        {"pwht-longitudinal", {0.3}},
        {"seam-weld", {1.230, -9.269, 17.641, -8.660}},
        {"girth-weld-low-heat", {1, -6.80, 24.30, -28.68, 11.18}},
        {"girth-weld-medium-heat", {1, -4.33, 13.53, -16.93, 7.03}},
        {"girth-weld-high-heat", {1, -0.22, -3.06, 1.88}},
    }};
    return profiles;
}

std::vector<ProfilePoint> t_joint_profile(double thickness, bool mirrored) {
    double knee = 0;
    double back = 0.5;
    if (thickness <= 6.35) {
        knee = back = 1;
    } else if (thickness <= 25) {
        knee = 1.340 - 0.0536 * thickness;
        back = 1.170 - 0.0268 * thickness;
    }
    constexpr double knee_depth = 0.275;
    if (mirrored) {
        return {{0, back}, {1 - knee_depth, knee}, {1, 1}};
    }
    return {{0, 1}, {knee_depth, knee}, {1, back}};
}

}  // namespace flawcast::fracture
