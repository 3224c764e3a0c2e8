// What drives the crack in a test: the study's geometry and cycles, with every input at its median.
#pragma once

#include <memory>
#include <vector>

#include "numerics/program.hpp"
#include "study/reader/source.hpp"

namespace flawcast::fit {

/// dK^m, averaged over the cycles, at the points of the front that drive a and c.
struct GrowthRates {
    double size = 0;
    /// 0 unless the crack is elliptical.
    double half_length = 0;
    /// False if a ratio such as a/c is outside the range of the K solution.
    bool in_range = true;
};

class SpecimenDrive {
public:
    /// The study may lack all that a fit does not need. Throws InputError.
    explicit SpecimenDrive(const study::Source& source);

    /// Where the K solution ends.
    double largest_size() const { return largest_size_; }
    /// Of a crack that has the study's shape or length.
    double half_length_at(double size) const;
    /// Throws InputError where the cycles do not open the crack.
    GrowthRates rates(double size, double half_length, double exponent);

private:
    double largest_size_ = 0;
    numerics::Expr half_length_;
    std::unique_ptr<numerics::Machine> machine_;
    numerics::Batch inputs_;
};

}  // namespace flawcast::fit
