// From the fixed units of the results to the SI or US units that the study asks to be shown.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "results/tree.hpp"
#include "text/units.hpp"

namespace flawcast::report {

/// One unit as it is shown. Its functions take values in the fixed unit.
struct DisplayUnit {
    /// "ksi√in"; empty for a pure number.
    std::string name;
    text::Conversion conversion;

    /// From the conversion with which a study or a data file reads that unit.
    static DisplayUnit as_written(std::string name, const text::Conversion& to_fixed) {
        return {std::move(name), {1 / to_fixed.factor, -to_fixed.offset / to_fixed.factor}};
    }

    double operator()(double fixed) const { return conversion(fixed); }
    std::vector<double> operator()(std::vector<double> fixed) const;
    /// For a difference, such as an sd, to which a temperature scale's offset does not apply.
    DisplayUnit of_differences() const { return {name, {conversion.factor, 0}}; }

    /// "35.12".
    std::string number(double fixed) const;
    /// "35.12 MPa√m".
    std::string quantity(double fixed, int digits = 4) const;
    /// "K [MPa√m]".
    std::string heading(std::string_view label) const;
};

/// For a fixed unit such as "mm", in the system that `study/units` names; SI if there is none. `key` tells a
/// pressure from a stress.
DisplayUnit display_unit(const results::Tree& tree, std::string_view fixed_unit, std::string_view key = {});

/// For the entry at a path; a pure number if there is none.
DisplayUnit unit_at(const results::Tree& tree, std::string_view path);

/// The number at a path, with its unit.
std::string quantity_at(const results::Tree& tree, std::string_view path);

}  // namespace flawcast::report
