// Cycles against crack size under the Paris law, da/dN = C dK^m, and its fit to one specimen.
#pragma once

#include <vector>

#include "fit/growth/growth_data.hpp"
#include "fit/growth/specimen_drive.hpp"

namespace flawcast::fit {

/// C times the cycles from one size to any other: the integral of da / dK^m, in mm and MPa*m^0.5.
/// An elliptical crack changes its shape on the way, as it does in a run.
class ParisCurve {
public:
    /// `last` is above `first`. Sizes a little outside them are extrapolated.
    ParisCurve(SpecimenDrive& drive, double exponent, double first, double last);

    double at(double size) const;
    /// True if the K solution holds all the way.
    bool in_range() const { return in_range_; }

private:
    double first_;
    /// In ln a.
    double step_;
    std::vector<double> values_;
    std::vector<double> slopes_;
    bool in_range_ = true;
};

struct SpecimenFit {
    double log_coefficient = 0;
    double exponent = 0;
    /// The root mean square error in cycles, over the specimen's life.
    double misfit = 0;
    bool in_range = true;
};

/// The curve of this exponent that passes through the first and the last reading, and so gives the life.
SpecimenFit fit_coefficient(SpecimenDrive& drive, const Specimen& specimen, double exponent);

inline constexpr double lowest_exponent = 0.1;
inline constexpr double highest_exponent = 20;

/// Of those curves, the one with the least squared error in cycles.
SpecimenFit fit_specimen(SpecimenDrive& drive, const Specimen& specimen);

}  // namespace flawcast::fit
