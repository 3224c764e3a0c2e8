#include "study/cases/solve_section.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "service/life.hpp"
#include "study/cases/case_checker.hpp"
#include "study/cases/register_section.hpp"
#include "study/cases/sweep_section.hpp"
#include "study/reader/reader.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

constexpr const char* solve_origin = "[solve]";

bool is_target(std::string_view key) { return key == "failure.target" || key == "plan.target"; }

bool has_target(const Study& study) {
    return !std::isnan(study.pf_target) || (study.life && study.life->plan) ||
           (study.plant_register && std::ranges::any_of(study.plant_register->keys, is_target));
}

/// Throws the faults that the section has so far, if it has any, with its unknown keys.
void finish_solve(Reader& reader) {
    reader.root().skip_rest();
    Study section;
    reader.finish(section);
}

/// The study with one change, which its source does not keep.
Study read_with(const Source& source, const Override& change) {
    Study study = read_cases(changed(source, {change}));
    study.source.overrides = source.overrides;
    return study;
}

std::string read_solved_key(const Table& section) {
    const std::optional<std::string> written = section.text("key", Need::required);
    std::string key(text::trim(written.value_or("")));
    std::optional<std::string> reason = why_not_per_case(key);
    if (key.empty() || key.starts_with("analysis") || is_target(key)) {
        reason = "found " + text::in_quotes(key) + ", on which no probability of failure depends";
    }
    if (written && reason) {
        section.error("key", *reason + "; name an input, such as loads.pressure or crack.size.mean");
    }
    return key;
}

/// A study that asks for US units gets those, though what it writes in psi or psig stays so.
std::string unit_to_show(const Table& section, text::Dimension dimension, bool us_units) {
    const bool has_choice =
        dimension != text::Dimension::none && dimension != text::Dimension::temperature_difference;
    const std::string unit = has_choice ? text::split_quantity(section.text("from").value_or("")).unit : "";
    return !us_units || unit.starts_with("psi") ? unit : "";
}

/// `first` is the study with the key at `from`.
Solve read_solved_range(const Table& section, const std::string& key, const Study& first) {
    const std::optional<text::Dimension> dimension = dimension_of(first, key);
    if (!dimension) {
        section.error(
            "key",
            key + " takes no number here, so there is no value to find; use [sweep] to compare its choices");
        return {};
    }
    const std::optional<double> from = section.constant("from", *dimension);
    const std::optional<double> to = section.constant("to", *dimension);
    if (from && from == to) {
        section.error("to", "is the same as from; give the two ends of a range");
    }
    if (first.sweep && first.sweep->key == key) {
        section.error("key", "is also sweep.key; sweep one key and solve for another");
    }
    if (!has_target(first)) {
        section.error("",
                      "there is no target to meet; give failure.target, or plan.target over a service life");
    }
    return {key, *dimension, std::min(from.value_or(0), to.value_or(0)),
            std::max(from.value_or(0), to.value_or(0)),
            from ? unit_to_show(section, *dimension, first.us_units) : ""};
}

}  // namespace

double Solve::value_at(double place) const {
    const bool by_ratios = low > 0 && dimension != text::Dimension::temperature;
    if (place == 0 || place == 1 || !by_ratios) {
        return std::lerp(low, high, place);
    }
    return low * std::pow(high / low, place);
}

Override Solve::change(double value) const {
    const std::string_view unit = dimension == text::Dimension::none ? "" : text::fixed_unit(dimension);
    return {key, fmt::format("{:.12g}{}{}", value, unit.empty() ? "" : " ", unit), solve_origin};
}

std::string Solve::shown(double value, text::UnitSystem system) const {
    if (written_unit.empty()) {
        return text::shown_quantity(value, dimension, system, key);
    }
    const text::Conversion to_fixed = text::parse_unit(written_unit, dimension);
    return fmt::format("{:.6g} {}", (value - to_fixed.offset) / to_fixed.factor, written_unit);
}

std::string Solve::units() const {
    return std::string(dimension == text::Dimension::temperature_difference ? "K"
                                                                            : text::fixed_unit(dimension));
}

Study read_solve(Reader& reader) {
    const Source source = reader.source();
    const Table section = reader.root().table("solve");
    const std::string key = read_solved_key(section);
    const std::optional<std::string> from = section.toml("from", Need::required);
    section.toml("to", Need::required);
    if (section.error_count() > 0) {
        finish_solve(reader);
    }

    // Only a reading of the study tells what kind of quantity the key takes.
    Study study = read_with(source, {key, from.value_or(""), solve_origin});
    const Solve solve = read_solved_range(section, key, study);
    const bool is_written = reader.root().has(key);
    finish_solve(reader);

    // A key that takes only whole numbers fails within the range, and should do so before anything runs.
    constexpr double inside = 0.381966;
    for (const double value : {solve.low, solve.high, solve.value_at(inside)}) {
        read_with(study.source, solve.change(value));
    }
    if (is_written) {
        study = read_cases(study.source);
    }
    study.solve = std::make_shared<const Solve>(solve);
    return study;
}

Study solved_at(const Study& study, double value) {
    Study solved = read_with(study.source, study.solve->change(value));
    solved.solve = study.solve;
    return solved;
}

}  // namespace flawcast::study
