#include "report/display_units.hpp"

#include <cmath>

#include "report/format.hpp"
#include "results/names/study.hpp"
#include "text/display_unit.hpp"

namespace flawcast::report {

std::vector<double> DisplayUnit::operator()(std::vector<double> fixed) const {
    for (double& value : fixed) {
        value = conversion(value);
    }
    return fixed;
}

std::string DisplayUnit::number(double fixed) const { return report::number(conversion(fixed)); }

std::string DisplayUnit::quantity(double fixed, int digits) const {
    std::string figures = report::number(conversion(fixed), digits);
    if (name.empty() || std::isnan(fixed)) {
        return figures;
    }
    return figures + " " + (name == "year" && figures != "1" ? "years" : name);
}

std::string DisplayUnit::heading(std::string_view label) const {
    return name.empty() ? std::string(label) : std::string(label) + " [" + name + "]";
}

DisplayUnit display_unit(const results::Tree& tree, std::string_view fixed_unit) {
    const bool us = tree.contains(paths::study::units) && tree.text(paths::study::units) == "us";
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
