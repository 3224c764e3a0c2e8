#include "study/life/cycles/load_columns.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "flawcast/error.hpp"

namespace flawcast::study {
namespace {

/// A stress that is not said to be one of bending is a membrane stress, which has the larger K.
bool is_usual_heading(const text::Column& column, const fracture::LoadKind& load) {
    std::string stem = column.stem;
    for (const std::string_view word : {"ranges", "range", "nominal", "delta", "Δ", "∆", "bin"}) {
        if (const std::size_t at = stem.find(word); at != std::string::npos) {
            stem.erase(at, word.size());
        }
    }
    return stem == text::stem_of(load.key) ||
           (load.key == "membrane_stress" && text::is_one_of(stem, {"stress", "membrane", "σ", "sigma"})) ||
           (load.key == "bending_stress" && stem == "bending") ||
           (load.key == "pressure" &&
            (stem == "p" || (stem.ends_with("pressure") && stem.size() > load.key.size())));
}

std::vector<LoadColumn> loads_among(const text::DataTable& file, const ColumnNames& names) {
    const std::vector<text::Column>& columns = file.columns();
    std::vector<LoadColumn> named;
    std::vector<LoadColumn> keyed;
    std::vector<LoadColumn> usual;
    for (const fracture::LoadKind& load : fracture::load_kinds) {
        if (const auto name = names.find(std::string(load.key)); name != names.end()) {
            named.push_back({&load, file.column(name->second)});
        }
        for (std::size_t column = 0; column < columns.size(); ++column) {
            if (file.is_used(column)) {
                continue;
            }
            if (columns[column].stem == text::stem_of(load.key)) {
                keyed.push_back({&load, column});
            } else if (is_usual_heading(columns[column], load)) {
                usual.push_back({&load, column});
            }
        }
    }
    return !named.empty() ? named : !keyed.empty() ? keyed : usual;
}

}  // namespace

ColumnNames read_column_names(const Table& block, std::string_view other) {
    const Table columns = block.table("columns");
    ColumnNames names;
    const auto read = [&](std::string_view key) {
        if (const auto name = columns.label(key)) {
            names.emplace(key, *name);
        }
    };
    read(other);
    for (const fracture::LoadKind& load : fracture::load_kinds) {
        read(load.key);
    }
    return names;
}

std::string load_keys() {
    std::vector<std::string_view> keys;
    keys.reserve(fracture::load_kinds.size());
    for (const fracture::LoadKind& kind : fracture::load_kinds) {
        keys.push_back(kind.key);
    }
    return text::join(keys);
}

LoadColumn load_column(const text::DataTable& file, const ColumnNames& names) {
    const std::vector<LoadColumn> found = loads_among(file, names);
    if (found.size() == 1) {
        file.pass_over(found.front().column);
        return found.front();
    }
    std::size_t likely = found.empty() ? 0 : found.front().column;
    while (likely + 1 < file.columns().size() && !file.holds_numbers(likely)) {
        ++likely;
    }
    throw InputError(
        fmt::format("{} needs one column of loads, and has {}. Head it with one of {}; or name it, as in "
                    "columns = {{ {} = {} }}",
                    file.name(), found.empty() ? "none" : "several, each of which needs a block of its own",
                    load_keys(), found.empty() ? "membrane_stress" : found.front().load->key,
                    text::in_quotes(file.columns().at(likely).name)));
}

const fracture::LoadKind& load_taken(std::string_view key, const std::string& place,
                                     const fracture::Component* component) {
    const auto* load = std::find_if(fracture::load_kinds.begin(), fracture::load_kinds.end(),
                                    [&](const fracture::LoadKind& kind) { return kind.key == key; });
    const bool has_geometry = component != nullptr && component->geometry;
    if (load == fracture::load_kinds.end() || (has_geometry && !component->geometry->takes(*load))) {
        throw InputError(
            fmt::format("{} has values of {}, which this geometry does not take; it takes {}", place,
                        text::printable(key),
                        has_geometry ? text::join(component->geometry->facts().loads) : load_keys()));
    }
    return *load;
}

}  // namespace flawcast::study
