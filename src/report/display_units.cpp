#include "report/display_units.hpp"

#include <cmath>

#include "report/format.hpp"
#include "text/display_unit.hpp"

namespace flawcast::report {

std::vector<double> DisplayUnit::operator()(std::vector<double> fixed) const {
    for (double& value : fixed) {
        value = conversion(value);
    }
    return fixed;
}

std::string DisplayUnit::number(double fixed) const { return report::number(conversion(fixed)); }

std::string DisplayUnit::quantity(double fixed) const {
    std::string digits = number(fixed);
    if (name.empty() || std::isnan(fixed)) {
        return digits;
    }
    return digits + " " + (name == "year" && digits != "1" ? "years" : name);
}

std::string DisplayUnit::heading(std::string_view label) const {
    return name.empty() ? std::string(label) : std::string(label) + " [" + name + "]";
}

DisplayUnit display_unit(const results::Tree& tree, std::string_view fixed_unit) {
    const bool us = tree.contains("study/units") && tree.text("study/units") == "us";
    const text::ShownUnit unit =
        text::shown_unit(fixed_unit, us ? text::UnitSystem::us : text::UnitSystem::si);
    return {unit.name, unit.conversion};
}

DisplayUnit unit_at(const results::Tree& tree, std::string_view path) {
    const results::Entry* entry = tree.find(path);
    return entry == nullptr ? DisplayUnit{} : display_unit(tree, entry->units);
}

std::string quantity_at(const results::Tree& tree, std::string_view path) {
    return unit_at(tree, path).quantity(tree.number(path));
}

}  // namespace flawcast::report
