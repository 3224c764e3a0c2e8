#include "study/cases/register_columns.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "results/names/study.hpp"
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

/// By key, or by "id" and its like. In alphabetical order a table comes before its keys, and the file's order
/// has no effect.
using ColumnsByKey = std::map<std::string, RegisterColumn>;

bool is_own_column(std::string_view key) {
    return text::is_one_of(key, {"id", "consequence", "position", "group", "count"});
}

ColumnsByKey columns_by_heading(const text::DataTable& file, Reader& reader) {
    ColumnsByKey found;
    for (std::size_t column = 0; column < file.columns().size(); ++column) {
        const text::Column& headed = file.columns()[column];
        const bool is_own = is_own_column(headed.stem);
        if (file.is_used(column) && headed.stem != "id") {
            continue;
        }
        const std::string key = is_own ? headed.stem : key_of_header(headed.name, reader);
        std::optional<std::string> fault = why_not_per_case(key);
        if (headed.name.empty()) {
            fault = "it has no header; head it with a study key";
        } else if (!found.emplace(key, RegisterColumn{column, is_own ? headed.trailing_unit : ""}).second) {
            fault = "another column has the same key; keep one";
        }
        if (fault) {
            throw InputError(file.column_place(column) + ": " + *fault);
        }
    }
    return found;
}

RegisterColumn read_mapped_column(const Table& owner, const std::string& name, bool is_key,
                                  const text::DataTable& file) {
    const bool is_long = owner.is_table(name);
    const Table entry = is_long ? owner.table(name) : owner;
    RegisterColumn column;
    if (is_long) {
        column.unit = entry.text("unit").value_or("");
        const Table values = entry.table("values");
        for (const std::string& code : values.keys()) {
            // A study key takes any value, written as TOML.
            column.codes.emplace_back(code, (is_key ? values.toml(code) : values.label(code)).value_or(""));
            values.explain(code, column.codes.back().second);
        }
    }
    const std::string key = is_long ? "column" : name;
    try {
        column.index = file.column(entry.label(key, Need::required).value_or(file.columns().front().heading));
    } catch (const InputError& fault) {
        entry.error(key, fault.what());
        return column;
    }
    const text::Column& headed = file.columns()[column.index];
    if (!column.unit.empty() && !headed.unit.empty() && !text::same_name(column.unit, headed.unit)) {
        entry.warn(
            "unit", codes::conflict,
            fmt::format("is {}, but the column is headed {}, which is used. Remove the one that is wrong.",
                        text::printable(column.unit), text::printable(headed.unit)));
    }
    column.unit = column.unit.empty() ? headed.trailing_unit : column.unit;
    return column;
}

/// A key without quotes round it, as in crack.size.value = "Depth", makes tables within tables.
void read_mapping(const Table& table, const std::string& prefix, const text::DataTable& file,
                  ColumnsByKey& found) {
    for (const std::string& name : table.keys()) {
        const std::string key = dotted(prefix, name);
        if (table.is_table(name) && !table.table(name).has("column") &&
            !table.table(name).is_table("values")) {
            read_mapping(table.table(name), key, file, found);
            continue;
        }
        const RegisterColumn column = read_mapped_column(table, name, !is_own_column(key), file);
        if (const std::optional<std::string> fault = why_not_per_case(key)) {
            table.error(name, *fault);
        } else if (!file.is_used(column.index) || key == "id") {
            found.insert_or_assign(key, column);
        }
    }
}

/// Every column that is neither mapped nor ignored.
std::vector<std::size_t> notes_among(const Table& section, const text::DataTable& file) {
    std::vector<std::size_t> notes;
    for (std::size_t column = 0; column < file.columns().size(); ++column) {
        if (file.is_used(column)) {
            continue;
        }
        notes.push_back(column);
        const std::string& name = file.columns()[column].name;
        const bool is_key =
            name.find('.') != std::string::npos &&
            text::is_one_of(name.substr(0, name.find('.')), {"geometry", "crack", "loads", "material",
                                                             "residual_stress", "cycles", "growth"});
        if (is_key || (is_own_column(text::lower_case(name)) && text::lower_case(name) != "id" &&
                       !section.has("columns." + text::lower_case(name)))) {
            section.warn("columns", codes::unused,
                         fmt::format("{} is carried only as a note. To use it, name it here.",
                                     file.column_place(column)));
        }
    }
    return notes;
}

}  // namespace

std::optional<std::string> RegisterColumn::decoded(const text::DataTable& file, std::size_t row) const {
    const std::string& cell = file.cell(row, index);
    auto found =
        std::find_if(codes.begin(), codes.end(), [&](const auto& code) { return code.first == cell; });
    if (found == codes.end()) {
        found = std::find_if(codes.begin(), codes.end(), [&](const auto& code) {
            return text::lower_case(code.first) == text::lower_case(cell);
        });
    }
    if (found != codes.end()) {
        return found->second;
    }
    if (codes.empty() || cell.empty()) {
        return std::nullopt;
    }
    std::vector<std::string> known;
    known.reserve(codes.size());
    for (const auto& code : codes) {
        known.push_back(code.first);
    }
    throw InputError(fmt::format("{}: the code {} is unknown; add it to the column's `values`, which has {}",
                                 file.place(row, index), text::in_quotes(cell), text::short_list(known)));
}

std::string RegisterColumn::value(const text::DataTable& file, std::size_t row) const {
    std::optional<std::string> meaning = decoded(file, row);
    return meaning ? *std::move(meaning) : file.value_text(row, index, unit);
}

std::optional<RegisterColumns> register_columns(const Table& section, const text::DataTable& file) {
    const std::size_t faults = section.error_count();
    const Table mapping = section.table("columns");
    RegisterColumns columns{.is_mapped = mapping.exists()};
    ColumnsByKey found;
    try {
        read_mapping(mapping, "", file, found);
        if (!columns.is_mapped && file.find_column("id")) {
            found = columns_by_heading(file, section.reader());
        }
        if (!found.contains("id") && !file.find_column("id")) {
            throw InputError(fmt::format(
                R"({}: there is no column "id". Head one so, or name it under [register.columns], as in id = {})",
                file.name(), text::in_quotes(file.columns().front().name)));
        }
        columns.id = found.contains("id") ? found.at("id") : RegisterColumn{file.column("id")};
    } catch (const InputError& fault) {
        section.error("file", fault.what());
    }
    if (section.error_count() > faults) {
        return std::nullopt;
    }
    const auto own = [&](const std::string& name) {
        return found.contains(name) ? std::optional(found.at(name)) : std::nullopt;
    };
    columns.consequence = own("consequence");
    columns.position = own("position");
    columns.group = own("group");
    columns.count = own("count");
    file.pass_over(columns.id.index);
    for (const auto& [key, column] : found) {
        file.pass_over(column.index);
        if (!is_own_column(key)) {
            columns.keys.push_back(key);
            columns.of_key.push_back(column);
        }
    }
    columns.notes = notes_among(section, file);
    for (const std::size_t column : columns.notes) {
        file.pass_over(column);
    }
    return columns;
}

}  // namespace flawcast::study
