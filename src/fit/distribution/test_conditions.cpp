#include "fit/distribution/test_conditions.hpp"

#include <algorithm>

#include "fit/columns.hpp"

namespace flawcast::fit {
namespace {

bool varies(const text::DataTable& file, std::size_t column) {
    const std::string* first = nullptr;
    for (std::size_t row = 0; row < file.row_count(); ++row) {
        if (!file.is_missing(row, column)) {
            first = first == nullptr ? &file.peek(row, column) : first;
            if (file.peek(row, column) != *first) {
                return true;
            }
        }
    }
    return false;
}

/// Files of surveillance and qualification tests also give temperatures that are not those of the test.
bool heads_another_temperature(const text::Column& column) {
    return column.mentions({"irr",  "tempering", "tempered", "anneal",     "pwht",   "aging",   "ageing",
                            "heat", "ambient",   "room",     "ndt",        "t0",     "t27",     "t28",
                            "t41",  "shift",     "ref",      "transition", "design", "service", "operat"});
}

bool heads_a_thickness(const text::Column& column) {
    return column.is_called({"b", "b0", "bgross", "t", "frontlength", "crackfrontlength"}) ||
           (column.mentions({"thick"}) && !column.mentions({"net", "plate", "wall", "section", "eff"}));
}

}  // namespace

bool is_a_test_condition(const text::DataTable& file, std::size_t column) {
    const text::Column& headed = file.columns()[column];
    return has_unit_of(file, column, text::Dimension::temperature) || headed.mentions({"temp"}) ||
           heads_a_thickness(headed);
}

std::optional<std::size_t> test_temperatures(const text::DataTable& file,
                                             const DistributionFitOptions& options) {
    std::vector<std::size_t> found = free_columns(file, [&](std::size_t column) {
        const text::Column& headed = file.columns()[column];
        const bool is_named = headed.mentions({"temp"}) || headed.name == "T";
        return (has_unit_of(file, column, text::Dimension::temperature) ||
                (is_named && !options.temperature_unit.empty())) &&

               (headed.mentions({"test"}) || !heads_another_temperature(headed));
    });
    const auto is_of_the_test = [&](std::size_t column) { return file.columns()[column].mentions({"test"}); };
    if (std::any_of(found.begin(), found.end(), is_of_the_test)) {
        std::erase_if(found, [&](std::size_t column) { return !is_of_the_test(column); });
    }
    const bool is_asked_for =
        !options.temperature_unit.empty() || !options.thickness.empty() || options.family == "master-curve";
    if (std::none_of(found.begin(), found.end(),
                     [&](std::size_t column) { return is_asked_for || varies(file, column); })) {
        return std::nullopt;
    }
    // The same temperatures may stand in two scales, as in "T (degC)" and "T (degF)".
    const bool are_one = std::all_of(found.begin(), found.end(), [&](std::size_t column) {
        return file.columns()[column].stem == file.columns()[found.front()].stem;
    });
    return choose_column(file, "", "--temperature", are_one ? std::optional(found.front()) : std::nullopt);
}

std::optional<std::size_t> specimen_thicknesses(const text::DataTable& file) {
    return only_column(file, [&](std::size_t column) {
        // A small b is the ligament.
        const text::Column& headed = file.columns()[column];
        const bool is_ligament = headed.is_called({"b", "b0"}) && headed.name.starts_with('b');
        return heads_a_thickness(headed) && !is_ligament &&
               has_unit_of(file, column, text::Dimension::length);
    });
}

}  // namespace flawcast::fit
