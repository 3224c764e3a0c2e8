// Finding a column by the name that a user gives it, and naming it in messages.
#include <algorithm>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "text/tables/column.hpp"

namespace flawcast::text {
namespace {

/// R puts points for the spaces in a name.
std::string heading_form(std::string_view name) {
    std::string form = folded(name);
    std::erase(form, '.');
    return form;
}

}  // namespace

std::optional<std::size_t> find_column(const std::vector<Column>& columns, std::string_view name,
                                       const std::string& file) {
    const Column asked = column_headed(trim(name));
    const auto only = [&](const auto& matches) -> std::optional<std::size_t> {
        const auto found = std::find_if(columns.begin(), columns.end(), matches);
        if (found != columns.end() && std::any_of(found + 1, columns.end(), matches)) {
            throw InputError(fmt::format("{}: two columns are headed {}; rename one", file, in_quotes(name)));
        }
        return found == columns.end() ? std::nullopt : std::optional<std::size_t>(found - columns.begin());
    };
    const std::string wanted = heading_form(asked.name);
    const auto has_name = [&](const Column& column) {
        return heading_form(column.name) == wanted &&
               (asked.unit.empty() || same_name(asked.unit, column.unit));
    };
    // A bare name also finds "depth_mm" and "Depth (measured)".
    const bool is_bare = !asked.stem.empty() && asked.stem == stem_of(name);
    const auto found = only(has_name);
    return found || !is_bare ? found : only([&](const Column& column) { return column.stem == asked.stem; });
}

std::string suggest_column(const std::vector<Column>& columns, std::string_view name) {
    std::vector<std::string_view> names;
    names.reserve(columns.size());
    for (const Column& each : columns) {
        names.emplace_back(each.name);
    }
    return suggestion(name, names);
}

std::string column_letters(std::size_t position) {
    constexpr std::size_t alphabet = 26;
    std::string letters;
    for (std::size_t number = position + 1; number > 0; number = (number - 1) / alphabet) {
        letters.insert(letters.begin(), static_cast<char>('A' + (number - 1) % alphabet));
    }
    return letters;
}

std::string Column::label(bool in_sheet) const {
    if (name.empty()) {
        return in_sheet ? column_letters(position) : std::to_string(position + 1);
    }
    return in_sheet ? fmt::format("{} ({})", column_letters(position), printable(name)) : printable(name);
}

}  // namespace flawcast::text
