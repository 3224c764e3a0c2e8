#include "storage/csv_export.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "text/encoding.hpp"
#include "text/strings.hpp"

namespace flawcast::storage {
namespace {

using results::Entry;
using results::join;
using results::Tree;
using CsvRow = std::vector<std::string>;

constexpr std::array<std::string_view, 3> error_suffixes{"_se", "_lower", "_upper"};

/// The signs that start a formula, with the full-width forms that some spreadsheets accept.
bool starts_formula(char32_t character) {
    return std::u32string_view(U"=+-@\uFF1D\uFF0B\uFF0D\uFF20").find(character) != std::u32string_view::npos;
}

/// An apostrophe makes a spreadsheet take what follows as text. A spreadsheet set to split at semicolons does
/// not see the quotes, so there a cell can also start after a semicolon or a line break.
std::string cell_of(std::string_view text) {
    std::string cell;
    bool at_start = true;
    while (!text.empty()) {
        const char32_t character = text::take_code_point(text);
        std::string letter;
        text::append_utf8(letter, character);
        if (at_start && starts_formula(character)) {
            cell += '\'';
        }
        cell += character == '"' ? "\"\"" : (character == '\n' ? letter : text::printable(letter));
        const bool blank = character == ' ' || character == '"' || character == 0xA0;
        at_start = character == ';' || character == '\n' || (at_start && blank);
    }
    return cell.find_first_of(",;\"\n") == std::string::npos ? cell : '"' + cell + '"';
}

std::string cell_of(double number) { return std::isnan(number) ? "" : fmt::format("{}", number); }

std::string cell_of(std::int64_t number) { return std::to_string(number); }

/// Element `index` of an array, or a single value; empty past the end.
std::string cell_at(const Entry* entry, std::size_t index = 0) {
    if (entry == nullptr || index >= results::length_of(entry->value)) {
        return "";
    }
    return std::visit(
        [index]<class T>(const T& value) -> std::string {
            if constexpr (std::is_same_v<T, Bytes>) {
                return fmt::format("{} bytes", value.size());
            } else if constexpr (Number<T> || std::is_same_v<T, std::string>) {
                return cell_of(value);
            } else {
                return cell_of(value[index]);
            }
        },
        entry->value);
}

std::string line_of(const CsvRow& row) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
        line += (i == 0 ? "" : ",") + row[i];
    }
    return line + '\n';
}

std::string units_of(const Entry& entry) { return entry.units == "1" ? "" : entry.units; }

bool is_number_array(const Entry& entry) {
    return results::is_array(entry.value) && !std::holds_alternative<std::vector<std::string>>(entry.value);
}

/// "_se" for "pf_se" if there is a "pf"; otherwise empty.
std::string_view error_suffix(const Tree& tree, std::string_view path) {
    for (const std::string_view suffix : error_suffixes) {
        if (path.ends_with(suffix) && tree.find(path.substr(0, path.size() - suffix.size())) != nullptr) {
            return suffix;
        }
    }
    return "";
}

/// The arrays of a group, each axis followed by the arrays along it.
std::vector<std::string> array_paths(const Tree& tree, std::string_view group) {
    std::vector<std::string> paths;
    std::map<std::string, std::size_t> axis_order;
    for (const std::string& name : tree.children(group)) {
        const Entry* entry = tree.find(join(group, name));
        if (entry != nullptr && results::is_array(entry->value)) {
            paths.push_back(join(group, name));
            axis_order.emplace(entry->axis, axis_order.size());
        }
    }
    const auto rank = [&](const std::string& path) {
        const std::string& axis = tree.find(path)->axis;
        return std::pair(axis_order.at(axis), axis != results::name_of(path));
    };
    std::stable_sort(paths.begin(), paths.end(), [&](auto& a, auto& b) { return rank(a) < rank(b); });
    return paths;
}

std::string array_columns(const Tree& tree, const std::vector<std::string>& paths) {
    std::vector<const Entry*> columns;
    CsvRow row;
    std::size_t length = 0;
    for (const std::string& path : paths) {
        const Entry* entry = columns.emplace_back(tree.find(path));
        const std::string name(results::name_of(path));
        row.push_back(cell_of(units_of(*entry).empty() ? name : fmt::format("{} [{}]", name, entry->units)));
        length = std::max(length, results::length_of(entry->value));
    }
    std::string csv = line_of(row);
    for (std::size_t index = 0; index < length; ++index) {
        for (std::size_t i = 0; i < columns.size(); ++i) {
            row[i] = cell_at(columns[i], index);
        }
        csv += line_of(row);
    }
    return csv;
}

/// A list of texts takes a row for each.
std::string value_rows(const Tree& tree, std::string_view group) {
    const std::string prefix = join(group, "");
    std::string csv = "name,value,se,lower,upper,units\n";
    for (const auto& [path, entry] : tree.entries()) {
        if (!path.starts_with(prefix) || is_number_array(entry) || !error_suffix(tree, path).empty()) {
            continue;
        }
        for (std::size_t index = 0; index < results::length_of(entry.value); ++index) {
            CsvRow row{cell_of(path.substr(prefix.size())), cell_at(&entry, index)};
            for (const std::string_view suffix : error_suffixes) {
                row.push_back(cell_at(tree.find(path + std::string(suffix))));
            }
            row.push_back(cell_of(units_of(entry)));
            csv += line_of(row);
        }
    }
    return csv;
}

/// True if the group holds only groups, and they hold only single values.
bool is_grid(const Tree& tree, std::string_view group) {
    const std::string prefix = join(group, "");
    return std::all_of(tree.entries().begin(), tree.entries().end(), [&](const auto& member) {
        const auto& [path, entry] = member;
        return !path.starts_with(prefix) ||
               (results::group_of(results::group_of(path)) == group && !results::is_array(entry.value));
    });
}

/// Inputs name the rows, whether they are the groups (inputs/KEY/mean) or the values (sensitivity/total/KEY).
std::string grid_rows(const Tree& tree, std::string_view group) {
    std::vector<std::string> keys;
    std::vector<std::string> columns;
    std::map<std::pair<std::string, std::string>, const Entry*> cells;
    const auto note = [](std::vector<std::string>& names, const std::string& name) {
        if (std::find(names.begin(), names.end(), name) == names.end()) {
            names.push_back(name);
        }
    };
    for (const std::string& outer : tree.children(group)) {
        for (const std::string& inner : tree.children(join(group, outer))) {
            const std::string path = join(join(group, outer), inner);
            const std::string suffix(error_suffix(tree, path));
            const std::string stem = inner.substr(0, inner.size() - suffix.size());
            const bool inner_is_key = group != "inputs" && tree.contains(join("inputs", stem));
            const auto place = inner_is_key ? std::pair(stem, outer + suffix) : std::pair(outer, inner);
            note(keys, place.first);
            note(columns, place.second);
            cells[place] = tree.find(path);
        }
    }

    std::string csv = "key,";
    for (const std::string& column : columns) {
        csv += cell_of(column) + ',';
    }
    csv += "units\n";
    for (const std::string& key : keys) {
        CsvRow row{cell_of(key)};
        std::string units;
        for (const std::string& column : columns) {
            const Entry* entry = cells[{key, column}];
            row.push_back(cell_at(entry));
            units = units.empty() && entry != nullptr ? units_of(*entry) : units;
        }
        row.push_back(cell_of(units));
        csv += line_of(row);
    }
    return csv;
}

std::string warning_rows(const Tree& tree) {
    std::string csv = "code,message\n";
    for (const Warning& warning : tree.warnings()) {
        csv += line_of({cell_of(warning.code), cell_of(warning.message)});
    }
    return csv;
}

[[noreturn]] void refuse_group(const Tree& tree, std::string_view group) {
    std::string groups;
    for (const std::string& name : tree.children("")) {
        if (tree.find(name) == nullptr) {
            groups += name + ", ";
        }
    }
    throw InputError(text::printable(
        fmt::format("these results have no group \"{}\"; name one of {}warnings, or / for all single values",
                    group, groups)));
}

}  // namespace

std::string to_csv(const results::Tree& tree, std::string_view group) {
    group.remove_prefix(std::min(group.find_first_not_of('/'), group.size()));
    group = group.substr(0, group.find_last_not_of('/') + 1);
    if (group == "warnings") {
        return warning_rows(tree);
    }
    const Entry* named = tree.find(group);
    if (named != nullptr && results::is_array(named->value)) {
        std::vector<std::string> paths = array_paths(tree, results::group_of(group));
        std::erase_if(paths, [&](const std::string& path) { return tree.find(path)->axis != named->axis; });
        return array_columns(tree, paths);
    }
    if (named != nullptr || (!group.empty() && !tree.contains(group))) {
        refuse_group(tree, group);
    }
    const std::vector<std::string> paths = array_paths(tree, group);
    const auto holds_numbers = [&](const std::string& path) { return is_number_array(*tree.find(path)); };
    if (std::any_of(paths.begin(), paths.end(), holds_numbers)) {
        return array_columns(tree, paths);
    }
    return !group.empty() && is_grid(tree, group) ? grid_rows(tree, group) : value_rows(tree, group);
}

}  // namespace flawcast::storage
