#include "report/display_units.hpp"

#include <cmath>

#include "report/format.hpp"
#include "results/names/cases.hpp"
#include "results/names/study.hpp"
#include "text/display_unit.hpp"
#include "text/strings.hpp"

namespace flawcast::report {
namespace {

/// The answer of a solve is shown in the unit in which its range was written.
std::optional<DisplayUnit> solved_unit(const results::Tree& tree, const std::string& fixed) {
    const std::string written =
        tree.contains(paths::solve::written_unit) ? tree.text(paths::solve::written_unit) : "";
    const std::optional<text::Dimension> dimension =
        written.empty() ? std::nullopt : text::dimension_of(fixed);
    if (!dimension) {
        return std::nullopt;
    }
    const text::Conversion to_fixed = text::parse_unit(written, *dimension);
    // One of the usual units keeps its usual spelling, such as °F for degF.
    for (const text::UnitSystem system : {text::UnitSystem::si, text::UnitSystem::us}) {
        const text::ShownUnit usual = text::shown_unit(fixed, system);
        if (std::abs(usual.conversion(to_fixed(1)) - 1) < 1e-9) {
            return DisplayUnit{usual.name, usual.conversion};
        }
    }
    return DisplayUnit::as_written(text::printable(written), to_fixed);
}

}  // namespace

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

DisplayUnit display_unit(const results::Tree& tree, std::string_view fixed_unit, std::string_view key) {
    const bool us = tree.contains(paths::study::units) && tree.text(paths::study::units) == "us";
    const text::ShownUnit unit =
        text::shown_unit(fixed_unit, us ? text::UnitSystem::us : text::UnitSystem::si, key);
    return {unit.name, unit.conversion};
}

DisplayUnit unit_at(const results::Tree& tree, std::string_view path) {
    const results::Entry* entry = tree.find(path);
    if (entry == nullptr) {
        return {};
    }
    const bool is_solved =
        results::group_of(path) == paths::solve::group || results::name_of(path) == paths::cases::solve_value;
    const Name key = is_solved                      ? paths::solve::key
                     : path == paths::sweep::values ? paths::sweep::key
                                                    : nullptr;
    return (is_solved ? solved_unit(tree, entry->units) : std::nullopt)
        .value_or(
            display_unit(tree, entry->units, key != nullptr && tree.contains(key) ? tree.text(key) : path));
}

std::string quantity_at(const results::Tree& tree, std::string_view path) {
    return unit_at(tree, path).quantity(tree.number(path));
}

}  // namespace flawcast::report
