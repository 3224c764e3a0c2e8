#include "study/cases/register_columns.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "study/cases/case_checker.hpp"
#include "study/reader/node.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

/// Letter case and spacing are free in a header. Keys are in lower case, but for the names that a study gives
/// its own variables, so each part is first looked for in the study.
std::string key_of_header(std::string_view header, Reader& reader) {
    std::string key;
    for (std::size_t start = 0; start <= header.size();) {
        const std::size_t end = std::min(header.find('.', start), header.size());
        const std::string_view part = text::trim(header.substr(start, end - start));
        start = end + 1;

        const std::vector<std::string> names = Table(reader, key).keys();
        auto found = std::find(names.begin(), names.end(), part);
        if (found == names.end()) {
            found = std::find_if(names.begin(), names.end(),
                                 [&](const std::string& name) { return text::same_name(name, part); });
        }
        std::string name = key == "variables" ? std::string(part) : text::lower_case(part);
        std::replace(name.begin(), name.end(), ' ', '_');
        key = dotted(key, found == names.end() ? name : *found);
    }
    return key;
}

}  // namespace

RegisterColumns register_columns(const text::DataTable& file, const std::vector<std::string>& ignored,
                                 Reader& reader) {
    RegisterColumns columns{file.column("id"), file.find_column("consequence")};
    std::vector<bool> is_key(file.columns().size(), true);
    is_key[columns.id] = false;
    is_key[columns.consequence.value_or(columns.id)] = false;
    for (const std::string& name : ignored) {
        const std::size_t column = file.column(name);
        is_key[column] = false;
        if (columns.consequence == column) {
            columns.consequence.reset();
        }
    }

    // In alphabetical order a table comes before its keys, and the file's order has no effect.
    std::map<std::string, std::size_t> sorted;
    for (std::size_t column = 0; column < is_key.size(); ++column) {
        if (!is_key[column]) {
            continue;
        }
        const std::string& header = file.columns()[column].name;
        const std::string key = key_of_header(header, reader);
        std::optional<std::string> fault = why_not_per_case(key);
        if (header.empty()) {
            fault = "it has no header; head it with a study key";
        } else if (!sorted.emplace(key, column).second) {
            fault = "another column has the same key; keep one";
        }
        if (fault) {
            throw InputError(fmt::format("{}, column {}: {}", file.name(),
                                         header.empty() ? std::to_string(column + 1) : header, *fault));
        }
    }
    for (const auto& [key, column] : sorted) {
        columns.keys.push_back(key);
        columns.of_key.push_back(column);
    }
    return columns;
}

std::string register_value(const text::DataTable& file, std::size_t row, std::size_t column) {
    std::string value = file.numeric_text(row, column);
    const std::string& unit = file.columns()[column].unit;
    const bool is_bare_number = !value.empty() && (text::is_digit(value.back()) || value.back() == '.') &&
                                std::none_of(value.begin(), value.end(), [](char letter) {
                                    return text::is_letter(letter) && letter != 'e' && letter != 'E';
                                });
    return is_bare_number && !unit.empty() ? value + " " + unit : value;
}

}  // namespace flawcast::study
